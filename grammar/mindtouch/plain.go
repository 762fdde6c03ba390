package mindtouch

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/patois/patois/grammar"
)

// Most statements of a page are plain: elements, ifs and simple loops around
// strings, paths and calls like a.b(c). The short cuts here build their structs without
// participle, which is many times slower. They define no syntax: they decline
// whatever they do not know, every mistake included, and
// TestShortCutsBuildWhatTheStructsDo holds them equal to the structs.

// plainLevels is how deeply a plain statement may nest. It bounds the recursion,
// and how often a token is read by a short cut that then declines.
const plainLevels = 8

// plainBlock is the short cut for {{ a.b.c }}.
func plainBlock(tokens []grammar.Token) grammar.Node {
	if grammar.DottedNames(tokens) == nil {
		return nil
	}
	at := grammar.At{Pos: tokens[0].Pos}
	term := &Term{At: at, Name: tokens[0].Value}
	for i := 1; i < len(tokens); i += 2 {
		term.Suffixes = append(term.Suffixes, &Suffix{At: grammar.At{Pos: tokens[i].Pos}, Member: tokens[i+1].Value})
	}
	return &Statements{At: at, List: []grammar.Node{&Statement{At: at, Value: &Expr{At: at, First: term}}}}
}

// plainStatement is the short cut for one statement.
func plainStatement(tokens *lexer.PeekingLexer, tag func(word string) grammar.Node) grammar.Node {
	p := plainParser{PeekingLexer: *tokens, tag: tag}
	statement := p.statement()
	if p.declined {
		return nil
	}
	*tokens = p.PeekingLexer
	return statement
}

// A plainParser reads ahead in a copy of the tokens. Once it has declined, it
// reads no more, and what its methods return is of no use.
type plainParser struct {
	lexer.PeekingLexer
	tag      func(word string) grammar.Node
	level    int
	declined bool
}

func (p *plainParser) here() grammar.At { return grammar.At{Pos: p.Peek().Pos} }

// sees reports whether a sign or keyword comes next.
func (p *plainParser) sees(word string) bool {
	return !p.declined && strings.EqualFold(p.Peek().Value, word)
}

func (p *plainParser) seesA(typ grammar.TokenType) bool { return !p.declined && p.Peek().Type == typ }

func (p *plainParser) take(word string) bool {
	if !p.sees(word) {
		return false
	}
	p.Next()
	return true
}

func (p *plainParser) require(holds bool) { p.declined = p.declined || !holds }

func (p *plainParser) expect(word string) { p.require(p.take(word)) }

func (p *plainParser) name() string {
	p.require(p.seesA(grammar.Name))
	return p.Next().Value
}

// descend goes one level down, and reports whether the parser may go on.
func (p *plainParser) descend() bool {
	p.level++
	p.require(p.level < plainLevels)
	return !p.declined
}

func (p *plainParser) statement() grammar.Node {
	switch p.tag(p.Peek().Value).(type) {
	case *If:
		return p.ifStatement()
	case *Foreach:
		return p.foreachStatement()
	case nil:
	default:
		p.declined = true
		return nil
	}
	s := &Statement{At: p.here()}
	if p.sees("<") {
		s.Element = p.element()
		return s
	}
	s.Value = p.expr()
	isEnded := p.sees(";") || p.sees("}") || p.sees("</")
	p.require(isEnded || p.sees(")"))
	if isEnded && s.Value.Rest == nil && s.Value.First.String != "" {
		s.Text, s.Value = s.Value.First.String, nil
	}
	return s
}

// statements reads a list that is not empty, and the closer after it.
func (p *plainParser) statements(closer string) *Statements {
	list := &Statements{At: p.here()}
	for p.descend(); !p.declined && !p.take(closer); {
		if !p.take(";") {
			list.List = append(list.List, p.statement())
		}
	}
	p.level--
	p.require(list.List != nil)
	return list
}

func (p *plainParser) ifStatement() *If {
	s := &If{At: p.here()}
	for p.take("if") {
		branch := &Branch{}
		p.expect("(")
		branch.Cond = p.expr()
		p.expect(")")
		branch.Body = p.body()
		s.Branches = append(s.Branches, branch)
		if !p.take("else") {
			return s
		}
	}
	s.Else = p.body()
	return s
}

func (p *plainParser) foreachStatement() *Foreach {
	s := &Foreach{At: p.here()}
	p.expect("foreach")
	p.expect("(")
	loop := &Generator{At: p.here()}
	p.expect("var")
	loop.Names = []string{p.name()}
	p.expect("in")
	loop.In = p.expr()
	p.expect(")")
	s.Generators = []*Generator{loop}
	s.Body = p.body()
	return s
}

func (p *plainParser) body() *Body {
	body := &Body{At: p.here()}
	p.expect("{")
	body.Braced = p.statements("}")
	return body
}

func (p *plainParser) element() *Element {
	e := &Element{At: p.here()}
	p.expect("<")
	e.Name = p.xmlName()
	for p.seesA(grammar.Name) {
		attr := &Attribute{Name: p.xmlName()}
		p.expect("=")
		if p.take("(") {
			attr.Value = p.statements(")")
		} else {
			p.require(p.seesA(grammar.String))
			attr.String = Quoted(p.Next().Value)
		}
		e.Attributes = append(e.Attributes, attr)
	}
	if !p.take("/>") {
		p.expect(">")
		e.Children = p.statements("</")
		e.Close = p.xmlName()
		p.expect(">")
	}
	return e
}

func (p *plainParser) xmlName() *XMLName { return &XMLName{At: p.here(), Text: p.name()} }

// expr reads terms joined by operators that are signs.
func (p *plainParser) expr() *Expr {
	e := &Expr{At: p.here(), First: p.term()}
	for p.seesA(grammar.Operator) {
		op := &Operation{At: p.here()}
		if !p.take("?") {
			op.Op = p.Next().Value
		} else if p.descend() {
			op.Then = p.expr()
			p.level--
			p.expect(":")
		}
		op.Right = p.term()
		e.Rest = append(e.Rest, op)
	}
	return e
}

// arguments reads the positional arguments of a call, with their parentheses.
func (p *plainParser) arguments() *Arguments {
	args := &Arguments{}
	p.expect("(")
	if p.descend() && !p.sees(")") {
		args.Positional = append(args.Positional, p.expr())
		for p.take(",") {
			args.Positional = append(args.Positional, p.expr())
		}
	}
	p.level--
	p.expect(")")
	return args
}

// term reads a literal, or a path that may hold calls.
func (p *plainParser) term() *Term {
	t := &Term{At: p.here()}
	switch {
	case p.seesA(grammar.String):
		t.String = Quoted(p.Next().Value)
	case p.seesA(grammar.Number):
		t.Number = p.Next().Value
	case p.sees("nil") || p.sees("true") || p.sees("false"):
		t.Constant = p.Next().Value
	default:
		t.Name = p.name()
		for p.sees(".") || p.sees("(") {
			suffix := &Suffix{At: p.here()}
			if p.take(".") {
				suffix.Member = p.name()
			} else {
				suffix.Call = p.arguments()
			}
			t.Suffixes = append(t.Suffixes, suffix)
		}
	}
	return t
}
