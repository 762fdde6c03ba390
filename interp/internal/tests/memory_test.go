package tests

import (
	"context"
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

const budget = 1 << 20

func memoryData() vars { return vars{"s": strings.Repeat("x", budget/16), "l": make([]any, 200)} }

func TestARenderThatHoldsTooMuchEnds(t *testing.T) {
	files := withFiles(
		"r", `{% set t %}{{ s }}{% endset %}{% include "r" %}`,
		"r.tpl", `{% include 'r' with {t: s | upper} %}`,
		"d", `{{ var t = s .. "."; d() }}`,
	)
	for _, c := range []struct{ dialect, text string }{
		{"twig", `{% for x in l %}{{ s }}{% endfor %}`},
		{"twig", `{{ l|map:x => ({a: "${s}"})|merge:l|map:x => "` + strings.Repeat("y", 4000) + `${x}"|length }}`},
		{"stencil", `{% include "r" %}`},
		{"stencil", `{% map l into m %}{{ s }}{% endmap %}`},
		{"pubvana", `{% include 'r' %}`},
		{"mindtouch", `{{ d() }}`},
		{"mindtouch", `{{ #[string.split(s .. "|" .. __index, "|")[1] foreach var x in l] }}`},
		{"mindtouch", "{{ " + strings.Repeat(`(s .. ".") == (`, 40) + "1" + strings.Repeat(")", 40) + " }}"},
		{"mindtouch", `{{ #[s .. __index foreach var x in l] !! "caught" }}`},
		{"mindtouch", `{{ var a = []; foreach(var x in l) { let a = [a, s .. __index] } }}`},
		{"mindtouch", `{{ var a = {}; foreach(var x in l) { let a ..= {(s .. __index): 1} } }}`},
		{"mindtouch", `{{ #[[1 foreach var y in l] foreach var x in l .. l] }}`},
		{"mindtouch", `{{ #list.apply(l, "string.padleft('', 60000)") }}`},
	} {
		t.Run(c.dialect+" "+c.text[:min(len(c.text), 60)], func(t *testing.T) {
			_, err := render(
				t,
				newEngine(t, c.dialect, files, interp.WithLimits(interp.Limits{Memory: budget})),
				c.text,
				memoryData(),
			)
			requireLimit(t, err, "Memory")
		})
	}
}

func TestALongRenderThatHoldsLittleGoesOn(t *testing.T) {
	data := memoryData()
	data["big"] = []any{strings.Repeat("y", 4*budget)}
	for _, c := range []struct{ dialect, text, want string }{
		{"twig", `{% for x in l %}{% set t = s|upper %}{% endfor %}.`, "."},
		{"stencil", `{% set mine big %}{% for x in l %}{% set t %}{{ s }}{% endset %}{% endfor %}.`, "."},
		{"mindtouch", `{{ var t = s .. "."; #[t foreach var x in l, if #(t .. ".")] }}`, "200"},
	} {
		engine := newEngine(t, c.dialect, interp.WithLimits(interp.Limits{Memory: budget}))
		assert.Equal(t, c.want, strings.TrimSpace(mustRender(t, engine, c.text, data)))
	}
}

func TestRaisingAnotherLimitMakesRoomInMemory(t *testing.T) {
	assert.Equal(t, 512<<20, interp.Limits{}.WithDefaults().Memory)
	assert.Greater(t, interp.Limits{Output: 600 << 20}.WithDefaults().Memory, 600<<20)
}

func TestDepthAndChainsDoNotMultiply(t *testing.T) {
	text := `{{ template("r")` + strings.Repeat(" !! 1", 4000) + " }}"
	_, err := render(t, newEngine(t, "mindtouch", withFiles("r", text)), text, nil)
	requireLimit(t, err, "Depth")
}

func TestAFailedLoadIsPaidFor(t *testing.T) {
	bad := strings.Repeat("{{ a + 1 }}\n", 100) + "{{ + }}"
	engine := newEngine(t, "mindtouch", withFiles("bad", bad), interp.WithLimits(interp.Limits{Steps: 5000}))
	const same = `{{ foreach(var i in list.new(30, 0)) { template("bad") !! "" } }}`
	assert.Empty(t, mustRender(t, engine, same, nil), "a render parses a broken file once")

	const respelt = `{{ var n = "bad"; foreach(var i in list.new(30, 0)) { let n = "./" .. n; template(n) !! "" } }}`
	_, err := render(t, engine, respelt, nil)
	requireLimit(t, err, "Steps")
}

func TestAnIteratorMeetsTheLimitsWhereverItStands(t *testing.T) {
	endless := iter.Seq[int](func(yield func(int) bool) {
		for yield(1) {
			continue
		}
	})
	type holder struct{ S iter.Seq[int] }
	data := vars{"h": &holder{S: endless}, "l": []holder{{S: endless}}, "m": map[string]iter.Seq[int]{"S": endless}}
	engine := newEngine(t, "stencil", interp.WithLimits(interp.Limits{Items: 10}))
	for _, text := range []string{"{{ h.S }}", "{{ l.0.S }}", "{{ m.S }}", "{% for x in l %}{{ x.S }}{% endfor %}"} {
		_, err := render(t, engine, text, data)
		requireLimit(t, err, "Items")
		require.ErrorContains(t, err, "more than 10 items")
	}

	ctx, cancel := context.WithCancel(t.Context())
	template, err := newEngine(t, "stencil").Parse("main", "{{ S.count }}")
	require.NoError(t, err)
	_, err = template.RenderString(ctx, holder{S: func(yield func(int) bool) {
		cancel()
		endless(yield)
	}})
	requireKind(t, err, grammar.KindCanceled)
}
