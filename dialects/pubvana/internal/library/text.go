package library

import (
	"strconv"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func TextFilters() []interp.Func {
	return []interp.Func{{
		Name: "default", Params: `(x = "")`, Doc: `Gives x in place of null, "" or false. 0 and an empty array stay.`,
		Example: `{{ "" | default("none") }}`, Result: "none",
		Call: orDefault, Fallback: true,
	}, {
		Name: "raw", Doc: "Turns escaping off, if it is the last filter of the output.",
		Example: `{{ "<b>glaze</b>" | raw }}`, Result: "<b>glaze</b>",
		Call: func(_ *interp.Render, args []any) (any, error) { return args[0], nil },
	}, {
		Name: "count", Doc: "Gives the size of an array, and 0 for anything else, strings too.",
		Example: `{{ "kiln" | count }}`, Result: "0",
		Call: func(_ *interp.Render, args []any) (any, error) { return int64(value.Len(args[0])), nil },
		Append: func(_ *interp.Render, dst []byte, args []any) ([]byte, bool) {
			return strconv.AppendInt(dst, int64(value.Len(args[0])), 10), true
		},
	}, {
		Name: "strtolower", Doc: "Lowers A to Z, and no other letters.",
		Example: `{{ "CAFÉ" | strtolower }}`, Result: "cafÉ",
		Call: mapsText(text.LowerASCII.Of), Append: text.LowerASCII.AppendInput,
	}, {
		Name: "lower", Doc: "Puts the text in lower case, in any alphabet.",
		Example: `{{ "CAFÉ" | lower }}`, Result: "café",
		Call: mapsText(text.Lower.Of), Append: text.Lower.AppendInput,
	}, {
		Name: "upper", Doc: "Puts the text in upper case, in any alphabet.",
		Example: `{{ "große" | upper }}`, Result: "GROSSE",
		Call: mapsText(text.Upper.Of), Append: text.Upper.AppendInput,
	}, {
		Name: "md5", Doc: "Gives the MD5 digest of the text, as 32 hex digits.",
		Example: `{{ "tide" | md5 }}`, Result: "97dc284cf580da5ebef4aa4b47c13dce",
		Call: mapsText(text.MD5),
	}}
}

func orDefault(_ *interp.Render, args []any) (any, error) {
	switch args[0] {
	case nil, "", false:
		return php.Argument(args, 1, ""), nil
	}
	return args[0], nil
}

// mapsText adapts a filter that has no arguments and works on its input as it prints.
func mapsText(f func(string) string) func(*interp.Render, []any) (any, error) {
	return func(r *interp.Render, args []any) (any, error) {
		s, err := r.Text(args[0])
		return f(s), err
	}
}
