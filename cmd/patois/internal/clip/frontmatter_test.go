package clip

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v4"
	"pgregory.net/rapid"

	"github.com/patois/patois/grammar"
)

func TestFrontMatterIsYAMLWhateverItHolds(t *testing.T) {
	runes := []rune("a1 \t\n\r\\\"'`:#-,[]{}&*!|>%@?~=<.\x00\x1b\x7f\u0085\u00a0\u2028\uFEFF\uFFFFé😀")
	awkward := rapid.StringOfN(rapid.RuneFrom(runes), 0, 12, -1)
	file := parseOne(t, `{"noteContentFormat":""}`).file
	c := &Clipper{Now: time.Unix(0, 0).UTC()}
	rapid.Check(t, func(t *rapid.T) {
		name, text := awkward.Draw(t, "name"), awkward.Draw(t, "text")
		for _, kind := range []string{"text", "multitext", "number", "checkbox", "date", "datetime"} {
			template := &Template{Properties: []Property{{Name: name, Type: kind}}, file: file}
			written, err := c.frontMatter(template, []string{text})
			require.NoError(t, err)
			require.Equal(t, len(written), frontMatterSize(written+"body\n---\n"))
			var document yaml.Node
			require.NoError(t, yaml.Unmarshal([]byte(strings.TrimSuffix(written, "---\n")), &document), written)
			entry := document.Content[0].Content
			require.Len(t, entry, 2)
			require.Equal(t, name, entry[0].Value)
			if kind == "text" && strings.TrimSpace(text) != "" {
				require.Equal(t, text, entry[1].Value)
			}
		}
	})
}

func TestTypedValues(t *testing.T) {
	c := &Clipper{Now: time.Unix(0, 0).In(time.FixedZone("", -5*3600))}
	for _, v := range [][3]string{
		{"text", "a\\b\n\"c\"", ` "a\\b\n\"c\""`},
		{"text", " \n", ""},
		{"multitext", `["a, b",2,"",null]`, "\n  - \"a, b\"\n  - \"2\""},
		{"multitext", `["a, [[b, c]]`, "\n  - \"[\\\"a\"\n  - \"[[b, c]]\""},
		{"number", "-3.50 to 4", " -3.504"},
		{"number", "a-b.", ""},
		{"checkbox", "TRUE", " true"},
		{"checkbox", "yes", " false"},
		{"date", "2024-01-01T02:00:00Z", " 2023-12-31"},
		{"datetime", "2024-01-01", " 2024-01-01T00:00:00-05:00"},
		{"date", "soon: ish", ` "soon: ish"`},
		{"date", "null", ` "null"`},
	} {
		assert.Equal(t, v[2], c.yamlValue(Property{}, v[0], v[1]))
	}
	assert.Equal(t, `'it''s "x"'`, yamlKey(`it's "x"`))
}

func parseOne(t *testing.T, export string) *Template {
	t.Helper()
	template, err := ParseTemplate("t.json", []byte(export), nil)
	require.NoError(t, err)
	return template
}

func TestTypesThatChangeAValue(t *testing.T) {
	for _, c := range []struct{ name, kind, text, want, message string }{
		{"tags", "", "a, b", "\n  - \"a\"\n  - \"b\"", ""},
		{"aliases", "", "a", "\n  - \"a\"", ""},
		{"tags", "text", "a", ` "a"`, ""},
		{"tags", "text", "a, b", ` "a, b"`, "warning: Obsidian does not read tags that are joined by commas"},
		{"x", "password", "a", ` "a"`, `warning: property "x" has the unknown type "password"`},
		{"x", "number", "€1,249.50 each", " 1249.5", ""},
		{"x", "number", "1.249,50 €", " 1.2495", `warning: property "x" is a number, so "1.249,50 €" becomes "1.2495"`},
		{"x", "number", "4.5 of 5", " 4.55", "warning: "},
		{"x", "checkbox", "Yes", " false", "hint: "},
	} {
		var messages string
		clipper := &Clipper{
			Types: map[string]string{c.name: c.kind, "unused": "password"},
			Warn:  func(w *grammar.Error) { messages += w.Severity() + ": " + w.Msg },
		}
		template := parseOne(t, `{"noteContentFormat":"","properties":[{"name":"`+c.name+`"}]}`)
		written, err := clipper.frontMatter(template, []string{c.text})
		require.NoError(t, err)
		assert.Equal(t, "---\n"+c.name+":"+c.want+"\n---\n", written)
		assert.Contains(t, messages, c.message)
		assert.Equal(t, c.message == "", messages == "", messages)

		clipper.Strict = true
		_, err = clipper.frontMatter(template, []string{c.text})
		assert.Equal(t, strings.HasPrefix(c.message, "warning"), err != nil, c.text)
	}
}
