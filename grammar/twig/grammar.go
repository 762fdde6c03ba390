// Package twig is the syntax of Obsidian Web Clipper's template language,
// which looks like Symfony's Twig but is not.
//
// A tag of your own can embed [Expr].
package twig

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Output is {{ … }}.
type Output struct {
	grammar.At
	Value *Expr `parser:"@@"`
}

// If is {% if … %}, with its branches.
type If struct {
	grammar.At
	Cond   *Expr `parser:"'if' @@"`
	Body   *grammar.Body
	ElseIf []*ElseIf
	Else   *grammar.Body
}

// ElseIf is a further branch of an [If].
type ElseIf struct {
	grammar.At
	Cond *Expr `parser:"'elseif' @@"`
	Body *grammar.Body
}

// For is {% for name in list %}.
type For struct {
	grammar.At
	Name string `parser:"'for' @Name"`
	In   *Expr  `parser:"'in' @@"`
	Body *grammar.Body
}

// Set is {% set name = value %}.
type Set struct {
	grammar.At
	Name  string `parser:"'set' @Name"`
	Value *Expr  `parser:"'=' @@"`
}

// Expr is an expression: terms joined by operators, which [Operation.Power] ranks.
type Expr struct {
	grammar.At
	First *Term        `parser:"@@"`
	Rest  []*Operation `parser:"@@*"`
}

// Operation is a binary operator, in lower case, with the term on its right.
type Operation struct {
	grammar.At
	Op    string `parser:"@Operator"`
	Right *Term  `parser:"@@"`
}

// How tightly the operators bind, loosest first. A filter takes the whole
// boolean expression on its left.
const (
	PowerFallback = iota + 1
	PowerFilter
	PowerOr
	PowerAnd
	PowerNot
	PowerCompare
)

// Power says how tightly the operator binds.
func (o *Operation) Power() int {
	switch o.Op {
	case "??":
		return PowerFallback
	case "or", "||":
		return PowerOr
	case "and", "&&":
		return PowerAnd
	}
	return PowerCompare
}

// Term is an operand with the negations before it and the filters after it.
type Term struct {
	Nots    []string  `parser:"@('not' | '!')*"`
	Operand *Operand  `parser:"@@"`
	Filters []*Filter `parser:"@@*"`
}

// Operand is a literal, a variable or a group, and the steps into it.
// A variable's name holds its dots, and a prefix such as "schema:".
type Operand struct {
	grammar.At
	Name     string  `parser:"(  @Name"`
	String   Quoted  `parser:" | @String"`
	Number   string  `parser:" | @Number"`
	Constant string  `parser:" | @('true' | 'false' | 'null')"`
	Raw      string  `parser:" | @Raw"`
	Group    *Expr   `parser:" | '(' @@ ')' )"`
	Steps    []*Step `parser:"@@*"`
}

// Step is [index], or .name after an index. The name may hold further dots.
type Step struct {
	grammar.At
	Index *Expr  `parser:"  '[' @@ ']'"`
	Name  string `parser:"| '.' @Name"`
}

// Filter is |name, |name:a,b or |name:(a, b).
type Filter struct {
	Name    *FilterName `parser:"'|' @@"`
	Grouped []*Argument `parser:"(':' ( '(' (@@ (',' @@)*)? ')'"`
	Bare    []*BareArg  `parser:"     | @@ (',' @@)* ))?"`
}

// FilterName is the name of a [Filter].
type FilterName struct {
	grammar.At
	Text string `parser:"@Name"`
}

// Argument is an argument in parentheses. "a":"b" has further parts.
type Argument struct {
	Arrow *Arrow     `parser:"  (?= Name '=>') @@"`
	Value *Expr      `parser:"| @@"`
	Parts []*Operand `parser:"  (':' @@)*"`
}

// BareArg is an argument without parentheses, in one or more parts.
type BareArg struct {
	Arrow *Arrow     `parser:"  (?= Name '=>') @@"`
	Parts []*Operand `parser:"| @@ (':' @@)*"`
}

// Arrow is the argument of map: item => body.
type Arrow struct {
	grammar.At
	Param  string   `parser:"@Name '=>'"`
	Object *Object  `parser:"( (?= '(' '{') '(' @@ ')' | @@"`
	Value  *Operand `parser:"| @@ )"`
}

// Object is the body of an [Arrow] that builds an object.
type Object struct {
	Fields []*Field `parser:"'{' (@@ (',' @@?)*)? '}'"`
}

// Field is one member of an [Object].
type Field struct {
	Key       string   `parser:"( @(Name | Keyword | Number)"`
	QuotedKey Quoted   `parser:"| @String ) ':'"`
	Value     *Operand `parser:"( '$' '{' @@ '}' | @@ )"`
}

// Quoted is a string literal as it was written, with its quotes.
type Quoted string

// Text returns the string with its escapes resolved.
func (q Quoted) Text() string { return unescape(q.Inside()) }

// Inside returns what stands between the quotes, unresolved.
func (q Quoted) Inside() string { return string(q[1 : len(q)-1]) }

// unescape resolves \n, \t and \r, and drops the backslash before any other character.
func unescape(s string) string {
	return grammar.Unescape(s, func(b *strings.Builder, rest string) int {
		c := rest[0]
		if i := strings.IndexByte("ntr", c); i >= 0 {
			c = "\n\t\r"[i]
		}
		b.WriteByte(c)
		return 1
	})
}
