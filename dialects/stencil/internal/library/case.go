package library

import (
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func caseFilters() []interp.Func {
	return []interp.Func{
		withMostArguments(0, interp.Func{
			Name:    "uppercase",
			Doc:     "Puts the printed value, or each item of an array, in upper case.",
			Example: `{{ "straße"|uppercase }}`,
			Result:  "STRASSE",
			HTML:    interp.KeepsHTML,
			Call:    changeEachPrinted(text.Upper.Map),
			Append:  text.Upper.AppendInput,
		}),
		withMostArguments(0, interp.Func{
			Name:    "lowercase",
			Doc:     "Puts the printed value, or each item of an array, in lower case.",
			Example: `{{ "High TIDE"|lowercase }}`,
			Result:  "high tide",
			HTML:    interp.KeepsHTML,
			Call:    changeEachPrinted(text.Lower.Map),
			Append:  text.Lower.AppendInput,
		}),
		withMostArguments(0, interp.Func{
			Name:    "capitalize",
			Doc:     "Raises the first letter of every word and lowers the rest; in an array, of each item.",
			Example: `{{ "the NORTH sea"|capitalize }}`,
			Result:  "The North Sea",
			HTML:    interp.KeepsHTML,
			Call:    changeEachPrinted(capitalize),
			Append:  printCapitalized,
		}),
	}
}

// changeEachPrinted returns the Call of a filter that changes the printed value, or each printed item of an array.
func changeEachPrinted(change stringChange) func(*interp.Render, []any) (any, error) {
	changePrinted := func(r *interp.Render, v any) (string, error) {
		s, err := r.Text(v)
		if err != nil {
			return "", err
		}
		return change(r, s)
	}
	return func(r *interp.Render, args []any) (any, error) {
		if value.KindOf(args[0]) != value.KindList {
			return changePrinted(r, args[0])
		}
		length := value.Len(args[0])
		if err := reserveItems(r, length); err != nil {
			return nil, err
		}
		changed := make([]any, length)
		for i := range changed {
			s, err := changePrinted(r, value.At(args[0], i))
			if err != nil {
				return nil, err
			}
			if err := r.Hold(len(s)); err != nil {
				return nil, err
			}
			changed[i] = s
		}
		return changed, nil
	}
}

func capitalize(r *interp.Render, s string) (string, error) {
	out, err := appendCapitalized(r, make([]byte, 0, len(s)), s)
	return string(out), err
}

func printCapitalized(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
	s, isString := args[0].(string)
	if !isString || len(args) > 1 {
		return dst, false
	}
	out, err := appendCapitalized(r, dst, s)
	return out, err == nil // Call meets the error again, and reports it
}

// appendCapitalized is Foundation's capitalized, in which almost any character without case ends a word.
func appendCapitalized(r *interp.Render, dst []byte, s string) ([]byte, error) {
	inWord := false
	for _, c := range s {
		if err := r.Check(); err != nil {
			return dst, err
		}
		cased := isCased(c)
		switch {
		case !cased:
			dst = utf8.AppendRune(dst, c)
		case !inWord:
			dst = text.AppendTitle(dst, c)
		case c == 'İ': // the one letter whose lower case is two code points
			dst = append(dst, "i\u0307"...)
		default:
			dst = utf8.AppendRune(dst, unicode.ToLower(c))
		}
		inWord = cased || inWord && continuesWord(c)
	}
	return dst, nil
}

func isCased(c rune) bool {
	if unicode.IsLower(c) || unicode.IsUpper(c) {
		return true
	}
	return c >= utf8.RuneSelf && unicode.In(c, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
}

// continuesWord reports whether capitalize passes over c: an apostrophe, an
// accent that combines or stands alone, or an invisible character such as a joiner.
func continuesWord(c rune) bool {
	if c < utf8.RuneSelf {
		return c == '\'' || c == '^' || c == '`'
	}
	return c == '’' || unicode.In(c, unicode.M, unicode.Sk, unicode.Lm, unicode.Cf)
}
