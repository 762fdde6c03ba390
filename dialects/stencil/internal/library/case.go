package library

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func TextFilters() []interp.Func {
	return slices.Concat(checkedWhenReached(builtinFilters()), nameFilters(), searchFilters())
}

// checkedWhenReached makes each call run its filter's Check first.
func checkedWhenReached(filters []interp.Func) []interp.Func {
	for i, f := range filters {
		if f.Check == nil {
			continue
		}
		filters[i].Call = func(r *interp.Render, args []any) (any, error) {
			if err := f.Check(args[1:]); err != nil {
				return nil, err
			}
			return f.Call(r, args)
		}
	}
	return filters
}

func builtinFilters() []interp.Func {
	return []interp.Func{{
		Name: "uppercase", Doc: "Puts the printed value, or each item of an array, in upper case.",
		Example: `{{ "straße"|uppercase }}`, Result: "STRASSE",
		Check: atMost(0), Call: onEachPrinted(text.Upper.Of), Append: text.Upper.AppendInput,
	}, {
		Name: "lowercase", Doc: "Puts the printed value, or each item of an array, in lower case.",
		Example: `{{ "High TIDE"|lowercase }}`, Result: "high tide",
		Check: atMost(0), Call: onEachPrinted(text.Lower.Of), Append: text.Lower.AppendInput,
	}, {
		Name: "capitalize", Doc: "Raises the first letter of every word and lowers the rest; in an array, of each item.",
		Example: `{{ "the NORTH sea"|capitalize }}`, Result: "The North Sea",
		Check: atMost(0), Call: onEachPrinted(capitalize),
	}, {
		Name: "default", Params: ":a[,b…]", Doc: `Replaces a missing value by the first argument that is not missing. "", 0 and false stay.`,
		Example: `{{ harbour|default:"none" }}`, Result: "none",
		Call: firstPresent, Fallback: true,
	}, {
		Name: "join", Params: "[:separator]", Doc: "Prints the items of an array with the separator, if any, between them.",
		Example: `{{ "ebb flow"|split|join:", " }}`, Result: "ebb, flow",
		Check: atMost(1), Call: join, Append: printJoined,
	}, {
		Name: "split", Params: "[:separator]", Doc: "Cuts a string at each separator (a space unless given), keeping empty parts.",
		Example: `{{ "a,,b"|split:"," }}`, Result: `["a", "", "b"]`,
		Check: atMost(1), Call: split,
	}, {
		Name: "indent", Params: "[:width[,text[,first]]]",
		Doc:     "Puts width (4) times text (a space) before each line that is not empty; before the first only if first is true.",
		Example: `{{ "mast"|indent:2,"-",true }}`, Result: "--mast",
		Check: checkIndent, Call: indent,
	}}
}

// atMost checks the number of arguments.
func atMost(n int) func([]any) error {
	return func(args []any) error {
		switch {
		case len(args) <= n:
			return nil
		case n == 0:
			return errors.New("it takes no arguments")
		case n == 1:
			return errors.New("it takes at most one argument")
		}
		return fmt.Errorf("it takes at most %d arguments", n)
	}
}

// onEachPrinted adapts a filter that maps the printed value, or each printed item of an array.
func onEachPrinted(f func(string) string) func(*interp.Render, []any) (any, error) {
	return func(r *interp.Render, args []any) (any, error) {
		if value.KindOf(args[0]) != value.KindList {
			s, err := r.Text(args[0])
			return f(s), err
		}
		n := value.Len(args[0])
		if err := cmp.Or(r.Limits().CheckItems(n), r.Step(n)); err != nil {
			return nil, err
		}
		mapped, size := make([]any, n), 0
		for i := range mapped {
			s, err := r.Text(value.At(args[0], i))
			size += len(s)
			if err := cmp.Or(err, r.Reserve(size)); err != nil {
				return nil, err
			}
			mapped[i] = f(s)
		}
		return mapped, nil
	}
}

