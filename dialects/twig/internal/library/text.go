package library

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func TextFilters() []interp.Func { return slices.Concat(caseFilters(), editingFilters(), uriFilters()) }

func caseFilters() []interp.Func {
	return []interp.Func{{
		Name: "lower", Doc: "Puts the text in lower case.",
		Example: `{{ "High TIDE"|lower }}`, Result: "high tide",
		Call: mapsText(text.LowerInContext.Of), Append: text.LowerInContext.AppendInput,
	}, {
		Name: "upper", Doc: "Puts the text in upper case.",
		Example: `{{ "Hafenstraße"|upper }}`, Result: "HAFENSTRASSE",
		Call: mapsText(text.Upper.Of), Append: text.Upper.AppendInput,
	}, {
		Name: "capitalize", Doc: "Raises the first character and lowers the rest; in JSON, of every string and key.",
		Example: `{{ "high TIDE"|capitalize }}`, Result: "High tide",
		Call: mapsTextOrJSON(capitalize),
	}, {
		Name: "title", Doc: `Capitalizes each word but short ones such as "of" and "the"; in JSON, of every string and key.`,
		Example: `{{ "the turn OF the tide"|title }}`, Result: "The Turn of the Tide",
		Call: mapsTextOrJSON(titleCase),
	}, {
		Name: "camel", Doc: "Joins the words, each but the first starting with a capital.",
		Example: `{{ "Tide table row"|camel }}`, Result: "tideTableRow",
		Call: mapsText(camel),
	}, {
		Name: "pascal", Doc: "Joins the words, each starting with a capital.",
		Example: `{{ "tide_table row"|pascal }}`, Result: "TideTableRow",
		Call: mapsText(pascal),
	}, {
		Name: "kebab", Doc: "Joins the words with hyphens, in lower case. Punctuation stays.",
		Example: `{{ "tideTable row"|kebab }}`, Result: "tide-table-row",
		Call: mapsText(kebab),
	}, {
		Name: "snake", Doc: "Joins the words with underscores, in lower case. Punctuation stays.",
		Example: `{{ "tideTable row"|snake }}`, Result: "tide_table_row",
		Call: mapsText(snake),
	}, {
		Name: "uncamel", Doc: "Parts a camel-case name into lower-case words.",
		Example: `{{ "readGPSTrack"|uncamel }}`, Result: "read gps track",
		Call: mapsText(uncamel),
	}}
}

func editingFilters() []interp.Func {
	return []interp.Func{{
		Name: "trim", Doc: "Removes white space from both ends.",
		Example: `[{{ "  tide "|trim }}]`, Result: "[tide]",
		Call: mapsText(js.TrimSpace),
	}, {
		Name: "unescape", Doc: `Turns \" into a quote and \n into a line feed.`,
		Example: `{{ 'a \\"rip\\" tide'|unescape }}`, Result: `a "rip" tide`,
		Call: mapsText(func(s string) string { return strings.ReplaceAll(strings.ReplaceAll(s, `\"`, `"`), `\n`, "\n") }),
	}, {
		Name: "replace", Params: `:"old":"new"[,"old":"new"…]`,
		Doc:     `Replaces each pair in turn. A search written "/pattern/flags" is a JavaScript regular expression.`,
		Example: `{{ "pier 12, gate 7"|replace:"/\d+/g":"#$&","gate":"berth" }}`, Result: "pier #12, berth #7",
		Call: onText(replacePairs), Check: checkPairs,
	}, onStrings(interp.Func{
		Name: "truncate", Params: ":n[,suffix]", Doc: "Shortens each string to n characters, which include the suffix (… unless given).",
		Example: `{{ "lighthouse"|truncate:6 }}`, Result: "light…",
	}, shortening(truncate)), onStrings(interp.Func{
		Name: "truncatewords", Params: ":n[,suffix]", Doc: "Shortens each string to n words and the suffix (… unless given).",
		Example: `{{ "fog, then light rain"|truncatewords:2 }}`, Result: "fog, then…",
	}, shortening(truncateWords)), onPreparedText(interp.Func{
		Name: "indent", Params: "[:n]", Doc: "Puts n spaces (2 unless given, at most 1000) before each line that is not empty.",
		Example: `[{{ "mast"|indent:3 }}]`, Result: "[   mast]",
	}, indenting), onPreparedText(interp.Func{
		Name: "safe_name", Params: "[:windows|mac|linux]", Doc: "Makes a file name that Obsidian and the system accept; without an argument, every system.",
		Example: `{{ "Tides: when? #1"|safe_name }}`, Result: "Tides when 1",
	}, safeNaming)}
}

// mapsText adapts a filter that has no arguments and cannot fail.
func mapsText(f func(string) string) func(*interp.Render, []any) (any, error) {
	return onText(func(_ *interp.Render, in string, _ arguments) (string, error) { return f(in), nil })
}

