package stencil

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

func (l *lowering) atom(a *syntax.Atom) tree.Expr {
	switch {
	case a.Malformed != "":
		return l.malformedPath(a.Pos.Offset, a.Malformed)
	case a.Name != "":
		return l.path(a, false)
	case a.String != "":
		return &tree.Const{Value: a.String.Text()}
	case a.Bool != "":
		return &tree.Const{Value: a.Bool == "true"}
	}
	return &tree.Const{Value: l.number(a.Pos.Offset, a.Number)}
}

// number returns the value of a literal: an integer if it is one, or else a 32-bit float.
func (l *lowering) number(at int, written string) any {
	if n, err := strconv.ParseInt(written, 10, 64); err == nil {
		return n
	}
	single, _ := strconv.ParseFloat(written, 32) // too large a number gives infinity
	meant, _ := strconv.ParseFloat(written, 64)
	printed := string(swift.AppendScalar(nil, swift.Single(single)))
	if kept, _ := strconv.ParseFloat(printed, 64); kept != meant {
		l.Hintf(at, "%s is read as %s, because such a literal is a 32-bit float", grammar.Quote(written), printed)
	}
	return swift.Single(single)
}

func (l *lowering) malformedPath(at int, path string) tree.Expr {
	err := fmt.Errorf("%s is not a valid path", grammar.Quote(path))
	if l.Inspecting() {
		l.Errorf(grammar.KindSyntax, at, "%w", err)
	}
	return &interp.Apply{At: at, Func: func(*interp.Render, []any) (any, error) { return nil, err }}
}

// path lowers a variable and its steps. HasDefault says that the template expects that it may be missing.
func (l *lowering) path(a *syntax.Atom, hasDefault bool) tree.Expr {
	at := a.Pos.Offset
	ifNotFound := func(key, advice string) tree.Expr {
		if advice == "" || advice == adviceOnSpaces && hasDefault {
			return nil
		}
		return l.warnIfNotFound(at, key, advice)
	}
	var e tree.Expr = &tree.Var{At: at, Name: a.Name, Else: ifNotFound(a.Name, adviseOnName(a.Name)), Listed: true}
	for _, step := range a.Steps {
		switch {
		case step.Index != nil:
			e = &tree.Index{At: step.Index.Pos.Offset, Of: e, Key: l.atom(step.Index)}
		case step.Key == "count": // a Member would read a dictionary's key of this name
			e = &tree.Index{At: at, Of: e, Key: &tree.Const{Value: step.Key}}
		default:
			e = &tree.Member{At: at, Of: e, Name: step.Key, Else: ifNotFound(step.Key, adviseOnKey(step.Key))}
		}
	}
	return e
}

// warnIfNotFound returns the Else for a name that is valid but may have been
// meant as something else. If the data has it, as the header of a CSV column
// may be "First Name" or "a+b", there is nothing to warn of.
func (l *lowering) warnIfNotFound(at int, name, advice string) tree.Expr {
	if l.Inspecting() { // there is no data to look at
		report := l.Warnf
		if advice == adviceOnSpaces {
			report = l.Hintf
		}
		report(at, "%s is read as a name: %s", grammar.Quote(name), advice)
	}
	return &interp.Apply{At: at, Func: func(r *interp.Render, _ []any) (any, error) {
		return nil, r.Warnf("%s is read as a name and is not found: %s", grammar.Quote(name), advice)
	}}
}

// adviceOnSpaces is for plain words, which are more often a real name than the other odd ones.
const adviceOnSpaces = "words with no operator between them are one name, which the data must have"

// adviseOnName says what the author of an odd variable may have wanted, or returns "".
func adviseOnName(name string) string {
	switch name[0] {
	case '!':
		return `write "not"`
	case '-':
		return "only {% %} has trim marks"
	case '{':
		return `an output ends at its first "}}", so print a brace as {{ "{" }}`
	}
	return adviseOnKey(name)
}

// adviseOnKey says what the author of an odd key may have wanted, or returns "".
func adviseOnKey(key string) string {
	if !strings.ContainsAny(key, " \t\r\n") {
		if strings.ContainsAny(key, "=<>+*") {
			return "an operator needs spaces around it"
		}
		return ""
	}
	words := strings.Fields(key)
	switch {
	case slices.ContainsFunc(words, func(word string) bool { return strings.Trim(word, "+-*/%~") == "" }):
		return "the language has no arithmetic"
	case strings.ContainsAny(key, "\"=<>") || strings.Contains(key, "&&") || slices.Contains(words, "?"):
		return "it is no expression"
	}
	return adviceOnSpaces
}
