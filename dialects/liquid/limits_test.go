package liquid_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func TestBlocksNestAHundredDeep(t *testing.T) {
	nested := func(depth int) string {
		return strings.Repeat("{% if true %}", depth) + "x" + strings.Repeat("{% endif %}", depth)
	}
	output, _ := render(t, nested(100), nil)
	assert.Equal(t, "x", output)
	_, messages := render(t, nested(101), nil)
	require.Len(t, messages, 1)
	assert.Contains(t, messages[0], "at most 100 deep")
}

// Each text would overflow the stack, or take quadratic time, in a careless parser.
func TestHugeTagsEndInAResultOrALocatedError(t *testing.T) {
	const n = 10_000
	for name, text := range map[string]string{
		"brackets":         "{{ a" + strings.Repeat("[a", n) + strings.Repeat("]", n) + " }}",
		"lenient brackets": "{{ @a" + strings.Repeat("[a", n) + strings.Repeat("]", n) + " 'x }}",
		"open brackets":    "{{ '" + strings.Repeat("[", n) + " }}",
		"lenient ranges":   "{{ " + strings.Repeat("(", n) + strings.Repeat("1..1)", n) + " 'x }}",
		"filters":          "{{ a" + strings.Repeat("|abs", n) + " }}",
		"conditions":       "{% if a" + strings.Repeat(" or a", n) + " %}{% endif %}",
		"values of a when": "{% case 1 %}{% when 0" + strings.Repeat(",0", n) + " %}{% endcase %}",
		"subject of a case": "{% case a" + strings.Repeat(".a", n) + " %}" + strings.Repeat("{% when 1 %}", n) +
			"{% endcase %}",
		"pairs":      "{% for a in b " + strings.Repeat("a-", n) + " %}{% endfor %}",
		"lines":      "{% " + strings.Repeat("liquid ", n) + "%}",
		"comments":   strings.Repeat("{% comment %}{{", n),
		"raw blocks": "{% comment %}" + strings.Repeat("{% raw %}", n),
	} {
		template, err := newEngine(t).Parse("t", text)
		if err == nil {
			_, err = template.RenderString(t.Context(), nil)
		}
		if err != nil {
			var located *interp.Error
			require.ErrorAs(t, err, &located, name)
			assert.Contains(t, []grammar.Kind{grammar.KindLimit, grammar.KindSyntax}, located.Kind, name)
		}
	}
}

// A stoppingList is a long list that ends a context at its first use, and counts how often it is read afterwards.
type stoppingList struct {
	item  any
	stop  func()
	reads int
}

func (*stoppingList) Len() int { return 1_000_000 }

func (l *stoppingList) At(int) any {
	if l.reads == 0 {
		l.stop()
	}
	l.reads++
	return l.item
}

// callOf writes a filter with an argument for each parameter that has no default.
func callOf(f interp.Func, argument string) string {
	required := strings.Count(f.Params, ":") + strings.Count(f.Params, ",") - strings.Count(f.Params, "=")
	if required == 0 {
		return f.Name
	}
	return f.Name + ": " + strings.Join(strings.Fields(strings.Repeat(argument+" ", required)), ", ")
}

func TestEveryFilterStopsReadingWhenTheContextEnds(t *testing.T) {
	const fewReads = 10_000
	for _, f := range newEngine(t).Filters() {
		ctx, cancel := context.WithCancel(t.Context())
		list := &stoppingList{item: "a"}
		// The render hears of the end from another goroutine, so the list waits until it has.
		arm := interp.WithFilter("arm", func(r *interp.Render, v any) any {
			list.stop = func() {
				cancel()
				for r.Check() == nil {
					runtime.Gosched()
				}
			}
			return v
		})
		template, err := newEngine(t, arm).Parse("t", "{% assign x = list | arm | "+callOf(f, "list")+" %}")
		require.NoError(t, err)
		_, _ = template.RenderString(ctx, map[string]any{"list": list}) // it may also refuse the list
		cancel()
		assert.Less(t, list.reads, fewReads, f.Name)
	}
}

func TestEveryFilterKeepsToTheLimitsOnLongText(t *testing.T) {
	const limit = 1 << 20
	data := map[string]any{"s": strings.Repeat("<&\n ΐ%", limit/8), "none": []any{}}
	limits := interp.WithLimits(interp.Limits{String: limit, Items: 1000})
	for _, f := range newEngine(t).Filters() {
		for _, argument := range []string{`""`, "s", "none"} {
			text := fmt.Sprintf(`{%% assign x = s | %s %%}{{ x | size }}`, callOf(f, argument))
			template, err := newEngine(t, limits).Parse("t", text)
			require.NoError(t, err)
			size, err := template.RenderString(t.Context(), data)
			if located, ok := errors.AsType[*interp.Error](err); ok {
				assert.Contains(t, []grammar.Kind{grammar.KindLimit, grammar.KindRuntime}, located.Kind, text)
				continue
			}
			var n int
			_, err = fmt.Sscan(size, &n)
			require.NoError(t, err, text)
			assert.LessOrEqual(t, n, limit, text)
		}
	}
}

// Copying the whole value in each round would allocate gigabytes.
func TestAppendingInALoopIsLinear(t *testing.T) {
	const rounds, mostBytes = 30_000, 40 << 20
	for _, body := range []string{
		`{% assign x = x | append: "12345" | append: "67890" %}`,
		`{% capture x %}{{ x }}1234567890{% endcapture %}`,
		`{% assign x = x | concat: ten %}`,
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		text := fmt.Sprintf("{%% for i in (1..%d) %%}%s{%% endfor %%}{{ x.size }}", rounds, body)
		output, _ := render(t, text, map[string]any{"ten": make([]any, 10)})
		runtime.ReadMemStats(&after)
		assert.Equal(t, fmt.Sprint(10*rounds), output, body)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(mostBytes), body)
	}
}

func TestGrowingAValueLeavesEarlierOnesAlone(t *testing.T) {
	text := `{% assign a = one | concat: one | concat: one %}{% assign b = a | concat: two %}
		{%- assign c = a | concat: one %}{{ a }} {{ b }} {{ c }}
		{%- assign s = long | append: "a" %}{% assign t = s | append: "b" %}{% assign u = s | append: "c" %}
		{{- s.last | prepend: " " }}{{ t.last }}{{ u.last }}`
	output, _ := render(t, text, map[string]any{"one": []any{1}, "two": []any{2}, "long": strings.Repeat("x", 5000)})
	assert.Equal(t, "111 1112 1111 abc", output)
}

func TestPrintingAFilterGivesWhatAssigningItDoes(t *testing.T) {
	inputs := []any{"", "É<s>ß&amp;<!-- a --> b", nil, 1.5, []any{"a", 1, []any{"b"}}, []any{"a", "b"}, []string{"c"}}
	for _, f := range newEngine(t).Filters() {
		for _, input := range inputs {
			for _, call := range []string{f.Name, f.Name + `: "-"`, f.Name + ": 1"} {
				if f.Append == nil {
					continue
				}
				data := map[string]any{"v": input}
				printed, printedMessages := render(t, "{{ v | "+call+" }}", data)
				assigned, assignedMessages := render(t, "{% assign x = v | "+call+" %}{{ x }}", data)
				assert.Equal(t, assigned, printed, "%v | %s", input, call)
				assert.Len(t, printedMessages, len(assignedMessages), "%v | %s", input, call)
			}
		}
	}
}
