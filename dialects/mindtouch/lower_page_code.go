package mindtouch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/page"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// parseScript parses statements of a wiki page. It gives nil if there are none, and after an error.
func (l *lowering) parseScript(code page.Text) *syntax.Statements {
	if code.IsBlank() {
		return nil
	}
	list, _ := l.parseCode(code.String(), (*syntax.Statements)(nil), code.Offset).(*syntax.Statements)
	return list
}

// parseExpr gives nil after an error.
func (l *lowering) parseExpr(code page.Text) *syntax.Expr {
	e, _ := l.parseCode(code.String(), (*syntax.Expr)(nil), code.Offset).(*syntax.Expr)
	return e
}

// pageScript prints the values of some code.
func (l *lowering) pageScript(code page.Text) tree.Stmt {
	if list := l.parseScript(code); list != nil {
		return l.script(list)
	}
	return nil
}

// pageValue gives the value of some code.
func (l *lowering) pageValue(code page.Text) tree.Expr {
	if list := l.parseScript(code); list != nil {
		return l.scriptValue(list)
	}
	return &tree.Const{}
}

// silently runs the code of an attribute, which may be nil, and discards what it prints.
func (l *lowering) silently(attr *page.Attr) tree.Stmt {
	if attr == nil {
		return nil
	}
	discard := func(*interp.Render, []byte, bool) []byte { return nil }
	return &interp.Edit{Body: l.pageScript(attr.Value), Func: discard}
}

// pageElement wraps an element in its attributes init, if, foreach and block, outermost first.
func (l *lowering) pageElement(n *page.Node) tree.Stmt {
	if strings.HasPrefix(n.Name, "eval:") {
		return l.evalElement(n)
	}
	setUp := l.silently(n.Filled("init"))
	var cond tree.Expr
	if attr := n.Filled("if"); attr != nil {
		cond = l.pageValue(attr.Value)
	}
	rounds := l.repeat(n, func() tree.Stmt { return tree.Block{l.silently(n.Filled("block")), l.pageResult(n)} })
	if cond != nil {
		rounds = ifThen(cond, rounds, nil)
	}
	return tree.Block{setUp, rounds}
}

// repeat runs a body for each round of an element's foreach attribute, or once if it has none.
func (l *lowering) repeat(n *page.Node, body func() tree.Stmt) tree.Stmt {
	attr, where := n.Filled("foreach"), n.Filled("where")
	if attr == nil {
		if where != nil {
			l.warnf(where.At, `"where" is ignored without "foreach"; use "if"`)
		}
		return body()
	}
	parsed := l.parseCode(attr.Value.String(), (*syntax.Generators)(nil), attr.Value.Offset)
	generators, ok := parsed.(*syntax.Generators)
	if !ok {
		return body() // for its own mistakes
	}
	return l.generate(l.withCondition(generators.List, where), body)
}

// withCondition adds the code of an attribute, which may be nil, as a last generator.
func (l *lowering) withCondition(generators []*syntax.Generator, where *page.Attr) []*syntax.Generator {
	if where == nil {
		return generators
	}
	if cond := l.parseExpr(where.Value); cond != nil {
		return append(generators, &syntax.Generator{At: cond.At, If: cond})
	}
	return generators
}

// pageResult gives an element, passed through its function attribute if it has one.
func (l *lowering) pageResult(n *page.Node) tree.Stmt {
	attr := n.Filled("function")
	if attr == nil {
		return l.codeOrMarkup(n)
	}
	code := attr.Value
	if !strings.Contains(code.String(), "$") {
		code = code.Append("($)")
	}
	with := func(argument tree.Expr) tree.Stmt {
		return &tree.Scope{Body: tree.Block{&tree.Set{Name: "$", Value: argument}, l.pageScript(code)}}
	}
	if n.Name == "pre" {
		return with(&tree.Const{Value: strings.TrimSpace(n.Code().String())})
	}
	return &tree.Capture{At: n.At, Body: l.codeOrMarkup(n), Then: with(fromCapture(n.At, values.WrittenDocument))}
}

