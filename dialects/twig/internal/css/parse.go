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
	// partsPerPass is the most classes, ids, attributes and states that are matched
	// in one pass over the elements, since a search can stop only between passes.
	partsPerPass = 8
)

// A Selector is a list of alternatives.
type Selector []chain

// A chain is compounds joined by combinators.
type chain []compound

// A compound is conditions on one element, such as li.sale:first-child.
type compound struct {
	// combinator stands before the compound: ' ', '>', '+' or '~'.
	combinator byte
	// simple holds the conditions that cascadia matches.
	simple []cascadia.Sel
	tests  []test
}

// A test is a pseudo-class that depends on other elements.
type test func(*search) set

// Parse reads a selector list.
func Parse(text string) (Selector, error) {
	p := &parser{rest: text}
	list := p.parseList(false)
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
	p.rest = ""
	if p.err == nil {
		p.err = err
	}
}

func (p *parser) skipSpaces() { p.rest = strings.TrimLeft(p.rest, spaces) }

// isAtEndOr reports whether the text has ended, or goes on with one of these bytes.
func (p *parser) isAtEndOr(these string) bool {
	return p.rest == "" || strings.IndexByte(these, p.rest[0]) >= 0
}

// take skips white space, and then takes the next byte if it is one of these.
func (p *parser) take(these string) (taken byte, ok bool) {
	p.skipSpaces()
	if p.rest == "" || !p.isAtEndOr(these) {
		return 0, false
	}
	taken = p.rest[0]
	p.rest = p.rest[1:]
	return taken, true
}

// parseList reads chains between commas. Those of a relative list may start with a combinator.
func (p *parser) parseList(isRelative bool) Selector {
	p.depth++
	if p.depth > maxNesting {
		p.fail(fmt.Errorf("it is nested deeper than %d", maxNesting))
	}
	var list Selector
	for more := true; more; _, more = p.take(",") {
		list = append(list, p.parseChain(isRelative))
	}
	p.depth--
	return list
}

func (p *parser) parseChain(isRelative bool) chain {
	var c chain
	for {
		combinator, isWritten := p.take(">+~")
		if isWritten && len(c) == 0 && !isRelative {
			p.fail(fmt.Errorf("nothing stands before %q", combinator))
		}
		if !isWritten {
			if len(c) > 0 && p.isAtEndOr(",)") {
				return c
			}
			combinator = ' '
		}
		c = append(c, p.parseCompound(combinator))
	}
}

func (p *parser) parseCompound(combinator byte) compound {
	c := compound{combinator: combinator}
	var simple strings.Builder
	parts := 0
	p.skipSpaces()
	for !p.isAtEndOr(spaces + ">+~,)") {
		if t := p.parsePseudoClass(); t != nil {
			c.tests = append(c.tests, t)
			continue
		}
		piece := p.rest[:pieceLength(p.rest)]
		p.rest = p.rest[len(piece):]
		if strings.IndexByte(".#[:", piece[0]) >= 0 {
			parts++
		}
		if parts > partsPerPass {
			c.simple = append(c.simple, p.parseSimple(simple.String()))
			simple.Reset()
			parts = 1
		}
		simple.WriteString(piece)
	}
	switch {
	case simple.Len() > 0:
		c.simple = append(c.simple, p.parseSimple(simple.String()))
	case len(c.tests) == 0:
		p.fail(errors.New("a selector is missing"))
	}
	return c
}

func (p *parser) parseSimple(text string) cascadia.Sel {
	simple, err := cascadia.Parse(text)
	if err != nil {
		p.fail(err)
	}
	return simple
}

// pieceLength measures an escape, a part in brackets, or else one byte.
func pieceLength(s string) int {
	switch s[0] {
	case '\\':
		return escapeLength(s)
	case '[':
		return lengthThrough(s, ']')
	case '(':
		return lengthThrough(s, ')')
	}
	return 1
}

