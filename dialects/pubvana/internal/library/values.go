package library

import (
	"strconv"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// valueFilters are those that take a value of any type.
func valueFilters() []interp.Func {
	return []interp.Func{{
		Name:     "default",
		Params:   `(x = "")`,
		Doc:      `Gives x in place of null, "" or false. 0 and an empty array stay.`,
		Example:  `{{ "" | default("none") }}`,
		Result:   "none",
		Call:     orDefault,
		Fallback: true,
		MaxArgs:  2,
	}, {
		Name:    "raw",
		Doc:     "Turns escaping off, if it is the last filter of the output.",
		Example: `{{ "<b>glaze</b>" | raw }}`,
		Result:  "<b>glaze</b>",
		Call:    func(_ *interp.Render, args []any) (any, error) { return args[0], nil },
		MaxArgs: 1,
	}, {
		Name:    "count",
		Doc:     "Gives the size of an array, and 0 for anything else, strings too.",
		Example: `{{ "" | count }}`,
		Result:  "0",
		Call:    func(r *interp.Render, args []any) (any, error) { return count(r, args[0]), nil },
		Append: func(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
			return strconv.AppendInt(dst, count(r, args[0]), 10), true
		},
		MaxArgs: 1,
	}}
}

func orDefault(_ *interp.Render, args []any) (any, error) {
	switch args[0] {
	case nil, "", false:
		return argument(args, 1, ""), nil
	}
	return args[0], nil
}

func count(r *interp.Render, v any) int64 {
	n := value.Len(v)
	if n == 0 && php.Truth(v) {
		r.Hintf("count gives 0, because this is %s and not an array", value.KindOf(v))
	}
	return int64(n)
}
