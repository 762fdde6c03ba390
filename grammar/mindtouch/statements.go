// Package mindtouch is the syntax of MindTouch DekiScript.
//
// Statements nest inside one {{ }}, so a tag here is a statement, and its first
// word selects it. One of your own can embed [Expr] and [Body]:
//
//	Times *mindtouch.Expr `parser:"'repeat' '(' @@ ')'"`
//	Body  *mindtouch.Body `parser:"@@"`
package mindtouch

import "github.com/patois/patois/grammar"

// Statements is a list of statements: the inside of {{ }}, braces, parentheses or an element.
type Statements struct {
	grammar.At
	List []grammar.Node `parser:"(';' | @@)*"`
}

// ended requires what must follow a simple statement, a semicolon or the end
// of its list, and leaves that token for the list to read.
type ended struct {
	Ended bool `parser:"(?= ';' | '}' | '</' | EOF | ')' | '</>' | 'case' | 'default')"`
}

// Statement is an element or an expression, whose value is printed. A lone
// string, the commonest expression, is Text: that parses far more quickly.
type Statement struct {
	grammar.At
	Element *Element `parser:"  (?= '<') @@"`
	Text    Quoted   `parser:"| (?= String (';' | '}' | '</')) @String"`
	Value   *Expr    `parser:"| @@"`
	ended
}

// Body is statements in braces, or one statement.
type Body struct {
	grammar.At
	Braced *Statements  `parser:"  '{' @@ '}'"`
	Single grammar.Node `parser:"| (?= 'if' | 'foreach' | 'switch') @@ | ';' | @@ ';'"`
}

// Var declares variables.
type Var struct {
	grammar.At
	Names []*Declaration `parser:"'var' @@ (',' @@)*"`
	ended
}

// Declaration is one variable of a [Var].
type Declaration struct {
	Name  string `parser:"@Name"`
	Value *Expr  `parser:"('=' @@)?"`
}

// Let assigns to a variable.
type Let struct {
	grammar.At
	Name  string `parser:"'let' @Name"`
	Op    string `parser:"@('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '..=')"`
	Value *Expr  `parser:"@@"`
	ended
}

// If is an if with its else-ifs, which are kept flat.
type If struct {
	grammar.At
	Branches []*Branch `parser:"'if' @@ ((?= 'else' 'if') 'else' 'if' @@)*"`
	Else     *Body     `parser:"('else' @@)?"`
}

// Branch is a condition of an [If] and its body.
type Branch struct {
	Cond *Expr `parser:"'(' @@ ')'"`
	Body *Body `parser:"@@"`
}

// Foreach runs its body for each round of its generators.
type Foreach struct {
	grammar.At
	Generators []*Generator `parser:"'foreach' '(' @@ (',' @@)* ')'"`
	Body       *Body        `parser:"@@"`
}

// Generators is what stands between the parentheses of a [Foreach]. A wiki
// page has it alone, in a foreach attribute.
type Generators struct {
	grammar.At
	List []*Generator `parser:"@@ (',' @@)*"`
}

// Generator is a loop, a definition (Value) or a condition (If). A loop has
// one name, several for a group of items, or a name and Item for key:value.
type Generator struct {
	grammar.At
	If    *Expr    `parser:"  'if' @@"`
	Names []string `parser:"| 'var' @Name"`
	Value *Expr    `parser:"  ( '=' @@"`
	Item  string   `parser:"  | (':' @Name"`
	More  []string `parser:"    | (',' @Name)+)?"`
	In    *Expr    `parser:"    'in' @@"`
	Where *Expr    `parser:"    ('where' @@)? )"`
}

// Switch runs one of its cases.
type Switch struct {
	grammar.At
	Value *Expr   `parser:"'switch' '(' @@ ')'"`
	Cases []*Case `parser:"'{' @@* '}'"`
}

// Case is one or more labels and their statements.
type Case struct {
	Labels []*Label    `parser:"@@ @@*"`
	Body   *Statements `parser:"('{' @@ '}' | (?! 'case' | 'default' | '}') @@)?"`
}

// Label is case value: or default:.
type Label struct {
	Value *Expr `parser:"('case' @@ | 'default') ':'"`
}

// Try runs its body and recovers from an error in it.
type Try struct {
	grammar.At
	Body    *Body `parser:"'try' @@"`
	Catch   *Body `parser:"('catch' @@)?"`
	Finally *Body `parser:"('finally' @@)?"`
	ended
}

// Break leaves a loop or a switch.
type Break struct {
	grammar.At
	Word bool `parser:"@'break'"`
	ended
}

// Continue goes on with the next round of a loop.
type Continue struct {
	grammar.At
	Word bool `parser:"@'continue'"`
	ended
}

// Return ends the {{ }} block, after printing its value.
type Return struct {
	grammar.At
	Value *Expr `parser:"'return' @@?"`
	ended
}
