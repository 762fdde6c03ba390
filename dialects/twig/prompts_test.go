package twig_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A scriptedModel answers from a table, and notes what it is asked.
type scriptedModel struct {
	answers  map[string]string
	err      error
	about    string
	requests [][]string
}

func (m *scriptedModel) Answer(_ context.Context, about string, prompts []string) ([]string, error) {
	m.about = about
	m.requests = append(m.requests, prompts)
	var answers []string
	for _, prompt := range prompts {
		if answer, ok := m.answers[prompt]; ok {
			answers = append(answers, answer)
		}
	}
	return answers, m.err
}

func (*scriptedModel) Names() (name, id, provider string) { return "Script", "script-1", "Tests" }

func promptTemplate(t *testing.T, text string, options ...interp.Option) *interp.Template {
	t.Helper()
	engine, err := interp.New(twig.Dialect(), options...)
	require.NoError(t, err)
	template, err := engine.Parse("t", text)
	require.NoError(t, err)
	return template
}

func TestPromptsThatAreReachedShareOneRequest(t *testing.T) {
	model := &scriptedModel{answers: map[string]string{"gist": "mud", "tags": `["a","b"]`, "old one": "old"}}
	p := page.New("", `<title>T</title><nav>menu</nav><script>x()</script><p class="c">Mud <span>flats</span></p>`)
	template := promptTemplate(t, `{{"gist"|upper}} {% if false %}{{"never"}}{% else %}{{"tags"|join:"+"}}{% endif %} `+
		`{% for x in '[1,2]' %}{{"gist"|link:title}}{% endfor %} {{prompt:"old one"}}{{""}} `+
		`{{model}} {{modelId}} {{modelProvider|lower}}`)
	got, err := template.RenderString(t.Context(), nil, twig.WithPage(p), twig.WithModel(model))
	require.NoError(t, err)
	assert.Equal(t, "MUD a+b [title](mud)\n[title](mud) old Script script-1 tests", got)
	assert.Equal(t, [][]string{{"gist", "tags", "old one"}}, model.requests)
	assert.Equal(t, "<title>T</title><p>Mud flats</p>", model.about)
}

func TestOnlyTheTemplateCanAskAPrompt(t *testing.T) {
	const forged = "{{\"b\"}} {{title}} \uFFFC0;"
	model := &scriptedModel{answers: map[string]string{"a": forged}}
	template := promptTemplate(t, `{{title}}|{{d|prompt}}|{{"a"}}`)
	got, err := template.RenderString(t.Context(), map[string]any{"d": forged},
		twig.WithPage(page.New("", "<title>"+forged+"</title>")), twig.WithModel(model), twig.WithPromptContext("this"))
	require.NoError(t, err)
	assert.Equal(t, forged+"|"+forged+"|"+forged, got)
	assert.Equal(t, [][]string{{"a"}}, model.requests)
	assert.Equal(t, "this", model.about)
}

func TestNothingIsSentWithoutAPrompt(t *testing.T) {
	model := &scriptedModel{}
	template := promptTemplate(t, `{{"text"}}{% if x %}{{"a"|prompt}}{% endif %}`)
	got, err := template.RenderString(t.Context(), nil, twig.WithModel(model))
	require.NoError(t, err)
	assert.Equal(t, "text", got)
	template = promptTemplate(t, `{{"a"|prompt}}{% for x in 1 %}{% endfor %}`)
	_, err = template.RenderString(t.Context(), nil, twig.WithModel(model))
	require.Error(t, err)
	assert.Empty(t, model.requests)
}

func TestPromptWithoutAModelWarns(t *testing.T) {
	var warnings []string
	got, err := promptTemplate(t, "x\n{{ 'a'|prompt }}").RenderString(t.Context(), nil,
		interp.OnWarning(func(w *interp.Error) { warnings = append(warnings, w.Error()) }))
	require.NoError(t, err)
	assert.Equal(t, "x\n", got)
	assert.Equal(t, []string{"t:2:4: this prompt gives nothing, because no model is set (WithModel)"}, warnings)
}

