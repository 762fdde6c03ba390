package interp

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// BodyKind says whether a declared tag opens a block, and how the block is read.
type BodyKind = grammar.BodyKind

// The kinds of body.
const (
	NoBody     = grammar.NoBody
	ParsedBody = grammar.ParsedBody
	RawBody    = grammar.RawBody
)

// A DeclaredTag is a tag that is written as a pattern and a template, without Go.
type DeclaredTag struct {
	// Syntax is a [grammar.Pattern].
	Syntax *grammar.Source
	// Template is what the tag renders, in the engine's dialect. Its variables are
	// the pattern's slots, body, the clauses, and then the caller's variables.
	// What it sets stays its own.
	Template *grammar.Source
	Summary  string
	Body     BodyKind
	// Clauses names the further parts of the block, in order. The body and each
	// clause are rendered whenever the template prints or reads them.
	Clauses []string
	// Gives names the template's variables that the body and the clauses see.
	Gives []string
}

// A DeclaredFilter is a filter that is written as a template. In a dialect that
// has only functions, it is a function whose first argument is the input.
type DeclaredFilter struct {
	Name    string
	Summary string
	// Params names the arguments after the input. One that is missing is null.
	Params []string
	// Template renders the result. It has the variable input, and the Params.
	Template *grammar.Source
}

// The variables that every declaration has.
const (
	bodyName  = "body"
	inputName = "input"
)

// A declaration is a declared tag or filter of one engine.
type declaration struct {
	index   int
	source  *grammar.Source
	params  slotTable // the slots, or the input and the parameters
	bodies  []string  // the names of the body and the clauses, if they are parsed
	gives   slotTable
	compile func() (*Template, error)
}

func (e *Engine) newDeclaration(source *grammar.Source, params []string) *declaration {
	d := &declaration{index: len(e.declarations), source: source, params: slotTable{names: e.foldAll(params)}}
	d.compile = sync.OnceValues(func() (*Template, error) { return e.declarationCompiler(d).result() })
	e.declarations = append(e.declarations, d)
	return d
}

func (e *Engine) declarationCompiler(d *declaration) *Compiler {
	c := e.newCompiler(d.source)
	c.declaration = d
	return c
}

// CheckDeclared compiles the template of each declared tag and filter, which
// otherwise happens on its first use. It returns all their errors and warnings.
func (e *Engine) CheckDeclared() []*Error {
	var problems []*Error
	for _, d := range e.declarations {
		problems = append(problems, e.declarationCompiler(d).inspect().Problems...)
	}
	return problems
}

// WithDeclaredTags adds tags, or replaces those of the same name. Each mistake in
// a pattern is an [*Error] in its source; several are joined.
func WithDeclaredTags(tags ...DeclaredTag) Option {
	return func(e *Engine) error {
		e.dialect.Tags = slices.Grow(slices.Clip(e.dialect.Tags), len(tags))
		names := make(map[string]bool, len(tags))
		var errs []error
		for _, tag := range tags {
			if err := e.declareTag(tag, names); err != nil {
				errs = append(errs, err)
			}
		}
		return errors.Join(errs...)
	}
}

// declareTag adds one tag. Names holds those that were declared together with it.
func (e *Engine) declareTag(tag DeclaredTag, names map[string]bool) error {
	if tag.Syntax == nil || tag.Template == nil {
		return errors.New("a DeclaredTag needs a Syntax and a Template")
	}
	pattern, err := grammar.NewPattern(&e.dialect.Syntax, tag.Syntax, tag.Body, tag.Clauses)
	if err != nil {
		return err
	}
	name := grammar.TagName(pattern)
	if names[name] {
		return tag.Syntax.Errorf(grammar.KindSyntax, 0, "the tag %q is declared twice", name)
	}
	names[name] = true

	params := pattern.Slots()
	var bodies []string
	switch tag.Body {
	case RawBody:
		params = append(params, bodyName)
	case ParsedBody:
		bodies = append([]string{bodyName}, tag.Clauses...)
	case NoBody:
	}
	if name := firstRepeated(e.foldAll(slices.Concat(params, bodies))); name != "" {
		return tag.Syntax.Errorf(grammar.KindSyntax, 0, "%q names two of the tag's slots, body and clauses", name)
	}
	if len(tag.Gives) > 0 && tag.Body != ParsedBody {
		return tag.Syntax.Errorf(grammar.KindSyntax, 0, "the tag gives variables, so it needs a body that is parsed")
	}

	d := e.newDeclaration(tag.Template, params)
	d.bodies = e.foldAll(bodies)
	d.gives.names = e.foldAll(tag.Gives)
	e.dialect.Tags = append(e.dialect.Tags, Tag{
		syntax:  pattern,
		summary: tag.Summary,
		lower: func(c *Compiler, n grammar.Node) tree.Stmt {
			return c.lowering.Host(func() tree.Stmt { return c.lowerDeclaredTag(d, n.(*grammar.Declared)) })
		},
	})
	return nil
}

