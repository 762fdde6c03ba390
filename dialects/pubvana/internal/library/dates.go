package library

import (
	"time"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/interp"
)

func DateFilters() []interp.Func {
	return []interp.Func{{
		Name: "date", Params: `(format = "Y-m-d")`,
		Doc:     "Writes a Unix time or a date in words or figures by PHP's format letters, in UTC; other text stays as it is.",
		Example: `{{ "2031-04-05 16:20" | date("D j M Y, g:i a") }}`, Result: "Sat 5 Apr 2031, 4:20 pm",
		Call: formatDate,
	}}
}

func formatDate(r *interp.Render, args []any) (any, error) {
	format, err := r.Text(php.Argument(args, 1, "Y-m-d"))
	if err != nil {
		return nil, err
	}
	if n, ok := php.Numeric(args[0]); ok {
		return date.FormatPHP(r, time.Unix(php.ToInt(n), 0).UTC(), format)
	}
	text, err := r.Text(args[0])
	if err != nil {
		return nil, err
	}
	t, ok := date.ParsePHP(text, r.Now().UTC())
	if !ok {
		return text, nil
	}
	return date.FormatPHP(r, t, format)
}
