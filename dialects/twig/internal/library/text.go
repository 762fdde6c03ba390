package library

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func textFilters() []filter {
	return []filter{{
		name:      "trim",
		doc:       "Removes white space from both ends.",
		example:   `[{{ "  tide "|trim }}]`,
		result:    "[tide]",
		keepsHTML: true,
		run:       rewritesText(pure(js.TrimSpace)),
	}, {
		name:    "unescape",
		doc:     `Turns \" into a quote and \n into a line feed.`,
		example: `{{ 'a \\"rip\\" tide'|unescape }}`,
		result:  `a "rip" tide`,
		run:     rewritesText(pure(unescape)),
	}, rewritesStrings(filter{
		name:    "truncate",
		params:  ":n[,suffix]",
		doc:     "Shortens each string to n characters, which include the suffix (… unless given).",
		example: `{{ "lighthouse"|truncate:6 }}`,
		result:  "light…",
		maxArgs: 2,
	}, prepareShortening(truncate)), rewritesStrings(filter{
		name:    "truncatewords",
		params:  ":n[,suffix]",
		doc:     "Shortens each string to n words and the suffix (… unless given).",
		example: `{{ "fog, then light rain"|truncatewords:2 }}`,
		result:  "fog, then…",
		maxArgs: 2,
	}, prepareShortening(truncateWords)), {
		name:           "indent",
		params:         "[:n]",
		doc:            "Puts n spaces (2 unless given, at most 1000) before each line that is not empty.",
		example:        `[{{ "mast"|indent:3 }}]`,
		result:         "[   mast]",
		maxArgs:        1,
		refusesSurplus: true,
		keepsHTML:      true,
		run:            onText(indent),
		check:          checkWith(indentWidth),
	}, {
		name:    "decode_uri",
		doc:     "Turns %XX back into UTF-8 text. A + stays, and malformed input is left as it is.",
		example: `{{ "caf%C3%A9%20noir"|decode_uri }}`,
		result:  "café noir",
		run:     decodeURIFilter,
	}, {
		name:    "encode_uri",
		doc:     "Percent-encodes every string for use inside a URL.",
		example: `{{ "tea & café"|encode_uri }}`,
		result:  "tea%20%26%20caf%C3%A9",
		run:     func(c call) (any, error) { return c.rewriteStrings(encodeURI) },
	}}
}

func unescape(s string) string { return withLineFeeds(strings.ReplaceAll(s, `\"`, `"`)) }

// readCount reads digits and nothing else. A count beyond 31 bits is the largest.
func readCount(s string) (int, bool) {
	if !js.IsDigits(s) {
		return 0, false
	}
	return int(min(js.ParseNumber(s), math.MaxInt32)), true
}

func prepareShortening(shorten func(s string, n int, suffix string) string) func(call) (rewriter, error) {
	return func(c call) (rewriter, error) {
		if len(c.args) == 0 {
			return nil, errors.New(`it needs a length, and may have a suffix, as in :20 or :(20, "...")`)
		}
		length := c.args.text(0, "")
		n, ok := readCount(js.TrimSpace(length))
		if !ok {
			return nil, fmt.Errorf("the length must be a whole number that is not negative, but it is %s",
				grammar.Quote(length))
		}
		suffix := c.args.text(1, "…")
		return pure(func(s string) string {
			if n == 0 {
				return ""
			}
			return shorten(s, n, suffix)
		}), nil
	}
}

func truncate(s string, n int, suffix string) string {
	if len(text.FirstClusters(s, n)) == len(s) {
		return s
	}
	suffix = text.FirstClusters(suffix, n)
	return text.FirstClusters(s, n-text.CountClusters(suffix)) + suffix
}

func truncateWords(s string, n int, suffix string) string {
	rest := s
	for range n {
		rest = strings.TrimLeftFunc(rest, js.IsSpace)
		end := strings.IndexFunc(rest, js.IsSpace)
		if end < 0 {
			return s
		}
		rest = rest[end:]
	}
	if js.IsBlank(rest) {
		return s
	}
	return s[:len(s)-len(rest)] + suffix
}

func indentWidth(c call) (int, error) {
	const widest = 1000
	n, ok := readCount(js.TrimSpace(c.args.text(0, "2")))
	if !ok || n > widest {
		return 0, fmt.Errorf("it takes one whole number from 0 to %d", widest)
	}
	return n, nil
}

func indent(c call, in string) (string, error) {
	width, err := indentWidth(c)
	if err != nil {
		return "", err
	}
	return text.Indent(c.r, in, strings.Repeat(" ", width))
}

var decodeURI = pure(func(s string) string {
	decoded, wellFormed := uri.Decode(s)
	if !wellFormed || !utf8.ValidString(decoded) {
		return s // decodeURIComponent throws
	}
	return decoded
})

func decodeURIFilter(c call) (any, error) {
	if c.knap {
		return c.rewriteStrings(decodeURI)
	}
	in, err := c.text()
	if err != nil {
		return nil, err
	}
	return decodeURI(c.r, in)
}

// encodeURI is encodeURIComponent. It gives the input back where that throws.
func encodeURI(r *interp.Render, s string) (string, error) {
	if !utf8.ValidString(s) {
		return s, nil
	}
	return uri.Encoding{Keep: "-_.!~*'()"}.Encode(r, s)
}
