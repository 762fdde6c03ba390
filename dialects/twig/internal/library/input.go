package library

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// An input is what one of the older filters makes of a value. At home they get
// its printed text and try to read that as JSON; a typed array or object that
// would come through this as it is does not make the trip.
type input struct {
	r *interp.Render
	// whole is the array or object, or nil if the text holds neither.
	whole any
	// source is the text, or the typed value that prints as it.
	source any
}

func readInput(r *interp.Render, v any) (input, error) {
	if isArray(v) && (value.Len(v) != 1 || !js.IsScalar(value.At(v, 0))) || isObject(v) {
		return input{r, v, v}, nil
	}
	s, err := r.Text(v)
	if err != nil {
		return input{}, err
	}
	whole, _, err := asCollection(r, s)
	return input{r, whole, s}, err
}

func isArray(v any) bool  { return value.KindOf(v) == value.KindList }
func isObject(v any) bool { return value.KindOf(v) == value.KindObject }

func isCollection(v any) bool { return isArray(v) || isObject(v) }

// text is also the result for input that a filter leaves unchanged.
func (in input) text() (string, error) { return in.r.Text(in.source) }

// plain is the text of an input that is not an array or object.
func (in input) plain() string {
	s, _ := in.source.(string)
	return s
}

// scalar reads plain text as a JSON number, string, boolean or null.
func (in input) scalar() (v any, ok bool) {
	v, ok, _ = js.ParseJSON(in.r, in.plain()) // only an array or object can be too deep
	return v, ok
}

// onInput adapts one of the older filters that want structure.
func onInput(f func(in input, args arguments) (any, error)) func(*interp.Render, []any) (any, error) {
	return func(r *interp.Render, args []any) (any, error) {
		in, err := readInput(r, args[0])
		if err != nil {
			return nil, err
		}
		if args, err = arguments(args[1:]).flattened(r); err != nil {
			return nil, err
		}
		return f(in, args)
	}
}

// flattened gives each array or object its String, so that what a selector found can be a label.
func (a arguments) flattened(r *interp.Render) (arguments, error) {
	if !slices.ContainsFunc(a, isCollection) {
		return a, nil
	}
	made := tally{r: r}
	return list.Map(a, func(arg any) (any, error) {
		if isCollection(arg) {
			return made.add(js.String(r, arg))
		}
		return arg, nil
	})
}

// checkWith makes a Check of the function with which a filter reads its arguments.
func checkWith[T any](read func(arguments) (T, error)) func([]any) error {
	return func(args []any) error {
		_, err := read(args)
		return err
	}
}

// countBetween is for the newer filters, to which a further argument is an error.
func (a arguments) countBetween(least, most int) error {
	switch {
	case len(a) < least:
		return fmt.Errorf("too few arguments: it needs %d", least)
	case len(a) > most:
		return fmt.Errorf("too many arguments: it takes %d", most)
	}
	return nil
}

// commaJoined returns the arguments as they would be written, without quotes or spaces.
func (a arguments) commaJoined() string {
	var words []string
	for i := range a {
		words = append(words, strings.Join(strings.FieldsFunc(a.text(i, ""), js.IsSpace), ""))
	}
	return strings.Join(words, ",")
}

// A tally counts the strings that a filter makes for many items, which together
// must keep to the limit of one.
type tally struct {
	r     *interp.Render
	bytes int
}

// add counts a string, unless making it failed.
func (t *tally) add(s string, err error) (string, error) {
	if t.bytes += len(s); err == nil {
		err = t.r.Reserve(t.bytes)
	}
	return s, err
}

// texts returns the text that f makes of each item.
func texts[T any](r *interp.Render, items []T, f func(item T) (string, error)) ([]any, error) {
	made := tally{r: r}
	return list.Map(items, func(item T) (any, error) { return made.add(f(item)) })
}

// joinItems is JavaScript's join.
func joinItems(r *interp.Render, items any, separator string) (string, error) {
	out, err := js.AppendJoined(r, nil, items, separator, 1)
	return string(out), err
}

// joinEach joins the texts that f makes of the items.
func joinEach[T any](r *interp.Render, items []T, separator string, f func(item T) (string, error)) (string, error) {
	made, err := texts(r, items, f)
	if err != nil {
		return "", err
	}
	return joinItems(r, made, separator)
}
