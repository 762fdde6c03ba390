package stencil

import (
	"fmt"
	"slices"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// unused is a variable that no template can name, since a bar starts a filter.
const unused = "|"

func (l *lowering) forTag(t *syntax.For) tree.Stmt {
	names := slices.Clone(t.Names)
	for i, name := range names {
		if name == "_" {
			names[i] = unused
		}
	}
	describePass := func(pass tree.Pass) any { return &forloop{Pass: pass, label: t.Label} }
	return &tree.Loop{
		At:       t.In.Pos.Offset,
		In:       l.operand(t.In),
		Names:    names,
		Unpack:   true,
		Where:    l.expr(t.Where),
		Counters: []tree.Counter{{Name: "forloop", Value: describePass}},
		Body:     &tree.Labeled{Labels: jumpLabels("continue", t.Label), Body: l.loopBody(t.Body)},
		Breaks:   jumpLabels("break", t.Label),
		Empty:    &tree.Scope{Body: l.loopBody(t.Empty)},
	}
}

// jumpLabels returns the labels of the jumps that a loop answers: the word alone, and with the loop's label.
func jumpLabels(word, label string) []string {
	if label == "" {
		return []string{word}
	}
	return []string{word, word + " " + label}
}

// loopBody lowers a body in which break and continue may stand.
func (l *lowering) loopBody(body *grammar.Body) tree.Stmt {
	l.loops++
	defer func() { l.loops-- }()
	return l.body(body)
}

func (l *lowering) breakTag(t *syntax.Break) tree.Stmt {
	return l.jump(t.Pos.Offset, "break", t.Label)
}

func (l *lowering) continueTag(t *syntax.Continue) tree.Stmt {
	return l.jump(t.Pos.Offset, "continue", t.Label)
}

func (l *lowering) jump(at int, word string, label *syntax.Word) tree.Stmt {
	j := &tree.Jump{At: at, Label: word, Stray: fmt.Sprintf("%q is not inside a loop", word)}
	if l.loops == 0 {
		l.Errorf(grammar.KindSyntax, at, "%s", j.Stray)
	}
	if label != nil {
		j.Label += " " + label.Text()
		j.Stray = fmt.Sprintf("no loop around this %q has the label %s", word, grammar.Quote(label.Text()))
	}
	return j
}

// A forloop is the variable that describes a pass. It also has each labelled
// loop around it, under its label.
type forloop struct {
	tree.Pass
	label string
}

// outer returns the forloop of the enclosing loop, or nil.
func (f *forloop) outer() *forloop {
	outer, _ := f.Outer.(*forloop)
	return outer
}

func (f *forloop) Keys() []string {
	keys := []string{"first", "last", "counter", "counter0", "length"}
	if f.label != "" {
		keys = append(keys, "label")
	}
	for loop := f; loop != nil; loop = loop.outer() {
		if loop.label != "" && !slices.Contains(keys, loop.label) {
			keys = append(keys, loop.label)
		}
	}
	return keys
}

func (f *forloop) Get(key string) (any, bool) {
	switch key {
	case "first":
		return f.Index == 0, true
	case "last":
		return f.Index == f.Length-1, true
	case "counter":
		return int64(f.Index + 1), true
	case "counter0":
		return int64(f.Index), true
	case "length":
		return int64(f.Length), true
	case "label":
		return f.label, f.label != ""
	}
	for loop := f; loop != nil && key != ""; loop = loop.outer() {
		if loop.label == key {
			return loop.counts(), true
		}
	}
	return nil, false
}

// counts returns the forloop without the entries for labels, which would lead back to it.
func (f *forloop) counts() *value.Map {
	counts := value.NewMap(0)
	for _, key := range []string{"first", "last", "counter", "counter0", "length", "label"} {
		v, _ := f.Get(key)
		counts.Set(key, v)
	}
	return counts
}
