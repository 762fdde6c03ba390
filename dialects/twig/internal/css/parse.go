// Package css finds elements by CSS selectors, as querySelectorAll does.
//
// Cascadia matches names, classes, attributes and states. Combinators and the
// pseudo-classes that look at other elements are worked out here, for all
// elements at once: cascadia lacks :is, :where, :has(> a) and :nth-child(… of …),
// and its time grows as a power of the page's depth.
package css

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/andybalholm/cascadia"
)

const (
	spaces     = " \t\r\n\f"
	maxNesting = 64
)

// A Selector is a list of alternatives.
type Selector []chain

// A chain is compounds joined by combinators.
type chain []compound

type compound struct {
	// combinator stands before the compound: ' ', '>', '+' or '~'.
	combinator byte
	simple     cascadia.Sel // or nil
	tests      []test
}

// A test is a pseudo-class that depends on other elements.
type test func(*search) set

// Parse reads a selector list.
func Parse(text string) (Selector, error) {
	p := &parser{rest: text}
	list := p.list(false)
	if p.rest != "" {
		p.fail(fmt.Errorf("unexpected %q", p.rest[:1]))
	}
	return list, p.err
}

// A parser drops the rest of its text at the first mistake, which ends every loop.
type parser struct {
	rest  string
	depth int
	err   error
}

func (p *parser) fail(err error) {
	if p.rest = ""; p.err == nil {
		p.err = err
	}
}

// take skips white space, and then takes the next byte if it is one of these.
func (p *parser) take(these string) (c byte, ok bool) {
	if p.rest = strings.TrimLeft(p.rest, spaces); p.rest == "" || strings.IndexByte(these, p.rest[0]) < 0 {
		return 0, false
	}
	c, p.rest = p.rest[0], p.rest[1:]
	return c, true
}

func (p *parser) list(relative bool) Selector {
	if p.depth++; p.depth > maxNesting {
		p.fail(fmt.Errorf("it is nested deeper than %d", maxNesting))
	}
	var list Selector
	for more := true; more; _, more = p.take(",") {
		list = append(list, p.chain(relative))
	}
	p.depth--
	return list
}

func (p *parser) chain(relative bool) chain {
	var c chain
	for {
		combinator, written := p.take(">+~")
		switch {
		case written && len(c) == 0 && !relative:
			p.fail(fmt.Errorf("nothing stands before %q", combinator))
		case written:
		case len(c) > 0 && (p.rest == "" || p.rest[0] == ',' || p.rest[0] == ')'):
			return c
		default:
			combinator = ' '
		}
		c = append(c, p.compound(combinator))
	}
}

func (p *parser) compound(combinator byte) compound {
	c := compound{combinator: combinator}
	var simple strings.Builder
	for p.rest = strings.TrimLeft(p.rest, spaces); p.rest != "" && strings.IndexByte(spaces+">+~,)", p.rest[0]) < 0; {
		if t := p.pseudoClass(); t != nil {
			c.tests = append(c.tests, t)
			continue
		}
		n := pieceLength(p.rest)
		simple.WriteString(p.rest[:n])
		p.rest = p.rest[n:]
	}
	var err error
	if simple.Len() > 0 {
		c.simple, err = cascadia.Parse(simple.String())
	} else if len(c.tests) == 0 {
		err = errors.New("a selector is missing")
	}
	if err != nil {
		p.fail(err)
	}
	return c
}

// pieceLength measures an escape, a part in brackets, or else one byte.
func pieceLength(s string) int {
	switch s[0] {
	case '\\':
		digits := s[1:min(len(s), 7)]
		n := 1 + len(digits) - len(strings.TrimLeft(digits, "0123456789abcdefABCDEF"))
		if n == 1 || n < len(s) && s[n] == ' ' { // one space ends a code point
			n++
		}
		return min(n, len(s))
	case '[':
		return lengthThrough(s, ']')
	case '(':
		return lengthThrough(s, ')')
	}
	return 1
}

func lengthThrough(s string, closer byte) int {
	var quote byte
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '\\':
			i++
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == closer:
			return i + 1
		}
	}
	return len(s)
}

// pseudoClass reads one that is ours. It leaves anything else, and returns nil.
func (p *parser) pseudoClass() test {
	if p.rest[0] != ':' {
		return nil
	}
	after := strings.TrimLeftFunc(p.rest[1:], func(r rune) bool { return r == '-' || r|0x20 >= 'a' && r|0x20 <= 'z' })
	name := strings.ToLower(p.rest[1 : len(p.rest)-len(after)])
	ofType := strings.HasSuffix(name, "-of-type")
	first, last := position{offset: 1, ofType: ofType}, position{offset: 1, ofType: ofType, fromEnd: true}
	var t test
	switch name {
	case "first-child", "first-of-type":
		t = first.test
	case "last-child", "last-of-type":
		t = last.test
	case "only-child", "only-of-type":
		t = func(s *search) set { return first.test(s).and(last.test(s)) }
	case "scope":
		t = (*search).root
	case "is", "where", "not", "has", "nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type":
		p.rest = after
		return p.function(name, ofType)
	case "contains", "containsown", "matches", "matchesown", "haschild", "input": // cascadia's own
		p.fail(fmt.Errorf("browsers have no :%s", name))
		return (*search).none
	default:
		return nil
	}
	p.rest = after
	return t
}

func (p *parser) function(name string, ofType bool) (t test) {
	if _, ok := p.take("("); !ok {
		p.fail(fmt.Errorf(":%s needs parentheses", name))
	}
	switch name {
	case "is", "where":
		t = p.list(false).matches
	case "not":
		list := p.list(false)
		t = func(s *search) set { return list.matches(s).not() }
	case "has":
		t = p.list(true).anchors
	default:
		t = p.position(position{fromEnd: strings.HasPrefix(name, "nth-last"), ofType: ofType}).test
	}
	if _, ok := p.take(")"); !ok {
		p.fail(fmt.Errorf(":%s( is never closed", name))
	}
	return t
}

// position reads An+B, and perhaps "of" and a list.
func (p *parser) position(at position) position {
	var formula strings.Builder
	for p.rest != "" && p.rest[0] != ')' {
		if len(p.rest) > 2 && strings.EqualFold(p.rest[:2], "of") && !at.ofType {
			p.rest = p.rest[2:]
			at.among = p.list(false)
			break
		}
		formula.WriteString(strings.Trim(p.rest[:1], spaces))
		p.rest = p.rest[1:]
	}
	var ok bool
	if at.step, at.offset, ok = parseFormula(strings.ToLower(formula.String())); !ok {
		p.fail(fmt.Errorf("%q is not a position such as 2 or 2n+1", formula.String()))
	}
	return at
}

func parseFormula(s string) (step, offset int, ok bool) {
	a, b, hasStep := strings.Cut(s, "n")
	switch {
	case s == "odd":
		return 2, 1, true
	case s == "even":
		return 2, 0, true
	case !hasStep:
		a, b = "0", a
	case b == "":
		b = "0"
	case b[0] != '+' && b[0] != '-':
		return 0, 0, false
	}
	if a == "" || a == "+" || a == "-" {
		a += "1"
	}
	step, errA := strconv.Atoi(a)
	offset, errB := strconv.Atoi(b)
	return step, offset, errA == nil && errB == nil
}
