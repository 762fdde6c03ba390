package liquid

import (
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// headVariable holds the text that a capture adds to, or nil.
const headVariable = "capture head"

func (l *lowering) captureTag(t *syntax.Capture) tree.Stmt {
	at, name := t.Pos.Offset, string(t.Name)
	body := l.body(t.Body)
	store := &tree.Set{At: t.Pos.Offset, Name: name, Value: &tree.Captured{}, Outermost: true}
	capture := &tree.Capture{At: at, Body: body, Then: store}
	first := indexOfOwnOutput(t)
	if first < 0 || first >= len(body) {
		return capture
	}
	// {% capture x %}{{ x }}… adds to x. Writing x out again each time would make a loop quadratic.
	head := &tree.Var{At: at, Name: headVariable}
	body[first] = runIf(&tree.Not{Of: head}, body[first])
	store.Value = &tree.Cond{If: head, Then: apply(at, concat, head, store.Value), Else: store.Value}
	return &tree.Scope{Body: tree.Block{
		&tree.Set{Name: headVariable, Value: passing(at, printedAsItIs, variable(at, name))},
		capture,
	}}
}

// indexOfOwnOutput returns the index of the node with which a capture starts, if
// that prints just the variable that it sets. Otherwise it returns -1.
func indexOfOwnOutput(t *syntax.Capture) int {
	if _, isLiteral := literalWords[string(t.Name)]; isLiteral {
		return -1
	}
	for i, n := range t.Body.Nodes {
		if text, isText := n.(*grammar.Text); isText && trimmed(text) == "" {
			continue
		}
		if output, isOutput := n.(*syntax.Output); isOutput && output.Value != nil {
			if len(output.Value.Filters) == 0 && output.Value.Value.Word() == string(t.Name) {
				return i
			}
		}
		break
	}
	return -1
}

// printedAsItIs gives a string if the engine prints it without escaping, and otherwise nil.
func printedAsItIs(r *interp.Render, args []any) (any, error) {
	text, isString := args[0].(string)
	if !isString {
		return nil, nil
	}
	if markup, err := r.Markup(text); markup != args[0] {
		return nil, err
	}
	return args[0], nil
}

func concat(r *interp.Render, args []any) (any, error) {
	return r.Concat(args[0].(string), args[1].(string))
}
