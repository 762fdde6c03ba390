package mindtouch

import (
	"errors"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

var isSection = xml.Among("html", "body")

// writesDirectly reports whether an element's markup is settled by its source
// alone, so that it can be printed without being built.
func writesDirectly(e *syntax.Element) bool {
	name := e.Name.Text
	if name == "" || isSection(name) || values.IsScript(name) || values.IsVoid(name) && e.Children != nil && len(e.Children.List) > 0 {
		return false
	}
	seen := make(map[string]bool, len(e.Attributes))
	for _, attr := range e.Attributes {
		if attr.Name.Text == "" || seen[attr.Name.Text] {
			return false
		}
		seen[attr.Name.Text] = true
	}
	return true
}

func (l *lowering) elementStatement(e *syntax.Element) tree.Stmt {
	if l.yielding || !writesDirectly(e) {
		return l.emit(l.at(e), l.elementValue(e))
	}
	l.checkClose(e)
	name, jumps := e.Name.Text, l.jumps
	block := tree.Block{tree.Text("<" + name)}
	for _, attr := range e.Attributes {
		block = append(block, &tree.Print{At: l.at(attr.Name), Before: " " + attr.Name.Text + `="`, Value: l.attributeValue(attr), After: `"`})
	}
	if values.IsVoid(name) {
		block = append(block, tree.Text(" />"))
	} else {
		block = append(block, tree.Text(">"), l.statements(e.Children), tree.Text("</"+name+">"))
	}
	if l.jumps == jumps {
		return block
	}
	return &interp.Edit{Body: block, Func: func(_ *interp.Render, text []byte, jumped bool) []byte {
		if jumped { // a jump out of an element discards all of it
			return nil
		}
		return text
	}}
}

// attributeValue gives a str, or nil to leave the attribute out.
func (l *lowering) attributeValue(attr *syntax.Attribute) tree.Expr {
	at := l.at(attr.Name)
	if attr.Value != nil {
		return l.str(at, l.group(attr.Value))
	}
	text := attr.String.Text()
	code, opens := strings.CutPrefix(text, "{{")
	code, closes := strings.CutSuffix(code, "}}")
	if !opens || !closes {
		return &tree.Const{Value: text}
	}
	list, _ := l.ParseInside(at, code, (*syntax.Statements)(nil)).(*syntax.Statements)
	if list == nil {
		return nil
	}
	outer := l.fixedAt
	l.fixedAt = at
	defer func() { l.fixedAt = outer }()
	return l.str(at, l.group(list))
}

func (l *lowering) checkClose(e *syntax.Element) {
	switch {
	case e.Close == nil:
	case e.Name.Text == "" || e.Close.Text == "":
		l.Errorf(grammar.KindSyntax, l.at(e.Close), "an element with a computed name ends with </>")
	case e.Close.Text != e.Name.Text:
		l.Errorf(grammar.KindSyntax, l.at(e.Close), "</%s> does not close <%s>", e.Close.Text, e.Name.Text)
	}
}

func (l *lowering) xmlName(name *syntax.XMLName) tree.Expr {
	if name.Computed == nil {
		return &tree.Const{Value: name.Text}
	}
	return l.str(l.at(name), l.expr(name.Computed))
}

// elementValue builds an element from its name, its attributes' names and values, and its children.
func (l *lowering) elementValue(e *syntax.Element) tree.Expr {
	l.checkClose(e)
	head := []tree.Expr{l.xmlName(e.Name)}
	for _, attr := range e.Attributes {
		head = append(head, l.xmlName(attr.Name), l.attributeValue(attr))
	}
	trusted := l.setting == inTemplate
	build := l.collected(l.at(e), func(r *interp.Render, args []any) (any, error) {
		last := len(args) - 1
		n, err := buildElement(r, args[0], args[1:last], args[last].([]any))
		if err == nil && !trusted {
			n, err = web.SafeLiteral(r, n)
		}
		if err != nil || n == nil {
			return nil, err
		}
		return values.SelectionOf(n), nil
	}, func() tree.Stmt { return l.statements(e.Children) })
	build.Args = append(head, build.Args...)
	return build
}

func buildElement(r *interp.Render, computed any, pairs, content []any) (*xml.Node, error) {
	name, ok := computed.(string)
	if !ok {
		return nil, errors.New("the name of an element must be a str")
	}
	attrs, err := values.BuildAttributes(pairs)
	if err != nil {
		return nil, err
	}
	children, err := values.NodesOf(r, content, name == "html")
	if err = errors.Join(err, values.CheckXMLName(name)); err != nil {
		return nil, err
	}
	return xml.NewElement(r.Limits(), name, attrs, children)
}
