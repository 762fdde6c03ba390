// Package stencil is the syntax of Swift's Stencil with StencilSwiftKit.
//
// A tag of your own can embed [Expr] for a condition, or [Operand] for one word.
package stencil

import "github.com/patois/patois/grammar"

// Output is {{ value }} or {{ value if cond else other }}.
type Output struct {
	grammar.At
	Value *Expr `parser:"@@"`
	If    *Expr `parser:"('if':Keyword @@"`
	Else  *Expr `parser:" ('else' @@)?)?"`
}

// Expr is an expression: terms joined by operators, which [Operation.Power] ranks.
type Expr struct {
	grammar.At
	First *Term        `parser:"@@"`
	Rest  []*Operation `parser:"@@*"`
}

// Operation is a binary operator with the term on its right.
type Operation struct {
	grammar.At
	Op    string `parser:"@Operator"`
	Right *Term  `parser:"@@"`
}

// How tightly the operators bind, loosest first.
const (
	PowerIn = iota + 1
	PowerOr
	PowerAnd
	PowerNot
	PowerCompare
)

// Power says how tightly the operator binds.
func (o *Operation) Power() int {
	switch o.Op {
	case "in":
		return PowerIn
	case "or":
		return PowerOr
	case "and":
		return PowerAnd
	}
	return PowerCompare
}

// Term is an operand or a group, with the nots before it.
type Term struct {
	Nots    []string `parser:"@'not':Keyword*"`
	Operand *Operand `parser:"( @@"`
	Group   *Expr    `parser:"| '(':Punct @@ ')':Punct )"`
}

// Operand is one word: a filtered value, or a range of two.
type Operand struct {
	grammar.At
	Filtered
	To *Filtered `parser:"('...':Punct @@)?"`
}

// Filtered is an atom and its filters. A bar with no filter after it is passed over.
type Filtered struct {
	Atom    *Atom     `parser:"@@"`
	Filters []*Filter `parser:"('|' @@?)*"`
}

// Filter is name or name:a,b. A colon or comma with no argument after it is passed over.
type Filter struct {
	grammar.At
	Name string  `parser:"@Name"`
	Args []*Atom `parser:"(':'+ @@? (',' @@?)*)?"`
}

// Atom is a path or a literal. A malformed path is an error only when it is evaluated.
type Atom struct {
	grammar.At
	Name      string  `parser:"  @Name"`
	Steps     []*Step `parser:"  @@*"`
	String    Quoted  `parser:"| @String"`
	Number    string  `parser:"| @Number"`
	Bool      string  `parser:"| @('true' | 'false')"`
	Malformed string  `parser:"| @Raw"`
}

// Step is .key or [index].
type Step struct {
	Key   string `parser:"  '.':Punct @Name"`
	Index *Atom  `parser:"| '[':Punct @@ ']'"`
}

// Quoted is a string literal with its quotes. There are no escapes.
type Quoted string

// Text returns the string without its quotes.
func (q Quoted) Text() string { return string(q[1 : len(q)-1]) }
