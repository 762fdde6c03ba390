package play

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const recipe = `{
	"name": "Recipe", "noteContentFormat": "{{selector:b}}", "noteNameFormat": "{{title}}", "path": "Recipes",
	"properties": [{"name": "a/b", "value": "{{title|replace:\\\"T\\\":\\\"P\\\"}}"}, {"name": "n", "value": "1 or 2"}]
}`

func TestAnExportOfAllSettingsBecomesNotesAndKeepsNoOtherSetting(t *testing.T) {
	settings := `{"template_list": ["1", "2"], "template_1": ` + recipe + `, "template_2": {"noteContentFormat": "x"},
		"property_types": [{"name": "n", "type": "number"}], "interpreter_settings": {"apiKey": "private"}}`
	docs, err := ReadExport("settings.json", []byte(settings), nil)
	require.NoError(t, err)
	require.Len(t, docs, 2)
	sent, err := json.Marshal(docs)
	require.NoError(t, err)
	assert.NotContains(t, string(sent), "private")
	assert.JSONEq(t, `"Recipe"`, string(docs[0].Export["name"]))

	docs[0].Page = "<title>Tea</title><b>hot</b>"
	res := rendered(t, &Config{}, renderRequest{Document: *docs[0], WantsNote: true})
	assert.Equal(t, "---\na/b: \"Pea\"\nn: 12\n---\nhot", res.Output)
	assert.Contains(t, listed(res), `warning n::1:1 property "n" is a number`)
	properties := []property{{Name: "a/b", Value: "Pea"}, {Name: "n", Value: "12"}}
	assert.Equal(t, &note{Name: "Tea", Folder: "Recipes", Properties: properties, HTML: "<p>hot</p>"}, res.Note)
}

func TestANoteKeepsItsTagsAndFootnotes(t *testing.T) {
	made := newNote(t.Context(), output{text: "---\r\na: [\r\n---\r\n#tea\n\n[^1]: Atlas\n\n```\n#code\n```"})
	assert.Contains(t, made.Fault, "The properties are not valid")
	assert.Equal(t, "<p>#tea</p>\n<p>[^1]: Atlas</p>\n<pre><code>#code</code></pre>", made.HTML)
	assert.Empty(t, newNote(t.Context(), output{text: "no properties"}).Fault)
}

func TestUploadsAreToldApart(t *testing.T) {
	for _, c := range []struct{ name, content, kind, text string }{
		{name: "a.json", content: recipe, kind: "export"},
		{name: "a.json", content: "{}", kind: "data", text: "{}"},
		{name: "a.csv", content: "\xFF\xFEa\x00", kind: "data", text: "a"},
		{name: "a.html", content: "<meta charset=latin1>\xE9", kind: "page", text: "<meta charset=latin1>é"},
		{name: "patois.yaml", content: "a", kind: "declarations", text: "a"},
		{name: "a.liquid", content: "a", kind: "template", text: "a"},
		{name: "a.md", content: "{{ a }}", kind: "template", text: "{{ a }}"},
	} {
		opened := ask[openedFile](t, &Config{}, "/api/open", upload{Name: c.name, Content: []byte(c.content)})
		assert.Equal(t, c.kind, opened.Kind, c.name)
		assert.Equal(t, c.text, opened.Text, c.name)
	}
}
