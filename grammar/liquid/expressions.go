package liquid

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Output is {{ … }}, which may be empty.
type Output struct {
	grammar.At
	Value *Pipeline `parser:"@@?"`
}

// Expr is an expression for a tag of your own: a value or a condition, and then
// filters. No built-in tag takes both conditions and filters.
type Expr struct {
	grammar.At
	Value   *Condition `parser:"@@"`
	Filters []*Filter  `parser:"('|' @@)*"`
}

// Pipeline is a value and its filters.
type Pipeline struct {
	grammar.At
	Value   *Value    `parser:"@@"`
	Filters []*Filter `parser:"('|' @@)*"`
}

// Filter is the name of a filter and its arguments.
type Filter struct {
	grammar.At
	Name string      `parser:"@Name"`
	Args []*Argument `parser:"(':' @@ (',' @@)*)?"`
}

// Argument is one argument of a [Filter]. Name is empty unless it is a named one.
type Argument struct {
	Name  string `parser:"((?= Name ':') @Name ':')?"`
	Value *Value `parser:"@@"`
}

// Condition is a run of tests joined by "and" and "or", which have one
// precedence and group from the right.
type Condition struct {
	grammar.At
	First *Test       `parser:"@@"`
	Rest  []*Junction `parser:"@@*"`
}

// Junction is "and" or "or", with the test on its right.
type Junction struct {
	Word string `parser:"@('and' | 'or')"`
	Test *Test  `parser:"@@"`
}

// Test is a value, or two values that are compared.
type Test struct {
	Left       *Value      `parser:"@@"`
	Comparison *Comparison `parser:"@@?"`
}

// Comparison is an operator and the value on its right. The lenient reading
// lets any word through as an operator.
type Comparison struct {
	grammar.At
	Op    string `parser:"@Operator"`
	Right *Value `parser:"@@"`
}

// Value is a literal, a range or a path. The words nil, true, empty and the
// like are paths here; see [Value.Word].
type Value struct {
	grammar.At
	String Quoted `parser:"  @String"`
	Number string `parser:"| @Number"`
	Range  *Range `parser:"| @@"`
	Path   *Path  `parser:"| @@"`
}

// Quoted is a string literal as it was written, with its quotes.
type Quoted string

// Text returns the string. It has no escapes.
func (q Quoted) Text() string { return string(q[1 : len(q)-1]) }

// Range is (first..last).
type Range struct {
	First *Value `parser:"'(' @@"`
	Last  *Value `parser:"'..' @@ ')'"`
}

// Path is a variable and the steps into it. Either Name or Key names the variable.
type Path struct {
	Name  string  `parser:"( @Name"`
	Key   *Value  `parser:"| '[' @@ ']' )"`
	Steps []*Step `parser:"@@*"`
}

// Step is .name or [key].
type Step struct {
	grammar.At
	Name string `parser:"  '.' @Name"`
	Key  *Value `parser:"| '[' @@ ']'"`
}

// Word returns the name that is the whole of the value, or "" for any other value.
func (v *Value) Word() string {
	if v.Path == nil || len(v.Path.Steps) > 0 {
		return ""
	}
	return v.Path.Name
}

// Spelling returns the value as it was written, without white space between its tokens.
func (v *Value) Spelling() string {
	var b strings.Builder
	v.spell(&b)
	return b.String()
}

func (v *Value) spell(b *strings.Builder) {
	switch {
	case v.Range != nil:
		b.WriteString("(")
		v.Range.First.spell(b)
		b.WriteString("..")
		v.Range.Last.spell(b)
		b.WriteString(")")
	case v.Path != nil:
		spellStep(b, "", v.Path.Name, v.Path.Key)
		for _, step := range v.Path.Steps {
			spellStep(b, ".", step.Name, step.Key)
		}
	default:
		b.WriteString(string(v.String) + v.Number)
	}
}

func spellStep(b *strings.Builder, beforeName, name string, key *Value) {
	if key == nil {
		b.WriteString(beforeName + name)
		return
	}
	b.WriteString("[")
	key.spell(b)
	b.WriteString("]")
}

// plainOutput builds {{ a.b.c }} without participle, and returns nil for any other output.
func plainOutput(tokens []grammar.Token) grammar.Node {
	names := grammar.DottedNames(tokens)
	if names == nil {
		return nil
	}
	path := &Path{Name: names[0]}
	for i, name := range names[1:] {
		dot := tokens[2*i+1]
		path.Steps = append(path.Steps, &Step{At: grammar.At{Pos: dot.Pos}, Name: name})
	}
	at := grammar.At{Pos: tokens[0].Pos}
	return &Output{At: at, Value: &Pipeline{At: at, Value: &Value{At: at, Path: path}}}
}
