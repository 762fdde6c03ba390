// Package pubvana is the syntax of Pubvana CMS themes, also published as Vision.
//
// The home engine ignores what it does not understand. The tree keeps such
// tokens as [Leftover], so that the dialect can warn of them.
//
// A tag of your own can embed [Expr].
package pubvana

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Output is {{ … }}, which is escaped.
type Output struct {
	grammar.At
	Value *Whole `parser:"@@?"`
}

// RawOutput is {! … !}: a value that is not escaped, or a call.
type RawOutput struct {
	grammar.At
	Call  *Call  `parser:"( @@"`
	Value *Whole `parser:"| @@ )?"`
}

// Call is a tag function with its arguments, which are split at white space.
type Call struct {
	grammar.At
	Name string      `parser:"@Raw"`
	Args []*CallWord `parser:"(Separator @@)*"`
}

// CallWord is one argument of a [Call]. Without a Value it is the empty string.
type CallWord struct {
	Value *Expr     `parser:"@@?"`
	Rest  *Leftover `parser:"@@?"`
}

// If is {% if … %}, with its branches.
type If struct {
	grammar.At
	Cond   *Whole `parser:"'if' @@"`
	Body   *grammar.Body
	ElseIf []*ElseIf
	Else   *grammar.Body
}

// ElseIf is a further branch of an [If].
type ElseIf struct {
	grammar.At
	Cond *Whole `parser:"'elseif' @@"`
	Body *grammar.Body
}

// For is {% for name in list %}.
type For struct {
	grammar.At
	Name string `parser:"'for' @Name"`
	In   *Whole `parser:"'in' @@"`
	Body *grammar.Body
}

// Include is {% include 'name' with {key: value} %}.
type Include struct {
	grammar.At
	File *FileName `parser:"'include' @@"`
	With []*Field  `parser:"('with' '{' (@@ ',':Separator?)* '}')?"`
}

// Field is one variable that an [Include] adds.
type Field struct {
	Key   string `parser:"@(Name | Keyword | Number)"`
	Value *Whole `parser:"':' @@"`
}

// Extends is {% extends 'name' %}.
type Extends struct {
	grammar.At
	File *FileName `parser:"'extends' @@"`
}

// FileName is the name of a template, with or without quotes. It has no escapes.
type FileName struct {
	grammar.At
	Written string `parser:"@(String | Raw)"`
}

// Text returns the name without its quotes.
func (f *FileName) Text() string { return strings.Trim(f.Written, `'"`) }

// Block is {% block name %}.
type Block struct {
	grammar.At
	Name *BlockName `parser:"'block' @@"`
	Body *grammar.Body
}

// BlockName is all that follows the word block.
type BlockName struct {
	Text string `parser:"@Raw"`
}

// Whole is an expression with the tokens left over after it.
type Whole struct {
	grammar.At
	Value *Expr     `parser:"@@"`
	Rest  *Leftover `parser:"@@?"`
}

// Leftover is a run of tokens that the language ignores.
type Leftover struct {
	grammar.At
	Words []string `parser:"@~Separator @~Separator*"`
}

// Expr is an expression: comparisons joined by and and or, which [Operation.Power] ranks.
type Expr struct {
	grammar.At
	First *Comparison  `parser:"@@"`
	Rest  []*Operation `parser:"@@*"`
}

// Operation is and or or, with the comparison on its right.
type Operation struct {
	Op    string      `parser:"@('and':Keyword | 'or':Keyword)"`
	Right *Comparison `parser:"@@"`
}

// Power says how tightly the operator binds.
func (o *Operation) Power() int {
	if o.Op == "and" {
		return 2
	}
	return 1
}

// Comparison is a value or two compared values, with the nots before it. It does not chain.
type Comparison struct {
	grammar.At
	Nots  []string  `parser:"@'not':Keyword*"`
	Left  *Filtered `parser:"@@"`
	Op    string    `parser:"(@Operator"`
	Right *Filtered `parser:" @@)?"`
}

// Filtered is an operand and its filters.
type Filtered struct {
	Operand *Operand  `parser:"@@"`
	Filters []*Filter `parser:"('|' @@)*"`
}

// Filter is name(a, b), or name and one bare literal or path.
type Filter struct {
	grammar.At
	Name string      `parser:"@Name"`
	Args []*Argument `parser:"( '(' (',' | (?! ')') @@)* ')'"`
	Bare *Operand    `parser:"| @@ )?"`
}

// Argument is an operand, or a stray token that counts as an empty string.
type Argument struct {
	grammar.At
	Value *Operand `parser:"  @@"`
	Stray string   `parser:"| @~Separator"`
}

// Operand is a path, a literal or a group. Tokens left over in a group end it
// before its closing parenthesis.
type Operand struct {
	grammar.At
	Path     []string `parser:"  @Name ('.' @Name)*"`
	String   Quoted   `parser:"| @String"`
	Number   string   `parser:"| @Number"`
	Constant string   `parser:"| @('true' | 'false' | 'null')"`
	Group    *Expr    `parser:"| '(' @@ ')'?"`
}

// Quoted is a string literal as it was written, with its quotes.
type Quoted string

// Text returns the string. A backslash is dropped and keeps the next character.
func (q Quoted) Text() string {
	return grammar.Unescape(string(q[1:len(q)-1]), func(b *strings.Builder, rest string) int {
		b.WriteByte(rest[0])
		return 1
	})
}
