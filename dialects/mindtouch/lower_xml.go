package mindtouch

import (
	"errors"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// writesDirectly reports whether an element's markup is settled by its source
// alone, so that it can be printed without being built.
func writesDirectly(e *syntax.Element) bool {
	name := e.Name.Text
	hasChildren := e.Children != nil && len(e.Children.List) > 0
	if name == "" || name == "html" || name == "body" || values.IsScript(name) || values.IsVoid(name) && hasChildren {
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
		return l.emit(offsetOf(e), l.buildElement(e))
	}
	l.checkClose(e)
	name, jumps := e.Name.Text, l.jumps
	block := tree.Block{tree.Text("<" + name)}
	for _, attr := range e.Attributes {
		block = append(block, l.attributeStatement(attr))
	}
	if values.IsVoid(name) {
		block = append(block, tree.Text(" />"))
	} else {
		block = append(block, tree.Text(">"), l.statements(e.Children), tree.Text("</"+name+">"))
	}
	return l.wholeOrNothing(block, jumps)
}

func (l *lowering) attributeStatement(attr *syntax.Attribute) tree.Stmt {
	if attr.Value != nil && isJoinedText(loneValue(attr.Value)) {
		return tree.Block{tree.Text(" " + attr.Name.Text + `="`), l.printJoined(loneValue(attr.Value)), tree.Text(`"`)}
	}
	return printAttribute(offsetOf(attr.Name), attr.Name.Text, l.attributeValue(attr))
}

// printAttribute writes an attribute, unless its value is nil.
func printAttribute(at int, name string, e tree.Expr) tree.Stmt {
	return &tree.Print{At: at, Before: " " + name + `="`, Value: e, After: `"`}
}

// attributeValue gives a str, or nil to leave the attribute out.
func (l *lowering) attributeValue(attr *syntax.Attribute) tree.Expr {
	at := offsetOf(attr.Name)
	if attr.Value != nil {
		return attributeStr(at, l.group(attr.Value))
	}
	text := attr.String.Text()
	code, opens := strings.CutPrefix(text, "{{")
	code, closes := strings.CutSuffix(code, "}}")
	if !opens || !closes {
		return &tree.Const{Value: text}
	}
	list, ok := l.parseCode(code, (*syntax.Statements)(nil), func(int) int { return at }).(*syntax.Statements)
	if !ok {
		return nil
	}
	return attributeStr(at, l.group(list))
}

// attributeStr is toStr with a warning for a value that has none.
func attributeStr(at int, e tree.Expr) tree.Expr {
	return apply(at, func(r *interp.Render, args []any) (any, error) {
		s, err := values.StrOrNil(r, args[0])
		if s == nil && err == nil && !values.IsEmpty(args[0]) {
			err = r.Warnf("the attribute is left out, since a value of type %s has no text", values.TypeOf(args[0]))
		}
		return s, err
	}, e)
}

func (l *lowering) checkClose(e *syntax.Element) {
	switch {
	case e.Close == nil:
	case e.Name.Text == "" || e.Close.Text == "":
		l.errorf(grammar.KindSyntax, offsetOf(e.Close), "an element with a computed name ends with </>")
	case e.Close.Text != e.Name.Text:
		l.errorf(grammar.KindSyntax, offsetOf(e.Close), "</%s> does not close <%s>", e.Close.Text, e.Name.Text)
	}
}

func (l *lowering) xmlName(name *syntax.XMLName) tree.Expr {
	if name.Computed == nil {
		return &tree.Const{Value: name.Text}
	}
	return toStr(offsetOf(name), l.expr(name.Computed))
}

// elementValue lowers an element inside an expression.
func (l *lowering) elementValue(e *syntax.Element) tree.Expr {
	settle := func(_ *interp.Render, args []any) (any, error) { return values.Settle(args[0]), nil }
	return apply(offsetOf(e), settle, l.buildElement(e))
}

// buildElement builds an element. Its operands are its name, the names and
// values of its attributes in turn, and the list of its children.
func (l *lowering) buildElement(e *syntax.Element) tree.Expr {
	l.checkClose(e)
	operands := []tree.Expr{l.xmlName(e.Name)}
	for _, attr := range e.Attributes {
		operands = append(operands, l.xmlName(attr.Name), l.attributeValue(attr))
	}
	trusted := l.place == inTemplate
	build := func(r *interp.Render, args []any) (any, error) { return newElement(r, args, trusted) }
	built := l.collect(offsetOf(e), build, func() tree.Stmt { return l.statements(e.Children) })
	built.Args = append(operands, built.Args...)
	return built
}

func newElement(r *interp.Render, operands []any, trusted bool) (any, error) {
	name, ok := operands[0].(string)
	if !ok {
		return nil, errors.New("the name of an element must be a str")
	}
	if err := values.CheckXMLName(name); err != nil {
		return nil, err
	}
	last := len(operands) - 1
	attrs, err := values.NewAttributes(operands[1:last])
	if err != nil {
		return nil, err
	}
	if !trusted {
		safe, isKept := web.SafeAttributes(name, attrs)
		if !isKept {
			return nil, r.Warnf("<%s> is dropped, since an expression in a string runs in safe mode", name)
		}
		if len(safe) < len(attrs) {
			if err := r.Warnf("<%s> loses an attribute, since an expression in a string runs in safe mode", name); err != nil {
				return nil, err
			}
		}
		attrs = safe
	}
	return values.NewElement(r, name, attrs, operands[last].([]any))
}
