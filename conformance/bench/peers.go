package main

import (
	"bytes"
	"fmt"
	"strings"
	"testing/fstest"
	"text/template"

	"github.com/CloudyKit/jet/v6"
	"github.com/flosch/pongo2/v6"
	"github.com/nikolalohinski/gonja/v2"
	"github.com/nikolalohinski/gonja/v2/config"
	"github.com/nikolalohinski/gonja/v2/exec"
	"github.com/nikolalohinski/gonja/v2/loaders"
	"github.com/osteele/liquid"
)

// peers describes the other Go interpreters. Their templates do what Stencil's do, with escaping off.
func peers() []engine {
	peer := func(name, directory string, parse func(sources) (binder, error)) engine {
		return engine{
			name:      name,
			directory: directory,
			like:      "stencil",
			workloads: workloads,
			forms:     []string{asStruct, asMap, asGoMap},
			isPeer:    true,
			parse:     parse,
		}
	}
	return []engine{
		peer("text/template", "text-template", parseTextTemplate),
		peer("pongo2", "pongo2", parsePongo2),
		peer("jet", "jet", parseJet),
		peer("gonja", "gonja", parseGonja),
		peer("osteele/liquid", "liquid", liquidParser()), // the templates of our own dialect
	}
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

func parseTextTemplate(src sources) (binder, error) {
	t, err := template.New(src.workload).Funcs(textFuncs).Parse(src.main)
	if err != nil {
		return nil, err
	}
	for name, text := range src.partials {
		if _, err := t.New(name).Parse(text); err != nil {
			return nil, err
		}
	}
	return func(d *dataset, form string) renderFunc {
		data := d.root(form)
		return func(out *bytes.Buffer) error { return t.Execute(out, data) }
	}, nil
}

func parsePongo2(src sources) (binder, error) {
	pongo2.SetAutoescape(false)
	partials := fstest.MapFS{}
	for name, text := range src.partials {
		partials[name] = &fstest.MapFile{Data: []byte(text)}
	}
	t, err := pongo2.NewSet(src.workload, pongo2.NewFSLoader(partials)).FromString(src.main)
	return func(d *dataset, form string) renderFunc {
		vars := d.variables(form)
		return func(out *bytes.Buffer) error { return t.ExecuteWriterUnbuffered(vars, out) }
	}, err
}

func parseJet(src sources) (binder, error) {
	loader := jet.NewInMemLoader()
	for name, text := range src.partials {
		loader.Set(name, text)
	}
	t, err := jet.NewSet(loader, jet.WithSafeWriter(nil)).AddGlobal("join", join).Parse(src.workload, src.main)
	return func(d *dataset, form string) renderFunc {
		vars := jet.VarMap{}
		for name, v := range d.variables(form) {
			vars.Set(name, v)
		}
		return func(out *bytes.Buffer) error { return t.Execute(out, vars, nil) }
	}, err
}

func parseGonja(src sources) (binder, error) {
	texts := map[string]string{"/" + src.workload: src.main}
	for name, text := range src.partials {
		texts["/"+name] = text
	}
	loader, err := loaders.NewMemoryLoader(texts)
	if err != nil {
		return nil, err
	}
	settings := config.New()
	settings.KeepTrailingNewline = true
	t, err := exec.NewTemplate("/"+src.workload, settings, loader, gonja.DefaultEnvironment)
	return func(d *dataset, form string) renderFunc {
		vars := exec.NewContext(d.variables(form))
		return func(out *bytes.Buffer) error { return t.Execute(out, vars) }
	}, err
}

func liquidParser() func(sources) (binder, error) {
	shared := liquid.NewEngine()
	return func(src sources) (binder, error) {
		e := shared
		if len(src.partials) > 0 {
			e = liquid.NewEngine()
		}
		for name, text := range src.partials {
			if _, err := e.ParseTemplateAndCache([]byte(text), name, 1); err != nil {
				return nil, fmt.Errorf("liquid: %w", err)
			}
		}
		t, err := e.ParseString(src.main)
		if err != nil {
			return nil, fmt.Errorf("liquid: %w", err)
		}
		return func(d *dataset, form string) renderFunc {
			vars := d.variables(form)
			return func(out *bytes.Buffer) error {
				// Its error is an interface of its own, which must not be returned while it is nil.
				if err := t.FRender(out, vars); err != nil {
					return err
				}
				return nil
			}
		}, nil
	}
}
