package library

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
)

// appendPlainText is strip_tags. No step lengthens the text, so all after the first work in place.
func appendPlainText(dst []byte, s string, keep tagNames) []byte {
	start := len(dst)
	dst = appendWithoutTags(dst, s, keep)
	text := dst[start:]
	if bytes.IndexByte(text, '&') >= 0 {
		text = decodeCommonEntities(text)
	}
	return append(dst[:start], bytes.TrimFunc(squeezeLineFeeds(text), js.IsSpace)...)
}

func appendWithoutTags(dst []byte, s string, keep tagNames) []byte {
	for {
		open := strings.IndexByte(s, '<')
		if open < 0 {
			return append(dst, s...)
		}
		dst, s = append(dst, s[:open]...), s[open:]
		if s == "<" || s[1] == '>' || len(keep) > 0 && keep.has(leadingTagName(strings.TrimPrefix(s[1:], "/"))) {
			dst, s = append(dst, '<'), s[1:]
		} else if end := strings.IndexByte(s, '>'); end >= 0 {
			s = s[end+1:]
		} else if len(keep) > 0 {
			return append(dst, s...)
		} else {
			return dst
		}
	}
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
		if out = append(out, before...); !found {
			return out
		}
		out, text = append(out, short...), after
	}
}

// decodeNumbered decodes the references of one base in place.
func decodeNumbered(text []byte, prefix string, base int) []byte {
	out := text[:0]
	for len(text) > 0 {
		r, size := numberedEntity(text, prefix, base)
		if size == 0 {
			out, text = append(out, text[0]), text[1:]
			continue
		}
		low, more := numberedEntity(text[size:], prefix, base)
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			r, size = pair, size+more
		}
		out, text = utf8.AppendRune(out, r), text[size:]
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
