package mindtouch

import (
	"github.com/patois/patois/grammar"
)

// Expr is an expression: terms joined by operators, which [Operation.Power] ranks.
type Expr struct {
	grammar.At
	First *Term        `parser:"@@"`
	Rest  []*Operation `parser:"((?= Operator | Keyword) @@)*"`
}

// Operation is a type test, or a binary operator with the term on its right.
// In a ? b : c, b is Then and c is Right.
type Operation struct {
	grammar.At
	Test  *TypeTest `parser:"  @@"`
	Then  *Expr     `parser:"| ( '?' @@ ':'"`
	Op    string    `parser:"  | @Operator | @'in' | @'not' @'in' )"`
	Right *Term     `parser:"  @@"`
}

// TypeTest is: is type, or is not type.
type TypeTest struct {
	Not  bool   `parser:"'is' @'not'?"`
	Type string `parser:"@(Name | Keyword)"`
}

// The powers of the binary operators, from the loosest to the tightest.
const (
	rescuePower = iota + 1
	conditionPower
	coalescePower
	orPower
	andPower
	equalityPower
	relationPower
	joinPower
	sumPower
	productPower
)

// Power says how tightly the operator binds to its left and to its right.
func (o *Operation) Power() (left, right int) {
	if o.Then != nil {
		return conditionPower, 0 // the last branch is a full expression
	}
	power := relationPower // < <= > >=, is, in
	switch o.Op {
	case "!!":
		power = rescuePower
	case "??":
		power = coalescePower
	case "||":
		power = orPower
	case "&&":
		power = andPower
	case "==", "!=", "===", "!==":
		power = equalityPower
	case "..", "&":
		power = joinPower
	case "+", "-":
		power = sumPower
	case "*", "/", "%":
		power = productPower
	}
	return power, power
}

// Term is an operand with its prefix operators and what is applied to it.
type Term struct {
	grammar.At
	Prefixes []string    `parser:"((?! Name | String) @('-' | '+' | '!' | '#' | 'typeof'))*"`
	Name     string      `parser:"( @Name"`
	String   Quoted      `parser:"| @String"`
	Number   string      `parser:"| @Number"`
	Constant string      `parser:"| @('true' | 'false' | 'nil' | 'null' | '_')"`
	Group    *Statements `parser:"| '(' (?! ')') @@ ')'"`
	List     *List       `parser:"| @@"`
	Map      *Map        `parser:"| @@"`
	Element  *Element    `parser:"| @@"`
	Special  string      `parser:"| @Raw )"`
	Suffixes []*Suffix   `parser:"((?! ')') @@)*"`
}

// Suffix is a member, an index, a call, or after a dot a curried call. A
// brace starts a call only if a field or its end follows, so that the body of a
// host's statement may come straight after an expression.
type Suffix struct {
	grammar.At
	Member string     `parser:"  '.' ( @(Name | Keyword)"`
	Curry  *Arguments `parser:"      | @@ )"`
	Index  *Expr      `parser:"| '[' @@ ']'"`
	Call   *Arguments `parser:"| (?= '(' | '{' ('}' | '(' | ~('{' | '}') ':')) @@"`
}

// Arguments is (a, b) or {name: a}.
type Arguments struct {
	Positional []*Expr `parser:"  '(' (@@ (',' @@)*)? ')'"`
	Named      *Map    `parser:"| @@"`
}

// List is a list literal or comprehension.
type List struct {
	Items      []*Expr      `parser:"'[' (@@ (',' @@)*"`
	Generators []*Generator `parser:"('foreach' @@ (',' @@)*)?)? ']'"`
}

// Map is a map literal or comprehension.
type Map struct {
	grammar.At
	Fields     []*Field     `parser:"'{' (@@ (',' @@)*"`
	Generators []*Generator `parser:"('foreach' @@ (',' @@)*)?)? '}'"`
}

// Field is one member of a [Map].
type Field struct {
	Name     string `parser:"( @(Name | Keyword)"`
	String   Quoted `parser:"| @String"`
	Number   string `parser:"| @Number"`
	Computed *Expr  `parser:"| '(' @@ ')' )"`
	Value    *Expr  `parser:"':' @@"`
}

// Element is an XML literal. Close is nil after /> and </>.
type Element struct {
	grammar.At
	Name       *XMLName     `parser:"'<' @@"`
	Attributes []*Attribute `parser:"@@*"`
	Children   *Statements  `parser:"( '>' @@"`
	Close      *XMLName     `parser:"  ('</' @@ '>' | '</>') | '/>' )"`
}

// XMLName is the name of an element or attribute.
type XMLName struct {
	grammar.At
	Text     string `parser:"  @Name | @Keyword"`
	Computed *Expr  `parser:"| '(' @@ ')'"`
}

// Attribute is name="text" or name=(statements).
type Attribute struct {
	Name   *XMLName    `parser:"(?! '>') @@ '='"`
	String Quoted      `parser:"( @String"`
	Value  *Statements `parser:"| '(' @@ ')' )"`
}