// escapeLength measures a backslash with one byte, or with a code point and the space that may end it.
func escapeLength(s string) int {
	const mostDigits = 6
	after := s[1:min(len(s), 1+mostDigits)]
	digits := len(after) - len(strings.TrimLeft(after, "0123456789abcdefABCDEF"))
	length := 1 + digits
	if digits == 0 || strings.HasPrefix(s[length:], " ") {
		length++
	}
	return min(length, len(s))
}

// lengthThrough measures s up to and with the first closer that is neither quoted nor escaped.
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

func isNameRune(r rune) bool { return r == '-' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }

// parsePseudoClass reads one that this package matches. It leaves anything else, and returns nil.
func (p *parser) parsePseudoClass() test {
	if p.rest[0] != ':' {
		return nil
	}
	after := strings.TrimLeftFunc(p.rest[1:], isNameRune)
	name := strings.ToLower(p.rest[1 : len(p.rest)-len(after)])
	ofType := strings.HasSuffix(name, "-of-type")
	first := position{offset: 1, ofType: ofType}
	last := position{offset: 1, ofType: ofType, fromEnd: true}
	var t test
	switch name {
	case "first-child", "first-of-type":
		t = first.match
	case "last-child", "last-of-type":
		t = last.match
	case "only-child", "only-of-type":
		t = func(s *search) set { return first.match(s).intersect(last.match(s)) }
	case "scope":
		t = (*search).topElements
	case "is", "where", "not", "has", "nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type":
		p.rest = after
		return p.parseArguments(name, ofType)
	case "contains", "containsown", "matches", "matchesown", "haschild", "input": // cascadia's own
		p.fail(fmt.Errorf("browsers have no :%s", name))
		return (*search).noElements
	default:
		return nil
	}
	p.rest = after
	return t
}

// parseArguments reads the parentheses after the pseudo-class of this name.
func (p *parser) parseArguments(name string, ofType bool) test {
	if _, ok := p.take("("); !ok {
		p.fail(fmt.Errorf(":%s needs parentheses", name))
	}
	var t test
	switch name {
	case "is", "where":
		t = p.parseList(false).match
	case "not":
		list := p.parseList(false)
		t = func(s *search) set { return list.match(s).invert() }
	case "has":
		t = p.parseList(true).matchAnchors
	default:
		t = p.parsePosition(position{fromEnd: strings.HasPrefix(name, "nth-last"), ofType: ofType}).match
	}
	if _, ok := p.take(")"); !ok {
		p.fail(fmt.Errorf(":%s( is never closed", name))
	}
	return t
}

// parsePosition reads An+B, and perhaps "of" and a list, into at.
func (p *parser) parsePosition(at position) position {
	const of = "of"
	var formula strings.Builder
	for !p.isAtEndOr(")") {
		if len(p.rest) > len(of) && strings.EqualFold(p.rest[:len(of)], of) && !at.ofType {
			p.rest = p.rest[len(of):]
			at.among = p.parseList(false)
			break
		}
		formula.WriteString(strings.Trim(p.rest[:1], spaces))
		p.rest = p.rest[1:]
	}
	step, offset, ok := parseFormula(strings.ToLower(formula.String()))
	if !ok {
		p.fail(fmt.Errorf("%q is not a position such as 2 or 2n+1", formula.String()))
	}
	at.step = step
	at.offset = offset
	return at
}

// parseFormula reads An+B without spaces, in which either term may be missing, or "odd" or "even".
func parseFormula(formula string) (step, offset int, ok bool) {
	stepText, offsetText, hasStep := strings.Cut(formula, "n")
	switch {
	case formula == "odd":
		return 2, 1, true
	case formula == "even":
		return 2, 0, true
	case !hasStep:
		stepText = "0"
		offsetText = formula
	case offsetText == "":
		offsetText = "0"
	case offsetText[0] != '+' && offsetText[0] != '-':
		return 0, 0, false
	}
	if stepText == "" || stepText == "+" || stepText == "-" {
		stepText += "1"
	}
	step, stepErr := strconv.Atoi(stepText)
	offset, offsetErr := strconv.Atoi(offsetText)
	return step, offset, stepErr == nil && offsetErr == nil
}
