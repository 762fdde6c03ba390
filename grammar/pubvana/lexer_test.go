package pubvana_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/pubvana"
)

// let is a host's tag, which uses signs that the language lacks.
type let struct {
	grammar.At
	Name  string        `parser:"'let' @Name"`
	Sign  string        `parser:"@('=' | '+' '=' | '-' '>')?"`
	Value *pubvana.Expr `parser:"@@"`
}

// parse returns the first node of a template, and the messages of its problems.
func parse(t *testing.T, template string) (node grammar.Node, messages []string) {
	t.Helper()
	language := pubvana.Language()
	language.Tags = []grammar.Node{&pubvana.If{}, &pubvana.Include{}, &pubvana.Block{}, &let{}}
	parser, err := grammar.NewParser(language)
	require.NoError(t, err)
	body, problems := parser.Parse(&grammar.Source{Name: "t", Text: template}, grammar.Options{
		IsFunction: func(name string) bool { return name == "lang" || name == "let" },
	})
	for _, problem := range problems {
		messages = append(messages, problem.Error())
	}
	if len(body.Nodes) > 0 {
		node = body.Nodes[0]
	}
	return node, messages
}

func parseAs[T grammar.Node](t *testing.T, template string, wantMessages ...string) T {
	t.Helper()
	node, messages := parse(t, template)
	assert.Equal(t, wantMessages, messages, template)
	typed, ok := node.(T)
	require.True(t, ok, "%s is a %T", template, node)
	return typed
}

func TestAHostsTagGetsSigns(t *testing.T) {
	for _, sign := range []string{"=", "+=", "->"} {
		tag := parseAs[*let](t, "{% let a "+sign+" 4 %}")
		assert.Equal(t, sign, tag.Sign)
		assert.Equal(t, "4", tag.Value.First.Left.Operand.Number)
	}
}

func TestSignsThatNoStructTakesAreDropped(t *testing.T) {
	tag := parseAs[*let](t, "{% let a $b %}", `t:1:10: "$" is ignored`)
	assert.Equal(t, []string{"b"}, tag.Value.First.Left.Operand.Path)

	builtIn := parseAs[*pubvana.If](t, "{% if a = 4 %}{% endif %}", `t:1:9: "=" is ignored`)
	assert.Equal(t, []string{"4"}, builtIn.Cond.Rest.Words)

	output := parseAs[*pubvana.Output](t, "{{ a !== b }}", `t:1:8: "=" is ignored`)
	assert.Equal(t, "!=", output.Value.Value.First.Op)
}

func TestStepsMayBeDigitsOrReservedWords(t *testing.T) {
	output := parseAs[*pubvana.Output](t, "{{ grid.1.0.true | raw }}")
	assert.Equal(t, []string{"grid", "1", "0", "true"}, output.Value.Value.First.Left.Operand.Path)
}

func TestARawOutputCallsOnlyBeforeAnOperand(t *testing.T) {
	for template, wantCall := range map[string]bool{
		"{! lang 'a' !}":   true,
		"{! lang key !}":   true,
		"{! lang !}":       false,
		"{! lang.code !}":  false,
		"{! lang | md5 !}": false,
		"{! lang or b !}":  false,
	} {
		assert.Equal(t, wantCall, parseAs[*pubvana.RawOutput](t, template).Call != nil, template)
	}
}

func TestArgumentsOfACallAreSplitAtSpaces(t *testing.T) {
	assert.Len(t, parseAs[*pubvana.Call](t, "{% lang 'a b' n|f(1,2) %}").Args, 2)
	assert.Len(t, parseAs[*pubvana.Call](t, "{% lang n | f %}").Args, 3)
}

func TestNamesOfFilesAndBlocksAreLiteral(t *testing.T) {
	assert.Equal(t, "parts/a-b", parseAs[*pubvana.Include](t, "{% include parts/a-b %}").File.Text())
	assert.Equal(t, "a + b", parseAs[*pubvana.Block](t, "{% block a + b %}{% endblock %}").Name.Text)

	include := parseAs[*pubvana.Include](t, "{% include 'a' with {x: f | g(1, 2), y: ',', } %}")
	assert.Len(t, include.With, 2)
}

func TestErrors(t *testing.T) {
	for template, want := range map[string]string{
		"{% if(a) %}{% endif %}":      `t:1:6: put a space between "if" and its condition`,
		"{{ (a }}":                    `t:1:4: this "(" is never closed`,
		"{% include a with {b: 1} %}": `t:1:12: the name needs quotes when "with" follows`,
		"{% let a = %}":               `t:1:12: expected a value, found "%}"`,
	} {
		_, messages := parse(t, template)
		assert.Equal(t, []string{want}, messages, template)
	}
}
