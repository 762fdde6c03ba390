package tests

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// historyTemplates use each thing that an engine or a pooled render keeps.
var historyTemplates = map[string][]string{
	"twig": {
		`{% set a = s|replace:"/x+/g":"y" %}{{ a }}{{ b }}{% for x in l %}{{ loop.index }}{% set b = x %}{% endfor %}`,
		`{% box s %}{{ n }}{% endbox %}{{ s|date:"YYYY" }}`,
		`{% for x in l %}{% for y in l %}{{ s|shout }}{% endfor %}{% endfor %}`,
	},
	"stencil": {
		`{{ block.a }}{% block a %}{{ s }}{% endblock %}{{ v }}{% set v s %}`,
		`{% for x in l %}{% include name %}{{ forloop.counter }}{% endfor %}`,
		`{% set t %}{% for x in l %}{{ s }}{% endfor %}{% endset %}{% box t %}{{ t }}{% endbox %}`,
	},
	"pubvana": {
		`{% for x in l %}{% include 'part' with {s: x} %}{% endfor %}{{ !s }}`,
		`{% extends 'part' %}{% block b %}{% box s %}{{ n }}{% endbox %}{% endblock %}`,
	},
	"mindtouch": {
		`{{ foreach(var x in l) { string.eval("1+1+1+" .. n); string.eval("2*2*2*2*2*2") } }}`,
		`{{ foreach(var x in l) { template(name, [x]) !! "none" } }}`,
		`{{ var t = s; foreach(var x in l) { let t ..= t } box(t) { t } }}`,
	},
}

// A job is one template of a dialect with its data.
type job struct {
	template int
	data     vars
}

func newHistoryEngine(tb testing.TB, dialect string, limits interp.Limits) []*interp.Template {
	tb.Helper()
	syntax := "box <title>"
	if dialect == "mindtouch" {
		syntax = "box(<title>)"
	}
	engine := newEngine(tb, dialect,
		interp.WithLimits(limits),
		withFiles("part", "{{ s }}", "part.tpl", "{% block b %}{{ s }}{{ !n }}{% endblock %}", "broken", "{{ ( }}{% if %}"),
		declare(declaration{syntax: syntax, body: interp.ParsedBody, template: "[{{ title }}|{{ body }}]"}),
		declareFilter("shout", "{{ input }}!"),
	)
	var templates []*interp.Template
	for _, text := range historyTemplates[dialect] {
		template, err := engine.Parse("main", text)
		require.NoError(tb, err)
		templates = append(templates, template)
	}
	return templates
}

// outcome returns all that a caller can see of a render.
func (j job) outcome(templates []*interp.Template) string {
	var warnings []string
	onWarning := interp.OnWarning(func(w *interp.Error) { warnings = append(warnings, w.Detail()) })
	out, err := templates[j.template].RenderString(context.Background(), j.data, onWarning)
	return fmt.Sprintf("%q %v %q", out, err, warnings)
}

func TestARenderDoesNotDependOnOthers(t *testing.T) {
	for dialect, texts := range historyTemplates {
		jobs := rapid.Custom(func(t *rapid.T) job {
			return job{template: rapid.IntRange(0, len(texts)-1).Draw(t, "template"), data: vars{
				"s":    rapid.SampledFrom([]any{"", "xx<", strings.Repeat("x", 300), nil}).Draw(t, "s"),
				"n":    rapid.IntRange(0, 2).Draw(t, "n"),
				"l":    make([]int, rapid.IntRange(0, 6).Draw(t, "length")),
				"name": rapid.SampledFrom([]string{"part", "./part", "broken", "missing"}).Draw(t, "name"),
			}}
		})
		rapid.Check(t, func(rt *rapid.T) {
			limits := interp.Limits{
				Steps:  rapid.SampledFrom([]int{0, 10, 30, 60, 400}).Draw(rt, "steps"),
				Memory: rapid.SampledFrom([]int{0, 2000, 9000}).Draw(rt, "memory"),
			}
			last := jobs.Draw(rt, "last")
			want := last.outcome(newHistoryEngine(t, dialect, limits))

			used := newHistoryEngine(t, dialect, limits)
			others := rapid.SliceOfN(jobs, 1, 5).Draw(rt, "others")
			var beside sync.WaitGroup
			for _, other := range others {
				other.outcome(used)
			}
			for _, other := range others {
				beside.Go(func() { other.outcome(used) })
			}
			got := last.outcome(used)
			beside.Wait()
			require.Equal(rt, want, got, dialect)
		})
	}
}

