package library

import (
	"fmt"
	"slices"
	"sync"

	"github.com/patois/patois/grammar"
)

// A Remark is something that can be said of a filter's arguments without data.
type Remark struct {
	Kind RemarkKind
	Text string
}

// A RemarkKind says how a [Remark] is reported.
type RemarkKind uint8

// The kinds of remark.
const (
	Warning       RemarkKind = iota // a part of the arguments is ignored
	CheckWarning                    // a Warning that a render gives too, when it gets there
	Hint                            // the arguments are probably not what was meant
	CheckHint                       // a Hint that a render does not need, since it finds out for itself
	EngineDepends                   // the engines give different results
)

func remark(kind RemarkKind, format string, args ...any) []Remark {
	return []Remark{{Kind: kind, Text: fmt.Sprintf(format, args...)}}
}

// These stand for the arguments that only a render knows, in [Library.Review].
type (
	// A Word is a bare word: the variable of that name if there is one, and otherwise its own text.
	Word string
	// Computed is any other expression.
	Computed struct{}
)

// Review returns the remarks on one use of a filter. Each argument is a literal,
// a [Word] or [Computed], or [Parts] of those.
func (l Library) Review(name string, args []any) []Remark {
	f := find(name)
	if f == nil || len(args) == 0 || l.refuses(f, len(args)) {
		return nil
	}
	var remarks []Remark
	if f.maxArgs != anyNumber && len(args) > f.maxArgs {
		remarks = remark(Warning, "%s takes %s, so the rest is ignored", name, countArguments(f.maxArgs))
	}
	remarks = append(remarks, reviewOption(f, args[len(args)-1])...)
	if f.review != nil {
		remarks = append(remarks, f.review(call{knap: l.Knap, args: args})...)
	}
	return remarks
}

// Doc returns the description of a filter, by which it can be told from a host's of the same name.
func Doc(name string) string {
	if f := find(name); f != nil {
		return f.doc
	}
	return ""
}

var byName = sync.OnceValue(func() map[string]*filter {
	filters := table()
	index := make(map[string]*filter, len(filters))
	for i := range filters {
		index[filters[i].name] = &filters[i]
	}
	return index
})

func find(name string) *filter { return byName()[name] }

func countArguments(n int) string {
	switch n {
	case 0:
		return "no arguments"
	case 1:
		return "one argument"
	}
	return fmt.Sprintf("%d arguments", n)
}

// reviewOption hints at a bare word that is nearly one of a filter's options.
func reviewOption(f *filter, arg any) []Remark {
	word, isWord := arg.(Word)
	if !isWord || slices.Contains(f.options, string(word)) {
		return nil
	}
	suggestion := grammar.Suggest(string(word), slices.Values(f.options))
	if suggestion == "" {
		return nil
	}
	return remark(CheckHint, "%s is no option of %s, so it must be a variable or a path%s",
		grammar.Quote(string(word)), f.name, suggestion)
}

// isUnknown reports whether an argument, or a part of it, is left to the render.
func isUnknown(arg any) bool {
	switch arg := arg.(type) {
	case Word, Computed:
		return true
	case Parts:
		return slices.ContainsFunc(arg, isUnknown)
	}
	return false
}

// quoted returns argument i if it is a string literal.
func (a arguments) quoted(i int) (string, bool) {
	if i >= len(a) {
		return "", false
	}
	s, ok := a[i].(string)
	return s, ok
}
