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

// tagFilters match patterns and do not parse, as in the home engine: a tag ends at the first >, even one in quotes.
func tagFilters() []filter {
	return []filter{{
		name:    "remove_tags",
		params:  ":names",
		doc:     "Removes the opening and closing tags of these names, and keeps their content.",
		example: `{{ "<p>Cold <b>water</b></p>"|remove_tags:"b" }}`,
		result:  "<p>Cold water</p>",
		maxArgs: anyNumber,
		run:     onText(removeTags),
	}, {
		name:    "replace_tags",
		params:  `:"from":"to"[,…]`,
		doc:     "Renames tags and keeps their attributes; an empty target removes the tags.",
		example: `{{ "<b id=a>Cold</b>"|replace_tags:"b":"strong" }}`,
		result:  "<strong id=a>Cold</strong>",
		maxArgs: anyNumber,
		run:     onText(replaceTags),
		check:   checkRenamings,
		review:  reviewRenamings,
	}, {
		name:    "strip_attr",
		params:  "[:keep]",
		doc:     "Removes all attributes but those named, which must have quoted values.",
		example: `{{ "<a class='x' href='/w'>Water</a>"|strip_attr:"href" }}`,
		result:  "<a href='/w'>Water</a>",
		maxArgs: anyNumber,
		run:     onText(stripAttributes),
	}, {
		name:    "remove_attr",
		params:  ":names",
		doc:     "Removes the attributes of these names.",
		example: `{{ "<a class='x' href='/w'>Water</a>"|remove_attr:"class" }}`,
		result:  "<a href='/w'>Water</a>",
		maxArgs: anyNumber,
		run:     onText(removeAttributes),
	}}
}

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

