package mindtouch

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// explain returns advice about the unexpected token at an index, which may be the end of the tokens.
func explain(tokens []grammar.Token, i int) string {
	if i == 0 || i > len(tokens) {
		return ""
	}
	// wordAt gives "" outside the tokens.
	wordAt := func(i int) string {
		if i < 0 || i >= len(tokens) {
			return ""
		}
		return strings.ToLower(tokens[i].Value)
	}
	switch word := wordAt(i); {
	case word == "=" && slices.Contains([]string{".", "-", "<"}, wordAt(i-2)):
		return `only a plain name can be assigned, and an attribute with "-" is written ("data-id")=…`
	case word == "=":
		return "assign with let, or declare with var"
	case word == "and" || word == "or":
		return "write && or ||"
	case word == "</" && i+1 < len(tokens) && wasCompared(tokens[:i], tokens[i+1].Value):
		return `after a value "<" means less than, so put a ";" before <` + tokens[i+1].Value + ">"
	case word == "else":
		return `no ";" may stand between } and else`
	case wordAt(i-1) == "while" || wordAt(i-2) == "for" || word == "{" && calledName(tokens[:i]) == "while":
		return "the only loop is foreach"
	case word == "{" && wordAt(i-1) == ")" && calledName(tokens[:i]) != "":
		unknown := grammar.Quote(calledName(tokens[:i]))
		return "unknown tag " + unknown + grammar.WithWayToDeclare("", "tags")
	case word == "{" && tokens[i-1].Type == grammar.Name:
		return "named arguments are written {name: value}"
	case i == len(tokens):
		return ""
	}
	switch found, before := tokens[i], tokens[i-1]; {
	case found.Type == grammar.Name && before.Type == grammar.Name:
		return `text needs quotes, and statements need a ";" between them`
	case found.Type != grammar.Punct && found.Type != grammar.Operator && endsValue(before):
		return `statements need a ";" between them`
	}
	return ""
}

// calledName returns the name of the statement name(…) that ends the tokens, or "".
func calledName(tokens []grammar.Token) string {
	depth := 0
	for i, t := range slices.Backward(tokens) {
		switch t.Value {
		case ")":
			depth++
		case "(":
			depth--
		}
		if depth > 0 {
			continue
		}
		if i == 0 || tokens[i-1].Type != grammar.Name || i > 1 && tokens[i-2].Value == "." {
			return ""
		}
		return tokens[i-1].Value
	}
	return ""
}

// wasCompared reports whether the last <name among tokens follows a value, and so was read as a comparison.
func wasCompared(tokens []grammar.Token, name string) bool {
	for i := len(tokens) - 2; i > 0; i-- {
		if tokens[i].Value == "<" && tokens[i+1].Value == name {
			return endsValue(tokens[i-1])
		}
	}
	return false
}

// endsValue reports whether a token can be the last of an operand.
func endsValue(t grammar.Token) bool {
	switch strings.ToLower(t.Value) {
	case ")", "]", "true", "false", "nil", "null", "_":
		return true
	}
	return t.Type == grammar.Name || t.Type == grammar.Number || t.Type == grammar.String || t.Type == grammar.Raw
}
