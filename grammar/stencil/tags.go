package stencil

import (
	"reflect"
	"strings"

	"github.com/patois/patois/grammar"
)

// isBuiltIn reports whether a production is one of this package, and not a host's tag.
func isBuiltIn(production grammar.Node) bool {
	t := reflect.TypeOf(production)
	return t != nil && t.Kind() == reflect.Pointer && t.Elem().PkgPath() == reflect.TypeFor[Output]().PkgPath()
}

// firstPiece returns what the first word after a tag's name starts with. Two
// tags start with bare names, in which dots and brackets mean nothing.
func firstPiece(production grammar.Node) piece {
	switch production.(type) {
	case *For:
		return namePiece
	case *FilterBlock:
		return filterPiece
	}
	return operandPiece
}

// Word is a name that a tag defines or refers to, whatever it holds.
type Word struct {
	grammar.At
	Parts []string `parser:"@(Name | Number | Keyword | String | Raw) (@'.':Punct @Name)*"`
}

// Text returns the name as it was written.
func (w *Word) Text() string { return strings.Join(w.Parts, "") }

// If is {% if … %}, with its branches.
type If struct {
	grammar.At
	Cond *Expr `parser:"'if' @@"`
	Body *grammar.Body
	Elif []*Elif
	Else *grammar.Body
}

// Shape says that endif takes no words.
func (*If) Shape() grammar.Shape { return grammar.Shape{BareEnd: true} }

// Elif is a further branch of an [If].
type Elif struct {
	grammar.At
	Cond *Expr `parser:"'elif' @@"`
	Body *grammar.Body
}

// IfNot is {% ifnot value %}.
type IfNot struct {
	grammar.At
	Value *Operand `parser:"'ifnot' @@"`
	Body  *grammar.Body
	Else  *grammar.Body
}

// Shape says that endif ends the block, and may be left out after else.
func (t *IfNot) Shape() grammar.Shape { return grammar.Shape{End: "endif", MayStayOpen: t.Else != nil} }

// For is {% label: for a, b in list where cond %}.
type For struct {
	grammar.At
	Label string   `parser:"(@Raw ':')? 'for'"`
	Names []string `parser:"@Name (','+ @Name)*"`
	In    *Operand `parser:"'in' @@"`
	Where *Expr    `parser:"('where' @@)?"`
	Body  *grammar.Body
	Empty *grammar.Body
}

// Shape says that endfor may be left out after empty.
func (t *For) Shape() grammar.Shape { return grammar.Shape{MayStayOpen: t.Empty != nil} }

// Break is {% break label %}.
type Break struct {
	grammar.At
	Label *Word `parser:"'break' @@?"`
}

// Continue is {% continue label %}.
type Continue struct {
	grammar.At
	Label *Word `parser:"'continue' @@?"`
}

// FilterBlock is {% filter a|b %}, which filters its body.
type FilterBlock struct {
	grammar.At
	Filters []*Filter `parser:"'filter' @@ ('|' @@?)*"`
	Body    *grammar.Body
}

// Include is {% include name variables %}.
type Include struct {
	grammar.At
	Name *Atom `parser:"'include' @@"`
	With *Word `parser:"@@?"`
}

// Extends is {% extends name %}.
type Extends struct {
	grammar.At
	Name *Atom `parser:"'extends' @@"`
}

// Block is {% block name %}.
type Block struct {
	grammar.At
	Name *Word `parser:"'block' @@"`
	Body *grammar.Body
}

// Shape says that endblock may be left out.
func (*Block) Shape() grammar.Shape { return grammar.Shape{MayStayOpen: true} }

// Now is {% now format %}.
type Now struct {
	grammar.At
	Format *Atom `parser:"'now' @@?"`
}

// Set is {% set name value %}, or {% set name %} with a body.
type Set struct {
	grammar.At
	Name  *Word    `parser:"'set' @@"`
	Value *Operand `parser:"@@?"`
	Body  *grammar.Body
}

// Shape says that a value takes the place of the body.
func (t *Set) Shape() grammar.Shape { return grammar.Shape{NoBody: t.Value != nil} }

// Macro is {% macro name a b %}.
type Macro struct {
	grammar.At
	Name   *Word   `parser:"'macro' @@"`
	Params []*Word `parser:"@@*"`
	Body   *grammar.Body
}

// Call is {% call macro a b %}.
type Call struct {
	grammar.At
	Macro *Atom      `parser:"'call' @@"`
	Args  []*Operand `parser:"@@*"`
}

// Map is {% map list into name using item %}.
type Map struct {
	grammar.At
	List  *Operand `parser:"'map' @@"`
	Into  *Word    `parser:"'into' @@"`
	Using *Word    `parser:"('using' @@)?"`
	Body  *grammar.Body
}

// Import is {% import name %}.
type Import struct {
	grammar.At
	Name *Atom `parser:"'import' @@"`
}
