package library

import (
	"errors"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

func indentFilters() []interp.Func {
	return []interp.Func{{
		Name:   "indent",
		Params: "[:width[,text[,first]]]",
		Doc: "Puts width (4) times text (a space) before each line that is not empty; " +
			"before the first only if first is true.",
		Example: `{{ "mast"|indent:2,"-",true }}`,
		Result:  "--mast",
		HTML:    interp.KeepsHTML,
		Check:   checkIndent,
		Call:    indent,
	}}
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
		in.width, ok = args[0].(int64)
		if !ok || in.width < 0 {
			return in, errors.New("the width must be an integer that is not negative")
		}
	}
	if len(args) > 1 {
		in.unit, ok = args[1].(string)
		if !ok {
			return in, errors.New("the second argument, the text to indent with, must be a string")
		}
	}
	if len(args) > 2 {
		in.first, ok = args[2].(bool)
		if !ok {
			return in, errors.New("the third argument must be true or false, without quotes")
		}
	}
	return in, checkCount(args, 3)
}

func checkIndent(args []any) error {
	_, err := readIndentation(args)
	return err
}

func indent(r *interp.Render, args []any) (any, error) {
	in, err := readIndentation(args[1:])
	if err != nil {
		return nil, err
	}
	s, err := r.Text(args[0])
	if err != nil {
		return nil, err
	}
	prefix, err := text.Repeat(r, in.unit, int(min(in.width, math.MaxInt)))
	if err != nil || prefix == "" {
		return s, err
	}
	var out strings.Builder
	for isFirst := true; isFirst || s != ""; isFirst = false {
		line, lineBreak, rest := cutLine(s)
		if isFirst && in.first || !isFirst && line != "" {
			out.WriteString(prefix)
		}
		if err := r.Reserve(out.Len() + len(line)); err != nil {
			return nil, err
		}
		out.WriteString(line)
		out.WriteString(lineBreak)
		s = rest
	}
	return out.String(), nil
}

// cutLine cuts s at its first line break, which it returns as LF unless it is CRLF.
func cutLine(s string) (line, lineBreak, rest string) {
	end := strings.IndexFunc(s, isNewline)
	if end < 0 {
		return s, "", ""
	}
	if rest, ok := strings.CutPrefix(s[end:], "\r\n"); ok {
		return s[:end], "\r\n", rest
	}
	_, size := utf8.DecodeRuneInString(s[end:])
	return s[:end], "\n", s[end+size:]
}

// isNewline is Foundation's set of line breaks.
func isNewline(c rune) bool {
	return c >= '\n' && c <= '\r' || c == '\u0085' || c == '\u2028' || c == '\u2029'
}
