package tests

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type only struct {
	grammar.At
	Word bool `parser:"@'only'"`
	Body *grammar.Body
}

func TestIsolatedHidesVariablesFromAHostsBody(t *testing.T) {
	tag := interp.NewTag(func(x *interp.TagRun, tag *only) error {
		return x.Isolated(vars{"inner": "I"}, func() error { return x.Run(tag.Body, interp.Var{Name: "given", Value: "G"}) })
	})
	const text = `{% set secret "S" %}{% only %}[{{ secret }}|{{ given }}|{{ inner }}|{{ top }}]{% endonly %}` +
		`[{{ inner }}|{{ top }}|{{ secret }}]`
	assert.Equal(t, "[|G|I|][|T|S]", mustRender(t, newEngine(t, "stencil", interp.WithTag(tag)), text, vars{"top": "T"}))
}

func TestWhatAFilterDeclaresEndsWithItsScope(t *testing.T) {
	engine := newEngine(t, "stencil", interp.WithFilter("keep", func(r *interp.Render, v any) string {
		r.Set("memo", v)
		return ""
	}))
	assert.Equal(t, "1[]", mustRender(t, engine, `{% if true %}{{ 1|keep }}{{ memo }}{% endif %}[{{ memo }}]`, nil))
}

func TestAFunctionCanReadALoopsCounter(t *testing.T) {
	lookup := func(r *interp.Render, name string) (any, error) {
		v, _, err := r.Lookup(name)
		return v, err
	}
	for dialect, text := range map[string]string{
		"twig":      `{% for x in l %}{{ "x_index"|lookup }}{% endfor %}`,
		"mindtouch": `{{ foreach(var x in l) { if(x == 8) "\n"; lookup("__index") } }}`,
	} {
		engine := newEngine(t, dialect, interp.WithFunction("lookup", lookup))
		assert.Equal(t, "0\n1", mustRender(t, engine, text, vars{"l": []int{7, 8}}), dialect)
	}
}

func TestAPartialReadsTheCountersOfOuterLoops(t *testing.T) {
	engine := newEngine(t, "stencil", withFiles("p", "{{ forloop.outer.counter }}{{ forloop.counter }} "))
	const text = `{% outer: for a in l %}{% for b in l %}{% include "p" %}{% endfor %}{% endfor %}`
	assert.Equal(t, "11 12 21 22 ", mustRender(t, engine, text, vars{"l": []int{7, 8}}))
}

func TestAJumpLeavesAnExpression(t *testing.T) {
	const text = `{{ foreach(var x in [1, 2, 3]) { var v = (if(x == 2) { continue; } x); v; } }}`
	assert.Equal(t, "13", mustRender(t, newEngine(t, "mindtouch"), text, nil))
}

func TestPrintEscapesAsTheDialectDoes(t *testing.T) {
	tag := interp.NewTag(func(x *interp.TagRun, _ *boom) error { return x.Print("<&>") })
	for dialect, want := range map[string]string{"twig": "<&>", "pubvana": "&lt;&amp;&gt;"} {
		assert.Equal(t, want, mustRender(t, newEngine(t, dialect, interp.WithTag(tag)), "{% boom %}", nil))
	}
}

func TestALoopOverAMisspeltNameGetsOneHint(t *testing.T) {
	engine := newEngine(t, "stencil", interp.WithStrict())
	var hints []string
	onWarning := interp.OnWarning(func(w *interp.Error) { hints = append(hints, w.Severity()+" "+w.Error()) })
	const text = `{% for n in boats %}{% for x in baots %}{% endfor %}{% for x in optional %}{% endfor %}{% endfor %}`
	_, err := render(t, engine, text, vars{"boats": []int{1, 2}}, onWarning)
	require.NoError(t, err)
	const want = `hint main:1:33: the loop does nothing: there is no variable "baots" (did you mean "boats"?)`
	assert.Equal(t, []string{want}, hints)
}
