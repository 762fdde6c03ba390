package cli_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
)

func TestVarsListsWhatATemplateUses(t *testing.T) {
	fileTree{
		"a.stencil": `{% for p in posts %}{{ p.title|uppercase }}{{ site.name }}{% endfor %}{% include "part" %}`, "part": "",
		"clip.json": `{"noteContentFormat": "{{b|upper}}", "noteNameFormat": "{{a}}{{b}}"}`,
	}.enter(t)
	invoke(t, "vars", "a.stencil").prints(t, "variables:\n  posts\n  site\nfilters:\n  uppercase\ntemplates:\n  part\n")
	assert.JSONEq(t, `{"variables": ["a", "b"], "filters": ["upper"], "functions": [], "templates": []}`,
		invoke(t, "vars", "clip.json", "--json").stdout)
	invoke(t, "vars", "-d", "twig", "-e", "{% if %}").fails(t, 1, "<inline>:1:")

	missing := invoke(t, "vars", "-d", "stencil", "-e", `{% include "gone" %}`)
	assert.Equal(t, "templates:\n  gone\n", missing.stdout)
	assert.Contains(t, missing.stderr, "warning")
}

func TestASTHidesPositionsAndEmptyFields(t *testing.T) {
	invoke(t, "ast", "-d", "twig", "-e", "a{{ 12 }}").prints(t, `&grammar.Body{
  Nodes: []grammar.Node{
    &grammar.Text{
      Text: "a",
    },
    &twig.Output{
      Value: &twig.Expr{
        First: &twig.Term{
          Operand: &twig.Operand{
            Number: "12",
          },
        },
      },
    },
  },
}
`)
	assert.Contains(t, invoke(t, "ast", "-d", "twig", "-e", "a{{ b }}", "--positions").stdout, "Line: 1, Column: 5")
	assert.Contains(t, invoke(t, "ast", "-d", "twig", "-e", "a{{ b }}", "--empty").stdout, "Filters: nil")
	invoke(t, "ast", "-d", "twig", "-e", "{{ b").fails(t, 1, "<inline>:1:")
}

func TestEachDialectDescribesItself(t *testing.T) {
	var listed []struct{ Name string }
	require.NoError(t, json.Unmarshal([]byte(invoke(t, "dialects", "--json").stdout), &listed))
	require.Len(t, listed, len(dialects.All(dialects.Settings{})))
	assert.Regexp(t, `twig +clipper, knap +\.twig.*not Symfony`, invoke(t, "dialects").stdout)
	for _, d := range listed {
		assert.Regexp(t, `(?m)^If = .*"if"`, invoke(t, "grammar", "-d", d.Name).stdout)
		var funcs []struct{ Name, Params, Doc, Example string }
		require.NoError(t, json.Unmarshal([]byte(invoke(t, "filters", "-d", d.Name, "--json").stdout), &funcs))
		require.NotEmpty(t, funcs)
		text := invoke(t, "filters", "-d", d.Name).stdout
		for _, f := range funcs {
			assert.Contains(t, text, f.Name+f.Params+"\n    "+f.Doc+"\n")
		}
	}
}

func TestFiltersShowsOneOrAGroup(t *testing.T) {
	assert.Regexp(t, `^json\.emit\(.*\n    .+\n    \{\{.*\n    gives .*\n$`,
		invoke(t, "filters", "-d", "deki", "JSON.Emit").stdout)
	group := invoke(t, "filters", "-d", "deki", "json").stdout
	assert.Contains(t, group, "json.parse(")
	assert.NotContains(t, group, "\nstring.")
}
