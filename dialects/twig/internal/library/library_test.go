package library_test

import (
	"context"
	"fmt"
	"io"
	"net/url"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

var (
	engines = []twig.Engine{twig.Clipper17, twig.Knap06}
	onPage  = twig.WithPage(page.New("https://a.example/", ""))
)

// structuralFilters are calls of the filters that look inside arrays and objects.
var structuralFilters = []string{
	"first", "last", "length", "join", "slice:1", "nth:2n", `merge:"x"`, "reverse", "unique", "object:array",
	"map:x => x", `map:x => "${x}"`, `template:"${k}${str}"`, "blockquote", "callout", "footnote", "list", "table",
	"table_pretty", "wikilink", "link", "image", "fragment_link",
}

func parse(t *testing.T, engine twig.Engine, source string, options ...interp.Option) *interp.Template {
	t.Helper()
	made, err := interp.New(twig.DialectFor(engine), options...)
	require.NoError(t, err)
	template, err := made.Parse("t", source)
	require.NoError(t, err)
	return template
}

// apply prints the input after a filter, with the default engine and on a page.
func apply(t *testing.T, limits interp.Limits, filter string, input any) (string, error) {
	t.Helper()
	template := parse(t, twig.Clipper17, "{{ v|"+filter+" }}", interp.WithLimits(limits))
	return template.RenderString(t.Context(), map[string]any{"v": input}, onPage)
}

// withRender runs f inside a render, as a host's filter does.
func withRender(ctx context.Context, t *testing.T, engine twig.Engine, f func(r *interp.Render)) {
	t.Helper()
	dialect := twig.DialectFor(engine)
	dialect.Filters = append(dialect.Filters, interp.Func{
		Name: "host",
		Call: func(r *interp.Render, _ []any) (any, error) {
			f(r)
			return nil, nil
		},
	})
	made, err := interp.New(dialect)
	require.NoError(t, err)
	template, err := made.Parse("t", "{{ v|host }}")
	require.NoError(t, err)
	if err := template.Render(ctx, io.Discard, nil, onPage); ctx.Err() == nil {
		require.NoError(t, err)
	}
}

func TestTypedInputGivesWhatItsTextGives(t *testing.T) {
	type record struct {
		K string `json:"k"`
		N []int  `json:"n"`
	}
	for _, input := range []any{
		[]string{"a b", "c|d", ""}, []string{"solo"}, []string{`["x","y"]`}, []int{}, []float32{1.5, 2}, []any{nil},
		[]record{{K: "p", N: []int{1, 2}}, {K: "q", N: []int{}}}, record{K: "p", N: []int{1}},
		map[string]int{"b": 1, "a": 1}, [][]bool{{true}, {false, true}},
	} {
		printed, err := parse(t, twig.Clipper17, "{{ v }}").RenderString(t.Context(), map[string]any{"v": input})
		require.NoError(t, err)
		for _, filter := range structuralFilters {
			want, err := apply(t, interp.Limits{}, filter, printed)
			require.NoError(t, err)
			got, err := apply(t, interp.Limits{}, filter, input)
			require.NoError(t, err)
			assert.Equal(t, want, got, "%s|%s", printed, filter)
		}
	}
}

func TestAppendPrintsWhatCallGives(t *testing.T) {
	inputs := []any{
		"", "Straße ΟΔΟΣ", "<p>a &amp; <b>b</b></p> 1 < 2", `["a","b"]`, "null", nil, int64(7), 1.5, true, []any{},
		[]any{"a"}, []any{"null"}, []any{` ["a","b"]`}, []any{"<i>a</i>", nil, []any{int64(1), "b"}},
		[]string{"a", "b"}, []string{"a"}, []any{value.NewShape("k").Map("v")}, value.NewShape("k").Map("<b>v</b>"),
	}
	argumentLists := [][]any{
		{}, {"b"}, {`\n`}, {""}, {nil}, {int64(1)}, {[]any{"b", "i"}}, {library.Parts{"a", "b"}}, {"b", "i"},
	}
	for _, engine := range engines {
		withRender(t.Context(), t, engine, func(r *interp.Render) {
			for _, f := range r.Engine().Filters() {
				if f.Append == nil {
					continue
				}
				appended := 0
				for _, input := range inputs {
					for _, args := range argumentLists {
						args = slices.Concat([]any{input}, args)
						got, ok := f.Append(r, []byte(" > "), args)
						if !ok {
							continue
						}
						appended++
						result, err := f.Call(r, args)
						require.NoError(t, err)
						want, err := r.Text(result)
						require.NoError(t, err)
						assert.Equal(t, " > "+want, string(got), "%s: %s of %#v", engine, f.Name, args)
					}
				}
				assert.Positive(t, appended, f.Name)
			}
		})
	}
}

// workload returns a large input that a filter must read through, with its arguments.
func workload(filter string) []any {
	const items = 1 << 16
	text := strings.Repeat("<p a='1'>é *b*</p>\n", js.LongText/16)
	array := slices.Repeat([]any{"a b", "7"}, items)
	switch filter {
	case "first", "last", "length", "parse_json": // they have work only in reading JSON
		return []any{"[" + strings.Repeat("[],", js.LongText) + "1]"}
	case "slice":
		return []any{array, int64(1)}
	case "nth":
		return []any{array, library.Series{Number: 2}}
	case "object":
		return []any{array, "array"}
	case "map", "template", "merge":
		return []any{array, "length"}
	case "where":
		return []any{array, "length", int64(1)}
	case "join", "unique", "sort", "sum", "compact", "footnote", "table", "table_pretty", "fragment_link", "round",
		"number_format", "list":
		return []any{array}
	case "truncate", "truncatewords":
		return []any{text, int64(items)}
	case "replace":
		return []any{text, library.Parts{"b", "cc"}}
	case "replace_tags", "remove_html", "yaml_property":
		return []any{text, "p"}
	case "date_modify":
		return []any{text, "+1 day"}
	case "duration":
		return []any{int64(5), text}
	case "calc":
		return []any{array, "+1"}
	}
	return []any{text}
}

// The filter is called after the context has ended, past the interpreter's own
// check. Only a filter that looks at the context while it works can then fail.
func TestEveryFilterStopsWhenTheContextEnds(t *testing.T) {
	for _, engine := range engines {
		for _, f := range (library.Library{Knap: engine == twig.Knap06}).Filters() {
			ctx, cancel := context.WithCancel(t.Context())
			var err error
			withRender(ctx, t, engine, func(r *interp.Render) {
				cancel()
				for r.Check() == nil { // the render hears of the end from another goroutine
					runtime.Gosched()
				}
				_, err = f.Call(r, workload(f.Name))
			})
			assert.ErrorIs(t, err, context.Canceled, "%s: %s", engine, f.Name)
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
	more := []string{"yaml", "yaml:flow", `yaml_property:"k"`, "sort", "embed", "bold"}
	for _, filter := range slices.Concat(structuralFilters, more) {
		if filter == "length" || strings.HasPrefix(filter, "template") { // these stay at the top
			continue
		}
		for _, input := range []any{circular, doubled} {
			_, err := apply(t, limits, filter, input)
			var limit *grammar.LimitError
			assert.ErrorAs(t, err, &limit, filter)
		}
	}
}

func TestFiltersStopAtTheLimitsOfTheirResults(t *testing.T) {
	numbers := []int{1, 2}
	for filter, input := range map[string]any{
		`join:"--"`: []string{"a", "b", "c"}, `template:"<${str}>"`: []string{"a", "b"},
		"split": "abc", `split:"-+"`: "a-b", "blockquote": "a\nb", "h2": "a\nb",
		`merge:"z"`: numbers, "list": numbers, "table": numbers, "table_pretty": numbers, "yaml": numbers,
		"link": numbers, `map:x => "${x}${x}"`: numbers,
	} {
		whole, err := apply(t, interp.Limits{}, filter, input)
		require.NoError(t, err)
		_, err = apply(t, interp.Limits{String: len(whole)}, filter, input)
		require.NoError(t, err, filter)
		_, err = apply(t, interp.Limits{String: len(whole) - 1}, filter, input)
		require.ErrorContains(t, err, "Limits.String", filter)
	}
	_, err := apply(t, interp.Limits{Items: 3}, "split", "abc")
	require.NoError(t, err)
	_, err = apply(t, interp.Limits{Items: 3}, "split", "abcd")
	require.ErrorContains(t, err, "Limits.Items")
}

func TestTheResultsOfMapCountAgainstMemory(t *testing.T) {
	items := slices.Repeat([]any{strings.Repeat("a", 1<<16)}, 1<<10)
	_, err := apply(t, interp.Limits{Memory: 1 << 22}, `map:x => "${x}${x}"`, items)
	assert.ErrorContains(t, err, "Limits.Memory")
}

func TestFiltersLeaveTheirInputAlone(t *testing.T) {
	object := value.NewShape("text").Map("b")
	backing := []any{object, "c", "a", "spare"}
	before := slices.Clone(backing)
	for _, filter := range slices.Concat(structuralFilters, []string{"sort", "compact"}) {
		_, err := apply(t, interp.Limits{}, filter, backing[:3])
		require.NoError(t, err)
	}
	assert.Equal(t, before, backing)
	assert.Equal(t, []any{"b"}, value.Members(object))
}

func TestItemsWithATextFormCountAsThatText(t *testing.T) {
	urls := []*url.URL{{Scheme: "https", Host: "b.example"}, {Scheme: "https", Host: "a.example"}}
	texts := []string{"https://b.example", "https://a.example"}
	for _, filter := range []string{"first", "join", "list", "link", "sort", "bold", "table", "yaml", `map:x => "${x}"`} {
		want, err := apply(t, interp.Limits{}, filter, texts)
		require.NoError(t, err)
		got, err := apply(t, interp.Limits{}, filter, urls)
		require.NoError(t, err)
		assert.Equal(t, want, got, filter)
	}
	hosts, err := apply(t, interp.Limits{}, `map:"Host"|join`, urls)
	require.NoError(t, err)
	assert.Equal(t, "b.example,a.example", hosts)
	_, err = apply(t, interp.Limits{}, "join", []any{"a", func() {}})
	assert.ErrorContains(t, err, "cannot be printed")
}

func allocations(t *testing.T, engine twig.Engine, source string, input any) float64 {
	t.Helper()
	template := parse(t, engine, source)
	data := map[string]any{"v": input}
	return testing.AllocsPerRun(5, func() { require.NoError(t, template.Render(t.Context(), io.Discard, data)) })
}

func TestPrintingAFilterWithAppendAllocatesNothing(t *testing.T) {
	const uses = 100
	for _, c := range []struct {
		filter string
		input  any
	}{
		{filter: `join:", "`, input: []any{"oak", int64(7000), 1.5}},
		{filter: `join:", "`, input: []any{"oak"}},
		{filter: `join:", "`, input: []string{"oak", "elm"}},
		{filter: "strip_tags", input: "<p>Salt &amp; <b>ice</b> &#233;</p>"},
		{filter: "lower", input: "High TIDE"},
	} {
		source := strings.Repeat("{{ v|"+c.filter+" }}", uses)
		// The render itself may allocate a little, and more under the race detector.
		assert.Less(t, allocations(t, twig.Clipper17, source, c.input), float64(uses/4), "%v", c)
	}
}

// Parsing the list again would allocate for each line in each pass.
func TestAListInAVariableIsParsedOnce(t *testing.T) {
	const lines = 1000
	text := strings.Repeat("a line\n", lines)
	for _, engine := range engines {
		for _, use := range []string{"lines|length", "lines[loop.index0]", "lines|last", "lines|slice:l_index,loop.index"} {
			source := fmt.Sprintf(`{%% set lines = v|split:"\n" %%}{%% for l in lines %%}{{ %s }}{%% endfor %%}`, use)
			assert.Less(t, allocations(t, engine, source, text), float64(30*lines), "%s: %s", engine, use)
		}
	}
}