// mapsTextOrJSON is mapsText, except that in any JSON it maps the strings and the keys.
func mapsTextOrJSON(f func(string) string) func(*interp.Render, []any) (any, error) {
	return onText(func(r *interp.Render, in string, _ arguments) (string, error) {
		v, isJSON, err := js.ParseJSON(r, in)
		if !isJSON {
			return f(in), err
		}
		if v, err = (&deepRewrite{r: r, rewrite: always(f), keysToo: true}).apply(v, 1); err != nil {
			return "", err
		}
		out, err := js.CompactJSON.Append(r, nil, v)
		return string(out), err
	})
}

// onPreparedText is onStrings for a filter that takes even a collection as its text.
func onPreparedText(f interp.Func, prepare func(args arguments) (rewriter, error)) interp.Func {
	f = onStrings(f, prepare)
	f.Call = onText(func(r *interp.Render, in string, args arguments) (string, error) {
		rewrite, err := prepare(args)
		if err != nil {
			return "", err
		}
		return rewrite(r, in)
	})
	return f
}

// digitsOnly reads a count. One that is too large for an int is the largest.
func digitsOnly(s string) (int, bool) {
	if s == "" || grammar.Run(s, grammar.IsDigit) < len(s) {
		return 0, false
	}
	n, err := strconv.Atoi(s)
	if err != nil {
		n = math.MaxInt
	}
	return n, true
}

func shortening(shorten func(s string, n int, suffix string) string) func(arguments) (rewriter, error) {
	return func(args arguments) (rewriter, error) {
		if len(args) == 0 || len(args) > 2 {
			return nil, errors.New(`it takes a length and, if you like, a suffix, such as :20 or :(20, "...")`)
		}
		n, ok := digitsOnly(js.TrimSpace(args.text(0, "")))
		if !ok {
			return nil, fmt.Errorf("the length must be a whole number that is not negative, but it is %s", grammar.Quote(args.text(0, "")))
		}
		suffix := args.text(1, "…")
		return func(_ *interp.Render, s string) (string, error) {
			if n == 0 {
				return "", nil
			}
			return shorten(s, n, suffix), nil
		}, nil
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
	for ; n > 0; n-- {
		rest = strings.TrimLeftFunc(rest, js.IsSpace)
		end := strings.IndexFunc(rest, js.IsSpace)
		if end < 0 {
			return s
		}
		rest = rest[end:]
	}
	if js.TrimSpace(rest) == "" {
		return s
	}
	return s[:len(s)-len(rest)] + suffix
}

func indenting(args arguments) (rewriter, error) {
	const widest = 1000
	n, ok := digitsOnly(js.TrimSpace(args.text(0, "2")))
	if !ok || n > widest || len(args) > 1 {
		return nil, fmt.Errorf("it takes one whole number from 0 to %d", widest)
	}
	return func(r *interp.Render, s string) (string, error) { return text.Indent(r, s, strings.Repeat(" ", n)) }, nil
}

func safeNaming(args arguments) (rewriter, error) {
	system := strings.ToLower(js.TrimSpace(args.text(0, "")))
	if !slices.Contains([]string{"", "windows", "mac", "linux"}, system) {
		return nil, fmt.Errorf("the system must be windows, mac or linux, but it is %s", grammar.Quote(args.text(0, "")))
	}
	return always(func(s string) string { return safeFileName(s, system) }), nil
}

// safeFileName follows the rules of one system, or of all if that is "".
func safeFileName(s, system string) string {
	forbidden, forWindows := `#|^[]/`, system == "" || system == "windows"
	if forWindows {
		forbidden += `<>:"\?*`
	} else if system == "mac" {
		forbidden += ":"
	}
	s = strings.Map(func(c rune) rune {
		if c < ' ' || strings.ContainsRune(forbidden, c) {
			return -1
		}
		return c
	}, s)
	if forWindows {
		if isDeviceName(s) {
			s = "_" + s
		}
		s = strings.TrimRightFunc(s, func(c rune) bool { return c == '.' || js.IsSpace(c) })
	}
	if rest, hidden := strings.CutPrefix(s, "."); hidden && system != "windows" {
		s = "_" + rest
	}
	const longest = 245
	if s = text.SliceUnits(strings.TrimLeft(s, "."), 0, longest); s == "" {
		return "Untitled"
	}
	return s
}

// isDeviceName reports whether Windows keeps this name for itself, whatever its extension.
func isDeviceName(s string) bool {
	stem, _, _ := strings.Cut(text.LowerASCII.Of(s), ".")
	if len(stem) == len("com1") && grammar.IsDigit(stem[3]) {
		return stem[:3] == "com" || stem[:3] == "lpt"
	}
	return slices.Contains([]string{"con", "prn", "aux", "nul"}, stem)
}
