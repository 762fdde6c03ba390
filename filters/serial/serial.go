// Package serial writes nested values as text: as JSON or YAML, or in the notation
// in which another language prints its lists and maps.
package serial

import (
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Notation is the punctuation of lists and objects.
type Notation struct {
	List, Object Brackets
	Comma, Colon string
	// Indent, if set, puts each item on a line of its own, with this much for each level.
	Indent string
	// Keys, if set, returns an object's keys in the order to write them. It must not change its argument.
	Keys func(keys []string) []string
	// Key appends the key of a member.
	Key func(dst []byte, key string) []byte
	// Scalar appends whatever is neither a list nor an object.
	Scalar func(r *interp.Render, dst []byte, v any) ([]byte, error)
}

// Brackets enclose the items of a list or object. Empty is the whole of one without items.
type Brackets struct{ Open, Close, Empty string }

// Append appends v. It fails if the text is over a limit, the render must stop,
// or the data is too deep, as data that contains itself is.
func (n *Notation) Append(r *interp.Render, dst []byte, v any) ([]byte, error) {
	w := writer{Notation: n, r: r, out: dst, start: len(dst)}
	err := w.write(v, 0)
	return w.out, err
}

// String returns the text of v.
func (n *Notation) String(r *interp.Render, v any) (string, error) {
	out, err := n.Append(r, nil, v)
	return string(out), err
}

type writer struct {
	*Notation
	r     *interp.Render
	out   []byte
	start int // where the text of the value begins in out
}

func (w *writer) write(v any, depth int) (err error) {
	v = value.Plain(v)
	switch value.KindOf(v) {
	case value.KindList:
		return w.writeItems(w.List, value.Len(v), depth, func(i int) any { return value.At(v, i) })
	case value.KindObject:
		keys := w.orderKeys(v)
		return w.writeItems(w.Object, len(keys), depth, func(i int) any {
			w.out = append(w.Key(w.out, keys[i]), w.Colon...)
			member, _ := value.Get(v, keys[i])
			return member
		})
	default:
		w.out, err = w.Scalar(w.r, w.out, v)
		return err
	}
}

// orderKeys returns the keys of an object in the order to write them.
func (w *writer) orderKeys(object any) []string {
	if w.Keys == nil {
		return value.Keys(object)
	}
	return w.Keys(value.Keys(object))
}

// writeItems writes n items in brackets. Next returns each, after writing its key if it has one.
func (w *writer) writeItems(brackets Brackets, n, depth int, next func(i int) any) error {
	if err := w.r.Limits().CheckDataDepth(depth + 1); err != nil {
		return err
	}
	if n == 0 {
		w.out = append(w.out, brackets.Empty...)
		return nil
	}
	w.out = append(w.out, brackets.Open...)
	for i := range n {
		if i > 0 {
			w.out = append(w.out, w.Comma...)
		}
		w.newLine(depth + 1)
		if err := w.write(next(i), depth+1); err != nil {
			return err
		}
		if err := w.r.Reserve(len(w.out) - w.start); err != nil {
			return err
		}
	}
	w.newLine(depth)
	w.out = append(w.out, brackets.Close...)
	return nil
}

func (w *writer) newLine(depth int) {
	if w.Indent != "" {
		w.breakLine(w.Indent, depth)
	}
}

func (w *writer) breakLine(indent string, depth int) {
	w.out = append(w.out, '\n')
	for range depth {
		w.out = append(w.out, indent...)
	}
}
