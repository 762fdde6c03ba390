package tests

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func TestArgumentsConvert(t *testing.T) {
	data := vars{
		"line": &Line{Item: "jug", Price: 2},
		"nums": []int{1, 2},
		"caps": vars{"a": 1},
		"day":  "2031-04-05",
		"none": nil,
	}
	for _, c := range []struct {
		fn             any
		template, want string
	}{
		{func(s string) string { return s + "!" }, "{{ 1.5|f }}", "1.5!"},
		{func(n int8) int8 { return n + 1 }, `{{ " 4"|f }}`, "5"},
		{func(n float32) float32 { return n / 2 }, "{{ 0.5|f }}", "0.25"},
		{func(v any) string { return fmt.Sprintf("%T", v) }, "{{ 0.5|f }} {{ day.first|f }}", "float64 string"},
		{func(b bool) bool { return !b }, "{{ nums|f }}", "false"},
		{func(list []string) string { return list[1] }, "{{ nums|f }}", "2"},
		{func(m map[string]float64) float64 { return m["a"] }, "{{ caps|f }}", "1.0"},
		{func(l Line) string { return l.Item }, "{{ line|f }}", "jug"},
		{func(day time.Time) string { return day.Weekday().String() }, "{{ day|f }}", "Saturday"},
		{func(n int) int { return n }, "{{ none|f }}", "0"},
		{func(first int, rest ...int) int { return first + len(rest) }, "{{ 10|f }} {{ 10|f:1,2 }}", "10 12"},
		{func(_ int, optional *int) bool { return optional == nil }, "{{ 1|f }} {{ 1|f:2 }}", "true false"},
		{func(ctx context.Context, _ any) bool { return ctx.Err() == nil }, "{{ 1|f }}", "true"},
		{func(s string) []Line { return []Line{{Item: s}} }, `{% for l in "cup"|f %}{{ l.item }}{% endfor %}`, "cup"},
	} {
		assert.Equal(
			t,
			c.want,
			mustRender(t, newEngine(t, "stencil", interp.WithFilter("f", c.fn)), c.template, data),
			"%T",
			c.fn,
		)
	}
}

func TestArgumentsThatDoNotConvert(t *testing.T) {
	engine := newEngine(t, "stencil", interp.WithFilter("f", func(uint8, []int) int { return 0 }))
	for template, want := range map[string]string{
		"{{ 1|f }}":         "f: 1 more argument(s) needed",
		"{{ 1|f:a,b }}":     "f: 1 argument(s) too many",
		"{{ 1.5|f:a }}":     "f: expected a whole number, found 1.5",
		"{{ 256|f:a }}":     "f: the number 256 is out of range",
		"{{ -1|f:a }}":      "f: the number -1 is out of range",
		`{{ 1|f:"three" }}`: `f: expected a list, found the text "three"`,
	} {
		_, err := render(t, engine, template, nil)
		assert.Equal(t, want, failure(t, err, grammar.KindRuntime).Msg)
	}
}

func TestFunctionsThatDoNotFit(t *testing.T) {
	for _, fn := range []any{
		nil,
		3,
		(func() int)(nil),
		func() {},
		func() error { return nil },
		func() (int, int) { return 0, 0 },
	} {
		_, err := interp.New(twig.Dialect(), interp.WithFilter("f", fn))
		require.Error(t, err, "%T", fn)
	}
	_, err := interp.New(twig.Dialect(), interp.Without("nothing"))
	require.ErrorContains(t, err, "to remove")
}

func TestAHostSuppliesTheWiki(t *testing.T) {
	const text = `{{ Wiki.GetPage("Tides").title }}`
	_, err := render(t, newEngine(t, "mindtouch"), text, nil)
	assert.Contains(
		t,
		failure(t, err, grammar.KindUnknown).Msg,
		`needs a wiki server; a Go host can supply it with interp.WithFunction("wiki.getpage"`,
	)

	engine := newEngine(
		t,
		"mindtouch",
		interp.WithFunction("wiki.getpage", func(path string) vars { return vars{"title": path + "!"} }),
	)
	assert.Equal(t, "Tides!", mustRender(t, engine, text, nil))
}

func TestTryDoesNotCatchAPanic(t *testing.T) {
	engine := newEngine(t, "mindtouch", interp.WithFilter("boom", func() int { panic("bang") }))
	_, err := render(t, engine, `{{ boom() !! "caught" }}`, nil)
	requireKind(t, err, grammar.KindPanic)
}

// Line is a type of the host's own.
type Line struct {
	Item  string  `json:"item"`
	Price float32 `json:"price"`
}
