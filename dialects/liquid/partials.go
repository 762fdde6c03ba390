package liquid

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// A partial is one include or render tag.
type partial struct {
	*syntax.Partial
	names []string // of its arguments, without repeats
}

// partial returns the tag, the expression of its file and one for each of its arguments.
// Of two arguments with one name, the place of the first and the value of the last count.
func (l *lowering) partial(t *syntax.Partial) (p *partial, file tree.Expr, args []tree.Expr) {
	p = &partial{Partial: t}
	file = l.value(t.File)
	if name, ok := literalString(file); ok {
		l.UseTemplate(t.File.Pos.Offset, name)
	}
	places := map[string]int{}
	for _, arg := range t.Args {
		if _, repeated := places[arg.Name]; !repeated {
			places[arg.Name] = len(args)
			p.names = append(p.names, arg.Name)
			args = append(args, nil)
		}
		args[places[arg.Name]] = l.value(arg.Value)
	}
	return p, file, args
}

// boundName returns the name of the variable that "with" and "for" set.
func (p *partial) boundName(file string) string {
	if p.Alias != "" {
		return p.Alias
	}
	return file[strings.LastIndexByte(file, '/')+1:]
}

func (l *lowering) bound(t *syntax.Partial) tree.Expr {
	if t.Bound == nil {
		return nil
	}
	return l.value(t.Bound)
}

func (l *lowering) includeTag(t *syntax.Include) tree.Stmt {
	p, file, args := l.partial(t.Partial)
	// The arguments are set one by one, so that each sees those before it.
	setArgs := make(tree.Block, len(args))
	for i, arg := range args {
		setArgs[i] = &tree.Set{Name: p.names[i], Value: arg}
	}
	at := t.Partial.File.Pos.Offset
	return &interp.Action{
		At:         at,
		PassesArgs: true,
		Args:       []tree.Expr{apply(at, firstArg, file), l.bound(t.Partial)}, // a captured name is plain text
		Bodies:     []tree.Stmt{setArgs},
		Binds:      []string{turnVariable}, // any name ends the arguments' scope for interp.Engine.Inspect
		Func:       p.include,
	}
}

// include runs a file among the caller's variables, once for each item if the bound value is an array.
func (p *partial) include(r *interp.Render, args []any, bodies []*interp.Body) error {
	s := interp.Local[state](r)
	file, isString := args[0].(string)
	switch {
	case s.inARender:
		return errors.New(`"include" cannot run inside a file that "render" started; use render there too`)
	case !isString:
		return p.notAName(args[0])
	case s.partials >= maxNesting:
		return errNesting
	}
	template, err := r.Load(file)
	if err != nil {
		return err
	}
	bound := args[1]
	if p.Bound == nil {
		bound, _, err = r.Lookup(file)
		if err != nil {
			return err
		}
	}
	s.partials++
	defer func() { s.partials-- }()
	return r.Scoped(func() error {
		if len(p.names) > 0 {
			if err := r.Exec(bodies[0]); err != nil {
				return err
			}
		}
		name := p.boundName(file)
		if !ruby.IsArray(bound) {
			r.Set(name, bound)
			return r.Include(template)
		}
		for i := range value.Len(bound) {
			r.Set(name, value.At(bound, i))
			if err := r.Include(template); err != nil {
				return err
			}
		}
		return nil
	})
}

// notAName explains a file that is not named by a string, which in Jekyll's include is the usual way.
func (p *partial) notAName(file any) error {
	err := fmt.Errorf("the name of a file must be a string, but it is %s", ruby.TypeName(file))
	if file == nil && path.Ext(p.File.Spelling()) != "" {
		return fmt.Errorf("%w; put it in quotes, which only Jekyll's own include does without", err)
	}
	return err
}

func (l *lowering) renderTag(t *syntax.Render) tree.Stmt {
	p, _, args := l.partial(t.Partial)
	return &interp.Action{
		At:         t.Partial.File.Pos.Offset,
		Args:       append([]tree.Expr{l.bound(t.Partial)}, args...),
		Func:       p.render,
		PassesArgs: true,
	}
}

// render runs a file apart from its caller, once for each item if "for" gives it some.
func (p *partial) render(r *interp.Render, args []any, _ []*interp.Body) error {
	file := p.File.String.Text()
	template, err := r.Load(file)
	if err != nil {
		return err
	}
	bound, values := args[0], args[1:]
	list, isList := ruby.Each(bound)
	if p.Mode != "for" || !isList {
		return p.renderOnce(r, template, nil, bound, values)
	}
	length := value.Len(list)
	for i := range length {
		loop := &forloop{Pass: tree.Pass{Index: i, Length: length}, name: file, ofRender: true}
		if err := p.renderOnce(r, template, loop, value.At(list, i), values); err != nil {
			return err
		}
	}
	return nil
}

// renderOnce runs a file with a state of its own, and with no variables but those that are passed.
func (p *partial) renderOnce(r *interp.Render, t *interp.Template, loop *forloop, bound any, values []any) error {
	s := interp.Local[state](r)
	if s.partials >= maxNesting {
		return errNesting
	}
	callers := *s
	*s = state{partials: callers.partials + 1, inARender: true}
	defer func() { *s = callers }()
	return r.Isolated(nil, func() error {
		if loop != nil {
			r.Set("forloop", loop)
		}
		for i, name := range p.names {
			r.Set(name, values[i])
		}
		if bound != nil {
			r.Set(p.boundName(p.File.String.Text()), bound)
		}
		return r.IncludeAlone(t)
	})
}
