package library

import (
	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/interp"
)

// A call is one use of a filter. While arguments are checked before any render, it has no render and no input.
type call struct {
	r     *interp.Render
	knap  bool // give the result of Knap 0.6
	input any
	args  arguments
}

// text returns the input as it prints.
func (c call) text() (string, error) { return c.r.Text(c.input) }

// objectForm says what an object becomes as text. Only Knap's own [object Object] loses its content.
func (c call) objectForm() js.ObjectForm {
	if c.knap {
		return js.ObjectReported
	}
	return js.ObjectAsJSON
}

// stringOf is JavaScript's String(v).
func (c call) stringOf(v any) (string, error) { return c.objectForm().String(c.r, v) }

// json returns v as compact JSON text.
func (c call) json(v any) (string, error) { return js.CompactJSON.String(c.r, v) }

// join is JavaScript's join of an array.
func (c call) join(array any, separator string) (string, error) {
	out, err := c.objectForm().AppendJoined(c.r, nil, array, separator)
	return string(out), err
}

// member reads of.name by the engine's rules.
func (c call) member(of any, name string) (any, bool) {
	if c.knap {
		return js.OwnProperty(c.r, of, name)
	}
	return js.Member(c.r, of, name)
}

// A budget counts the strings that a filter makes for many items. Together
// they must keep to the limit of one string, and to the render's memory and time.
type budget struct {
	r     *interp.Render
	bytes int
}

func (b *budget) spend(s string) error {
	const overhead = 32 // a string's header, and its place in a list
	b.bytes += len(s)
	if err := b.r.Reserve(b.bytes); err != nil {
		return err
	}
	return b.r.Hold(len(s) + overhead)
}

// joinEach joins the texts that textOf makes of the items.
func joinEach[T any](c call, items []T, separator string, textOf func(item T) (string, error)) (string, error) {
	var out []byte
	for i, item := range items {
		if err := c.r.Check(); err != nil {
			return "", err
		}
		s, err := textOf(item)
		if err != nil {
			return "", err
		}
		if i > 0 {
			out = append(out, separator...)
		}
		if err := c.r.Reserve(len(out) + len(s)); err != nil {
			return "", err
		}
		out = append(out, s...)
	}
	return string(out), nil
}
