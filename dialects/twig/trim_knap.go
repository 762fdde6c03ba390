package twig

import (
	"bytes"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// This file holds the rules for white space that Knap 0.6 has beyond those of
// trim.go, and the hints for a template in which they make a difference.

// branchNodes returns the nodes of a branch. In Knap, a branch loses its last
// line break and the indentation after it if the tag that ends it stands alone.
func (l *lowering) branchNodes(body *grammar.Body) []grammar.Node {
	if !l.knap || !l.endsBeforeLoneTag(body) {
		return body.Nodes
	}
	nodes := l.joinTexts(body.Nodes)
	if len(nodes) == 0 {
		return nil
	}
	last, isText := nodes[len(nodes)-1].(*grammar.Text)
	if !isText {
		return nodes
	}
	return slices.Concat(nodes[:len(nodes)-1], []grammar.Node{&grammar.Text{Text: cutLastLineBreak(last.Text)}})
}

// cutLastLineBreak removes one trailing match of \r?\n[ \t]*.
func cutLastLineBreak(text string) string {
	rest, found := strings.CutSuffix(strings.TrimRight(text, " \t"), "\n")
	if !found {
		return text
	}
	return strings.TrimSuffix(rest, "\r")
}

// endsBeforeLoneTag reports whether a body ends in text, and the tag after that
// stands alone: the template ends there, or the text that follows is blank up to
// a line break or to its own end. Comments next to the tag do not count.
func (l *lowering) endsBeforeLoneTag(body *grammar.Body) bool {
	if len(body.Nodes) == 0 {
		return false
	}
	last, isText := body.Nodes[len(body.Nodes)-1].(*grammar.Text)
	if !isText {
		return false
	}
	// The parse tree has no nodes for end words, so this looks at the source.
	tag := skipComments(l.Source().Text[last.Pos.Offset+len(last.Text):])
	_, after, _ := strings.Cut(tag, "%}")
	after = skipComments(after)
	rest := strings.TrimLeft(after, " \t")
	if rest == "" || rest[0] == '\n' || strings.HasPrefix(rest, "\r\n") {
		return true
	}
	endsText := len(rest) > 1 && rest[0] == '{' && strings.IndexByte("{%#", rest[1]) >= 0
	return endsText && len(rest) < len(after)
}

func skipComments(s string) string {
	for strings.HasPrefix(s, "{#") {
		_, s, _ = strings.Cut(s[len("{#"):], "#}")
	}
	return s
}

// layOutKnapLoop gives a loop its body. Each pass starts with the flag as it was before
// the loop, is stripped, and unless it is then empty ends its line. The last loses that end.
func (l *lowering) layOutKnapLoop(loop *tree.Loop, body *grammar.Body) tree.Block {
	pass := l.lowerApart(body.Nodes, l.flag)
	var whole tree.Stmt = loop
	if l.flag == flagUnknown {
		pass = slices.Insert(pass, 0, thenFlag(nil, (*trimFlag).restore))
		whole = tree.Block{thenFlag(nil, (*trimFlag).save), thenFlag(loop, (*trimFlag).discard)}
	}
	loop.Body = &interp.Edit{Body: append(pass, tree.Text("\n")), Func: endPass}
	return tree.Block{&interp.Edit{Body: whole, Func: chop}}
}

// endPass gets the text of a pass with a line break added, and keeps that only where it is needed.
func endPass(_ *interp.Render, text []byte, jumped bool) []byte {
	if jumped { // a host's tag left the pass before the line break
		return strip(text)
	}
	own := strip(text[:len(text)-1])
	if len(own) == 0 || own[len(own)-1] == '\n' {
		return own
	}
	return text[len(text)-1-len(own):]
}

// chop removes one trailing match of [ \t]*\r?\n?.
func chop(_ *interp.Render, text []byte, _ bool) []byte {
	text = bytes.TrimSuffix(text, []byte("\n"))
	text = bytes.TrimSuffix(text, []byte("\r"))
	return bytes.TrimRight(text, " \t")
}

// checkIfSpace hints at an if whose white space the engines treat differently.
func (l *lowering) checkIfSpace(t *syntax.If) {
	if !l.Inspecting() {
		return
	}
	bodies := []*grammar.Body{t.Body}
	for _, branch := range t.ElseIf {
		bodies = append(bodies, branch.Body)
	}
	if t.Else != nil {
		bodies = append(bodies, t.Else)
	}
	for i, body := range bodies {
		last := lastText(body.Nodes)
		first := firstText(body.Nodes)
		if cutLastLineBreak(last) != last && l.endsBeforeLoneTag(body) || i > 0 && strip(first) != first {
			l.hintEngine(t.Pos.Offset,
				"the white space next to elseif, else and endif stays in clipper-1.7, and goes in knap-0.6")
			return
		}
	}
}

// checkLoopSpace hints at a loop whose passes the engines lay out differently.
func (l *lowering) checkLoopSpace(t *syntax.For) {
	if !l.Inspecting() {
		return
	}
	nodes := t.Body.Nodes
	first := strip(firstText(nodes))
	last := strings.TrimSuffix(lastText(nodes), "\n")
	switch {
	case !slices.ContainsFunc(nodes, alwaysWrites):
		l.hintEngine(t.Pos.Offset, "a pass that writes nothing leaves a blank line in clipper-1.7, and none in knap-0.6")
	case strings.TrimLeft(first, " \t\r\n") != first || strings.TrimRight(last, " \t\r\n") != last:
		l.hintEngine(t.Pos.Offset, "clipper-1.7 trims each pass of a loop, and knap-0.6 keeps its white space")
	}
}

// alwaysWrites reports whether a node writes more than white space whatever its conditions are.
func alwaysWrites(n grammar.Node) bool {
	switch n := n.(type) {
	case *grammar.Text:
		return strings.TrimSpace(n.Text) != ""
	case *syntax.If:
		return n.Else != nil
	case *syntax.Set:
		return false
	}
	return true
}

// lastText returns the text that nodes end in, or "".
func lastText(nodes []grammar.Node) string { return firstText(nodes[max(len(nodes)-1, 0):]) }
