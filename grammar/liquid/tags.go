package liquid

import (
	"errors"
	"strings"

	"github.com/patois/patois/grammar"
)

// Assign is {% assign name = value %}. Without a value it assigns nil.
type Assign struct {
	grammar.At
	Name  string    `parser:"'assign' @Name"`
	Value *Pipeline `parser:"'=' @@?"`
}

// Capture is {% capture name %}.
type Capture struct {
	grammar.At
	Name Target `parser:"'capture' @Name"`
	Body *grammar.Body
}

// Target is the name of a variable to write, which unlike other names cannot end in "?".
type Target string

// Capture implements participle's interface of that name.
func (t *Target) Capture(tokens []string) error {
	if strings.HasSuffix(tokens[0], "?") {
		return errors.New(`the name of a variable to write cannot end in "?"`)
	}
	*t = Target(tokens[0])
	return nil
}

// Echo is {% echo value %}, which prints as an [Output] does.
type Echo struct {
	grammar.At
	Value *Pipeline `parser:"'echo' @@?"`
}

// Increment is {% increment name %}.
type Increment struct {
	grammar.At
	Name string `parser:"'increment' @Name"`
}

// Decrement is {% decrement name %}.
type Decrement struct {
	grammar.At
	Name string `parser:"'decrement' @Name"`
}

// If is {% if condition %}. Its branches may stand in any order; their positions tell which.
type If struct {
	grammar.At
	Cond  *Condition `parser:"'if' @@"`
	Body  *grammar.Body
	Elsif []*Elsif
	Else  []*Else
}

// Unless is an [If] whose first condition is reversed.
type Unless struct {
	grammar.At
	Cond  *Condition `parser:"'unless' @@"`
	Body  *grammar.Body
	Elsif []*Elsif
	Else  []*Else
}

// Elsif is a further branch of an [If] or an [Unless].
type Elsif struct {
	grammar.At
	Cond *Condition `parser:"'elsif' @@"`
	Body *grammar.Body
}

// Else is {% else %}, with any words after it, which mean nothing.
type Else struct {
	grammar.At
	Words string `parser:"'else' @Raw?"`
	Body  *grammar.Body
}

// Case is {% case value %}. Body is what stands before its first branch, and never runs.
type Case struct {
	grammar.At
	Subject *Value `parser:"'case' @@"`
	Body    *grammar.Body
	When    []*When
	Else    []*Else
}

// When is a branch of a [Case].
type When struct {
	grammar.At
	Values []*Value `parser:"'when' @@ ((',' | 'or') @@)*"`
	Body   *grammar.Body
}

// Shape lets the branches stand in any order.
func (*If) Shape() grammar.Shape { return grammar.Shape{AnyOrder: true} }

// Shape lets the branches stand in any order.
func (*Unless) Shape() grammar.Shape { return grammar.Shape{AnyOrder: true} }

// Shape lets the branches stand in any order.
func (*Case) Shape() grammar.Shape { return grammar.Shape{AnyOrder: true} }

// For is {% for name in value %}.
type For struct {
	grammar.At
	Name     string       `parser:"'for' @Name"`
	In       *Value       `parser:"'in' @@"`
	Reversed bool         `parser:"@'reversed'?"`
	Options  []*ForOption `parser:"(','? @@)*"`
	Body     *grammar.Body
	Else     *Else
}

// ForOption is the limit or the offset of a [For].
type ForOption struct {
	Name  string `parser:"@('limit' | 'offset')"`
	Value *Value `parser:"':' @@"`
}

// Tablerow is {% tablerow name in value %}.
type Tablerow struct {
	grammar.At
	Name    string            `parser:"'tablerow' @Name"`
	In      *Value            `parser:"'in' @@ ','?"`
	Options []*TablerowOption `parser:"(@@ ','?)*"`
	Body    *grammar.Body
}

// TablerowOption is an option of a [Tablerow]. The option range does nothing.
type TablerowOption struct {
	Name  string `parser:"@('cols' | 'limit' | 'offset' | 'range')"`
	Value *Value `parser:"':' @@"`
}

// Break is {% break %}.
type Break struct {
	grammar.At
	Word string `parser:"@'break'"`
}

// Continue is {% continue %}.
type Continue struct {
	grammar.At
	Word string `parser:"@'continue'"`
}

// Cycle is {% cycle a, b %}, or {% cycle group: a, b %}.
type Cycle struct {
	grammar.At
	Head      *Value   `parser:"'cycle' @@"`
	AfterName *Value   `parser:"(':' @@)?"`
	Rest      []*Value `parser:"((?= ',' ~',') ',' @@)* ','?"`
}

// Parts returns the value that names the group, or nil, and the values to print in turn.
func (c *Cycle) Parts() (group *Value, values []*Value) {
	if c.AfterName == nil {
		return nil, append([]*Value{c.Head}, c.Rest...)
	}
	return c.Head, append([]*Value{c.AfterName}, c.Rest...)
}

// Ifchanged is {% ifchanged %}.
type Ifchanged struct {
	grammar.At
	Word string `parser:"@'ifchanged'"`
	Body *grammar.Body
}

// Include is {% include file %}.
type Include struct {
	grammar.At
	Partial *Partial `parser:"'include' @@"`
}

// Render is {% render 'file' %}, whose file is named by a literal.
type Render struct {
	grammar.At
	Partial *Partial `parser:"'render' (?= String) @@"`
}

// Partial is the file of an [Include] or a [Render], and what is passed to it.
type Partial struct {
	File  *Value  `parser:"@@"`
	Mode  string  `parser:"(@('with' | 'for')"`
	Bound *Value  `parser:" @@)?"`
	Alias string  `parser:"('as' @Name)? ','?"`
	Args  []*Pair `parser:"(@@ ','?)*"`
}

// Pair is name: value.
type Pair struct {
	Name  string `parser:"@Name"`
	Value *Value `parser:"':' @@"`
}

// Liquid is {% liquid … %}, whose inside is tags without delimiters, one a line.
type Liquid struct {
	grammar.At
	Word string `parser:"@'liquid'"`
	Body *grammar.Body
}

// Shape says that the body stands inside the tag.
func (*Liquid) Shape() grammar.Shape { return grammar.Shape{Lines: true} }
