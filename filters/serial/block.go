package serial

import (
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Block returns v in YAML's block style, without a final line break. Of the
// notation it uses only Key, Scalar and the forms of empty lists and objects.
func (n *Notation) Block(r *interp.Render, v any) (string, error) {
	w := writer{Notation: n, r: r}
	err := w.block(v, 0)
	return string(w.out), err
}

// block writes the first line of v where the output stands, and indents the others.
func (w *writer) block(v any, depth int) error {
	size := value.Len(v)
	if size == 0 {
		return w.write(v, depth)
	}
	var keys []string
	if value.KindOf(v) == value.KindObject {
		keys = value.Keys(v)
	}
	err := w.r.Limits().CheckDataDepth(depth + 1)
	for i := 0; i < size && err == nil; i++ {
		if i > 0 {
			w.breakLine(blockIndent, depth)
		}
		if keys == nil {
			w.out = append(w.out, "- "...)
			err = w.block(value.At(v, i), depth+1)
		} else {
			member, _ := value.Get(v, keys[i])
			err = w.blockMember(keys[i], member, depth+1)
		}
		if err == nil {
			err = w.r.Reserve(len(w.out))
		}
	}
	return err
}

const blockIndent = "  "

func (w *writer) blockMember(key string, member any, depth int) error {
	if w.out = append(w.Key(w.out, key), ':'); value.Len(member) > 0 {
		w.breakLine(blockIndent, depth)
	} else {
		w.out = append(w.out, ' ')
	}
	return w.block(member, depth)
}
