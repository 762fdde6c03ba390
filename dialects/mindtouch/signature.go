package mindtouch

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// An entry is one row of the library's tables.
type entry struct {
	// signature is the name and the parameters, as in
	//
	//	string.substr(text: str, start: int, length?: int)
	//
	// A ? marks an optional one, and the types are those of [param.convert].
	// A name without parentheses is a property.
	signature string
	doc       string
	// example is a script without its {{ }}, and result what that prints.
	example, result string
	run             func(c call) (any, error)
}

// define turns entries into the engine's functions.
func define(forms *codeForms, entries []entry) []interp.Func {
	funcs := make([]interp.Func, len(entries))
	for i, e := range entries {
		name, _, _ := strings.Cut(e.signature, "(")
		f := interp.Func{Name: name, Params: e.signature[len(name):], Doc: e.doc, Example: "{{ " + e.example + " }}", Result: e.result}
		params := sync.OnceValue(func() []param { return parseParams(f.Params) })
		f.Call = func(r *interp.Render, args []any) (any, error) {
			c, err := bind(r, params(), args)
			if err != nil {
				return nil, err
			}
			c.forms = forms
			return e.run(c)
		}
		funcs[i] = f
	}
	return funcs
}

type param struct {
	name, typ string
	optional  bool
}

func parseParams(list string) []param {
	var params []param
	for text := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == '(' || r == ',' || r == ')' }) {
		name, typ, _ := strings.Cut(strings.TrimSpace(text), ": ")
		name, optional := strings.CutSuffix(name, "?")
		params = append(params, param{name, typ, optional})
	}
	return params
}

// A call is a render with the converted arguments of a function, one for each
// parameter. Its methods give the zero value for one that is absent.
type call struct {
	*interp.Render
	args  []any
	forms *codeForms
}

func (c call) has(i int) bool { return c.args[i] != nil }

func (c call) str(i int) string      { return as[string](c.args[i]) }
func (c call) num(i int) float64     { return as[float64](c.args[i]) }
func (c call) int(i int) int         { return as[int](c.args[i]) }
func (c call) bool(i int) bool       { return as[bool](c.args[i]) }
func (c call) list(i int) []any      { return as[[]any](c.args[i]) }
func (c call) dict(i int) *value.Map { return as[*value.Map](c.args[i]) }
func (c call) xml(i int) *selection  { return as[*selection](c.args[i]) }

func as[T any](v any) T {
	t, _ := v.(T)
	return t
}

// bind converts arguments. Extra ones are ignored, and nil counts as missing.
func bind(r *interp.Render, params []param, args []any) (call, error) {
	c := call{Render: r, args: make([]any, len(params))}
	for i, p := range params {
		if i >= len(args) || args[i] == nil {
			if !p.optional && p.typ != "any" {
				return c, fmt.Errorf("the argument %q is missing or nil", p.name)
			}
			continue
		}
		v, ok, err := p.convert(r, args[i])
		if err != nil || !ok {
			return c, cmp.Or(err, fmt.Errorf("the argument %q must be %s, but it is %s", p.name, p.expects(), describe(args[i])))
		}
		c.args[i] = v
	}
	return c, nil
}

// convert gives a str or uri as a string, a num as a float64, an int as an int,
// a list as a []any, a map as a *value.Map, and a bool, xml or any as it is.
func (p param) convert(r *interp.Render, arg any) (v any, ok bool, err error) {
	switch p.typ {
	case "str":
		if _, isStr := arg.(string); isStr {
			return arg, true, nil
		}
		return toStr(r, arg)
	case "uri":
		s, ok, err := toStr(r, arg)
		return s, ok && isAddress(s), err
	case "num":
		v, ok = toNum(r, arg)
	case "int":
		f, isNum := toNum(r, arg)
		n, fits := toInt(f)
		v, ok = n, isNum && fits
	case "bool":
		v, ok = toBool(arg)
	case "list":
		list, isList := value.Items(arg)
		if plain, _ := arg.([]any); len(plain) > 0 && &plain[0] == &list[0] {
			return arg, true, nil // which saves boxing it again
		}
		if v, ok = list, isList; !ok {
			v, ok = value.Members(arg), isMap(arg)
		}
	case "map":
		v, ok = value.Entries(arg)
	default:
		v, ok = arg, p.typ == "any" || p.typ == typeOf(arg)
	}
	return v, ok, nil
}

func (p param) expects() string {
	return cmp.Or(map[string]string{"uri": "a valid address", "int": "a whole number of 32 bits", "xml": "xml"}[p.typ], "a "+p.typ)
}

// describe shows a scalar, and names the type of anything else.
func describe(v any) string {
	if s, ok := v.(string); ok {
		return fmt.Sprintf("%.40q", s)
	}
	return cmp.Or(string(appendScalar(nil, v)), "of type "+typeOf(v))
}
