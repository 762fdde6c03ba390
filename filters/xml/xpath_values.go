package xml

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
)

// A nodeSet is a list of nodes. A function that is given one may change it.
type nodeSet = []*Cursor

// A focus is the node that an expression is about, with its place among those being tested.
type focus struct {
	at             *Cursor
	position, size int
}

// An expr is a compiled expression. XPath 1.0 without variables knows every
// type beforehand, so each has a Go type of its own.
type expr interface{ isExpr() }

type (
	nodesExpr     func(*search, focus) nodeSet
	stringExpr    func(*search, focus) string
	numberExpr    func(*search, focus) float64
	boolExpr      func(*search, focus) bool
	numberLiteral float64
)

func (nodesExpr) isExpr()     {}
func (stringExpr) isExpr()    {}
func (numberExpr) isExpr()    {}
func (boolExpr) isExpr()      {}
func (numberLiteral) isExpr() {}

func is[T expr](e expr) bool {
	_, ok := e.(T)
	return ok
}

func isNumber(e expr) bool { return is[numberExpr](e) || is[numberLiteral](e) }

// then passes the result of an expression through a function.
func then[A, B any](e func(*search, focus) A, convert func(A) B) func(*search, focus) B {
	return func(s *search, f focus) B {
		s.spend(1)
		return convert(e(s, f))
	}
}

// both passes the results of two expressions through a function.
func both[A, B any](a, b func(*search, focus) A, combine func(A, A) B) func(*search, focus) B {
	return func(s *search, f focus) B {
		s.spend(1)
		return combine(a(s, f), b(s, f))
	}
}

func asNodes(e expr) nodesExpr {
	nodes, ok := e.(nodesExpr)
	if !ok {
		failf("it gives a number, a string or a boolean where nodes are needed")
	}
	return nodes
}

func asString(e expr) stringExpr {
	switch e := e.(type) {
	case stringExpr:
		return e
	case boolExpr:
		return then(e, strconv.FormatBool)
	case nodesExpr:
		return ofFirst(e, (*search).text)
	}
	return then(asNumber(e), formatNumber)
}

// ofFirst reads the first node, and gives "" if there is none.
func ofFirst(nodes nodesExpr, read func(*search, *Cursor) string) stringExpr {
	return func(s *search, f focus) string {
		if found := nodes(s, f); len(found) > 0 {
			return read(s, found[0])
		}
		return ""
	}
}

func asNumber(e expr) numberExpr {
	switch e := e.(type) {
	case numberExpr:
		return e
	case numberLiteral:
		return func(*search, focus) float64 { return float64(e) }
	case boolExpr:
		return then(e, func(b bool) float64 {
			if b {
				return 1
			}
			return 0
		})
	}
	return then(asString(e), parseNumber)
}

func asBool(e expr) boolExpr {
	switch e := e.(type) {
	case boolExpr:
		return e
	case stringExpr:
		return then(e, func(text string) bool { return text != "" })
	case nodesExpr:
		return then(e, func(nodes nodeSet) bool { return len(nodes) > 0 })
	}
	return then(asNumber(e), func(n float64) bool { return n != 0 && !math.IsNaN(n) })
}

// parseNumber gives NaN for anything but a plain decimal.
func parseNumber(text string) float64 {
	text = strings.Trim(text, space)
	if digits := strings.TrimPrefix(text, "-"); grammar.Run(digits, isNumberByte) < len(digits) {
		return math.NaN()
	}
	n, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return math.NaN()
	}
	return n
}

func formatNumber(n float64) string {
	switch {
	case n == 0:
		return "0"
	case math.IsInf(n, 1):
		return "Infinity"
	case math.IsInf(n, -1):
		return "-Infinity"
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}

func operation(op string, left, right expr) expr {
	if op == "and" || op == "or" {
		a, b := asBool(left), asBool(right)
		decisive := op == "or" // the left value that settles the result
		return boolExpr(func(s *search, f focus) bool {
			s.spend(1)
			if a(s, f) == decisive {
				return decisive
			}
			return b(s, f)
		})
	}
	calculate := map[string]func(a, b float64) float64{
		"+":   func(a, b float64) float64 { return a + b },
		"-":   func(a, b float64) float64 { return a - b },
		"*":   func(a, b float64) float64 { return a * b },
		"div": func(a, b float64) float64 { return a / b },
		"mod": math.Mod,
	}[op]
	if calculate == nil {
		return comparison(op, left, right)
	}
	return numberExpr(both(asNumber(left), asNumber(right), calculate))
}

// comparison holds for nodes if it does for any one of them.
func comparison(op string, left, right expr) boolExpr {
	equality := op == "=" || op == "!="
	// A boolean makes the other side a boolean too, in a test of equality or against nodes.
	makesBoolean := func(one, other expr) bool { return is[boolExpr](one) && (equality || is[nodesExpr](other)) }
	if makesBoolean(left, right) || makesBoolean(right, left) {
		left, right = asNumber(asBool(left)), asNumber(asBool(right))
	}
	if equality && !isNumber(left) && !isNumber(right) {
		return anyPair(op, eachString(left), eachString(right))
	}
	return anyPair(op, eachNumber(left), eachNumber(right))
}

// each gives a value for every node of an expression, or else its only one.
type each[T any] func(*search, focus) []T

func eachNode[T any](nodes nodesExpr, convert func(string) T) each[T] {
	return func(s *search, f focus) []T {
		var values []T
		for _, c := range nodes(s, f) {
			values = append(values, convert(s.text(c)))
		}
		return values
	}
}

func eachString(e expr) each[string] {
	if nodes, ok := e.(nodesExpr); ok {
		return eachNode(nodes, func(text string) string { return text })
	}
	return then(asString(e), func(text string) []string { return []string{text} })
}

func eachNumber(e expr) each[float64] {
	if nodes, ok := e.(nodesExpr); ok {
		return eachNode(nodes, parseNumber)
	}
	return then(asNumber(e), func(n float64) []float64 { return []float64{n} })
}

// anyPair holds if a comparison does for some value of each side.
func anyPair[T string | float64](op string, left, right each[T]) boolExpr {
	less, greater := op[0] == '<', op[0] == '>'
	equal := strings.HasSuffix(op, "=")
	holds := func(a, b T) bool { return less && a < b || equal && a == b || greater && a > b }
	if op == "!=" {
		holds = func(a, b T) bool { return a != b }
	}
	return func(s *search, f focus) bool {
		others := right(s, f)
		for _, a := range left(s, f) {
			s.spend(len(others))
			for _, b := range others {
				if holds(a, b) {
					return true
				}
			}
		}
		return false
	}
}
