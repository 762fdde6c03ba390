package library

import (
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// An input is what one of the older filters makes of a value: it prints the
// value, and tries to read the text as JSON. Arrays and objects skip that round
// trip when it would not change them.
type input struct {
	// collection is the array or object, or nil if there is neither.
	collection any
	// plain is the text if there is no collection.
	plain string
}

// printedInput reads the input as the older filters do.
func (c call) printedInput() (input, error) {
	if js.IsCollection(c.input) && !js.IsLoneScalar(c.input) {
		return input{collection: c.input}, nil
	}
	s, err := c.text()
	if err != nil {
		return input{}, err
	}
	collection, err := parseCollection(c.r, s)
	if collection != nil || err != nil {
		return input{collection: collection}, err
	}
	return input{plain: s}, nil
}

// typedInput is printedInput, except that an array of one scalar stays an array.
func (c call) typedInput() (input, error) {
	if js.IsArray(c.input) {
		return input{collection: c.input}, nil
	}
	return c.printedInput()
}

// engineInput is for the filters that Knap 0.6 moved from printed to typed input.
func (c call) engineInput() (input, error) {
	if c.knap {
		return c.typedInput()
	}
	return c.printedInput()
}

// parseCollection returns the array or object that a text holds as JSON, or nil. The error is a limit.
func parseCollection(r *interp.Render, s string) (any, error) {
	if !js.StartsWith(s, "[{") {
		return nil, nil
	}
	v, _, err := js.ParseJSON(r, s)
	return v, err
}

// collectionIn returns the array or object that the newer filters see in a value, or nil.
// To them, JSON text counts only if it starts with its bracket.
func collectionIn(r *interp.Render, v any) (any, error) {
	s, isString := v.(string)
	switch {
	case js.IsCollection(v):
		return v, nil
	case isString && (strings.HasPrefix(s, "[") || strings.HasPrefix(s, "{")):
		return parseCollection(r, s)
	}
	return nil, nil
}

// jsonScalar reads plain text as a JSON number, string, boolean or null.
func (c call) jsonScalar(plain string) (v any, ok bool, err error) {
	if js.StartsWith(plain, "[{") {
		return nil, false, nil
	}
	return js.ParseJSON(c.r, plain)
}

// reprinted returns plain text as the filters see it that read any JSON and
// print it again: 1.50 is 1.5, and a quoted string loses its quotes.
func (c call) reprinted(plain string) (string, error) {
	v, isJSON, err := c.jsonScalar(plain)
	if !isJSON || err != nil {
		return plain, err
	}
	s, err := c.stringOf(v)
	if err != nil {
		return "", err
	}
	if _, isString := v.(string); isString {
		return s, c.r.Warnf("the text %s is read as a JSON string here, and loses its quotes", grammar.Quote(plain))
	}
	return s, c.checkReprinted(plain, s)
}

// checkReprinted warns if text that was read as a JSON number came out with other digits.
func (c call) checkReprinted(plain, printed string) error {
	if !js.StartsWith(plain, "-"+js.Digits) || printed == js.TrimSpace(plain) {
		return nil
	}
	return c.r.Warnf("the text %.40q is read as a number here, and becomes %s", plain, printed)
}

// onInput adapts a filter that starts with printedInput.
func onInput(run func(c call, in input) (any, error)) func(call) (any, error) {
	return func(c call) (any, error) {
		in, err := c.printedInput()
		if err != nil {
			return nil, err
		}
		return run(c, in)
	}
}

// onText adapts a filter that takes text and gives text.
func onText(run func(c call, in string) (string, error)) func(call) (any, error) {
	return func(c call) (any, error) {
		in, err := c.text()
		if err != nil {
			return nil, err
		}
		return run(c, in)
	}
}
