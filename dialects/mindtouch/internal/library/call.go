package library

import (
	"fmt"
	"math"
	"slices"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A builtin is a declaration together with the dialect that it belongs to.
type builtin struct {
	*function
	host *Host
}

func (b builtin) call(r *interp.Render, args []any) (any, error) {
	args, err := b.bind(r, args)
	if err != nil {
		return nil, err
	}
	return b.run(call{Render: r, args: args, host: b.host})
}

// append leaves every failure to call, which reports it.
func (b builtin) append(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
	args, err := b.bind(r, args)
	if err != nil {
		return dst, false
	}
	out, err := b.write(call{Render: r, args: args, host: b.host}, dst)
	return out, err == nil
}

// bind checks the arguments of a call. It copies them only if one must be converted.
func (f *function) bind(r *interp.Render, args []any) ([]any, error) {
	copied := false
	for i := range f.params {
		p := &f.params[i]
		var arg any
		if i < len(args) {
			arg = args[i]
		}
		if _, isStr := arg.(string); isStr && p.typ == aStr || p.takesAsItIs(arg) {
			continue
		}
		converted, err := p.convert(r, arg)
		if err != nil {
			return nil, err
		}
		if !copied {
			args, copied = slices.Clone(args), true
		}
		args[i] = converted
	}
	return args, nil
}

// takesAsItIs reports whether the methods of a [call] can read an argument that has not been converted.
func (p param) takesAsItIs(arg any) bool {
	switch arg := arg.(type) {
	case nil:
		return p.optional || p.typ == anyValue
	case string:
		return p.typ == aStr || p.typ == anyValue
	case int64:
		isSmall := arg >= math.MinInt32 && arg <= math.MaxInt32
		return p.typ == anyValue || isSmall && (p.typ == anInt || p.typ == aNum)
	}
	return p.typ != aStr && p.typ != aURI && p.accepts(nil, arg)
}

// accepts reports whether an argument converts to the parameter's type. Nil counts as missing.
// Without a render, it refuses an html document in place of a scalar.
func (p param) accepts(r *interp.Render, arg any) bool {
	_, isXML := arg.(*values.Selection)
	switch {
	case p.typ == anyValue:
		return true
	case arg == nil:
		return p.optional
	case p.typ == anXML:
		return isXML
	case isXML && r == nil:
		return false
	}
	switch p.typ {
	case aStr:
		return values.IsScalar(arg)
	case aURI:
		s, _ := arg.(string)
		return web.IsAddress(s)
	case aNum, anInt:
		f, isNum := values.ToNum(r, arg)
		_, fits := values.ToInt(f)
		return isNum && (fits || p.typ == aNum)
	case aBool:
		_, isBool := values.ToBool(arg)
		return isBool
	default:
		return values.IsMap(arg) || p.typ == aList && values.IsList(arg)
	}
}

// convert gives a string for a str or uri, a float64 for a num or int, and any other argument as it is.
func (p param) convert(r *interp.Render, arg any) (any, error) {
	converted := arg
	if p.typ == aStr || p.typ == aURI {
		var err error
		converted, err = values.StrOrNil(r, arg)
		if err != nil {
			return nil, err
		}
	}
	if converted == nil || !p.accepts(r, converted) {
		return nil, p.refuse(arg)
	}
	if p.typ == aNum || p.typ == anInt {
		f, _, err := values.Operand(r, arg)
		return f, err
	}
	return converted, nil
}

// refuse returns the error for an argument that the parameter does not accept.
func (p param) refuse(arg any) error {
	if arg == nil {
		return fmt.Errorf("the argument %q is missing or nil", p.name)
	}
	wanted := "a " + p.typ.String()
	switch p.typ {
	case aURI:
		wanted = "a valid URL"
	case anInt:
		wanted = "a whole number of 32 bits"
	case anXML:
		wanted = "xml"
	default:
	}
	return fmt.Errorf("the argument %q must be %s, but it is %s", p.name, wanted, values.Describe(arg))
}

// A call is a render with the checked arguments of a function. Its methods read
// the argument at a position, and give the zero value for one that is absent.
type call struct {
	*interp.Render
	args []any
	host *Host
}

func (c *call) arg(i int) any {
	if i < len(c.args) {
		return c.args[i]
	}
	return nil
}

func (c *call) has(i int) bool { return c.arg(i) != nil }

func (c *call) str(i int) string {
	s, _ := c.arg(i).(string)
	return s
}

func (c *call) num(i int) float64 {
	f, _ := value.Number(c.arg(i))
	return f
}

func (c *call) int(i int) int {
	n, _ := values.ToInt(c.num(i))
	return n
}

func (c *call) bool(i int) bool {
	b, _ := values.ToBool(c.arg(i))
	return b
}

func (c *call) xml(i int) *values.Selection {
	s, _ := c.arg(i).(*values.Selection)
	return s
}

// list takes time in proportion to the list, so call it once.
func (c *call) list(i int) []any {
	if items, isList := value.Items(c.arg(i)); isList {
		return items
	}
	return value.Members(c.arg(i))
}

// dict may copy the map, so call it once.
func (c *call) dict(i int) *value.Map {
	m, _ := value.Entries(c.arg(i))
	return m
}

// An expression is a string of DekiScript that has been parsed, for a function to run.
type expression struct{ code *interp.Code }

func (c *call) parseExpression(text string) (expression, error) {
	code, err := c.Compile(c.host.Expression, text)
	return expression{code: code}, err
}

// eval runs the expression with arg as $. If it reads $left or $key, arg is a map with those keys.
func (e expression) eval(r *interp.Render, arg any) (result any, err error) {
	err = r.Isolated(nil, func() error {
		r.Set("$", arg)
		result, err = r.Eval(e.code)
		return err
	})
	return result, err
}

// keptVar is a variable that no script can spell. The render's memory is measured through its variables.
const keptVar = "#kept"

// evalEach gives the results of the expression for some arguments. Those so far count against the memory.
func (e expression) evalEach(r *interp.Render, count int, arg func(i int) any) ([]any, error) {
	results := make([]any, count, max(count, 1))
	return results, r.Scoped(func() (err error) {
		r.Set(keptVar, results)
		for i := range results {
			results[i], err = e.eval(r, arg(i))
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// evalItems is evalEach with each item of a list as $.
func (e expression) evalItems(r *interp.Render, items []any) ([]any, error) {
	return e.evalEach(r, len(items), func(i int) any { return items[i] })
}

// holds runs the expression as a condition.
func (e expression) holds(r *interp.Render, arg any) (bool, error) {
	result, err := e.eval(r, arg)
	return values.Truth(result), err
}

// withExpression adapts a function whose second argument is an expression. That
// is parsed first, so a bad one fails even if there is nothing to run it on.
func withExpression(f func(c call, e expression) (any, error)) runFunc {
	return func(c call) (any, error) {
		e, err := c.parseExpression(c.str(1))
		if err != nil {
			return nil, err
		}
		return f(c, e)
	}
}
