package mindtouch

import (
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// A templateCall is a call of a partial whose name is known, and which exists.
type templateCall struct {
	call *tree.Call
	name string
	// hiddenBy is the variable that would make it some other call.
	hiddenBy string
	// args gives the partial's $.
	args tree.Expr
}

// templateStatement lowers a call that is a whole statement to an include. Where
// that is printed, the partial writes straight to the output.
func (l *lowering) templateStatement(t templateCall) tree.Stmt {
	at := t.call.At
	var run tree.Stmt = &tree.Include{
		At:   at,
		Name: &tree.Const{Value: t.name},
		Pass: &tree.Arguments{Isolated: true, Vars: []tree.Argument{{Names: []string{"$", "args"}, Value: t.args}}},
	}
	if l.yielding {
		rendered := apply(at, func(r *interp.Render, args []any) (any, error) {
			return values.RenderedPart(r, args[0].(string))
		}, &tree.Captured{})
		run = &tree.Capture{At: at, Body: run, Then: &tree.Yield{At: at, Value: rendered}}
	}
	return ifThen(&tree.Defined{Name: t.hiddenBy}, l.emit(at, t.call), run)
}

// callsPartial reports whether a site is Name(…) or template.Name(…), and so
// curries the function template with the name of a partial.
func (l *lowering) callsPartial(site *callSite) bool {
	template := l.catalog().Function("template")
	if l.place != inTemplate || template == nil || !l.isFree(site.path) {
		return false
	}
	name := site.path[0]
	if len(site.path) > 1 {
		return len(site.path) == 2 && strings.EqualFold(name, "template") && l.spelledFunction(site.path) == nil
	}
	if l.catalog().Function(dotted(site.path)) != nil || l.catalog().Library(dotted(site.path)) != nil {
		return false
	}
	if !l.HasTemplate(name) {
		return false
	}
	// With an Else, the name is not listed among the template's variables.
	curry := func(*interp.Render, []any) (any, error) { return template.Curry([]any{name}) }
	site.callee = &tree.Var{At: site.at, Name: name, Else: apply(site.at, curry)}
	return true
}

// noteTemplateCall notes the partial that a call names, if it names one.
func (l *lowering) noteTemplateCall(site *callSite, call *tree.Call, isCurried bool) {
	partial := templateCall{call: call}
	function := "template"
	switch {
	case isCurried && site.collect != nil:
		partial.name, partial.args = site.path[len(site.path)-1], site.args[0]
	case isCurried:
		partial.name, partial.args = site.path[len(site.path)-1], store(site.at, newList, site.args...)
	case call.Name == "template" || call.Name == "wiki.template":
		function = call.Name
		partial.name, partial.args = plainTemplateArguments(site)
	}
	if partial.name == "" {
		return
	}
	exists := l.HasTemplate(partial.name)
	if !exists && l.page != nil { // an export often calls templates that came in another
		if l.Inspecting() {
			l.warnf(site.at, "the template %s is not among the files", grammar.Quote(partial.name))
		}
		return
	}
	l.UseTemplate(site.at, partial.name)
	if exists && partial.args != nil && library.IsBuiltin(l.catalog().Function(function).Func) {
		partial.hiddenBy = site.path[0]
		l.latestTemplateCall = partial
	}
}

// plainTemplateArguments reads template("Name", args). The name is empty unless
// it is a literal, and args is nil if the call has further arguments.
func plainTemplateArguments(site *callSite) (name string, args tree.Expr) {
	if len(site.args) == 0 {
		return "", nil
	}
	if literal, ok := site.args[0].(*tree.Const); ok {
		name, _ = literal.Value.(string)
	}
	if len(site.args) == 1 {
		return name, &tree.Const{}
	}
	for _, further := range site.args[2:] {
		if literal, ok := further.(*tree.Const); !ok || literal.Value != nil {
			return name, nil
		}
	}
	return name, apply(site.at, func(r *interp.Render, operands []any) (any, error) {
		args, err := library.CheckTemplateArgs(r, operands)
		if err != nil {
			return nil, fmt.Errorf("template: %w", err)
		}
		return args, nil
	}, site.args[1])
}