func firstRepeated(names []string) string {
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return name
		}
	}
	return ""
}

// WithDeclaredFilters adds filters, or replaces those of the same name.
func WithDeclaredFilters(filters ...DeclaredFilter) Option {
	return func(e *Engine) error {
		for _, filter := range filters {
			if filter.Name == "" || filter.Template == nil {
				return errors.New("a DeclaredFilter needs a Name and a Template")
			}
			params := append([]string{inputName}, filter.Params...)
			if name := firstRepeated(e.foldAll(params)); name != "" {
				return filter.Template.Errorf(grammar.KindSyntax, 0, "the filter has two parameters named %q", name)
			}
			e.addFunc(e.declaredFunc(filter, params), e.hasFilters)
		}
		return nil
	}
}

func (e *Engine) declaredFunc(filter DeclaredFilter, params []string) Func {
	d := e.newDeclaration(filter.Template, params)
	fn := Func{
		Name:       filter.Name,
		Doc:        cmp.Or(filter.Summary, "A declared filter."),
		MaxArgs:    len(params),
		ReadsNames: true,
		unwraps:    true,
		Call:       d.callFilter,
	}
	if !e.hasFilters {
		fn.Params = "(" + strings.Join(params, "?: any, ") + "?: any)"
	} else if len(filter.Params) > 0 {
		fn.Params = ":" + strings.Join(filter.Params, ",")
	}
	return fn
}

func (d *declaration) callFilter(r *Render, args []any) (any, error) {
	text, err := r.Capture(func() error {
		return r.guard(func() { r.endJump(r.runDeclared(d, args, nil)) })
	})
	if err != nil {
		return nil, err
	}
	return r.Markup(text)
}

// A declaredTagUse is one use of a declared tag, in the shared tree.
type declaredTagUse struct {
	tree.Extension
	declaration *declaration
	at          int
	args        []tree.Expr // one for each of the declaration's params
	bodies      []tree.Stmt // one for each of its bodies; nil if absent
}

func (c *Compiler) lowerDeclaredTag(d *declaration, n *grammar.Declared) tree.Stmt {
	use := &declaredTagUse{
		declaration: d,
		at:          n.Pos.Offset,
		args:        make([]tree.Expr, len(d.params.names)),
		bodies:      make([]tree.Stmt, len(d.bodies)),
	}
	for _, slot := range n.Slots {
		use.args[slices.Index(d.params.names, c.engine.fold(slot.Name))] = c.lowerSlot(use.at, slot)
	}
	if raw, ok := n.Body.(*grammar.Text); ok {
		use.args[len(use.args)-1] = &tree.Const{Value: raw.Text}
	} else if n.Body != nil {
		use.bodies[0] = &tree.Scope{Body: c.lowering.Body(n.Body)}
	}
	for _, clause := range n.Clauses {
		use.bodies[slices.Index(d.bodies, c.engine.fold(clause.Name))] = &tree.Scope{Body: c.lowering.Body(clause.Body)}
	}
	return use
}

func (c *Compiler) lowerSlot(at int, slot *grammar.Slot) tree.Expr {
	values := make([]tree.Expr, len(slot.Values))
	for i, node := range slot.Values {
		values[i] = c.lowering.Expr(node)
	}
	switch slot.Kind {
	case grammar.WordSlot:
		return &tree.Const{Value: slot.Word}
	case grammar.ListSlot:
		return &Apply{At: at, Args: values, PassesArgs: true, Func: func(_ *Render, items []any) (any, error) {
			return slices.Clone(items), nil
		}}
	case grammar.PairsSlot:
		keys := slot.Keys
		if key := firstRepeated(keys[:min(len(keys), grammar.MaxProblems)]); key != "" {
			c.Warnf(at, "the key %q is repeated; its last value is used", key)
		}
		return &Apply{At: at, Args: values, PassesArgs: true, Func: func(_ *Render, members []any) (any, error) {
			object := value.NewMap(len(keys))
			for i, key := range keys {
				object.Set(key, members[i])
			}
			return object, nil
		}}
	default:
		return values[0]
	}
}
