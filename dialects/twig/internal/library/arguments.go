package library

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
)

// Parts is an argument written with colons: "a":"b", or 2:3.
type Parts []any

// Opaque keeps the parts from being taken for an array.
func (Parts) Opaque() {}

// arguments are those of one call of a filter, without its input.
type arguments []any

// has reports whether there is an argument i that is not null.
func (a arguments) has(i int) bool { return i < len(a) && a[i] != nil }

// text returns argument i as text, or fallback if it is absent or null.
func (a arguments) text(i int, fallback string) string {
	if !a.has(i) {
		return fallback
	}
	return ArgumentText(a[i])
}

// ArgumentText returns a scalar as it prints, or parts joined by their colons.
// Anything else has no text.
func ArgumentText(v any) string {
	switch v := v.(type) {
	case string:
		return v
	case Word:
		return string(v)
	case Parts:
		return strings.Join(arguments(v).texts(), ":")
	}
	return string(js.AppendScalar(nil, v))
}

// texts returns each argument as text.
func (a arguments) texts() []string {
	texts := make([]string, len(a))
	for i, arg := range a {
		texts[i] = ArgumentText(arg)
	}
	return texts
}

// names reads a list of names, given as several arguments or as one with commas.
func (a arguments) names() []string {
	var names []string
	for _, arg := range a {
		for name := range strings.SplitSeq(ArgumentText(arg), ",") {
			if !js.IsBlank(name) {
				names = append(names, js.TrimSpace(name))
			}
		}
	}
	return names
}

// asText replaces each array or object among the arguments by its String, so that
// what a selector found can be a label. In Knap, null becomes the text "null" too.
func (c call) asText(args arguments) (arguments, error) {
	changes := func(arg any) bool { return arg == nil && c.knap || js.IsCollection(arg) }
	if !slices.ContainsFunc(args, changes) {
		return args, nil
	}
	texts := slices.Clone(args)
	made := budget{r: c.r}
	for i, arg := range args {
		switch {
		case !changes(arg):
		case arg == nil:
			texts[i] = "null"
		default:
			s, err := c.stringOf(arg)
			if err != nil {
				return nil, err
			}
			if err := made.spend(s); err != nil {
				return nil, err
			}
			texts[i] = s
		}
	}
	return texts, nil
}

// option returns the first argument, which must be one of the choices, or ""
// if there is none. What says in an error what the argument is. Only Knap refuses an empty one.
func (c call) option(what string, choices []string) (string, error) {
	chosen := js.TrimSpace(c.args.text(0, ""))
	if slices.Contains(choices, chosen) || chosen == "" && (!c.knap || len(c.args) == 0) {
		return chosen, nil
	}
	return "", fmt.Errorf("the %s must be %s, but it is %s", what, listChoices(choices), grammar.Quote(chosen))
}

// listChoices returns "a, b or c".
func listChoices(choices []string) string {
	last := len(choices) - 1
	if last == 0 {
		return choices[0]
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}

// withLineFeeds turns the two characters \n into a line feed, as join and template do.
func withLineFeeds(s string) string {
	if strings.IndexByte(s, '\\') < 0 {
		return s
	}
	return strings.ReplaceAll(s, `\n`, "\n")
}
