package library

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func htmlFilters() []interp.Func {
	return []interp.Func{{
		Name:    "strip_tags",
		Doc:     "Removes tags and comments; entities stay as they are written.",
		Example: `{{ "<p>A <b>tall</b> jug</p>" | strip_tags }}`,
		Result:  "A tall jug",
		Call:    onText(stripTags),
		Append:  printStripped,
		MaxArgs: 1,
	}, {
		Name:    "excerpt",
		Params:  "(n = 150)",
		Doc:     "Removes tags, and cuts what is longer than `n` bytes to whole characters and `…`.",
		Example: `{{ "<p>Wedge the clay, then throw</p>" | excerpt(16) }}`,
		Result:  "Wedge the clay…",
		Call:    excerpt,
		MaxArgs: 2,
	}, {
		Name:    "nl2br",
		Doc:     "Puts `<br />` before each line break; print it with `{! !}` or `raw`.",
		Example: "{! \"one\ntwo\" | nl2br !}",
		Result:  "one<br />\ntwo",
		Call:    onText(markLineBreaks),
		MaxArgs: 1,
	}}
}

func stripTags(r *interp.Render, s string) (string, error) {
	text, unclosed := php.AppendStripped(nil, s)
	return string(text), warnOfUnclosed(r, "strip_tags", unclosed)
}

func printStripped(_ *interp.Render, dst []byte, args []any) ([]byte, bool) {
	s, isString := args[0].(string)
	if !isString {
		return dst, false
	}
	out, unclosed := php.AppendStripped(dst, s)
	return out, unclosed == "" // otherwise Call warns
}

func warnOfUnclosed(r *interp.Render, filter, unclosed string) error {
	if unclosed == "" {
		return nil
	}
	return r.Warnf(`%s drops %s, which it takes for a tag that is never closed`, filter, grammar.Quote(unclosed))
}

func excerpt(r *interp.Render, args []any) (any, error) {
	s, err := r.Text(args[0])
	if err != nil {
		return nil, err
	}
	n, err := readInteger(r, "excerpt", argument(args, 1, int64(150)))
	if err != nil {
		return nil, err
	}
	text, unclosed := php.AppendStripped(nil, s)
	if int64(len(text)) <= n {
		return string(text), warnOfUnclosed(r, "excerpt", unclosed)
	}
	if n < 0 {
		n = max(int64(len(text))+n, 0)
	}
	for n > 0 && !utf8.RuneStart(text[n]) {
		n--
	}
	return strings.TrimRight(string(text[:n]), " .,;:") + "…", nil
}

func markLineBreaks(r *interp.Render, s string) (string, error) {
	var out strings.Builder
	for {
		start := strings.IndexAny(s, "\r\n")
		if start < 0 {
			out.WriteString(s)
			return out.String(), nil
		}
		end := start + 1
		if strings.HasPrefix(s[start:], "\r\n") || strings.HasPrefix(s[start:], "\n\r") {
			end++
		}
		out.WriteString(s[:start])
		out.WriteString("<br />")
		out.WriteString(s[start:end])
		if err := r.Reserve(out.Len()); err != nil {
			return "", err
		}
		s = s[end:]
	}
}
