package library_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func runOnValue(t *testing.T, limits interp.Limits, script string, v any) (string, error) {
	t.Helper()
	engine, err := interp.New(mindtouch.Dialect(), interp.WithLimits(limits))
	require.NoError(t, err)
	template, err := engine.Parse("t", "{{ "+script+" }}")
	require.NoError(t, err)
	return template.RenderString(t.Context(), map[string]any{"v": v})
}

func TestListsStopAtTheLimitOfItems(t *testing.T) {
	for _, script := range []string{"#list.new(6)", "#list.splice(v, 0, 0, v)"} {
		got, err := runOnValue(t, interp.Limits{Items: 6}, script, []int{1, 2, 3})
		require.NoError(t, err)
		assert.Equal(t, "6", got)
		_, err = runOnValue(t, interp.Limits{Items: 5}, script+" !! 0", []int{1, 2, 3})
		require.ErrorContains(t, err, "Limits.Items", script)
	}
}

func TestListFunctionsShareTheSteps(t *testing.T) {
	for _, script := range []string{
		`list.intersect(v, v, "false")`, `list.sort(v)`, `list.sort{list: v, compare: "0"}`,
		`list.apply(v, "$")`, `list.new(#v)`,
	} {
		_, err := runOnValue(t, interp.Limits{Steps: 100}, script+" !! 0", make([]int, 5000))
		require.ErrorContains(t, err, "Limits.Steps", script)
	}
}

func TestPlainJSONIsDataAndNotAScript(t *testing.T) {
	large := "[" + strings.Repeat(`{"Key": 1, "KEY": 2},`, 500) + "0]"
	got, err := runOnValue(t, interp.Limits{TemplateSize: 100, Steps: 100}, "json.parse(v)[499]", large)
	require.NoError(t, err)
	assert.Equal(t, "{ Key : 2 }", got)

	_, err = runOnValue(t, interp.Limits{DataDepth: 3}, "#json.parse(v)", "[[[]]]")
	require.NoError(t, err)
	_, err = runOnValue(t, interp.Limits{DataDepth: 3}, "#json.parse(v) !! 0", "[[[[]]]]")
	require.ErrorContains(t, err, "Limits.DataDepth")
}

func TestJSONOfCircularDataEndsAtALimit(t *testing.T) {
	circular := map[string]any{}
	circular["self"] = circular
	for _, script := range []string{"json.emit(v)", "json.format(v)"} {
		_, err := runOnValue(t, interp.Limits{}, script, circular)
		require.ErrorContains(t, err, "Limits.DataDepth", script)
	}
}

// largeArguments returns, for a type of parameter, values on which a function could work for long.
func largeArguments(typ string) []any {
	const size = 1 << 18
	long := strings.Repeat("é a,\n", size)
	switch typ {
	case "list":
		return []any{slices.Repeat([]any{long + "a"}, size), slices.Repeat([]any{map[string]any{"a": long}}, size)}
	case "map":
		return []any{map[string]any{"a": slices.Repeat([]any{long}, size)}}
	case "any":
		return []any{long + "b", slices.Repeat([]any{long}, size)}
	case "str":
		return []any{long, "$", "<é>" + strings.Repeat("<b>a</b>", size) + "</é>"}
	case "uri":
		return []any{"http://a.example/?" + strings.Repeat("a&", size)}
	case "bool":
		return []any{true}
	}
	return []any{int64(size)}
}

// largeCalls returns scripts that pass such values to a function in every combination, with their data.
func largeCalls(f interp.Func, data map[string]any) []string {
	const mostVaried = 2
	calls := []string{""}
	for i, param := range strings.Split(strings.Trim(f.Params, "()"), ", ") {
		_, typ, _ := strings.Cut(param, ": ")
		if data["of_"+typ] == nil {
			data["of_"+typ] = largeArguments(typ)
		}
		choices := len(data["of_"+typ].([]any))
		if i >= mostVaried {
			choices = 1
		}
		var longer []string
		for _, call := range calls {
			for n := range choices {
				argument := fmt.Sprintf("of_%s[%d]", typ, n)
				if typ == "xml" {
					argument = "vast"
				}
				longer = append(longer, call+", "+argument)
			}
		}
		calls = longer
	}
	for i, call := range calls {
		calls[i] = f.Name + "(" + strings.TrimPrefix(call, ", ") + ")"
	}
	return calls
}