func TestWhatFinishReturnsIsNotWrittenTo(t *testing.T) {
	dialect := stencil.Dialect()
	fallback := []byte("(nothing to show)")
	dialect.Finish = func(_ *interp.Render, out []byte) ([]byte, error) {
		if len(out) == 0 {
			return fallback, nil
		}
		return out, nil
	}
	engine, err := interp.New(dialect)
	require.NoError(t, err)
	template, err := engine.Parse("main", "{{ s }}")
	require.NoError(t, err)
	for _, s := range []string{"", "PIN 4711", "", "PIN 0815"} {
		_, err := template.RenderString(t.Context(), vars{"s": s})
		require.NoError(t, err)
	}
	assert.Equal(t, "(nothing to show)", string(fallback))
}

func heapInUse() int {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestAnEngineKeepsNoDataOfPastRenders(t *testing.T) {
	const renders, size = 20, 1 << 20
	for _, c := range []struct{ dialect, text string }{
		{"mindtouch", `{{ list.select([1], rule) }}`},
		{"mindtouch", `{{ string.match("a", rule); <a/>["a[" .. n .. "]"]; xml.text(<a/>, path) }}`},
		{"stencil", `{% include name %}`},
		{"stencil", `{% include longName %}`},
		{"stencil", `{% include "p" own %}`},
		{"stencil", `{{ "a"|replace:rule,"","regex" }}`},
	} {
		engine := newEngine(t, c.dialect, withFiles("p", "x"))
		template, err := engine.Parse("main", c.text)
		require.NoError(t, err)
		before := heapInUse()
		for i := range renders {
			dots := strings.Repeat("./", i)
			text := fmt.Sprintf(`{"n":%d,"rule":"$ > %d","path":"a%d","name":"%sp","own":{"k%d":1},"longName":"%sp"}`,
				i, i, i, dots, i, dots+strings.Repeat("./", size/2))
			data, err := value.ParseJSON(text, value.JSONOptions{})
			require.NoError(t, err)
			_, err = template.RenderString(t.Context(), data)
			require.NoError(t, err)
		}
		assert.Less(t, heapInUse()-before, renders*size/4, c.text)
		runtime.KeepAlive(template)
	}
}

func TestAHostsErrorKeepsItsWrapper(t *testing.T) {
	_, inner := newEngine(t, "twig").Parse("inner", "{{ a|nope }}")
	mine := fmt.Errorf("loading widget: %w", inner)
	engine := newEngine(t, "twig", interp.WithFilter("widget", func(string) (string, error) { return "", mine }))
	_, err := render(t, engine, "{{ 1|widget }}", nil)
	require.ErrorIs(t, err, mine)
	require.ErrorContains(t, err, `main:1:6: widget: loading widget: inner:1:6: unknown filter "nope"`)

	errInBody := errors.New("in the body")
	tag := interp.NewTag(func(x *interp.TagRun, tag *only) error {
		return fmt.Errorf("%w: %w", errInBody, x.Run(tag.Body))
	})
	_, err = render(t, newEngine(t, "stencil", interp.WithTag(tag)), "{% only %}\n{% include 1 %}{% endonly %}", nil)
	require.ErrorIs(t, err, errInBody)
	assert.ErrorContains(t, err, "main:2:12:", "an error of the render's own keeps its place")
}
