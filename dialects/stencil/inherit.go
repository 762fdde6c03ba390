package stencil

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// inheritance is a render's state of blocks.
type inheritance struct {
	// queues holds the overrides for each name, most derived first. Each is used once.
	queues map[string][]*interp.Body
	// rendered holds the latest text of each block, as the variable block.
	rendered value.Map
}

func renderedBlocks(r *interp.Render, name string) (any, bool, error) {
	if name != "block" {
		return nil, false, nil
	}
	return &interp.Local[inheritance](r).rendered, true, nil
}

func isExtends(n grammar.Node) bool {
	_, is := n.(*syntax.Extends)
	return is
}

// Template lowers a file. What stands before an extends renders as usual; of
// what follows, only the top-level blocks count.
func (l *lowering) Template(body *grammar.Body) tree.Stmt {
	lowered := l.body(body)
	first := slices.IndexFunc(body.Nodes, isExtends)
	if first < 0 {
		return lowered
	}
	var dropped tree.Block
	overrides, blocks := map[string]int{}, []tree.Stmt{lowered[first]}
	for i := first + 1; i < len(lowered); i++ {
		block, isBlock := body.Nodes[i].(*syntax.Block)
		if action, ok := lowered[i].(*interp.Action); ok && isBlock {
			overrides[block.Name.Text()], blocks = len(blocks), append(blocks, action.Bodies[0])
		} else {
			l.drop(body.Nodes[i])
			dropped = append(dropped, lowered[i])
		}
	}
	// What is dropped is still compiled: an unknown filter in it is an error.
	child := &interp.Action{At: body.Nodes[first].Position().Offset, Bodies: append(blocks, dropped), Binds: []string{"block"}}
	child.Func = func(r *interp.Render, _ []any, bodies []*interp.Body) error {
		state := interp.Local[inheritance](r)
		if state.queues == nil {
			state.queues = map[string][]*interp.Body{}
			defer func() { state.queues = nil }()
		}
		for name, i := range overrides {
			state.queues[name] = append(state.queues[name], bodies[i])
		}
		return r.Exec(bodies[0])
	}
	return append(lowered[:first], child)
}

func (l *lowering) drop(n grammar.Node) {
	at := n.Position().Offset
	if text, ok := n.(*grammar.Text); ok {
		rest := strings.TrimLeft(text.Text, " \t\r\n")
		if at += len(text.Text) - len(rest); rest == "" {
			return
		}
	}
	if isExtends(n) {
		l.Errorf(grammar.KindSyntax, at, "a template can extend only one other")
		return
	}
	l.Warnf(at, `this is ignored: after "extends" only blocks count`)
}

func (l *lowering) extendsTag(t *syntax.Extends) tree.Stmt {
	if l.depth > 1 {
		l.Errorf(grammar.KindSyntax, t.Pos.Offset, `"extends" must stand at the top level of its file`)
	}
	return l.include(t.Name)
}

func (l *lowering) blockTag(t *syntax.Block) tree.Stmt {
	name := t.Name.Text()
	return &interp.Action{At: t.Pos.Offset, Bodies: []tree.Stmt{l.body(t.Body)}, Func: func(r *interp.Render, _ []any, own []*interp.Body) error {
		state := interp.Local[inheritance](r)
		overrides := state.queues[name]
		delete(state.queues, name)
		// The block's own body always runs, and each override gets the text so far as block.super.
		text, err := r.Capture(func() error { return r.Exec(own[0]) })
		for i := len(overrides) - 1; i >= 0 && err == nil; i-- {
			state.rendered.Set(name, text)
			err = r.Scoped(func() (err error) {
				r.Set("block", superShape.Map(text))
				text, err = r.Capture(func() error { return r.Call(overrides[i]) })
				return err
			})
		}
		state.rendered.Set(name, text)
		if tooLong := r.WriteText(text); tooLong != nil {
			return tooLong
		}
		return err
	}}
}

var superShape = value.NewShape("super")
