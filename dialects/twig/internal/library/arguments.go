package library

import (
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/interp"
)

// Parts is an argument written with colons: "a":"b", or 2:3.
type Parts []any

// Opaque keeps the parts from being taken for an array.
func (Parts) Opaque() {}

// arguments are those of one call of a filter, without its input.
type arguments []any

// text returns argument i as text, or fallback if it is absent or null.
func (a arguments) text(i int, fallback string) string {
	if i >= len(a) || a[i] == nil {
		return fallback
	}
	return ArgumentText(a[i])
}

// ArgumentText is a scalar as it prints, or parts joined by their colons.
// Anything else has no text.
func ArgumentText(v any) string {
	switch v := v.(type) {
	case string:
		return v
	case Parts:
		texts := make([]string, len(v))
		for i, part := range v {
			texts[i] = ArgumentText(part)
		}
		return strings.Join(texts, ":")
	}
	return string(js.AppendScalar(nil, v))
}

// names reads a list of names, given as several arguments or as one with commas.
func (a arguments) names() []string {
	var names []string
	for i := range a {
		for name := range strings.SplitSeq(a.text(i, ""), ",") {
			if name = js.TrimSpace(name); name != "" {
				names = append(names, name)
			}
		}
	}
	return names
}

// onText adapts a filter that takes text and gives text, as most do: its input is printed first.
func onText(f func(r *interp.Render, in string, args arguments) (string, error)) func(*interp.Render, []any) (any, error) {
	return func(r *interp.Render, args []any) (any, error) {
		in, err := r.Text(args[0])
		if err != nil {
			return nil, err
		}
		if args, err = arguments(args[1:]).flattened(r); err != nil {
			return nil, err
		}
		return f(r, in, args)
	}
}
