package library

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/interp"
)

func HtmlFilters() []interp.Func {
	return []interp.Func{
		{
			Name: "strip_tags", Doc: "Removes tags and comments; entities stay as they are written.",
			Example: `{{ "<p>A <b>tall</b> jug</p>" | strip_tags }}`, Result: "A tall jug",
			Call: func(r *interp.Render, args []any) (any, error) {
				s, err := r.Text(args[0])
				return string(appendStripped(nil, s)), err
			},
			Append: func(_ *interp.Render, dst []byte, args []any) ([]byte, bool) {
				s, ok := args[0].(string)
				return appendStripped(dst, s), ok
			},
		},
		{
			Name: "excerpt", Params: "(n = 150)", Doc: "Removes tags, and cuts what is longer than `n` bytes to whole characters and `…`.",
			Example: `{{ "<p>Wedge the clay, then throw</p>" | excerpt(16) }}`, Result: "Wedge the clay…",
			Call: excerpt,
		},
		{
			Name: "nl2br", Doc: "Puts `<br />` before each line break; print it with `{! !}` or `raw`.",
			Example: "{! \"one\ntwo\" | nl2br !}", Result: "one<br />\ntwo",
			Call: markLineBreaks,
		},
	}
}

func excerpt(r *interp.Render, args []any) (any, error) {
	s, err := r.Text(args[0])
	text, n := appendStripped(nil, s), php.ToInt(php.Argument(args, 1, int64(150)))
	if int64(len(text)) <= n {
		return string(text), err
	}
	if n < 0 {
		n = max(int64(len(text))+n, 0)
	}
	for n > 0 && !utf8.RuneStart(text[n]) {
		n--
	}
	return string(bytes.TrimRight(text[:n], " .,;:")) + "…", err
}

func markLineBreaks(r *interp.Render, args []any) (any, error) {
	s, err := r.Text(args[0])
	var out []byte
	for err == nil {
		start := strings.IndexAny(s, "\r\n")
		if start < 0 {
			return string(out) + s, nil
		}
		end := start + 1
		if strings.HasPrefix(s[start:], "\r\n") || strings.HasPrefix(s[start:], "\n\r") {
			end++
		}
		out = append(append(append(out, s[:start]...), "<br />"...), s[start:end]...)
		s, err = s[end:], r.Reserve(len(out))
	}
	return nil, err
}

// appendStripped is PHP's strip_tags.
func appendStripped(dst []byte, s string) []byte {
	for {
		open := strings.IndexByte(s, '<')
		if open < 0 {
			return appendWithoutNUL(dst, s)
		}
		if spaceFollows(s, open) {
			dst, s = appendWithoutNUL(dst, s[:open+1]), s[open+1:]
		} else {
			dst, s = appendWithoutNUL(dst, s[:open]), afterTag(s[open:])
		}
	}
}

func appendWithoutNUL(dst []byte, s string) []byte {
	for found := true; found; {
		var text string
		text, s, found = strings.Cut(s, "\x00")
		dst = append(dst, text...)
	}
	return dst
}

func spaceFollows(s string, i int) bool {
	return i+1 < len(s) && s[i+1] <= ' ' && strings.IndexByte(php.PhpSpace, s[i+1]) >= 0
}

// afterTag returns what follows the tag that s starts with, which is nothing if it never closes.
func afterTag(s string) string {
	if strings.HasPrefix(s, "<!--") {
		_, rest, _ := strings.Cut(s[len("<!"):], "-->")
		return rest
	}
	instruction := strings.HasPrefix(s, "<?")
	nests := !instruction && !strings.HasPrefix(s, "<!")
	var quote byte
	for i, depth := 1, 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '>' && depth > 0:
			depth--
		case c == '>' && quote == 0 && (!instruction || s[i-1] == '?'):
			return s[i+1:]
		case c == '<' && quote == 0 && nests && !spaceFollows(s, i):
			depth++
		case (c == '"' || c == '\'') && (nests || s[i-1] != '\\') && (quote == 0 || quote == c):
			quote ^= c
		}
	}
	return ""
}
