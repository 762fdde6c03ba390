package assist

import (
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// The further kinds that a [Token] may have.
const (
	KindDelimiter Kind = "delimiter"
	KindComment   Kind = "comment"
	KindKeyword   Kind = "keyword"
	KindNumber    Kind = "number"
	KindString    Kind = "string"
	KindOperator  Kind = "operator"
)

// A Token is a piece of code that an editor colours.
type Token struct {
	Range Range
	Kind  Kind
}

var kindsOfClasses = map[string]Kind{
	"delimiter": KindDelimiter,
	"comment":   KindComment,
	"tag":       KindTag,
	"keyword":   KindKeyword,
	"number":    KindNumber,
	"string":    KindString,
	"raw":       KindString,
	"operator":  KindOperator,
	"punct":     KindOperator,
}

// Tokens returns the pieces of code in the order of the text. They do not overlap.
func (t *Template) Tokens() []Token {
	report := t.Inspect()
	names := t.newNameKinds(report)
	var tokens []Token
	end := 0
	for i, span := range report.Spans {
		if span.Start < end {
			continue
		}
		end = span.End
		kind, ok := kindsOfClasses[span.Class]
		if !ok {
			kind = names.kindOf(i)
		}
		tokens = append(tokens, Token{Range: Range{Start: span.Start, End: span.End}, Kind: kind})
	}
	return tokens
}

// nameKinds tells what the names in a report stand for.
type nameKinds struct {
	*Template
	spans []grammar.Span
	// The names that the template has in each role, in lower case.
	variables, functions map[string]bool
	defined              map[string]Kind
	tags                 map[string]bool
	hasFilters           bool
}

func (t *Template) newNameKinds(report *interp.Report) *nameKinds {
	n := &nameKinds{
		Template:   t,
		spans:      report.Spans,
		variables:  map[string]bool{},
		functions:  map[string]bool{},
		defined:    map[string]Kind{},
		tags:       map[string]bool{},
		hasFilters: len(t.Engine.Filters()) > 0,
	}
	for _, read := range report.Reads {
		n.variables[strings.ToLower(read.Name)] = true
	}
	for _, name := range report.Functions {
		for part := range strings.SplitSeq(strings.ToLower(name), ".") {
			n.functions[part] = true
		}
	}
	for _, d := range report.Definitions {
		n.variables[strings.ToLower(d.Name)] = true
		if d.Kind == interp.DefinesMacro || d.Kind == interp.DefinesBlock {
			n.defined[d.Name] = outlinedKinds[d.Kind]
		}
	}
	for _, tag := range t.Engine.Tags() {
		n.tags[tag.Name] = t.nestsStatements() // other tags have spans of their own class
	}
	return n
}

// commonWords are words of the syntax in most languages, which their lexers need not tell from names.
const commonWords = " in and or not as with where true false null nil "

// kindOf returns the kind of the name that is the span at an index.
func (n *nameKinds) kindOf(i int) Kind {
	name := n.textOf(i)
	lower := strings.ToLower(name)
	before, after := n.textOf(i-1), n.textOf(i+1)
	switch {
	case before == "|" && n.hasFilters:
		return KindFilter
	case n.functions[lower] && (after == "(" || after == "."):
		return KindFunction
	case before == ".":
		return KindMember
	case n.defined[name] != "":
		return n.defined[name]
	case n.variables[lower]:
		return KindVariable
	case n.tags[name]:
		return KindTag
	case strings.Contains(commonWords, " "+lower+" "):
		return KindKeyword
	case after == "(":
		return KindFunction
	}
	return KindVariable
}

func (n *nameKinds) textOf(i int) string {
	if i < 0 || i >= len(n.spans) {
		return ""
	}
	return n.Text[n.spans[i].Start:n.spans[i].End]
}
