package mindtouch

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// A level is something open that makes the parser recurse.
type level struct {
	opener string // a bracket, "<" or "?"
	header bool   // the parentheses after if or foreach
	base   int    // the depth just inside it
	bodies int    // statements here that wait for the end of their body
}

// nesting follows the depth of the parse from tokens alone. Besides brackets
// it counts elements, the middle of a ? b : c, and bodies without braces.
type nesting struct {
	levels      []level
	afterHeader bool
}

func tooDeep(tokens []grammar.Token, limit int) int {
	n := nesting{levels: []level{{}}}
	for i := range tokens {
		n.step(tokens, i)
		if top := n.top(); top.base+top.bodies > limit {
			return i
		}
	}
	return -1
}

func (n *nesting) top() *level { return &n.levels[len(n.levels)-1] }

func (n *nesting) push(opener string, header bool, cost int) {
	n.levels = append(n.levels, level{opener: opener, header: header, base: n.top().base + n.top().bodies + cost})
}

func (n *nesting) pop(opener string) bool {
	if n.top().opener != opener {
		return false
	}
	n.afterHeader = n.top().header
	n.levels = n.levels[:len(n.levels)-1]
	return true
}

func (n *nesting) step(tokens []grammar.Token, i int) {
	word := func(i int) string {
		if i < 0 || i >= len(tokens) || tokens[i].Type == grammar.String {
			return ""
		}
		return strings.ToLower(tokens[i].Value)
	}
	before, afterHeader := word(i-1), n.afterHeader
	n.afterHeader = false
	switch this := word(i); this {
	case "if", "foreach", "switch", "try":
		opens := before != "." && before != "<" && before != "</" && word(i+1) != ":" && word(i+1) != "="
		if opens && (this != "if" || before != "else" && before != ",") {
			n.top().bodies++
		}
	case "(":
		header := before == "if" || before == "foreach" || before == "switch"
		n.push(this, header, cost(header))
	case "{":
		n.push(this, false, cost(afterHeader || before == "else" || before == "try" || before == "catch" || before == "finally"))
	case "[", "?":
		n.push(this, false, 1)
	case "<":
		if i == 0 || afterHeader || !endsValue(tokens[i-1]) && word(i-2) != "." {
			n.push(this, false, 1)
		}
	case ")":
		n.pop("(")
	case "]":
		n.pop("[")
	case ":":
		n.pop("?")
	case "</", "</>", "/>":
		n.pop("<")
	case ";", "}":
		ended := this == ";" || n.pop("{")
		// A map's closing brace ends no statement, but then no body can follow it either.
		if next := word(i + 1); ended && next != "else" && next != "catch" && next != "finally" {
			n.top().bodies = 0
		}
	}
}

// cost is 0 for a bracket that belongs to a statement which is counted already.
func cost(counted bool) int {
	if counted {
		return 0
	}
	return 1
}

// endsValue reports whether a token can be the last of an operand.
func endsValue(t grammar.Token) bool {
	switch strings.ToLower(t.Value) {
	case ")", "]", "true", "false", "nil", "null", "_":
		return true
	}
	return t.Type == grammar.Name || t.Type == grammar.Number || t.Type == grammar.String || t.Type == grammar.Raw
}
