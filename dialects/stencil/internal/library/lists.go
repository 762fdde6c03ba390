package library

import (
	"math"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func listFilters() []interp.Func {
	return []interp.Func{
		{
			Name:     "default",
			Params:   ":a[,b…]",
			Doc:      `Replaces a missing value by the first argument that is not missing. "", 0 and false stay.`,
			Example:  `{{ harbour|default:"none" }}`,
			Result:   "none",
			Call:     firstPresent,
			Fallback: true,
		},
		withMostArguments(1, interp.Func{
			Name:    "join",
			Params:  "[:separator]",
			Doc:     "Prints the items of an array with the separator, if any, between them.",
			Example: `{{ "ebb flow"|split|join:", " }}`,
			Result:  "ebb, flow",
			HTML:    interp.KeepsHTML,
			Call:    join,
			Append:  printJoined,
		}),
		withMostArguments(1, interp.Func{
			Name:    "split",
			Params:  "[:separator]",
			Doc:     "Cuts a string at each separator (a space unless given), keeping empty parts.",
			Example: `{{ "a,,b"|split:"," }}`,
			Result:  `["a", "", "b"]`,
			Call:    split,
		}),
	}
}

// reserveItems counts a new list of n items against the render's limits.
func reserveItems(r *interp.Render, n int) error {
	const itemSize = 32 // bytes for a place in the list and the value that it points to
	if err := r.Limits().CheckItems(n); err != nil {
		return err
	}
	if err := r.Step(n); err != nil {
		return err
	}
	return r.Hold(n * itemSize)
}

func firstPresent(_ *interp.Render, args []any) (any, error) {
	for _, v := range args {
		if v != nil {
			return v, nil
		}
	}
	return nil, nil
}

// readSeparator prints the argument of join or split.
func readSeparator(r *interp.Render, args []any, fallback string) (string, error) {
	if len(args) < 2 {
		return fallback, nil
	}
	return r.Text(args[1])
}

func join(r *interp.Render, args []any) (any, error) {
	if value.KindOf(args[0]) != value.KindList {
		return args[0], nil
	}
	out, err := appendJoined(r, nil, args)
	return string(out), err
}

func printJoined(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
	if value.KindOf(args[0]) != value.KindList || len(args) > 2 {
		return dst, false
	}
	out, err := appendJoined(r, dst, args)
	return out, err == nil // Call meets the error again, and reports it
}

func appendJoined(r *interp.Render, dst []byte, args []any) ([]byte, error) {
	separator, err := readSeparator(r, args, "")
	if err != nil {
		return dst, err
	}
	if items, ok := args[0].([]any); ok {
		return text.AppendJoined(r, dst, items, separator, (*interp.Render).AppendText)
	}
	// A range or a Go slice is read item by item, so that it is never copied.
	texts, areTexts := args[0].([]string)
	start := len(dst)
	for i := range value.Len(args[0]) {
		if i > 0 {
			dst = append(dst, separator...)
		}
		if areTexts {
			dst = append(dst, texts[i]...)
		} else {
			dst, err = r.AppendText(dst, value.At(args[0], i))
		}
		if err != nil {
			return dst, err
		}
		if err := r.Step(1); err != nil {
			return dst, err
		}
		if err := r.Reserve(len(dst) - start); err != nil {
			return dst, err
		}
	}
	return dst, nil
}

func split(r *interp.Render, args []any) (any, error) {
	separator, err := readSeparator(r, args, " ")
	if err != nil {
		return nil, err
	}
	s, isString := args[0].(string)
	if !isString {
		return args[0], nil
	}
	places, err := text.FindClustersIn(r, s, separator)
	if err != nil {
		return nil, err
	}
	return text.Split(r, s, places, math.MaxInt)
}
