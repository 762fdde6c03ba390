package xml

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

// function compiles a call of one of XPath's core functions.
func function(name string, args []expr) expr {
	if len(args) == 0 && defaultsToContext(name) {
		args = []expr{nodesExpr(contextNode)}
	}
	var e expr
	switch {
	case len(args) == 0:
		e = functionOfNone(name)
	case len(args) == 1:
		e = functionOfOne(name, args[0])
	case name == "concat":
		e = concat(args)
	case name == "substring" && len(args) <= 3:
		e = substring(args)
	case name == "translate" && len(args) == 3:
		e = translate(asString(args[0]), asString(args[1]), asString(args[2]))
	case len(args) == 2:
		e = functionOfTwo(name, asString(args[0]), asString(args[1]))
	}
	if e == nil {
		failf("XPath 1.0 has no function %s that takes %d arguments", grammar.Quote(name), len(args))
	}
	if text, ok := e.(stringExpr); ok {
		return stringExpr(func(s *search, f focus) string {
			result := text(s, f)
			s.spend(len(result))
			return result
		})
	}
	return e
}

// defaultsToContext reports whether a function that is given no argument reads the context node.
func defaultsToContext(name string) bool {
	switch name {
	case "name", "local-name", "namespace-uri", "string", "number", "string-length", "normalize-space":
		return true
	}
	return false
}

func functionOfNone(name string) expr {
	switch name {
	case "position":
		return numberExpr(func(_ *search, f focus) float64 { return float64(f.position) })
	case "last":
		return numberExpr(func(_ *search, f focus) float64 { return float64(f.size) })
	case "true", "false":
		return boolExpr(func(*search, focus) bool { return name == "true" })
	}
	return nil
}

func functionOfOne(name string, arg expr) expr {
	switch name {
	case "string":
		return asString(arg)
	case "number":
		return asNumber(arg)
	case "boolean":
		return asBool(arg)
	case "not":
		return boolExpr(then(asBool(arg), func(b bool) bool { return !b }))
	case "floor":
		return numberExpr(then(asNumber(arg), math.Floor))
	case "ceiling":
		return numberExpr(then(asNumber(arg), math.Ceil))
	case "round":
		return numberExpr(then(asNumber(arg), round))
	case "string-length":
		return numberExpr(then(asString(arg), func(text string) float64 {
			return float64(utf8.RuneCountInString(text))
		}))
	case "normalize-space":
		return stringExpr(then(asString(arg), normalizeSpace))
	case "lang":
		return boolExpr(both(language, asString(arg), func(has, wanted string) bool {
			return has != "" && strings.HasPrefix(strings.ToLower(has+"-"), strings.ToLower(wanted+"-"))
		}))
	case "id": // only a document type can declare an ID
		return nodesExpr(func(*search, focus) nodeSet { return nil })
	case "count", "sum", "name", "local-name", "namespace-uri":
		return functionOfNodes(name, asNodes(arg))
	}
	return nil
}

func functionOfNodes(name string, nodes nodesExpr) expr {
	switch name {
	case "count":
		return numberExpr(then(nodes, func(found nodeSet) float64 { return float64(len(found)) }))
	case "sum":
		return numberExpr(then(eachNumber(nodes), func(numbers []float64) (sum float64) {
			for _, n := range numbers {
				sum += n
			}
			return sum
		}))
	case "name":
		return ofFirst(nodes, func(_ *search, c *Cursor) string { return c.Name })
	case "local-name":
		return ofFirst(nodes, func(_ *search, c *Cursor) string {
			_, local := splitName(c.Name)
			return local
		})
	}
	return ofFirst(nodes, (*search).namespaceOf)
}

func functionOfTwo(name string, text, part stringExpr) expr {
	switch name {
	case "contains":
		return boolExpr(both(text, part, strings.Contains))
	case "starts-with":
		return boolExpr(both(text, part, strings.HasPrefix))
	case "substring-before":
		return stringExpr(both(text, part, func(text, part string) string {
			return text[:max(strings.Index(text, part), 0)]
		}))
	case "substring-after":
		return stringExpr(both(text, part, func(text, part string) string {
			_, after, _ := strings.Cut(text, part)
			return after
		}))
	}
	return nil
}

// round takes a half up.
func round(n float64) float64 { return math.Floor(n + 0.5) }

func normalizeSpace(text string) string {
	var out []byte
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(space, r) }) {
		out = append(append(out, ' '), word...)
	}
	return string(out[min(len(out), 1):])
}

// language is the nearest xml:lang.
func language(s *search, f focus) string {
	for c := f.at; c != nil; c = c.Parent {
		s.spend(1 + len(c.Attrs))
		if code, ok := c.Attr("xml:lang"); ok {
			return code
		}
	}
	return ""
}

func concat(args []expr) stringExpr {
	var parts []stringExpr
	for _, arg := range args {
		parts = append(parts, asString(arg))
	}
	return func(s *search, f focus) string {
		var out strings.Builder
		for _, part := range parts {
			text := part(s, f)
			must(s.r.Reserve(out.Len() + len(text)))
			out.WriteString(text)
		}
		return out.String()
	}
}

// substring counts characters from 1.
func substring(args []expr) stringExpr {
	text, start := asString(args[0]), asNumber(args[1])
	var length numberExpr
	if len(args) == 3 {
		length = asNumber(args[2])
	}
	return func(s *search, f focus) string {
		first, end := round(start(s, f)), math.Inf(1)
		position := 0.0
		if length != nil {
			end = first + round(length(s, f))
		}
		return strings.Map(func(r rune) rune {
			position++
			if position >= first && position < end {
				return r
			}
			return -1
		}, text(s, f))
	}
}

func translate(text, from, to stringExpr) stringExpr {
	return func(s *search, f focus) string {
		replacements, table := []rune(to(s, f)), map[rune]rune{}
		for i, r := range slices.Backward([]rune(from(s, f))) {
			table[r] = -1 // which strings.Map drops
			if i < len(replacements) {
				table[r] = replacements[i]
			}
		}
		return strings.Map(func(r rune) rune {
			if replacement, ok := table[r]; ok {
				return replacement
			}
			return r
		}, text(s, f))
	}
}
