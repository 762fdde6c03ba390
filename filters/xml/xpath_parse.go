package xml

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A path is a compiled XPath, which any number of renders may share.
type path struct {
	nodes    nodesExpr
	prefixes []string
}

// A parser compiles a path as it reads it, by recursive descent.
type parser struct {
	limits *interp.Limits
	// token is the next one, or "" at the end, and rest is what follows it.
	token, rest   string
	tokens, depth int
	prefixes      []string
}

func compile(limits *interp.Limits, text string) *path {
	p := &parser{limits: limits, rest: text}
	p.next()
	nodes := asNodes(p.binary(0))
	p.expect("")
	return &path{nodes: nodes, prefixes: p.prefixes}
}

const space = " \t\r\n"

func isNumberByte(c byte) bool { return c >= '0' && c <= '9' || c == '.' }
func isNameStart(c byte) bool  { return c >= utf8.RuneSelf || grammar.IsWordByte(c) && !isNumberByte(c) }
func isNameByte(c byte) bool   { return isNameStart(c) || isNumberByte(c) || c == '-' }

// tokenSize measures the token that starts s.
func tokenSize(s string) int {
	switch {
	case s == "":
		return 0
	case s[0] == '"' || s[0] == '\'':
		return strings.IndexByte(s[1:], s[0]) + 2
	case isNumberByte(s[0]):
		return grammar.Run(s, isNumberByte)
	case slices.Contains([]string{"//", "::", "!=", "<=", ">="}, s[:min(len(s), 2)]):
		return 2
	case !isNameStart(s[0]):
		return 1
	}
	size := grammar.Run(s, isNameByte)
	local, prefixed := strings.CutPrefix(s[size:], ":")
	if prefixed && local != "" && (local[0] == '*' || isNameStart(local[0])) {
		return size + 1 + max(grammar.Run(local, isNameByte), 1)
	}
	return size
}

// next moves on, and returns the token that it passed.
func (p *parser) next() string {
	// A flat chain of operators nests when it is evaluated, so the length is tied to the limit on nesting.
	if most := 4 * p.limits.Nesting; p.tokens > most {
		tooLong := grammar.NestingError(most)
		tooLong.What = "an XPath has more than %d tokens, four times the nesting"
		must(tooLong)
	}
	passed := p.token
	rest := strings.TrimLeft(p.rest, space)
	size := tokenSize(rest)
	p.token = rest[:size]
	p.rest = strings.TrimLeft(rest[size:], space)
	p.tokens++
	return passed
}

func (p *parser) take(token string) bool {
	if p.token != token {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(token string) {
	if !p.take(token) {
		p.unexpected()
	}
}

func (p *parser) unexpected() {
	if p.token == "" {
		failf("it ends too soon")
	}
	failf("unexpected %s", grammar.Quote(p.token))
}

func (p *parser) atName() bool { return p.token != "" && isNameStart(p.token[0]) }
func (p *parser) atLiteral() bool {
	return len(p.token) > 1 && (p.token[0] == '"' || p.token[0] == '\'')
}

// nested reads an expression in brackets.
func (p *parser) nested() expr {
	p.depth++
	if p.depth > p.limits.Nesting {
		must(grammar.NestingError(p.limits.Nesting))
	}
	defer func() { p.depth-- }()
	return p.binary(0)
}

// precedence is 0 for a token that is no operator.
func precedence(token string) int {
	switch token {
	case "or":
		return 1
	case "and":
		return 2
	case "=", "!=":
		return 3
	case "<", "<=", ">", ">=":
		return 4
	case "+", "-":
		return 5
	case "*", "div", "mod":
		return 6
	}
	return 0
}

// binary reads operands joined by operators that bind more tightly than floor.
func (p *parser) binary(floor int) expr {
	left := p.unary()
	for precedence(p.token) > floor {
		op := p.next()
		left = operation(op, left, p.binary(precedence(op)))
	}
	return left
}

func (p *parser) unary() expr {
	if p.take("-") {
		return operation("*", numberLiteral(-1), p.unary())
	}
	e := p.pathExpr()
	for p.take("|") {
		e = union(asNodes(e), asNodes(p.pathExpr()))
	}
	return e
}

func (p *parser) pathExpr() expr {
	if e := p.primary(); e != nil {
		if p.token == "[" {
			e = filtered(asNodes(e), p.predicates())
		}
		if p.token != "/" && p.token != "//" {
			return e
		}
		return follow(asNodes(e), p.steps(nil))
	}
	if p.token == "/" && !startsStep(p.rest) {
		p.next()
		return nodesExpr(rootNode)
	}
	if p.token == "/" || p.token == "//" {
		return follow(rootNode, p.steps(nil))
	}
	return follow(contextNode, p.steps([]step{p.step()}))
}

func startsStep(s string) bool {
	return s != "" && (isNameStart(s[0]) || strings.IndexByte(".@*", s[0]) >= 0)
}

// primary returns nil at the start of a location path.
func (p *parser) primary() expr {
	switch {
	case p.take("("):
		e := p.nested()
		p.expect(")")
		return e
	case p.atLiteral():
		quoted := p.next()
		return stringExpr(func(s *search, _ focus) string {
			s.spend(len(quoted))
			return quoted[1 : len(quoted)-1]
		})
	case !math.IsNaN(parseNumber(p.token)):
		return numberLiteral(parseNumber(p.next()))
	case p.atName() && strings.HasPrefix(p.rest, "(") && kindTest(p.token) == nil:
		return p.call()
	}
	return nil
}

func (p *parser) call() expr {
	name := p.next()
	p.expect("(")
	var args []expr
	for !p.take(")") {
		if args != nil {
			p.expect(",")
		}
		args = append(args, p.nested())
	}
	return function(name, args)
}

// steps adds those that follow slashes.
func (p *parser) steps(steps []step) []step {
	for p.token == "/" || p.token == "//" {
		slashes, next := p.next(), p.step()
		// Without a predicate, //a is descendant::a, which is one step and needs no sorting.
		if slashes == "//" && next.axisName == "child" && next.predicates == nil {
			next = newStep("descendant", next.test)
		} else if slashes == "//" {
			steps = append(steps, newStep("descendant-or-self", kindTest("node")))
		}
		steps = append(steps, next)
	}
	return steps
}

func (p *parser) step() step {
	axisName := "child"
	switch {
	case p.take("."):
		return newStep("self", kindTest("node"))
	case p.take(".."):
		return newStep("parent", kindTest("node"))
	case p.take("@"):
		axisName = "attribute"
	case p.atName() && strings.HasPrefix(p.rest, "::"):
		axisName = p.next()
		p.next()
	}
	st := newStep(axisName, p.nodeTest(axisName == "attribute"))
	st.predicates = p.predicates()
	return st
}

func (p *parser) nodeTest(ofAttributes bool) nodeTest {
	if !p.atName() && p.token != "*" {
		p.unexpected()
	}
	name := p.next()
	if test := kindTest(name); test != nil && p.take("(") {
		if name == "processing-instruction" && p.atLiteral() {
			p.next()
		}
		p.expect(")")
		return test
	}
	kind, slot := Element, -1
	if ofAttributes {
		kind = Attribute
	}
	prefix, local := splitName(name)
	if prefix != "" {
		slot = len(p.prefixes)
		p.prefixes = append(p.prefixes, prefix)
	}
	return nameTest(kind, slot, local)
}

func (p *parser) predicates() []expr {
	var list []expr
	for p.take("[") {
		list = append(list, p.nested())
		p.expect("]")
	}
	return list
}