// hasStemOf reports whether it has the name that starts s, or that name's first word: b matches <b-side>.
func (t tagNames) hasStemOf(s string) bool {
	return t.has(leadingTagName(s)) || t.has(s[:grammar.Run(s, grammar.IsWordByte)])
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

// A tagEditor gives the text that replaces a tag, or false to leave it. It must not use the render.
type tagEditor func(htmlTag) (string, bool)

// editTags offers each tag in s to edit.
func editTags(r *interp.Render, s string, edit tagEditor) (string, error) {
	var out []byte
	for {
		piece, after, closed := strings.Cut(s, ">")
		if !closed {
			return string(out) + s, nil
		}
		edited, err := js.Interruptibly(r, len(piece), func() string { return editFirstTag(s[:len(piece)+1], edit) })
		if err != nil {
			return "", err
		}
		out = append(out, edited...)
		if err := r.Reserve(len(out)); err != nil {
			return "", err
		}
		if err := r.Check(); err != nil {
			return "", err
		}
		s = after
	}
}

// editFirstTag offers edit each tag that would end at the > that ends piece, until it takes one.
func editFirstTag(piece string, edit tagEditor) string {
	for i := range len(piece) {
		if piece[i] != '<' {
			continue
		}
		t := htmlTag{opener: "<"}
		if strings.HasPrefix(piece[i:], "</") {
			t.opener = "</"
		}
		inside := piece[i+len(t.opener) : len(piece)-len(">")]
		t.name = leadingTagName(inside)
		t.rest = inside[len(t.name):]
		if t.name == "" {
			continue
		}
		if replacement, ok := edit(t); ok {
			return piece[:i] + replacement
		}
	}
	return piece
}

func removeTags(c call, in string) (string, error) {
	names := tagNamesIn(c.args)
	matches := names.has
	if c.knap {
		matches = names.hasStemOf
	}
	return editTags(c.r, in, func(t htmlTag) (string, bool) { return "", matches(t.name) })
}

// A renaming is a pair of replace_tags. An empty target removes the tags.
type renaming struct{ from, to string }

func readRenamings(c call) ([]renaming, error) {
	var renamings []renaming
	for _, arg := range c.args {
		if pair, ok := arg.(Parts); ok && len(pair) == 2 {
			renamings = append(renamings, renaming{from: ArgumentText(pair[0]), to: ArgumentText(pair[1])})
			continue
		}
		for _, text := range (arguments{arg}).names() {
			from, to, _ := strings.Cut(text, ":")
			renamings = append(renamings, renaming{from: js.TrimSpace(from), to: js.TrimSpace(to)})
		}
	}
	const notAName = `%s is not the name of a tag; write pairs such as "b":"strong"`
	for _, pair := range renamings {
		if leadingTagName(pair.from) != pair.from || c.knap && !isTagName(pair.from) {
			return nil, fmt.Errorf(notAName, grammar.Quote(pair.from))
		}
		if c.knap && pair.to != "" && !isTagName(pair.to) {
			return nil, fmt.Errorf(notAName, grammar.Quote(pair.to))
		}
	}
	return renamings, nil
}

// checkRenamings leaves a wrong name to the render in Knap, which finds it only there.
func checkRenamings(c call) error {
	if c.knap {
		return nil
	}
	_, err := readRenamings(c)
	return err
}

func reviewRenamings(c call) []Remark {
	if slices.ContainsFunc(c.args, isUnknown) {
		return nil
	}
	inKnap := call{knap: true, args: c.args}
	_, err := readRenamings(inKnap)
	switch {
	case err != nil && c.knap:
		return remark(CheckWarning, "replace_tags fails when it is reached: %v", err)
	case err != nil && checkRenamings(c) == nil:
		return remark(EngineDepends, "replace_tags fails in knap-0.6: %v", err)
	}
	return nil
}

func isTagName(s string) bool {
	return s != "" && leadingTagName(s) == s && strings.IndexByte("_-:"+js.Digits, s[0]) < 0
}

func replaceTags(c call, in string) (string, error) {
	const bytesPerStep = 32
	renamings, err := readRenamings(c)
	if err != nil {
		return "", err
	}
	for _, pair := range renamings {
		if err := c.r.Step(len(in) / bytesPerStep); err != nil {
			return "", err
		}
		in, err = editTags(c.r, in, pair.rename)
		if err != nil {
			return "", err
		}
	}
	return in, nil
}

// rename passes over <br/> and </b >, as the home engine does.
func (pair renaming) rename(t htmlTag) (string, bool) {
	switch {
	case t.name != pair.from || t.rest != "" && !t.hasAttributes():
		return "", false
	case pair.to == "":
		return "", true
	}
	return t.opener + pair.to + t.rest + ">", true
}

// An htmlAttribute is one attribute as it is spelled, or the slash of an empty element.
type htmlAttribute struct {
	name, text string
	quoted     bool
}

func (t htmlTag) attributes() []htmlAttribute {
	var attributes []htmlAttribute
	for s := strings.TrimLeft(t.rest, htmlSpace); s != ""; {
		attribute := leadingAttribute(s)
		attributes = append(attributes, attribute)
		s = strings.TrimLeft(s[len(attribute.text):], htmlSpace)
	}
	return attributes
}

// lengthBefore returns the length of s up to the first of the stops.
func lengthBefore(s, stops string) int {
	return grammar.Run(s, func(c byte) bool { return strings.IndexByte(stops, c) < 0 })
}

func leadingAttribute(s string) htmlAttribute {
	name := s[:max(lengthBefore(s, htmlSpace+"=/"), 1)]
	rest, assigned := strings.CutPrefix(strings.TrimLeft(s[len(name):], htmlSpace), "=")
	if !assigned {
		return htmlAttribute{name: name, text: name}
	}
	rest = strings.TrimLeft(rest, htmlSpace)
	start := len(s) - len(rest)
	if !js.StartsWith(rest, `"'`) {
		return htmlAttribute{name: name, text: s[:start+lengthBefore(rest, htmlSpace)]}
	}
	end := start + lengthBefore(rest[1:], rest[:1]) + len(`""`)
	return htmlAttribute{name: name, text: s[:min(end, len(s))], quoted: end <= len(s)}
}

// hasEditableAttributes is false for a name such as <my-card>, which the home engine's patterns miss.
func (t htmlTag) hasEditableAttributes() bool {
	return t.hasAttributes() && !strings.ContainsAny(t.name, "-:")
}

func stripAttributes(c call, in string) (string, error) {
	keep := tagNamesIn(c.args)
	return editTags(c.r, in, func(t htmlTag) (string, bool) {
		if !t.hasEditableAttributes() {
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

func removeAttributes(c call, in string) (string, error) {
	drop := tagNamesIn(c.args)
	return editTags(c.r, in, func(t htmlTag) (string, bool) {
		if len(drop) == 0 || !t.hasEditableAttributes() {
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
