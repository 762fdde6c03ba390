package mindtouch

import (
	"reflect"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/page"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// A lowering turns the scripts of one source into the shared tree.
//
// Every statement has values. Where they are printed, a statement is lowered to
// write bytes at once. Only where statements are used as a value, as in (a; b),
// are they lowered to yield, and only there is XML built as a tree.
type lowering struct {
	*interp.Compiler
	settings
	place    place
	yielding bool
	scopes   scopes
	// page is nil unless the source is a wiki page.
	page *pageState

	// Lowering a node raises these counts, which tells its parent what it holds.
	jumps        int
	returns      int
	assignments  int
	counterReads int // of __count, or by code that may read any variable

	// latestTemplateCall describes the call that was lowered last, if that calls a partial.
	latestTemplateCall templateCall
}

// A place is where a script stands, which decides the names that it may use.
type place uint8

const (
	inTemplate   place = iota
	inExpression       // a string run by list.apply and its kin: only the library and $, and XML is filtered
	inData             // a string read by string.deserialize: no names at all
)

// The labels of jumps.
const (
	toBreak    = "break"
	toContinue = "continue"
	toReturn   = "return"
)

// returnedVar keeps the value of a return until its block has ended.
const returnedVar = names.Hidden + "return"

func offsetOf(n grammar.Node) int { return n.Position().Offset }

// Template implements [interp.Lowering].
func (l *lowering) Template(body *grammar.Body) tree.Stmt {
	if l.isPage(l.Source().Text) {
		return l.wikiPage(l.Source().Text)
	}
	block := make(tree.Block, len(body.Nodes))
	hinted := false
	for i, n := range body.Nodes {
		switch n := n.(type) {
		case *syntax.Statements:
			block[i] = l.script(n)
		case *grammar.Text:
			block[i] = tree.Text(n.Text)
			hinted = hinted || l.hintAtPageScript(n)
		}
	}
	return block
}

// hintAtPageScript points out a tag that would be code in a wiki page, and reports whether there is one.
func (l *lowering) hintAtPageScript(text *grammar.Text) bool {
	at := page.FindScript(text.Text)
	if at >= 0 {
		l.Hintf(offsetOf(text)+at, "this script is copied as text; to run a stored wiki page, use mindtouch.WithWikiPage")
	}
	return at >= 0
}

// Expr implements [interp.Lowering].
func (l *lowering) Expr(n grammar.Node) tree.Expr {
	switch n := n.(type) {
	case *syntax.Expr:
		return l.expr(n)
	case *syntax.Statements:
		return l.group(n)
	}
	return nil
}

// Body implements [interp.Lowering].
func (l *lowering) Body(n grammar.Node) tree.Stmt {
	if body, ok := n.(*syntax.Body); ok {
		return l.body(body)
	}
	return nil
}

// Host lets a host's statement write bytes, and where a value is wanted makes a document of them.
func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt {
	l.counterReads++
	l.assignments++
	if !l.yielding {
		return lower()
	}
	l.yielding = false
	defer func() { l.yielding = true }()
	document := fromCapture(0, values.MarkupDocument)
	return &tree.Capture{Body: lower(), Then: &tree.Yield{Value: document}}
}

// fromCapture gives the document that a function makes of the markup of a [tree.Capture].
func fromCapture(at int, document func(*interp.Render, string) (*values.Selection, error)) tree.Expr {
	return apply(at, func(r *interp.Render, args []any) (any, error) {
		return document(r, args[0].(string))
	}, &tree.Captured{})
}

// codeForm says how the strings that library functions run are parsed and lowered.
func codeForm(where place) *interp.CodeForm {
	lower := func(base interp.Lowering, n grammar.Node) tree.Expr {
		l, ok := base.(*lowering)
		if !ok { // a derived dialect has wrapped it
			return base.Expr(n)
		}
		l.place = where
		return l.scriptValue(n.(*syntax.Statements))
	}
	return &interp.CodeForm{Syntax: (*syntax.Statements)(nil), Lower: lower}
}

// script lowers one {{ }}. A return ends it, and so does a break or continue outside a loop.
func (l *lowering) script(list *syntax.Statements) tree.Stmt {
	return l.catchingJumps(offsetOf(list), func() tree.Stmt { return l.statements(list) })
}

func (l *lowering) catchingJumps(at int, lower func() tree.Stmt) tree.Stmt {
	returns := l.returns
	body := &tree.Labeled{Labels: []string{toBreak, toContinue, toReturn}, Body: lower()}
	if l.returns == returns {
		return body
	}
	return tree.Block{&tree.Set{Name: returnedVar}, body, l.emit(at, &tree.Var{Name: returnedVar})}
}

// scriptValue is script for one whose value is wanted.
func (l *lowering) scriptValue(list *syntax.Statements) tree.Expr {
	at, jumps := offsetOf(list), l.jumps
	var lone tree.Expr
	whole := l.collect(at, sequence, func() tree.Stmt {
		return l.catchingJumps(at, func() tree.Stmt {
			if e := loneValue(list); e != nil {
				lone = l.expr(e)
				return l.emit(at, lone)
			}
			return l.statements(list)
		})
	})
	if lone != nil && l.jumps == jumps {
		return lone
	}
	return whole
}

func sequence(r *interp.Render, args []any) (any, error) { return values.Sequence(r, args[0].([]any)) }

// emit makes a value one of those of the statement.
func (l *lowering) emit(at int, e tree.Expr) tree.Stmt {
	if l.yielding {
		return &tree.Yield{At: at, Value: e}
	}
	return &tree.Print{At: at, Value: e}
}

// collect gives f the list of the values of the statements that lower returns.
func (l *lowering) collect(at int, f library.Operator, lower func() tree.Stmt) *interp.Apply {
	outer := l.yielding
	l.yielding = true
	defer func() { l.yielding = outer }()
	return apply(at, f, &tree.Collect{Body: lower()})
}

func apply(at int, f library.Operator, args ...tree.Expr) *interp.Apply {
	return &interp.Apply{At: at, Args: args, Func: f}
}

// store is apply for a function that only keeps its operands, as a literal does.
func store(at int, f library.Operator, args ...tree.Expr) *interp.Apply {
	return &interp.Apply{At: at, Args: args, Func: f, PassesArgs: true}
}

func ifThen(cond tree.Expr, then, otherwise tree.Stmt) tree.Stmt {
	return &tree.If{Branches: []tree.Branch{{Cond: cond, Body: then}}, Else: otherwise}
}

// parseCode parses code that stands in a string or a wiki page. The function
// locate turns its offsets into those of the source. After an error the node is nil.
func (l *lowering) parseCode(code string, production grammar.Node, locate func(int) int) grammar.Node {
	node, problems := l.ParseCode(code, production)
	for _, problem := range problems {
		switch at := locate(problem.Pos.Offset); {
		case problem.IsHint():
			l.Hintf(at, "%s", problem.Msg)
		case problem.Warning:
			l.warnf(at, "%s", problem.Msg)
		case problem.Kind == grammar.KindLimit:
			l.Errorf(problem.Kind, at, "%w", problem.Err)
		default:
			l.errorf(problem.Kind, at, "%s", problem.Msg)
		}
	}
	relocate(reflect.ValueOf(node), locate, map[*grammar.Position]bool{})
	return node
}

// relocate changes the offset of every position in a parse tree, a host's statements included.
func relocate(v reflect.Value, locate func(int) int, done map[*grammar.Position]bool) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		relocate(v.Elem(), locate, done)
	case reflect.Slice:
		for i := range v.Len() {
			relocate(v.Index(i), locate, done)
		}
	case reflect.Struct:
		if !v.CanSet() {
			return
		}
		if pos, ok := v.Addr().Interface().(*grammar.Position); ok && !done[pos] {
			pos.Offset = locate(pos.Offset)
			done[pos] = true
		}
		for i := range v.NumField() {
			relocate(v.Field(i), locate, done)
		}
	default:
	}
}
