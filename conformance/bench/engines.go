package main

import (
	"bytes"
	"context"
	"io"
	"testing/fstest"

	"github.com/patois/patois/conformance/bench/compiled"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A renderFunc writes one workload's output.
type renderFunc func(out *bytes.Buffer) error

// A binder gives a parsed template its data, in one form.
type binder = func(d *dataset, form string) renderFunc

// An engine is a contestant.
type engine struct {
	name string
	// directory holds its templates, and like is the dialect whose output it must match.
	directory, like  string
	workloads, forms []string
	isPeer           bool // it is another interpreter, which does not read json tags
	// parse does all that is done once for a template.
	parse func(src sources) (binder, error)
}

func engines() []engine {
	var all []engine
	for _, dialect := range dialects.All(dialects.Settings{}) {
		all = append(all, patois(dialect))
	}
	all = append(all, declaredTag())
	all = append(all, peers()...)
	return append(all,
		engine{
			name:      "quicktemplate",
			like:      "stencil",
			workloads: []string{"shop", "table"},
			forms:     []string{asStruct},
			parse:     parseCompiled,
		},
		engine{
			name:      "handwritten",
			like:      "stencil",
			workloads: []string{"page", "table", "filters"},
			forms:     []string{asStruct, asMap},
			parse:     parseHandwritten,
		},
	)
}

func patois(dialect interp.Dialect, options ...interp.Option) engine {
	engines := map[string]*interp.Engine{} // by workload, so that only the parse is timed
	parse := func(src sources) (binder, error) {
		if engines[src.workload] == nil {
			partials := fstest.MapFS{}
			for name, text := range src.partials {
				partials[name] = &fstest.MapFile{Data: []byte(text)}
				partials[name+".tpl"] = partials[name] // Pubvana adds this extension
			}
			e, err := interp.New(dialect, append([]interp.Option{interp.WithFS(partials)}, options...)...)
			if err != nil {
				return nil, err
			}
			engines[src.workload] = e
		}
		t, err := engines[src.workload].Parse(src.workload, src.main)
		return func(d *dataset, form string) renderFunc {
			data := d.root(form)
			return func(out *bytes.Buffer) error { return t.Render(context.Background(), out, data) }
		}, err
	}
	return engine{
		name:      "patois/" + dialect.Name,
		directory: dialect.Name,
		like:      dialect.Name,
		workloads: workloads,
		forms:     forms,
		parse:     parse,
	}
}

// declaredTag is Stencil with a declared tag for each row of the table.
func declaredTag() engine {
	e := patois(stencil.Dialect(), interp.WithDeclaredTags(interp.DeclaredTag{
		Syntax:   &grammar.Source{Text: "row <id> <name> city <city>"},
		Body:     interp.ParsedBody,
		Template: &grammar.Source{Text: read("declared/row.tmpl")},
	}))
	e.name = "patois/declared"
	e.directory = "declared"
	e.workloads = []string{"table"}
	return e
}

func parseCompiled(src sources) (binder, error) {
	write := map[string]func(io.Writer, *compiled.Model){
		"shop":  compiled.WriteShop,
		"table": compiled.WriteTable,
	}[src.workload]
	return func(d *dataset, _ string) renderFunc {
		return func(out *bytes.Buffer) error {
			write(out, d.structs)
			return nil
		}
	}, nil
}
