// Package library holds DekiScript's functions and operators.
//
// A file has the functions of one topic, under the name that scripts use:
// string.toupper is in string.go. Each is declared once, in a table, with typed
// parameters. The manual's signature is printed from that declaration, and the
// arguments of a call are checked against it.
package library

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/interp"
)

// A function is the declaration of one built-in.
type function struct {
	name   string
	params []param
	// property marks a function that is read and not called, as date.now.
	property bool
	doc      string
	// example is a script without its {{ }}, and result is what that prints.
	example, result string

	run runFunc
	// write, if set, appends the str that run gives, so that printing it allocates nothing.
	write func(c call, dst []byte) ([]byte, error)
}

// A runFunc does the work of a function, whose arguments have been checked.
type runFunc func(c call) (any, error)

// A param is one parameter of a function.
type param struct {
	name     string
	typ      paramType
	optional bool
}

func required(name string, typ paramType) param { return param{name: name, typ: typ} }
func optional(name string, typ paramType) param { return param{name: name, typ: typ, optional: true} }

// A paramType says what an argument must convert to.
type paramType uint8

const (
	anyValue paramType = iota
	aStr
	aNum
	anInt // a num, rounded half to even
	aBool
	aList // a list, or the values of a map
	aMap
	anXML
	aURI // a str that is a valid URL
)

func (t paramType) String() string {
	return [...]string{"any", "str", "num", "int", "bool", "list", "map", "xml", "uri"}[t]
}

// signature prints the parameters for the manual, as in (text: str, start: int, length?: int).
func (f *function) signature() string {
	if f.property {
		return ""
	}
	text := append(make([]byte, 0, 128), '(')
	for i, p := range f.params {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = append(text, p.name...)
		if p.optional {
			text = append(text, '?')
		}
		text = append(text, ": "...)
		text = append(text, p.typ.String()...)
	}
	return string(append(text, ')'))
}

// declarations lists the whole library.
var declarations = sync.OnceValue(func() []function {
	return slices.Concat(
		cultureFunctions(),
		dateMakers(), dateFields(), dateArithmetic(), dateComparisons(),
		jsonFunctions(),
		listBuilders(), listSearches(), listSorts(), listExpressions(), listTotals(),
		mapFunctions(),
		numConstants(), numMath(), numConversions(),
		stringEditing(), stringSearching(), stringPatterns(), stringConversions(), stringClasses(),
		templateFunctions(),
		uriFunctions(),
		webFunctions(), sourceFunctions(),
		xmlFunctions(),
	)
})

// A Host is what the library needs from the dialect.
type Host struct {
	// Expression parses the strings that list.apply and its kin run, and Data
	// those that string.deserialize and its kin read.
	Expression, Data *interp.CodeForm
	// Web says where web.text and its kin may read.
	Web web.Access
}

// Functions returns the library as an engine's functions.
func Functions(host *Host) []interp.Func {
	declared := declarations()
	funcs := make([]interp.Func, len(declared))
	for i := range declared {
		f := &declared[i]
		bound := builtin{function: f, host: host}
		funcs[i] = interp.Func{
			Name:    f.name,
			Params:  f.signature(),
			Doc:     f.doc,
			Example: "{{ " + f.example + " }}",
			Result:  f.result,
			Call:    bound.call,
		}
		if f.write != nil {
			funcs[i].Append = bound.append
		}
	}
	return funcs
}

// IsBuiltin reports whether a function is one of the library's, and not a
// host's that has taken its name. All built-ins have the same code as their Call.
func IsBuiltin(f *interp.Func) bool {
	return reflect.ValueOf(f.Call).Pointer() == reflect.ValueOf(builtin{}.call).Pointer()
}

// declarationOf returns the declaration of a built-in, or nil for a host's function.
func declarationOf(f *interp.Func) *function {
	if !IsBuiltin(f) {
		return nil
	}
	declared := declarations()
	for i := range declared {
		if declared[i].name == f.Name {
			return &declared[i]
		}
	}
	return nil
}

// ValueOf returns one of an engine's functions as a script sees it.
func ValueOf(f *interp.Func) *values.Function {
	v := &values.Function{Func: f, Property: f.Params == ""}
	if declared := declarationOf(f); declared != nil {
		for _, p := range declared.params {
			v.Names = append(v.Names, p.name)
		}
		return v
	}
	// A host names its parameters only in the text for the manual, as in "(path: str, depth?: int)".
	v.Unnamed = f.Params == "" || strings.Contains(f.Params, "…") || strings.Contains(f.Params, "...")
	for text := range strings.FieldsFuncSeq(f.Params, func(r rune) bool { return strings.ContainsRune("(,)", r) }) {
		name, _, _ := strings.Cut(text, ":")
		v.Names = append(v.Names, strings.Trim(name, " ?[]"))
	}
	return v
}

// CheckLiterals returns the error of a call of a built-in, as far as it follows
// from the arguments that are missing or literal.
func CheckLiterals(f *interp.Func, literals map[int]any, count int) error {
	declared := declarationOf(f)
	if declared == nil {
		return nil
	}
	for i, p := range declared.params {
		arg, isLiteral := literals[i]
		if i < count && !isLiteral {
			continue
		}
		if !p.accepts(nil, arg) { // a literal converts without a render
			return fmt.Errorf("%s: %w", f.Name, p.refuse(arg))
		}
	}
	return nil
}
