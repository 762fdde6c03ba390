package library

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// The filters in this file match patterns and do not parse, as in the engine:
// a tag ends at the first >, even one in quotes.

const htmlSpace = " \t\n\r\f"

// tagNames holds names of tags or attributes in lower case, each with its place in the author's list.
type tagNames map[string]int

func tagNamesIn(args arguments) tagNames {
	if len(args) == 0 {
		return nil
	}
	names := tagNames{}
	for i, name := range slices.Backward(args.names()) {
		names[strings.ToLower(name)] = i
	}
	return names
}

func (t tagNames) has(name string) bool {
	_, ok := t[strings.ToLower(name)]
	return ok
}

func leadingTagName(s string) string {
	return s[:grammar.Run(s, func(c byte) bool { return grammar.IsWordByte(c) || c == '-' || c == ':' })]
}

// An htmlTag is the text of a tag in its parts.
type htmlTag struct {
	opener string // "<" or "</"
	name   string
	rest   string // up to the ">"
}

// hasAttributes reports whether it is an opening tag with white space after its name.
func (t htmlTag) hasAttributes() bool {
	return t.opener == "<" && t.rest != "" && strings.IndexByte(htmlSpace, t.rest[0]) >= 0
}

// withAttributes returns the opening tag with these attributes in place of its own.
func (t htmlTag) withAttributes(attributes []string) string {
	return "<" + strings.Join(slices.Insert(attributes, 0, t.name), " ") + ">"
}

// editTags replaces each tag for which edit gives true.
func editTags(r *interp.Render, s string, edit func(htmlTag) (string, bool)) (string, error) {
	var out []byte
	for {
		piece, after, closed := strings.Cut(s, ">")
		if !closed {
			return string(out) + s, nil
		}
		if before, replacement, ok := editFirstTag(piece, edit); ok {
			out = append(append(out, before...), replacement...)
		} else {
			out = append(append(out, piece...), '>')
		}
		if err := r.Reserve(len(out)); err != nil {
			return "", err
		}
		s = after
	}
}

// editFirstTag offers edit each tag that would end where piece does.
func editFirstTag(piece string, edit func(htmlTag) (string, bool)) (before, replacement string, ok bool) {
	for i := range len(piece) {
		if piece[i] != '<' {
			continue
		}
		t := htmlTag{opener: "<"}
		if strings.HasPrefix(piece[i:], "</") {
			t.opener = "</"
		}
		inside := piece[i+len(t.opener):]
		if t.name = leadingTagName(inside); t.name == "" {
			continue
		}
		t.rest = inside[len(t.name):]
		if replacement, ok = edit(t); ok {
			return piece[:i], replacement, true
		}
	}
	return "", "", false
}

func removeTags(r *interp.Render, in string, args arguments) (string, error) {
	names := tagNamesIn(args)
	return editTags(r, in, func(t htmlTag) (string, bool) { return "", names.has(t.name) })
}

// tagPairs reads the arguments of replace_tags. A name without a target has an empty one.
func tagPairs(args arguments) ([][2]string, error) {
	var pairs [][2]string
	for i, arg := range args {
		if pair, ok := arg.(Parts); ok && len(pair) == 2 {
			pairs = append(pairs, [2]string{ArgumentText(pair[0]), ArgumentText(pair[1])})
			continue
		}
		for _, text := range args[i : i+1].names() {
			from, to, _ := strings.Cut(text, ":")
			pairs = append(pairs, [2]string{js.TrimSpace(from), js.TrimSpace(to)})
		}
	}
	for _, pair := range pairs {
		if leadingTagName(pair[0]) != pair[0] {
			return nil, fmt.Errorf(`%s is not the name of a tag; write pairs such as "b":"strong"`, grammar.Quote(pair[0]))
		}
	}
	return pairs, nil
}

func replaceTags(r *interp.Render, in string, args arguments) (string, error) {
	pairs, err := tagPairs(args)
	for i := 0; i < len(pairs) && err == nil; i++ {
		if err = r.Step(len(in) / 32); err == nil {
			in, err = renameTags(r, in, pairs[i][0], pairs[i][1])
		}
	}
	return in, err
}

func renameTags(r *interp.Render, in, from, to string) (string, error) {
	return editTags(r, in, func(t htmlTag) (string, bool) {
		if t.name != from || to == "" {
			return "", t.name == from
		}
		return t.opener + to + t.rest + ">", true
	})
}

// An htmlAttribute is one attribute as it is spelled, or the slash of an empty element.
type htmlAttribute struct {
	name, text string
	quoted     bool
}

func (t htmlTag) attributes() []htmlAttribute {
	var list []htmlAttribute
	for s := strings.TrimLeft(t.rest, htmlSpace); s != ""; {
		a := leadingAttribute(s)
		list, s = append(list, a), strings.TrimLeft(s[len(a.text):], htmlSpace)
	}
	return list
}

func leadingAttribute(s string) htmlAttribute {
	before := func(s, stops string) int {
		return grammar.Run(s, func(c byte) bool { return strings.IndexByte(stops, c) < 0 })
	}
	name := s[:max(before(s, htmlSpace+"=/"), 1)]
	rest, assigned := strings.CutPrefix(strings.TrimLeft(s[len(name):], htmlSpace), "=")
	if !assigned {
		return htmlAttribute{name: name, text: name}
	}
	rest = strings.TrimLeft(rest, htmlSpace)
	start := len(s) - len(rest)
	if rest == "" || rest[0] != '"' && rest[0] != '\'' {
		return htmlAttribute{name: name, text: s[:start+before(rest, htmlSpace)]}
	}
	end := start + before(rest[1:], rest[:1]) + len(`""`)
	return htmlAttribute{name, s[:min(end, len(s))], end <= len(s)}
}

func stripAttributes(r *interp.Render, in string, args arguments) (string, error) {
	keep := tagNamesIn(args)
	return editTags(r, in, func(t htmlTag) (string, bool) {
		if !t.hasAttributes() {
			return "", false
		}
		byPlace := map[int]string{}
		for _, a := range slices.Backward(t.attributes()) {
			if place, ok := keep[strings.ToLower(a.name)]; ok && a.quoted {
				byPlace[place] = a.text
			}
		}
		var kept []string
		for _, place := range slices.Sorted(maps.Keys(byPlace)) {
			kept = append(kept, byPlace[place])
		}
		return t.withAttributes(kept), true
	})
}

func removeAttributes(r *interp.Render, in string, args arguments) (string, error) {
	drop := tagNamesIn(args)
	return editTags(r, in, func(t htmlTag) (string, bool) {
		if len(drop) == 0 || !t.hasAttributes() {
			return "", false
		}
		var kept []string
		for _, a := range t.attributes() {
			if !drop.has(a.name) {
				kept = append(kept, a.text)
			}
		}
		return t.withAttributes(kept), true
	})
}