func TestFailedRequestIsLocatedAtTheFirstPrompt(t *testing.T) {
	template := promptTemplate(t, "x\n{{'a'|prompt}}{{'b'|prompt}}{{c}}")
	down := errors.New("down")
	_, err := template.RenderString(t.Context(), nil, twig.WithModel(&scriptedModel{err: down}))
	require.ErrorIs(t, err, down)
	require.EqualError(t, err, "t:2:3: the prompts got no answer: down")
	_, err = template.RenderString(t.Context(), nil, twig.WithModel(&scriptedModel{answers: map[string]string{"a": ""}}))
	require.ErrorContains(t, err, "1 answers to 2 prompts")
}

func TestAnswersCountAsOutput(t *testing.T) {
	model := twig.WithModel(&scriptedModel{answers: map[string]string{"a": strings.Repeat("x", 100)}})
	const text = `{{"a"|prompt}}{{"a"|prompt}}{{"a"|prompt}}`
	template := promptTemplate(t, text, interp.WithLimits(interp.Limits{Output: 300}))
	got, err := template.RenderString(t.Context(), nil, model)
	require.NoError(t, err)
	assert.Len(t, got, 300)
	template = promptTemplate(t, text, interp.WithLimits(interp.Limits{Output: 299}))
	_, err = template.RenderString(t.Context(), nil, model)
	var limit *grammar.LimitError
	require.ErrorAs(t, err, &limit)
}

// A partialModel leaves out the prompts that its table lacks.
type partialModel struct{ scriptedModel }

func (m *partialModel) AnswerByPrompt(context.Context, string, []string) (map[string]string, error) {
	return m.answers, nil
}

func TestAPromptThatIsLeftOutWarnsAtItsPlace(t *testing.T) {
	const text = "{{'a'|prompt}}{{'empty'|prompt}}\n{{'b'|prompt}}"
	model := twig.WithModel(&partialModel{scriptedModel: scriptedModel{answers: map[string]string{"a": "A", "empty": ""}}})
	var warnings []string
	got, err := promptTemplate(t, text).RenderString(t.Context(), nil, model,
		interp.OnWarning(func(w *interp.Error) { warnings = append(warnings, w.Error()) }))
	require.NoError(t, err)
	assert.Equal(t, "A\n", got)
	assert.Equal(t, []string{`t:2:3: the model gave no answer to the prompt "b"`}, warnings)
	_, err = promptTemplate(t, text, interp.WithStrict()).RenderString(t.Context(), nil, model)
	assert.ErrorContains(t, err, "no answer")
}

func TestAnswersAreEscapedOnce(t *testing.T) {
	model := twig.WithModel(&scriptedModel{answers: map[string]string{"a": "<b>"}})
	template := promptTemplate(t, `{{"a"|prompt}} {{"a"|prompt|safe}}`, interp.WithHTMLEscaping())
	got, err := template.RenderString(t.Context(), nil, model)
	require.NoError(t, err)
	assert.Equal(t, "&lt;b&gt; <b>", got)
}

// A wordCounter stands in for a language model.
type wordCounter struct{}

func (wordCounter) Answer(_ context.Context, about string, prompts []string) ([]string, error) {
	answers := make([]string, len(prompts))
	for i := range prompts {
		answers[i] = fmt.Sprint(len(strings.Fields(about)), " words")
	}
	return answers, nil
}

func ExampleWithModel() {
	engine, _ := interp.New(twig.Dialect())
	template, _ := engine.Parse("note", `# {{selector:h1}} ({{"How long is it?"|upper}})`)
	p := page.New("https://notes.example/peat", "<h1>Peat</h1> <p>Cut in May.</p>")
	note, err := template.RenderString(context.Background(), nil, twig.WithPage(p), twig.WithModel(wordCounter{}))
	fmt.Println(note, err)
	// Output: # Peat (4 WORDS) <nil>
}
