package twig

import (
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// This file finds what is wrong or doubtful in a template without data. None of it changes a result.

// hintEngine says, only for [interp.Engine.Inspect] and once for each message, that a result depends on the engine.
func (l *lowering) hintEngine(at int, message string) {
	if !l.Inspecting() || l.hinted[message] {
		return
	}
	if l.hinted == nil {
		l.hinted = map[string]bool{}
	}
	l.hinted[message] = true
	l.Hintf(at, "this depends on the engine: %s", message)
}

// refuseInKnap reports a form that patois adds to Web Clipper's language.
func (l *lowering) refuseInKnap(at int, what, advice string) {
	if l.knap {
		l.Errorf(grammar.KindSyntax, at, "knap-0.6 refuses %s; %s", what, advice)
	} else if l.Inspecting() {
		l.hintEngine(at, "knap-0.6 refuses "+what+", as Web Clipper itself does; "+advice)
	}
}

// checkOpener looks at the delimiter before a tag, for which the parse tree has no node.
func (l *lowering) checkOpener(tag grammar.Node) {
	at := tag.Position().Offset
	before := strings.TrimRight(l.Source().Text[:at], " \t\r\n")
	switch {
	case strings.HasSuffix(before, "%-"):
		l.refuseInKnap(len(before)-len("{%-"), trimMark, "leave it out")
	case strings.HasSuffix(before, "<%"):
		l.hintEngine(at, "<% %> is text in knap-0.6, as in Web Clipper itself")
	}
}

const trimMark = `a "-" that trims white space`

func (l *lowering) checkText(t *grammar.Text) {
	end := t.Pos.Offset + len(t.Text)
	switch {
	case t.Right.Mark != "" && (!l.knap || !l.opensTag(end)):
		l.refuseInKnap(end, trimMark, "leave it out")
	case t.Left.Mark != "" && !t.Left.Tag:
		l.refuseInKnap(t.Pos.Offset, trimMark, "leave it out")
	}
	if !l.Inspecting() {
		return
	}
	if i := strings.Index(t.Text, "{#"); i >= 0 {
		l.hintEngine(t.Pos.Offset+i, `a "{#" that is never closed is text in clipper-1.7, and an error in knap-0.6`)
	}
}

// opensTag reports whether the {%- at this offset opens a tag of its own, which checkOpener then reports.
func (l *lowering) opensTag(at int) bool {
	word := strings.TrimLeft(l.Source().Text[at+len("{%-"):], " \t\r\n")
	return !strings.HasPrefix(word, "end") && !strings.HasPrefix(word, "else")
}

// isBuiltIn reports whether the engine's filter of this name is the dialect's own, and not a host's.
func (l *lowering) isBuiltIn(name string) bool {
	if l.builtIn == nil {
		l.builtIn = map[string]bool{}
		for _, f := range l.Engine().Filters() {
			l.builtIn[f.Name] = f.Doc != "" && f.Doc == library.Doc(f.Name)
		}
	}
	return l.builtIn[name]
}

func (l *lowering) reviewArguments(call *tree.Filter, known []any) {
	for _, remark := range l.library.Review(call.Name, known) {
		switch {
		case !l.isBuiltIn(call.Name):
		case remark.Kind == library.EngineDepends:
			l.hintEngine(call.At, remark.Text)
		case remark.Kind == library.Warning || remark.Kind == library.CheckWarning && l.Inspecting():
			l.Warnf(call.At, "%s", remark.Text)
		case remark.Kind == library.Hint || remark.Kind == library.CheckHint && l.Inspecting():
			l.Hintf(call.At, "%s", remark.Text)
		}
	}
	if call.Name == "date" && len(known) > 0 && lastFilter(call.Args[0]) == "date_modify" {
		if format := library.ArgumentText(known[0]); strings.Contains(format, "HH") || strings.Contains(format, ":mm") {
			l.Hintf(call.At, "date_modify gives a date without its time, so the time here is always midnight")
		}
	}
}

// lastFilter returns the name of the filter that gives an expression its value, or "".
func lastFilter(e tree.Expr) string {
	if f, ok := e.(*tree.Filter); ok {
		return f.Name
	}
	return ""
}

// numberFilters give text in Web Clipper and a number in Knap.
var numberFilters = []string{"length", "calc", "round"}

// checkChain looks at a filter together with its input.
func (l *lowering) checkChain(call *tree.Filter) {
	input := call.Args[0]
	if _, negated := input.(*tree.Not); negated && call.Name == "length" {
		l.Hintf(call.At, `length takes all of "not …" as its input, so it counts the letters of true or false; `+
			"an empty list is false by itself")
	}
	isYAML := call.Name == "yaml" || call.Name == "yaml_property"
	if name := lastFilter(input); isYAML && slices.Contains(numberFilters, name) {
		l.hintEngine(call.At, "the result of "+name+" is quoted text in clipper-1.7, and a number in knap-0.6")
	}
}

// checkTruth looks at an expression whose truth is asked for, and returns it.
func (l *lowering) checkTruth(e tree.Expr) tree.Expr {
	f, isFilter := e.(*tree.Filter)
	switch {
	case !isFilter:
	case f.Name == "length" && !l.knap && l.isBuiltIn(f.Name):
		l.Hintf(f.At, `length gives text with the engine clipper-1.7, and "0" is true; test the list or text itself`)
	case slices.Contains(numberFilters, f.Name):
		l.hintEngine(f.At, "a 0 from "+f.Name+" is true in clipper-1.7, where it is text, and false in knap-0.6")
	case f.Name == "nth":
		l.hintEngine(f.At, "an empty result of nth is true in clipper-1.7, where it is text, and false in knap-0.6")
	}
	return e
}

// checkPrinted looks at the expression of an output.
func (l *lowering) checkPrinted(e tree.Expr) {
	f, isFilter := e.(*tree.Filter)
	if !isFilter || f.Name != "nth" || len(f.Args) != 2 {
		return
	}
	if position, ok := f.Args[1].(*tree.Const); ok && js.IsScalar(position.Value) {
		l.hintEngine(f.At, `one item from nth prints as ["item"] in clipper-1.7, and as item in knap-0.6`)
	}
}

// noteSet remembers the variables whose members only Knap can read.
func (l *lowering) noteSet(name string, e tree.Expr) {
	if !l.Inspecting() {
		return
	}
	if l.itemTexts == nil {
		l.itemTexts = map[string]bool{}
	}
	l.itemTexts[name] = lastFilter(e) == "first" || lastFilter(e) == "last"
}

// checkName looks at the name of a variable.
func (l *lowering) checkName(at int, name string, parts *syntax.Path) {
	switch parts.Prefix {
	case "":
		if l.itemTexts[parts.First] && len(parts.Keys) > 0 && parts.Keys[0].Name != "length" {
			l.hintEngine(at, "first and last give an object as text in clipper-1.7, so only knap-0.6 finds its members")
		}
	case "date", "time":
		if strings.ContainsAny(parts.First, "YDH") && strings.Trim(parts.First, "YMDdHhmsoAaZTWw-:. ") == "" {
			l.Warnf(at, `%s is the name of no variable, so it gives nothing; write {{%s|date:"%s"}}`,
				grammar.Quote(name), parts.Prefix, parts.First)
		}
	case "selector", "selectorHtml":
		if !l.Inspecting() {
			return // a render warns when it gets there
		}
		if err := page.CheckName(name); err != nil {
			l.Warnf(at, "%v", err)
		}
	case "schema", "meta":
		if err := page.CheckName(name); err != nil {
			l.Hintf(at, "%v", err)
		}
	}
}

// checkDigits warns of an integer literal that has other digits as the double f.
func (l *lowering) checkDigits(o *syntax.Operand, f float64) {
	digits := strings.TrimLeft(o.Number, "-0")
	if js.IsDigits(digits) && digits != strings.TrimPrefix(strconv.FormatFloat(f, 'f', -1, 64), "-") {
		l.Warnf(o.Pos.Offset, "this integer loses digits and becomes %s, because JavaScript's numbers are doubles",
			js.NumberText(f))
	}
}

// hintIfMisspelt makes the list of a loop, if it is a missing variable or member,
// look for a name that is near it. A missing list is no mistake by itself.
func hintIfMisspelt(list tree.Expr) tree.Expr {
	variable, ok := list.(*tree.Var)
	for f, isFilter := list.(*tree.Filter); isFilter; f, isFilter = f.Args[0].(*tree.Filter) {
		variable, ok = f.Args[0].(*tree.Var)
	}
	if !ok {
		return list
	}
	if variable.Else == nil {
		variable.Else = suggestName(variable.At, variable.Name)
		variable.Listed = true
	} else if member, ok := variable.Else.(*tree.Member); ok && member.Else == nil {
		if object, ok := member.Of.(*tree.Var); ok {
			member.Else = suggestName(member.At, member.Name, &tree.Var{At: object.At, Name: object.Name})
		}
	}
	return list
}

// searchedNames holds the places where a render has looked for a near name, so that it looks once.
type searchedNames struct{ places map[*interp.Apply]bool }

// suggestName gives null, and hints at a name near this one: among the keys of the object, or else the variables.
func suggestName(at int, name string, object ...tree.Expr) tree.Expr {
	place := &interp.Apply{At: at, Args: object}
	place.Func = func(r *interp.Render, args []any) (any, error) {
		searched := interp.Local[searchedNames](r)
		if searched.places[place] {
			return nil, nil
		}
		if searched.places == nil {
			searched.places = map[*interp.Apply]bool{}
		}
		searched.places[place] = true
		var known []string
		if len(args) > 0 {
			known = value.Keys(args[0])
		} else {
			known = r.Names()
		}
		if suggestion := grammar.Suggest(name, slices.Values(known)); suggestion != "" {
			r.Hintf("there is no %s, so the loop has no passes%s", grammar.Quote(name), suggestion)
		}
		return nil, nil
	}
	return place
}
