package library

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
)

func stripTagsFilters() []filter {
	return []filter{{
		name:     "strip_tags",
		params:   "[:keep]",
		doc:      "Removes all tags but those named, decodes the common entities, and trims.",
		example:  `{{ "<p>Salt &amp; <b>ice</b></p>"|strip_tags:"b" }}`,
		result:   "Salt & <b>ice</b>",
		maxArgs:  anyNumber,
		run:      onText(stripTags),
		appendTo: appendStripTags,
	}}
}

// A strippedText is the result of strip_tags.
type strippedText struct {
	out []byte
	// lost is the first piece that was removed though it is no tag, as in "a < b".
	lost string
}

func stripTags(c call, in string) (string, error) {
	keep := tagNamesIn(c.args)
	stripped, err := js.Interruptibly(c.r, len(in), func() strippedText { return appendPlainText(nil, in, keep) })
	if err == nil && stripped.lost != "" {
		err = c.r.Warnf(`strip_tags removes %s, because it takes each "<" for a tag`, grammar.Quote(stripped.lost))
	}
	return string(stripped.out), err
}

func appendStripTags(c call, dst []byte) ([]byte, bool) {
	in, isString := c.input.(string)
	stripped := appendPlainText(dst, in, tagNamesIn(c.args))
	return stripped.out, isString && stripped.lost == "" // stripTags warns
}

// appendPlainText appends s without its tags. No step lengthens the text, so all after the first work in place.
func appendPlainText(dst []byte, s string, keep tagNames) strippedText {
	stripped := appendWithoutTags(dst, s, keep)
	text := stripped.out[len(dst):]
	if bytes.IndexByte(text, '&') >= 0 {
		text = decodeCommonEntities(text)
	}
	stripped.out = append(stripped.out[:len(dst)], bytes.TrimFunc(squeezeLineFeeds(text), js.IsSpace)...)
	return stripped
}

// appendWithoutTags removes each <…>. Without tags to keep, it also removes all from a < that is never closed.
func appendWithoutTags(dst []byte, s string, keep tagNames) strippedText {
	lost := ""
	for {
		open := strings.IndexByte(s, '<')
		if open < 0 {
			return strippedText{out: append(dst, s...), lost: lost}
		}
		dst = append(dst, s[:open]...)
		s = s[open:]
		if s == "<" || s[1] == '>' || len(keep) > 0 && keep.hasStemOf(strings.TrimPrefix(s[1:], "/")) {
			dst = append(dst, '<')
			s = s[1:]
			continue
		}
		end := strings.IndexByte(s, '>') + 1
		if end == 0 && len(keep) > 0 {
			return strippedText{out: append(dst, s...), lost: lost}
		}
		if end == 0 {
			end = len(s)
		}
		if !startsMarkup(s[1]) && lost == "" {
			lost = s[:end]
		}
		s = s[end:]
	}
}

// startsMarkup reports whether a browser takes a < before this byte for the start of a tag or comment.
func startsMarkup(c byte) bool {
	return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '/' || c == '!' || c == '?'
}

// decodeCommonEntities makes one pass for each, as the engine does, so "&amp;lt;" ends as "<".
func decodeCommonEntities(text []byte) []byte {
	for _, entity := range [...][2]string{
		{"&nbsp;", " "}, {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", `"`}, {"&#39;", "'"},
		{"&ldquo;", `"`}, {"&rdquo;", `"`}, {"&lsquo;", "'"}, {"&rsquo;", "'"},
		{"&mdash;", "—"}, {"&ndash;", "–"}, {"&hellip;", "…"},
	} {
		text = shortenAll(text, entity[0], entity[1])
	}
	return decodeNumbered(decodeNumbered(text, "&#", 10), "&#x", 16)
}

// shortenAll replaces long by short in place.
func shortenAll(text []byte, long, short string) []byte {
	out := text[:0]
	for {
		before, after, found := bytes.Cut(text, []byte(long))
		out = append(out, before...)
		if !found {
			return out
		}
		out = append(out, short...)
		text = after
	}
}

// decodeNumbered decodes the references of one base in place.
func decodeNumbered(text []byte, prefix string, base int) []byte {
	if !bytes.Contains(text, []byte(prefix)) {
		return text
	}
	out := text[:0]
	for len(text) > 0 {
		r, size := numberedEntity(text, prefix, base)
		if size == 0 {
			out = append(out, text[0])
			text = text[1:]
			continue
		}
		low, more := numberedEntity(text[size:], prefix, base)
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			r = pair
			size += more
		}
		out = utf8.AppendRune(out, r)
		text = text[size:]
	}
	return out
}

// numberedEntity reads the reference that text starts with. Its size is 0 if there is none.
func numberedEntity(text []byte, prefix string, base int) (r rune, size int) {
	const mostDigits = 16
	rest, ok := bytes.CutPrefix(text, []byte(prefix))
	if !ok {
		return 0, 0
	}
	digits, _, closed := bytes.Cut(rest[:min(len(rest), mostDigits+1)], []byte(";"))
	n, err := strconv.ParseUint(string(digits), base, 31)
	if !closed || err != nil {
		return 0, 0
	}
	return rune(n), len(prefix) + len(digits) + 1
}

// squeezeLineFeeds cuts runs of line feeds to two, in place.
func squeezeLineFeeds(text []byte) []byte {
	first := bytes.Index(text, []byte("\n\n\n"))
	if first < 0 {
		return text
	}
	out := text[:first+2]
	for _, c := range text[first+2:] {
		if c != '\n' || !bytes.HasSuffix(out, []byte("\n\n")) {
			out = append(out, c)
		}
	}
	return out
}
