package play

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

const shout = "filters:\n  - name: shout\n    template: '{{ input }}!'\n"

func declaring(declarations, dialect, text string) Document {
	doc := one(dialect, text)
	doc.Declarations = &declarations
	return doc
}

func TestDeclarationsAreUsedAndDescribed(t *testing.T) {
	doc := declaring(shout+"tags:\n  - {syntax: wave, template: '~'}\n", "stencil", `{% wave %}{{ "a"|shout }}`)
	res := rendered(t, &Config{}, renderRequest{Document: doc, WantsReference: true})
	assert.Equal(t, "~a!", res.Output)
	assert.Contains(t, res.Reference.Grammar, `"wave"`)
}

func TestMistakesInDeclarationsAreLocatedThere(t *testing.T) {
	for declarations, want := range map[string]string{
		"tag: []\nfilter: []":                               "error /patois.yaml:2:1",
		"allow_host: a.example":                             "error /patois.yaml:1:1",
		"filters:\n- name: f\n  template: '{{ a|uper }}'":   "error /patois.yaml:3:19",
		"tags:\n- syntax: 'card <a:what>'\n  template: x\n": "error /patois.yaml:2:",
		"\ndialect: twig":                                   "warning /patois.yaml:2:1 these declarations are for twig",
	} {
		res := rendered(t, &Config{}, declaring(declarations, "stencil", "{{ 1 }}"))
		assert.Contains(t, listed(res), want)
		assert.NotEmpty(t, res.Spans["main"], "the template keeps its colours")
	}
}

func TestDeclarationsOpenNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("site.yaml", []byte("a: private"), 0o600))
	res := rendered(t, &Config{}, declaring("include: [.]\ndata: [site.yaml]", "stencil", "[{{ a }}]"))
	assert.Equal(t, "[]", res.Output)
	assert.Contains(t, listed(res), "hint /patois.yaml:1:1 the playground opens no directory")
	assert.Contains(t, listed(res), "hint /patois.yaml:2:1 the playground opens no file")
	assert.True(t, rendered(t, &Config{}, declaring("include: [.]", "stencil", `{% include "site.yaml" %}`)).Failed)
}

func TestADocumentWinsOverTheCommandLineAndThatOverTheProject(t *testing.T) {
	config := &Config{Project: &project.File{}, ProjectText: shout + "escape: html\ninclude: [partials]"}
	doc := one("stencil", "{{ a|shout }}")
	doc.Data = "a: <"
	res := rendered(t, config, doc)
	assert.Equal(t, "&lt;!", res.Output)
	assert.Empty(t, res.Problems)
	config.Switches.EscapeHTML = new(false)
	assert.Equal(t, "<!", rendered(t, config, doc).Output)
	doc.EscapeHTML = new(true)
	assert.Equal(t, "&lt;!", rendered(t, config, doc).Output)
}

func TestAddedDialectsAndCompiledFilters(t *testing.T) {
	mine := stencil.Dialect()
	mine.Name = "mine"
	mine.Aliases = nil
	config := &Config{Dialects: &workspace.Registry{}}
	require.NoError(t, config.Dialects.Add(mine))
	require.NoError(t, config.Dialects.Extend("mine", interp.WithFilter("twice", func(s string) string { return s + s })))
	assert.Equal(t, "aa!", rendered(t, config, declaring(shout, "mine", `{{ "a"|twice|shout }}`)).Output)
	offer, err := config.newCatalog()
	require.NoError(t, err)
	assert.Equal(t, "Blank", offer.Dialects[len(offer.Dialects)-1].Examples[0].Title)
}

func TestATabNeedsNoExtension(t *testing.T) {
	for dialect, text := range map[string]string{
		"pubvana":   "{% include 'foot' %}",
		"liquid":    "{% render 'foot' %}",
		"stencil":   `{% include "foot" %}`,
		"mindtouch": `{{ template("foot") }}`,
	} {
		doc := one(dialect, text)
		doc.Templates = append(doc.Templates, File{Name: "foot", Text: "found"})
		assert.Equal(t, "found", rendered(t, &Config{}, doc).Output, dialect)
	}
}

func TestTheFormatOfDataIsGuessed(t *testing.T) {
	for _, c := range []struct{ menu, data, format, problems string }{
		{menu: AutoFormat, data: "a,b\n1,2", format: "csv"},
		{menu: AutoFormat, data: "a = 1", format: "toml"},
		{menu: AutoFormat, data: "{a: 1}", format: "yaml"},
		{menu: AutoFormat, data: "ab", format: "yaml", problems: "this data is one string"},
		{menu: "yaml", data: "a;b\n1;2", format: "csv", problems: "so it is read as csv"},
		{menu: "yaml", data: "A=1", format: "env", problems: "so it is read as env"},
		{menu: "json", data: "a: 1", format: "json", problems: "this data looks like yaml"},
	} {
		doc := one("twig", "")
		doc.Data = c.data
		doc.Format = c.menu
		res := rendered(t, &Config{}, doc)
		assert.Equal(t, c.format, res.Format, c.data)
		assert.Contains(t, listed(res), c.problems, c.data)
		assert.Equal(t, c.problems == "", len(res.Problems) == 0, c.data)
	}
}

func TestMisspeltNamesGetHints(t *testing.T) {
	for _, dialect := range []string{"twig", "stencil", "pubvana", "liquid"} {
		for text, want := range map[string][]string{
			"{{ titel }} {{ baot.name }}": {`hint main:1:4 undefined variable "titel"`, `"baot" (did you mean "boat"?)`},
			"{% if titel %}a{% endif %}":  {`hint main:1:7 undefined variable "titel" (did you mean "title"?)`},
			"{{ boat.nime }}":             {`undefined member "nime"`},
			"{{ unheard_of }}":            {`hint main:1:4 undefined variable "unheard_of"`},
			"{% if bolts %}a{% endif %}":  nil,
		} {
			doc := one(dialect, text)
			doc.Data = "title: a\nboat: {name: b}"
			res := rendered(t, &Config{}, doc)
			assert.False(t, res.Failed, text)
			assert.Len(t, res.Problems, len(want), "%s: %s", dialect, text)
			for _, message := range want {
				assert.Contains(t, listed(res), message, dialect)
			}
		}
	}
}

func TestCompletionAndHoverCountAsATextareaDoes(t *testing.T) {
	req := placeRequest{Document: declaring(shout, "stencil", "😀\r\n{{ boat|sho }}"), File: "main", Offset: 14}
	req.Data = "boat: Wren"
	items := ask[[]completion](t, &Config{}, "/api/complete", req)
	require.NotEmpty(t, items)
	assert.Equal(t, "shout", items[0].Label)
	assert.Equal(t, []int{11, 14}, []int{items[0].From, items[0].To})

	req.Offset = 7
	described := ask[description](t, &Config{}, "/api/hover", req)
	assert.Contains(t, described.Value, "Wren")
	assert.Equal(t, []int{6, 10}, []int{described.From, described.To})

	for _, req.Offset = range []int{-1, 1, 99} {
		assert.Empty(t, ask[[]completion](t, &Config{}, "/api/complete", req))
	}
}
