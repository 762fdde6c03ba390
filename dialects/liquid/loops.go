package liquid

import (
	"fmt"
	"math"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// The labels of a loop's jumps.
const (
	breakLabel    = "break"
	continueLabel = "continue"
)

func (l *lowering) breakTag(t *syntax.Break) tree.Stmt { return jump(t.Pos.Offset, breakLabel) }

func (l *lowering) continueTag(t *syntax.Continue) tree.Stmt {
	return jump(t.Pos.Offset, continueLabel)
}

func jump(at int, label string) tree.Stmt {
	stray := fmt.Sprintf("%q is not inside a loop, so it ends the template", label)
	return &tree.Jump{At: at, Label: label, Stray: stray, Lenient: true}
}

func (l *lowering) forTag(t *syntax.For) tree.Stmt {
	blank := isBlank(t)
	selection := &selection{name: t.Name + "-" + t.In.Spelling(), reversed: t.Reversed}
	args := []tree.Expr{l.value(t.In)}
	if len(t.Options) > 0 {
		offset, limit := constant(nil), constant(nil)
		for _, option := range t.Options {
			if option.Name == "limit" {
				limit = l.value(option.Value)
				continue
			}
			selection.continues = option.Value.Word() == "continue"
			offset = constant(nil)
			if !selection.continues {
				offset = l.value(option.Value)
			}
		}
		args = append(args, offset, limit)
	}
	describe := func(pass tree.Pass) any { return &forloop{Pass: pass, name: selection.name} }
	items := apply(t.In.Pos.Offset, selection.items, args...)
	items.Path = true
	return &tree.Loop{
		At:       t.In.Pos.Offset,
		In:       items,
		Names:    []string{t.Name},
		Counters: []tree.Counter{{Name: "forloop", Value: describe}},
		Body:     &tree.Labeled{Labels: []string{continueLabel}, Body: l.branch(t.Body, blank)},
		Breaks:   []string{breakLabel},
		Empty:    tree.Block{hintIfMisspelt(args[0]), l.elseBranch(t.Else, blank)},
	}
}

// hintIfMisspelt has the interpreter look for a misspelling, which it does when a loop is directly over a variable.
func hintIfMisspelt(collection tree.Expr) tree.Stmt {
	v, isVariable := collection.(*tree.Var)
	if !isVariable {
		return nil
	}
	return runIf(&tree.Not{Of: v}, &tree.Loop{At: v.At, In: v, Names: []string{turnVariable}})
}

// A selection chooses the items of a for.
type selection struct {
	name      string // under which the loop records where it ended
	continues bool   // it starts from that record
	reversed  bool
}

// items gets the collection and, if the loop has options, its offset and limit.
func (s *selection) items(r *interp.Render, args []any) (any, error) {
	record := interp.Local[state](r).loopRecord(s.name)
	if len(args) == 1 && !s.reversed && ruby.IsArray(args[0]) {
		*record = int64(value.Len(args[0]))
		return args[0], nil
	}
	var offset int64
	limit := int64(math.MaxInt64)
	if s.continues {
		offset = *record
	}
	for i, option := range []*int64{&offset, &limit} {
		if len(args) == 1 || args[1+i] == nil {
			continue
		}
		n, err := ruby.StrictInteger(args[1+i])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", [...]string{"offset", "limit"}[i], err)
		}
		*option = n
	}
	chosen := windowOf(args[0], offset, limit)
	chosen.reversed = s.reversed
	*record = saturatingAdd(offset, int64(chosen.length))
	return chosen, nil
}

// A window is a part of a list, as a value.Sequence.
type window struct {
	list          any
	first, length int
	reversed      bool
}

// windowOf keeps the positions from offset up to offset+limit. A string is one item, whatever those say.
func windowOf(collection any, offset, limit int64) *window {
	if s, isString := collection.(string); isString && s != "" {
		return &window{list: []any{collection}, length: 1}
	}
	list, _ := ruby.Each(collection)
	size := int64(value.Len(list))
	first := min(max(offset, 0), size)
	end := min(max(saturatingAdd(offset, limit), first), size)
	return &window{list: list, first: int(first), length: int(end - first)}
}

func saturatingAdd(a, b int64) int64 {
	switch {
	case b > 0 && a > math.MaxInt64-b:
		return math.MaxInt64
	case b < 0 && a < math.MinInt64-b:
		return math.MinInt64
	}
	return a + b
}

func (w *window) Len() int { return w.length }

func (w *window) At(i int) any {
	if w.reversed {
		i = w.length - 1 - i
	}
	if plain, ok := w.list.([]any); ok {
		return plain[w.first+i] // unconverted, so that HTML stays marked as such
	}
	return value.At(w.list, w.first+i)
}

// passKeys are the members that forloop and tablerowloop share.
var passKeys = [...]string{"length", "index", "index0", "rindex", "rindex0", "first", "last"}

func describePass(pass *tree.Pass, key string) (any, bool) {
	switch key {
	case "index":
		return int64(pass.Index + 1), true
	case "index0":
		return int64(pass.Index), true
	case "rindex":
		return int64(pass.Length - pass.Index), true
	case "rindex0":
		return int64(pass.Length - pass.Index - 1), true
	case "first":
		return pass.Index == 0, true
	case "last":
		return pass.Index == pass.Length-1, true
	case "length":
		return int64(pass.Length), true
	}
	return nil, false
}

// A forloop describes one pass of a for, or of a render with "for".
type forloop struct {
	tree.Pass
	name     string
	ofRender bool // it is then no loop's parent
}

func (*forloop) Drop() {}

func (*forloop) Keys() []string { return append(passKeys[:], "name", "parentloop") }

func (f *forloop) Get(key string) (any, bool) {
	switch key {
	case "name":
		return f.name, true
	case "parentloop":
		if parent, ok := f.Outer.(*forloop); ok && !parent.ofRender {
			return parent, true
		}
		return nil, true
	}
	return describePass(&f.Pass, key)
}