// The lists hold one long text many times, so a function that ignored the context
// would need minutes for them. The patience is far above the second that is promised,
// so that a busy machine does not fail the test.
func TestEveryFunctionAndOperatorStopsWithItsContext(t *testing.T) {
	const patience = 10 * time.Second
	var stop func()
	start := interp.WithFunction("start", func() any {
		time.AfterFunc(time.Millisecond, stop)
		return nil
	})
	unlimited := interp.Limits{Steps: math.MaxInt, String: math.MaxInt, Output: math.MaxInt, Memory: math.MaxInt}
	engine, err := interp.New(mindtouch.Dialect(), start, interp.WithLimits(unlimited))
	require.NoError(t, err)
	data := map[string]any{}
	var scripts []string
	for _, f := range mindtouch.Dialect().Functions {
		scripts = append(scripts, largeCalls(f, data)...)
	}
	for _, sign := range []string{"in", "not in", "..", "&", "%", "+", "==", "<"} {
		scripts = append(scripts, "of_any[0] "+sign+" of_list[0]", "of_list[0] "+sign+" of_list[1]")
	}
	scripts = append(scripts, "of_list[0]", "vast", "(of_list[0]; 1) .. 1", `vast["//*"]`)

	const vast = `var vast = <b>"x"</b>; foreach(var i in num.series(1, 40)) let vast = <b>vast; vast</b>;`
	for _, script := range scripts {
		template, err := engine.Parse("t", "{{ "+vast+" start(); ("+script+") !! nil }}")
		require.NoError(t, err)
		ctx, cancel := context.WithCancel(t.Context())
		stop = cancel
		done := make(chan error, 1)
		go func() { done <- template.Render(ctx, io.Discard, data) }()
		select {
		case err := <-done:
			if located, ok := errors.AsType[*interp.Error](err); ok {
				assert.NotEqual(t, grammar.KindPanic, located.Kind, "%s: %v", script, err)
			}
		case <-time.After(patience):
			require.Fail(t, "it did not stop", script)
		}
		cancel()
	}
}

func TestWhatValuesKeepAliveCountsAsMemory(t *testing.T) {
	const large = "string.padleft(i, 100000)"
	limits := interp.Limits{Memory: 2 << 20}
	for _, script := range []string{
		`list.apply(v, "var i = $; [[` + large + `]]")`,
		`map.apply({(i): i foreach var i in v}, "var i = $key; [[` + large + `]]")`,
		`list.groupby(v, "var i = $; ` + large + `")`,
		`var m = {(i): i foreach var i in v}; foreach(var i in v) let m ..= {("k" .. i): [[` + large + `]]}; m`,
		`[string.trim.(` + large + `) foreach var i in v]`,
		`[<a>` + large + `</a> foreach var i in v]`,
		`[(<a><b/>` + large + `</a>)["b"] foreach var i in v]`,
		`var i = 1, s = ` + large + `; typeof (foreach(var n in v) { s; <b/> })`,
	} {
		numbers := make([]int, 100)
		for i := range numbers {
			numbers[i] = i
		}
		_, err := runOnValue(t, limits, "#("+script+")", numbers[:5])
		require.NoError(t, err, script)
		_, err = runOnValue(t, limits, "#("+script+")", numbers)
		require.ErrorContains(t, err, "Limits.Memory", script)
	}
}

func TestMatchesShareTheMemoryOfTheirDocument(t *testing.T) {
	source := "<a>" + strings.Repeat("<b/>", 5000) + "</a>"
	const script = `var all = [b foreach var b in web.xml(v)["b"]];
		foreach(var i in num.series(1, 100)) { var garbage = string.padleft(i, 100000) } #all`
	got, err := runOnValue(t, interp.Limits{Memory: 2 << 20}, script, source)
	require.NoError(t, err)
	assert.Equal(t, "5000", got)
}