// capitalize is Foundation's: any character without case ends a word, bar a few that it passes over.
func capitalize(s string) string {
	out, inWord := make([]byte, 0, len(s)), false
	for _, c := range s {
		cased := unicode.IsLower(c) || unicode.IsUpper(c) ||
			c >= utf8.RuneSelf && unicode.In(c, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
		switch {
		case !cased:
			out = utf8.AppendRune(out, c)
		case inWord && c < utf8.RuneSelf:
			out = append(out, byte(unicode.ToLower(c)))
		case inWord:
			out = text.Lower.Append(out, string(c))
		default:
			out = text.AppendTitle(out, c)
		}
		inWord = cased || inWord && (strings.ContainsRune("'’^`\u00AD", c) || unicode.IsMark(c))
	}
	return string(out)
}

func firstPresent(_ *interp.Render, args []any) (any, error) {
	for _, v := range args {
		if v != nil {
			return v, nil
		}
	}
	return nil, nil
}

// separatorOf prints the argument of join or split.
func separatorOf(r *interp.Render, args []any, fallback string) (string, error) {
	if len(args) < 2 {
		return fallback, nil
	}
	return r.Text(args[1])
}

func join(r *interp.Render, args []any) (any, error) {
	items, isList := value.Items(args[0])
	if !isList {
		return args[0], nil
	}
	out, err := appendItems(r, nil, items, args)
	return string(out), err
}

func printJoined(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
	items, isList := value.Items(args[0])
	if !isList || len(args) > 2 {
		return dst, false
	}
	out, err := appendItems(r, dst, items, args)
	return out, err == nil // join meets the error again, and reports it
}

func appendItems(r *interp.Render, dst []byte, items, args []any) ([]byte, error) {
	separator, err := separatorOf(r, args, "")
	if err != nil {
		return dst, err
	}
	return text.AppendJoined(r, dst, items, separator, (*interp.Render).AppendText)
}

func split(r *interp.Render, args []any) (any, error) {
	s, isString := args[0].(string)
	separator, err := separatorOf(r, args, " ")
	if !isString || err != nil {
		return args[0], err
	}
	return text.Split(r, s, text.FindClusters(s, separator), math.MaxInt)
}

// An indentation holds the arguments of indent.
type indentation struct {
	width int64
	unit  string
	first bool
}

func readIndentation(args []any) (indentation, error) {
	in := indentation{width: 4, unit: " "}
	var ok bool
	if len(args) > 0 {
		if in.width, ok = args[0].(int64); !ok || in.width < 0 {
			return in, errors.New("the width must be an integer that is not negative")
		}
	}
	if len(args) > 1 {
		if in.unit, ok = args[1].(string); !ok {
			return in, errors.New("the second argument, the text to indent with, must be a string")
		}
	}
	if len(args) > 2 {
		if in.first, ok = args[2].(bool); !ok {
			return in, errors.New("the third argument must be true or false, without quotes")
		}
	}
	return in, atMost(3)(args)
}

func checkIndent(args []any) error {
	_, err := readIndentation(args)
	return err
}

func indent(r *interp.Render, args []any) (any, error) {
	in, _ := readIndentation(args[1:]) // checkIndent has passed
	s, errText := r.Text(args[0])
	prefix, err := text.Repeat(r, in.unit, int(min(in.width, math.MaxInt)))
	if err := cmp.Or(errText, err); err != nil || prefix == "" {
		return s, err
	}
	s = withLineFeeds(s)
	end := strings.IndexByte(s, '\n') + 1
	if end == 0 {
		end = len(s)
	}
	rest, err := text.Indent(r, s[end:], prefix)
	if !in.first {
		prefix = ""
	}
	return prefix + s[:end] + rest, err
}

// isNewline is Foundation's set of line breaks.
func isNewline(c rune) bool {
	return c >= '\n' && c <= '\r' || c == '\u0085' || c == '\u2028' || c == '\u2029'
}

// withLineFeeds turns every line break but CRLF into LF.
func withLineFeeds(s string) string {
	out := make([]byte, 0, len(s))
	for i, c := range s {
		if isNewline(c) && !strings.HasPrefix(s[i:], "\r\n") {
			c = '\n'
		}
		out = utf8.AppendRune(out, c)
	}
	return string(out)
}
