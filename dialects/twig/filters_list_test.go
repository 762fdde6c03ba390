package twig_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// structuralFilters are calls of the filters that look inside arrays and objects.
func structuralFilters() []string {
	return []string{
		"first", "last", "length", "join", "slice:1", "nth:2n", `merge:"x"`, "reverse", "unique", "object:array",
		"map:x => x", `map:x => "${x}"`, `template:"${k}${str}"`, "blockquote", "callout", "footnote", "list", "table",
		"table_pretty", "wikilink", "link", "image", "fragment_link",
	}
}

func applyFilter(t *testing.T, limits interp.Limits, filter string, input any, options ...interp.RenderOption) (string, error) {
	t.Helper()
	return printExpression(t, limits, "v|"+filter, input, options...)
}

func printExpression(t *testing.T, limits interp.Limits, expression string, input any, options ...interp.RenderOption) (string, error) {
	t.Helper()
	engine, err := interp.New(twig.Dialect(), interp.WithLimits(limits))
	require.NoError(t, err)
	template, err := engine.Parse("t", "{{ "+expression+" }}")
	require.NoError(t, err)
	return template.RenderString(t.Context(), map[string]any{"v": input}, options...)
}

func TestTypedInputGivesWhatItsTextGives(t *testing.T) {
	type record struct {
		K string `json:"k"`
		N []int  `json:"n"`
	}
	inputs := []any{
		[]string{"a b", "c|d", ""}, []string{"solo"}, []string{`["x","y"]`}, []int{}, []float32{1.5, 2}, []any{nil},
		[]record{{"p", []int{1, 2}}, {"q", []int{}}}, record{"p", []int{1}}, map[string]int{"b": 1, "a": 1}, [][]bool{{true}, {false, true}},
	}
	onPage := twig.WithPage(page.New("https://a.example/", ""))
	for _, input := range inputs {
		printed, err := printExpression(t, interp.Limits{}, "v", input)
		require.NoError(t, err)
		for _, filter := range structuralFilters() {
			want, err := applyFilter(t, interp.Limits{}, filter, printed, onPage)
			require.NoError(t, err)
			got, err := applyFilter(t, interp.Limits{}, filter, input, onPage)
			require.NoError(t, err)
			assert.Equal(t, want, got, "%s|%s", printed, filter)
		}
	}
}

func TestEndlessDataEndsAtALimit(t *testing.T) {
	circular := []any{nil, nil}
	circular[0], circular[1] = circular, circular
	doubled := []any{}
	for range 100 {
		doubled = []any{doubled, doubled}
	}
	limits := interp.Limits{String: 1 << 16, Steps: 1 << 16}
	for _, filter := range append(structuralFilters(), "yaml", "yaml:flow", `yaml_property:"k"`, "sort", "embed", "bold") {
		if filter == "length" || strings.HasPrefix(filter, "template") { // these stay at the top
			continue
		}
		for _, input := range []any{circular, doubled} {
			_, err := applyFilter(t, limits, filter, input, twig.WithPage(page.New("https://a.example/", "")))
			var limit *grammar.LimitError
			assert.ErrorAs(t, err, &limit, filter)
		}
	}
}

func TestFiltersStopAtTheLimitsOfTheirResults(t *testing.T) {
	for filter, input := range map[string]any{
		`join:"--"`: []string{"a", "b", "c"}, "split": "abc", `split:"-+"`: "a-b", `merge:"z"`: []int{1, 2}, "blockquote": "a\nb",
		"list": []int{1, 2}, "table": []int{1, 2}, "table_pretty": []int{1, 2}, "yaml": []int{1, 2}, "h2": "a\nb", "link": []int{1, 2},
		`map:x => "${x}${x}"`: []int{1, 2}, `template:"<${str}>"`: []string{"a", "b"},
	} {
		whole, err := applyFilter(t, interp.Limits{}, filter, input)
		require.NoError(t, err)
		_, err = applyFilter(t, interp.Limits{String: len(whole)}, filter, input)
		require.NoError(t, err, filter)
		_, err = applyFilter(t, interp.Limits{String: len(whole) - 1}, filter, input)
		require.ErrorContains(t, err, "Limits.String", filter)
	}
	_, err := applyFilter(t, interp.Limits{Items: 3}, "split", "abc")
	require.NoError(t, err)
	_, err = applyFilter(t, interp.Limits{Items: 3}, "split", "abcd")
	require.ErrorContains(t, err, "Limits.Items")
}

func TestFiltersWarnOfWhatTheyIgnore(t *testing.T) {
	for filter, want := range map[string]string{
		"parse_json":          "is not JSON",
		`map:x => other.k`:    `sees only "x"`,
		`map:x => "${x.k}"`:   "stays as it is",
		"split|fragment_link": "there is no page",
	} {
		var warnings []string
		_, err := applyFilter(t, interp.Limits{}, filter, "{oops", interp.OnWarning(func(w *interp.Error) { warnings = append(warnings, w.Msg) }))
		require.NoError(t, err)
		require.Len(t, warnings, 1, filter)
		assert.Contains(t, warnings[0], want)
	}
}

func TestFiltersLeaveTheirInputAlone(t *testing.T) {
	object := value.NewShape("text").Map("b")
	backing := []any{object, "c", "a", "spare"}
	before := slices.Clone(backing)
	for _, filter := range append(structuralFilters(), "sort", "compact") {
		_, err := applyFilter(t, interp.Limits{}, filter, backing[:3], twig.WithPage(page.New("https://a.example/", "")))
		require.NoError(t, err)
	}
	assert.Equal(t, before, backing)
	assert.Equal(t, []any{"b"}, value.Members(object))
}

func TestPrintingAJoinAllocatesNothing(t *testing.T) {
	engine, err := interp.New(twig.Dialect())
	require.NoError(t, err)
	allocations := func(source string, items any) float64 {
		template, err := engine.Parse("t", source)
		require.NoError(t, err)
		data := map[string]any{"v": items}
		return testing.AllocsPerRun(20, func() { require.NoError(t, template.Render(t.Context(), io.Discard, data)) })
	}
	const joins = 100
	for _, items := range []any{[]any{"oak", int64(7000), 1.5}, []any{"oak"}, []string{"oak", "elm"}} {
		// The render itself may allocate a little, and more under the race detector.
		assert.Less(t, allocations(strings.Repeat(`{{ v|join:", " }}`, joins), items), float64(joins/4), "%v", items)
	}
}
