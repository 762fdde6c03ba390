package main

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"text/template"

	"github.com/CloudyKit/jet/v6"
	"github.com/flosch/pongo2/v6"
	"github.com/osteele/liquid"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

// A renderFunc writes one workload's output.
type renderFunc func(out *bytes.Buffer) error

// An engine is a contestant.
type engine struct {
	name string
	// folder holds its templates, and like is the dialect whose output it must match.
	folder, like string
	forms        []string
	goNames      bool // it does not read json tags
	// parse does all that is done once for a template, and returns how to bind data to it.
	parse func(workload, text string) (binder, error)
}

func engines() ([]engine, error) {
	var all []engine
	for _, dialect := range dialects.All(dialects.Settings{}) {
		e, err := patois(dialect)
		if err != nil {
			return nil, err
		}
		all = append(all, e)
	}
	handwritten := engine{name: "handwritten", like: "stencil", forms: goForms, parse: parseHandwritten}
	return append(all,
		peer("text/template", "text-template", parseTextTemplate),
		peer("pongo2", "pongo2", pongo2Parser()),
		peer("jet", "jet", jetParser()),
		peer("osteele/liquid", "liquid", liquidParser()), // the templates of our own dialect
		handwritten,
	), nil
}

// goForms are the forms of data that every engine reads.
var goForms = []string{asMap, asStruct}

// A binder gives a parsed template its data, in one form.
type binder = func(d *dataset, form string) renderFunc

// peer describes another Go engine, whose templates do what Stencil's do.
func peer(name, folder string, parse func(workload, text string) (binder, error)) engine {
	return engine{name: name, folder: folder, like: "stencil", forms: goForms, goNames: true, parse: parse}
}

func patois(dialect interp.Dialect) (engine, error) {
	e, err := interp.New(dialect)
	if err != nil {
		return engine{}, err
	}
	parse := func(workload, text string) (binder, error) {
		t, err := e.Parse(workload, text)
		return func(d *dataset, form string) renderFunc {
			data := map[string]any{asMap: d.maps, asStruct: d.structs, asOrdered: d.ordered}[form]
			return func(out *bytes.Buffer) error { return t.Render(context.Background(), out, data) }
		}, err
	}
	return engine{
		name:   "patois/" + dialect.Name,
		folder: dialect.Name,
		like:   dialect.Name,
		forms:  []string{asMap, asStruct, asOrdered},
		parse:  parse,
	}, nil
}

// join is the one filter that text/template and Jet lack and package strings cannot supply.
func join(list any, separator string) string {
	if texts, ok := list.([]string); ok {
		return strings.Join(texts, separator)
	}
	var b strings.Builder
	for i, item := range list.([]any) {
		if i > 0 {
			b.WriteString(separator)
		}
		b.WriteString(item.(string))
	}
	return b.String()
}

var textFuncs = template.FuncMap{"lower": strings.ToLower, "upper": strings.ToUpper, "join": join}

func parseTextTemplate(workload, text string) (binder, error) {
	t, err := template.New(workload).Funcs(textFuncs).Parse(text)
	return func(d *dataset, form string) renderFunc {
		data := map[string]any{asMap: d.maps, asStruct: d.structs}[form]
		return func(out *bytes.Buffer) error { return t.Execute(out, data) }
	}, err
}

func pongo2Parser() func(string, string) (binder, error) {
	pongo2.SetAutoescape(false)
	return func(_, text string) (binder, error) {
		t, err := pongo2.FromString(text)
		return func(d *dataset, form string) renderFunc {
			vars := d.variables(form)
			return func(out *bytes.Buffer) error { return t.ExecuteWriterUnbuffered(vars, out) }
		}, err
	}
}

func jetParser() func(string, string) (binder, error) {
	set := jet.NewSet(jet.NewInMemLoader(), jet.WithSafeWriter(nil)).AddGlobal("join", join)
	return func(workload, text string) (binder, error) {
		t, err := set.Parse(workload, text)
		return func(d *dataset, form string) renderFunc {
			vars := jet.VarMap{}
			for name, v := range d.variables(form) {
				vars.Set(name, v)
			}
			return func(out *bytes.Buffer) error { return t.Execute(out, vars, nil) }
		}, err
	}
}

func liquidParser() func(string, string) (binder, error) {
	e := liquid.NewEngine()
	return func(_, text string) (binder, error) {
		t, err := e.ParseString(text)
		if err != nil {
			return nil, fmt.Errorf("liquid: %w", err)
		}
		return func(d *dataset, form string) renderFunc {
			vars := d.variables(form)
			return func(out *bytes.Buffer) error {
				if err := t.FRender(out, vars); err != nil {
					return err
				}
				return nil
			}
		}, nil
	}
}
