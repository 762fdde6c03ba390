package mindtouch

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/patois/patois/grammar"
)

// Most statements of a page are plain: a string, a path such as a.b.c, or an
// element that holds only those. The short cuts here build their structs without
// participle, which is many times slower. They decline anything else, and
// TestShortCutsBuildWhatTheStructsDo holds them equal to the grammar.

// plainLevels is how deeply elements may nest in a plain statement. It bounds
// the recursion, and how often a token is read by a short cut that then declines.
const plainLevels = 0

// plainBlock is the short cut for {{ a.b.c }}.
func plainBlock(tokens []grammar.Token) grammar.Node {
	if len(tokens) < 3 || grammar.DottedNames(tokens) == nil { // one word may be a host's statement
		return nil
	}
	s := pathStatement(tokens)
	return &Statements{At: s.At, List: []grammar.Node{s}}
}

// plainStatement is the short cut for one statement.
func plainStatement(tokens *lexer.PeekingLexer) grammar.Node {
	p := plainParser{PeekingLexer: *tokens}
	s := p.statement(0)
	if s == nil {
		return nil
	}
	*tokens = p.PeekingLexer
	return s
}

// A plainParser reads ahead in a copy of the tokens. Its methods return nil to decline.
type plainParser struct{ lexer.PeekingLexer }

func (p *plainParser) here() grammar.At { return grammar.At{Pos: p.Peek().Pos} }

func (p *plainParser) take(sign string) bool {
	if p.Peek().Value != sign {
		return false
	}
	p.Next()
	return true
}

// atEnd reports whether the next token ends a simple statement.
func (p *plainParser) atEnd() bool {
	next := p.Peek().Value
	return next == ";" || next == "}" || next == "</"
}

func (p *plainParser) statement(level int) *Statement {
	at := p.here()
	switch first := p.Peek(); {
	case first.Type == grammar.String:
		p.Next()
		if p.atEnd() {
			return &Statement{At: at, Text: Quoted(first.Value)}
		}
	case first.Type == grammar.Name:
		return p.path(level)
	case first.Value == "<" && level < plainLevels:
		if element := p.element(level + 1); element != nil {
			return &Statement{At: at, Element: element}
		}
	}
	return nil
}

func (p *plainParser) path(level int) *Statement {
	start := p.RawCursor()
	p.Next()
	for p.take(".") {
		if p.Next().Type != grammar.Name {
			return nil
		}
	}
	tokens := p.Range(start, p.RawCursor())
	// The scanner has looked for a host's statement only at the first word of the outermost one.
	if len(tokens) == 1 && level > 0 || !p.atEnd() && p.Peek().Value != ")" {
		return nil
	}
	return pathStatement(tokens)
}

// statements reads up to a closer, which it leaves.
func (p *plainParser) statements(level int, closer string) *Statements {
	list := &Statements{At: p.here()}
	for p.Peek().Value != closer {
		if p.take(";") {
			continue
		}
		s := p.statement(level)
		if s == nil {
			return nil
		}
		list.List = append(list.List, s)
	}
	if len(list.List) == 0 {
		return nil
	}
	return list
}

func (p *plainParser) element(level int) *Element {
	e := &Element{At: p.here()}
	p.Next()
	e.Name = p.xmlName()
	if e.Name == nil {
		return nil
	}
	for p.Peek().Type == grammar.Name {
		attr := p.attribute(level)
		if attr == nil {
			return nil
		}
		e.Attributes = append(e.Attributes, attr)
	}
	if p.take("/>") {
		return e
	}
	if !p.take(">") {
		return nil
	}
	e.Children = p.statements(level, "</")
	if e.Children == nil {
		return nil
	}
	p.Next()
	e.Close = p.xmlName()
	if e.Close == nil || !p.take(">") {
		return nil
	}
	return e
}

func (p *plainParser) xmlName() *XMLName {
	if p.Peek().Type != grammar.Name {
		return nil
	}
	at := p.here()
	return &XMLName{At: at, Text: p.Next().Value}
}

func (p *plainParser) attribute(level int) *Attribute {
	attr := &Attribute{Name: p.xmlName()}
	if !p.take("=") {
		return nil
	}
	if p.Peek().Type == grammar.String {
		attr.String = Quoted(p.Next().Value)
		return attr
	}
	if !p.take("(") {
		return nil
	}
	attr.Value = p.statements(level, ")")
	if attr.Value == nil {
		return nil
	}
	p.Next()
	return attr
}

// pathStatement builds the statement of a name and the members after it.
func pathStatement(tokens []grammar.Token) *Statement {
	at := grammar.At{Pos: tokens[0].Pos}
	term := &Term{At: at, Name: tokens[0].Value}
	for i := 1; i < len(tokens); i += 2 {
		term.Suffixes = append(term.Suffixes, &Suffix{At: grammar.At{Pos: tokens[i].Pos}, Member: tokens[i+1].Value})
	}
	return &Statement{At: at, Value: &Expr{At: at, First: term}}
}
