package library

import (
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

func textFilters() []interp.Func {
	return []interp.Func{{
		Name:    "strtolower",
		Doc:     "Lowers A to Z, and no other letters.",
		Example: `{{ "CAFÉ" | strtolower }}`,
		Result:  "cafÉ",
		HTML:    interp.KeepsHTML,
		Call:    onText(text.LowerASCII.Map),
		Append:  text.LowerASCII.AppendInput,
		MaxArgs: 1,
	}, {
		Name:    "lower",
		Doc:     "Puts the text in lower case, in any alphabet.",
		Example: `{{ "CAFÉ" | lower }}`,
		Result:  "café",
		HTML:    interp.KeepsHTML,
		Call:    onText(text.Lower.Map),
		Append:  text.Lower.AppendInput,
		MaxArgs: 1,
	}, {
		Name:    "upper",
		Doc:     "Puts the text in upper case, in any alphabet.",
		Example: `{{ "große" | upper }}`,
		Result:  "GROSSE",
		HTML:    interp.KeepsHTML,
		Call:    onText(text.Upper.Map),
		Append:  text.Upper.AppendInput,
		MaxArgs: 1,
	}, {
		Name:    "md5",
		Doc:     "Gives the MD5 digest of the text, as 32 hex digits.",
		Example: `{{ "tide" | md5 }}`,
		Result:  "97dc284cf580da5ebef4aa4b47c13dce",
		Call:    onText(func(_ *interp.Render, s string) (string, error) { return text.MD5(s), nil }),
		MaxArgs: 1,
	}}
}

// onText returns the Call of a filter that has no arguments and changes the text of its input.
func onText(change func(r *interp.Render, s string) (string, error)) call {
	return func(r *interp.Render, args []any) (any, error) {
		s, err := r.Text(args[0])
		if err != nil {
			return nil, err
		}
		return change(r, s)
	}
}
