package library

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func valueFilters() []filter {
	return []filter{{
		name:    "size",
		doc:     "Counts the items, characters or keys. Nil gives 0.",
		example: `{{ "café" | size }}`,
		result:  "4",
		call:    looksUp(ruby.Size),
	}, {
		name:    "first",
		doc:     "Gives the first item or character, or the first pair of a hash.",
		example: `{{ (4..8) | first }}`,
		result:  "4",
		call:    looksUp(ruby.First),
	}, {
		name:    "last",
		doc:     "Gives the last item or character.",
		example: `{{ "glaze" | last }}`,
		result:  "e",
		call:    looksUp(ruby.Last),
	}, {
		name:     "default",
		params:   []param{optional("value", ""), optional("options", nil)},
		doc:      "Gives the value in place of nil, false and what is empty. With `allow_false: true`, false stays.",
		example:  `{{ "" | default: "none" }}`,
		result:   "none",
		call:     orDefault,
		fallback: true,
	}, {
		name:    "date",
		params:  []param{required("format")},
		doc:     "Writes a date, Unix seconds or `now` by a `strftime` format. Any other input stays as it is.",
		example: `{{ "2031-07-04" | date: "%a %-d %B %Y" }}`,
		result:  "Fri 4 July 2031",
		call:    formatDate,
	}}
}

// looksUp makes a filter of a step of look-up, which gives its zero result on a miss.
func looksUp[T any](step func(any) (T, bool)) call {
	return func(_ *interp.Render, args []any) (any, error) {
		result, _ := step(args[0])
		return result, nil
	}
}

func orDefault(_ *interp.Render, args []any) (any, error) {
	input := args[0]
	if input == false {
		if allowFalse, _ := value.Get(args[2], "allow_false"); ruby.Truth(allowFalse) {
			return false, nil
		}
	}
	if !ruby.Truth(input) || ruby.IsEmpty(input) {
		return args[1], nil
	}
	return input, nil
}

func formatDate(r *interp.Render, args []any) (any, error) {
	format, err := ruby.Text(r, args[1])
	if err != nil || format == "" {
		return args[0], err
	}
	text, isString := args[0].(string)
	t, isDate := timeOf(r, args[0])
	switch {
	case isDate && isString:
		hintIfMonthFirst(r, text, t)
	case !isDate && strings.ContainsAny(text, "0123456789"):
		return text, r.Warnf("%s is not read as a date, so it stays as it is", grammar.Quote(text))
	case !isDate:
		return args[0], nil
	}
	return date.FormatRuby(r, t, format)
}

// timeOf reads Unix seconds, the words now and today, and the forms of Ruby's Time.parse.
func timeOf(r *interp.Render, v any) (time.Time, bool) {
	// Package time cannot give the date of a second beyond this.
	const farthest = math.MaxInt64 / 4
	now := r.Now()
	switch v := v.(type) {
	case int64:
		return time.Unix(v, 0).In(now.Location()), v > -farthest && v < farthest
	case string:
		if strings.EqualFold(v, "now") || strings.EqualFold(v, "today") {
			return now, true
		}
		if !ruby.AllDigits(v) {
			return date.ParseRuby(v, now)
		}
		if seconds, err := strconv.ParseInt(v, 10, 64); err == nil {
			return timeOf(r, seconds)
		}
	}
	return time.Time{}, false
}

// hintIfMonthFirst points at a date such as 07/04/2031, which is another day in the United States.
func hintIfMonthFirst(r *interp.Render, text string, t time.Time) {
	first, _, found := strings.Cut(text, "/")
	if found && len(first) <= 2 && ruby.AllDigits(first) && t.Day() <= 12 && t.Day() != int(t.Month()) {
		r.Hintf("%s is read day first, as %s", grammar.Quote(text), t.Format("2 January 2006"))
	}
}
