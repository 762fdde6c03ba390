package interp

import (
	"errors"
	"reflect"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// A Tag joins the struct that is a tag's syntax to what it does. [grammar.Node]
// says how to write the struct.
type Tag struct {
	syntax  grammar.Node
	lower   func(*Compiler, grammar.Node) tree.Stmt
	host    bool // NewTag made it
	summary string
}

// A tagKey finds the [Tag] of a parsed node: by its type, or by its name if it is declared.
type tagKey struct {
	typ  reflect.Type
	name string
}

func tagKeyOf(n grammar.Node) tagKey {
	switch n := n.(type) {
	case *grammar.Declared:
		return tagKey{name: n.Tag}
	case *grammar.Pattern:
		return tagKey{name: grammar.TagName(n)}
	}
	return tagKey{typ: reflect.TypeOf(n)}
}

// WithSummary returns the tag with a description of one line, which editors show.
func (t Tag) WithSummary(summary string) Tag {
	t.summary = summary
	return t
}

// Name returns the word that starts the tag.
func (t Tag) Name() string { return grammar.TagName(t.syntax) }

// LowerTag makes a tag of a function that lowers it to the shared tree, as all
// built-in tags are made. L is the type of the dialect's [Lowering], or that interface.
func LowerTag[L Lowering, T grammar.Node](lower func(L, T) tree.Stmt) Tag {
	var syntax T
	return Tag{syntax: syntax, lower: func(c *Compiler, n grammar.Node) tree.Stmt {
		l, ok := c.lowering.(L)
		if !ok {
			c.Errorf(grammar.KindUnknown, n.Position().Offset, "this tag belongs to another dialect")
			return nil
		}
		return lower(l, n.(T))
	}}
}

// NewTag makes a tag of a function that runs whenever a render reaches it. The
// function gets the parsed struct, which all renders share and none may change,
// and evaluates the expressions and bodies in it through the [TagRun].
func NewTag[T grammar.Node](run func(*TagRun, T) error) Tag {
	var syntax T
	return Tag{syntax: syntax, host: true, lower: func(c *Compiler, n grammar.Node) tree.Stmt {
		return c.lowering.Host(func() tree.Stmt {
			tag := &hostTag{at: n.Position().Offset, run: func(x *TagRun) error { return run(x, n.(T)) }}
			tag.findParts(c.lowering, reflect.ValueOf(n).Elem())
			return tag
		})
	}}
}

// A hostTag is one use of a tag that [NewTag] made.
type hostTag struct {
	tree.Extension
	at    int
	run   func(*TagRun) error
	parts []part
}

// A part is an expression or a body inside a tag's struct.
type part struct {
	node grammar.Node
	expr tree.Expr
	body tree.Stmt
}

// findParts lowers the expressions and bodies at any depth of a value.
func (t *hostTag) findParts(l Lowering, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() && !t.addPart(l, v) {
			t.findParts(l, v.Elem())
		}
	case reflect.Slice:
		for i := range v.Len() {
			t.findParts(l, v.Index(i))
		}
	case reflect.Struct:
		for field, member := range v.Fields() {
			isNode := member.Kind() == reflect.Struct && member.CanAddr() && !field.Anonymous
			if field.IsExported() && (!isNode || !t.addPart(l, member.Addr())) {
				t.findParts(l, member)
			}
		}
	default:
	}
}

func (t *hostTag) addPart(l Lowering, v reflect.Value) bool {
	node, ok := v.Interface().(grammar.Node)
	if !ok {
		return false
	}
	p := part{node: node, expr: l.Expr(node)}
	if p.expr == nil {
		p.body = l.Body(node)
		if p.body == nil {
			return false
		}
	}
	t.parts = append(t.parts, p)
	return true
}

func (c *Compiler) hostTag(t *hostTag) execFunc {
	exprs, bodies := map[grammar.Node]evalFunc{}, map[grammar.Node]execFunc{}
	for _, p := range t.parts {
		if p.expr != nil {
			exprs[p.node] = c.expr(p.expr)
		} else {
			bodies[p.node] = c.stmt(&tree.Scope{Body: p.body})
		}
	}
	c.noteDynamic()
	slots := &c.template.slots
	return func(r *Render) *jump {
		var f frame
		r.openFrame(&f, nil, t.at)
		err := t.run(&TagRun{Render: r, slots: slots, exprs: exprs, bodies: bodies})
		r.closeFrame(&f)
		return r.errorToJump(err)
	}
}

// A TagRun is a tag that a render has reached. An error that the tag's function
// returns is located at the tag. One that came from a TagRun must be returned:
// it may be a limit, or a break on its way to a loop.
type TagRun struct {
	*Render
	slots  *slotTable
	exprs  map[grammar.Node]evalFunc
	bodies map[grammar.Node]execFunc
}

var errNotAPart = errors.New("the tag's function passed a node that is not an expression or body of its own struct")

func isAbsent(n grammar.Node) bool { return n == nil || reflect.ValueOf(n).IsNil() }

// Value evaluates an expression of the tag's struct. An absent one is null.
func (x *TagRun) Value(expr grammar.Node) (any, error) {
	v, err := x.wrappedValue(expr)
	if marshaled, ok := v.(*value.Marshaled); ok {
		return marshaled.Raw(), err
	}
	return v, err
}

func (x *TagRun) wrappedValue(expr grammar.Node) (v any, err error) {
	eval := x.exprs[expr]
	if eval == nil {
		if isAbsent(expr) {
			return nil, nil
		}
		return nil, errNotAPart
	}
	err = x.guard(func() {
		x.link()
		v = eval(x.Render)
	})
	return v, err
}

// link points the render at the tag's variables in the env in force, which [Render.Isolated] changes.
func (x *TagRun) link() { x.vars = x.env.link(x.slots) }

// ValueAs evaluates an expression of the tag's struct and converts it as
// [GoFunc] converts an argument. A mismatch is located at the expression.
func ValueAs[T any](x *TagRun, expr grammar.Node) (T, error) {
	var out T
	v, err := x.wrappedValue(expr)
	if err != nil {
		return out, err
	}
	converted, err := x.toGo(v, reflect.TypeFor[T](), 1)
	if err != nil {
		return out, x.ErrorAt(expr, err)
	}
	reflect.ValueOf(&out).Elem().Set(converted)
	return out, nil
}

// A Var is a variable for one run of a body.
type Var struct {
	Name  string
	Value any
}

// Run runs a body of the tag's struct, in a scope of its own with these
// variables. An absent clause does nothing. Each run counts as a step.
func (x *TagRun) Run(body grammar.Node, vars ...Var) error {
	exec := x.bodies[body]
	if exec == nil && !isAbsent(body) {
		return errNotAPart
	}
	if err := x.Step(1); err != nil || exec == nil {
		return err
	}
	return x.guardJump(func() *jump {
		x.link()
		mark := x.env.enter()
		for _, v := range vars {
			x.Set(v.Name, v.Value)
		}
		j := exec(x.Render)
		x.env.leave(mark)
		return j
	})
}

// ErrorAt locates an error at a node of the tag's struct.
func (x *TagRun) ErrorAt(node grammar.Node, err error) error {
	at := x.at
	if !isAbsent(node) {
		x.at = node.Position().Offset
	}
	located := x.locate(err)
	x.at = at
	return located
}
