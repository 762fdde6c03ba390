package serial

import (
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Block returns v in YAML's block style, without a final line break. Of the
// notation it uses only Keys, Key, Scalar and the forms of empty lists and objects.
func (n *Notation) Block(r *interp.Render, v any) (string, error) {
	w := writer{Notation: n, r: r}
	err := w.writeBlock(v, 0)
	return string(w.out), err
}

// writeBlock writes the first line of v where the output stands, and indents the others.
func (w *writer) writeBlock(v any, depth int) error {
	v = value.Plain(v)
	size := value.Len(v)
	if size == 0 {
		return w.write(v, depth)
	}
	var keys []string
	if value.KindOf(v) == value.KindObject {
		keys = w.orderKeys(v)
	}
	if err := w.r.Limits().CheckDataDepth(depth + 1); err != nil {
		return err
	}
	for i := range size {
		if i > 0 {
			w.breakLine(blockIndent, depth)
		}
		var item any
		if keys == nil {
			item = value.At(v, i)
			w.out = append(w.out, "- "...)
		} else {
			item, _ = value.Get(v, keys[i])
			w.writeBlockKey(keys[i], item, depth+1)
		}
		if err := w.writeBlock(item, depth+1); err != nil {
			return err
		}
		if err := w.r.Reserve(len(w.out)); err != nil {
			return err
		}
	}
	return nil
}

const blockIndent = "  "

// writeBlockKey writes a key and its colon, and moves to where the member starts.
func (w *writer) writeBlockKey(key string, member any, depth int) {
	w.out = append(w.Key(w.out, key), ':')
	if value.Len(value.Plain(member)) > 0 {
		w.breakLine(blockIndent, depth)
	} else {
		w.out = append(w.out, ' ')
	}
}
