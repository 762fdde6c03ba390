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

// Operand returns the operand that is the whole expression, or nil if the
// expression has operators or filters.
func (e *Expr) Operand() *Operand {
	if len(e.Rest) > 0 || len(e.First.Nots) > 0 || len(e.First.Filters) > 0 {
		return nil
	}
	return e.First.Operand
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
type Operand struct {
	grammar.At
	// Name is a variable's whole name, with its dots and a prefix such as
	// "schema:". Path is the same name in its parts.
	Path     *Path  `parser:"(  @@"`
	Name     string `parser:"   @Name"`
	String   Quoted `parser:" | @String"`
	Number   string `parser:" | @Number"`
	Multiple bool   `parser:"   @'n':Keyword?"`           // the argument 3n
	Offset   string `parser:" | 'n':Keyword '+' @Number"` // the argument n+3
	Constant string `parser:" | @('true' | 'false' | 'null')"`
	// Raw is an argument that is text without quotes, such as / or [0-9].
	Raw   string  `parser:" | @Raw"`
	Group *Expr   `parser:" | '(' @@ ')' )"`
	Steps []*Step `parser:"@@*"`
}

// Step is [index], or .name after an index.
type Step struct {
	grammar.At
	Index *Expr `parser:"  '[' @@ ']'"`
	// Name may hold further dots. Path is the same name in its parts.
	Path *Path  `parser:"| '.' @@"`
	Name string `parser:"  @Name"`
}

// Filter is |name, |name:a,b or |name:(a, b). A colon or comma that no
// argument follows is ignored.
type Filter struct {
	Name    *FilterName `parser:"'|' @@"`
	Grouped []*Argument `parser:"(':' ( '(' (@@ (',' @@?)*)? ')'"`
	Bare    []*BareArg  `parser:"     | @@ (',' @@?)* | (',' @@?)+ )? )?"`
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

// Pattern is Text for a string that holds a regular expression. It resolves
// only \\, \" and \', so that \s keeps its backslash.
func (q Quoted) Pattern() string {
	return grammar.Unescape(q.Inside(), func(b *strings.Builder, rest string) int {
		if strings.IndexByte(`\"'`, rest[0]) < 0 {
			b.WriteByte('\\')
		}
		b.WriteByte(rest[0])
		return 1
	})
}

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