func (l *lowering) codeOrMarkup(n *page.Node) tree.Stmt {
	switch n.Name + "." + n.Class() {
	case "pre.script", "span.script":
		return l.pageScript(n.Code().WithoutPrefix())
	case "pre.script-js":
		return tree.Block{tree.Text(`<script type="text/javascript">`), scriptText(n.Code()), tree.Text("</script>")}
	case "pre.script-css":
		l.Hintf(n.At, "this style is not printed: a wiki puts it in the head of the page")
		return nil
	case "pre.script-jem":
		l.warnf(n.At, "JEM is not translated to JavaScript, so this script is written as it is")
		return tree.Block{tree.Text(`<script type="text/jem">`), scriptText(n.Code()), tree.Text("</script>")}
	}
	return l.pageMarkup(n)
}

func (l *lowering) evalElement(n *page.Node) tree.Stmt {
	switch n.Name {
	case "eval:expr":
		return l.pageScript(valueOrContent(n))
	case "eval:js":
		return &tree.Print{At: n.At, Value: apply(n.At, library.EmitJSON, l.pageValue(valueOrContent(n)))}
	case "eval:block":
		return tree.Block{l.silently(n.Attr("value")), l.pageNodes(n.Children)}
	case "eval:foreach":
		return l.evalForeach(n)
	case "eval:elseif", "eval:else":
		l.errorf(grammar.KindSyntax, n.At, "<%s> must follow an <eval:if>, with only white space between them", n.Name)
	default:
		known := []string{"eval:expr", "eval:js", "eval:block", "eval:foreach", "eval:if", "eval:elseif", "eval:else"}
		l.errorf(grammar.KindUnknown, n.At, "unknown element <%s>%s", n.Name, grammar.Suggest(n.Name, slices.Values(known)))
	}
	return nil
}

func valueOrContent(n *page.Node) page.Text {
	if attr := n.Attr("value"); attr != nil {
		return attr.Value
	}
	return n.Code()
}

// requiredCode returns an attribute that an eval: element cannot do without, or nil after an error.
func (l *lowering) requiredCode(n *page.Node, name string) *page.Attr {
	attr := n.Filled(name)
	if attr == nil {
		l.errorf(grammar.KindSyntax, n.At, "<%s> needs the attribute %q", n.Name, name)
	}
	return attr
}

// evalIf lowers the eval:if that starts some nodes, with its further branches, and returns the nodes after them.
func (l *lowering) evalIf(nodes []*page.Node) (choice tree.Stmt, rest []*page.Node) {
	s := &tree.If{}
	for {
		branch := nodes[0]
		rest = nodes[1:]
		if branch.Name == "eval:else" {
			s.Else = l.pageNodes(branch.Children)
			return s, rest
		}
		var cond tree.Expr = &tree.Const{}
		if test := l.requiredCode(branch, "test"); test != nil {
			cond = l.pageValue(test.Value)
		}
		s.Branches = append(s.Branches, tree.Branch{Cond: cond, Body: l.pageNodes(branch.Children)})
		next := slices.IndexFunc(rest, func(n *page.Node) bool { return !n.IsBlank() })
		if next < 0 || rest[next].Name != "eval:elseif" && rest[next].Name != "eval:else" {
			return s, rest
		}
		nodes = rest[next:]
	}
}

func (l *lowering) evalForeach(n *page.Node) tree.Stmt {
	body := func() tree.Stmt { return l.pageNodes(n.Children) }
	in := l.requiredCode(n, "in")
	if in == nil {
		return body()
	}
	loop := &syntax.Generator{Names: []string{"$"}, In: l.parseExpr(in.Value)}
	if loop.In == nil {
		return body()
	}
	loop.At = loop.In.At
	if name := n.Filled("var"); name != nil {
		loop.Names[0] = strings.TrimSpace(name.Value.String())
	}
	where := cmp.Or(n.Filled("where"), n.Filled("test"))
	return l.generate(l.withCondition([]*syntax.Generator{loop}, where), body)
}
