package mindtouch_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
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
		require.ErrorContains(t, err, "--max-items", script)
	}
}

func TestListFunctionsShareTheSteps(t *testing.T) {
	for _, script := range []string{
		`list.intersect(v, v, "false")`, `list.sort(v)`, `list.sort{list: v, compare: "0"}`, `list.apply(v, "$")`, `list.new(#v)`,
	} {
		_, err := runOnValue(t, interp.Limits{Steps: 100}, script+" !! 0", make([]int, 5000))
		require.ErrorContains(t, err, "--max-steps", script)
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
	require.ErrorContains(t, err, "--max-data-depth")
}

func TestJSONOfCircularDataEndsAtALimit(t *testing.T) {
	circular := map[string]any{}
	circular["self"] = circular
	for _, script := range []string{"json.emit(v)", "json.format(v)"} {
		_, err := runOnValue(t, interp.Limits{}, script, circular)
		require.ErrorContains(t, err, "--max-data-depth", script)
	}
}
