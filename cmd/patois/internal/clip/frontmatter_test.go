package clip

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v4"
	"pgregory.net/rapid"
)

func TestFrontMatterIsYAMLWhateverItHolds(t *testing.T) {
	awkward := rapid.StringOfN(rapid.RuneFrom([]rune("a1 \t\n\r\\\"'`:#-,[]{}&*!|>%@?~=<.\x00\x1b\x7f\u0085\u00a0\u2028\uFEFF\uFFFFé😀")), 0, 12, -1)
	c := &Clipper{Now: time.Unix(0, 0).UTC()}
	rapid.Check(t, func(t *rapid.T) {
		name, text := awkward.Draw(t, "name"), awkward.Draw(t, "text")
		for _, kind := range []string{"text", "multitext", "number", "checkbox", "date", "datetime"} {
			written := c.frontMatter([]Property{{Name: name, Type: kind}}, []string{text})
			require.Equal(t, len(written), frontMatterLength(written+"body\n---\n"))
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
		assert.Equal(t, v[2], c.yamlValue(Property{Type: v[0]}, v[1]))
	}
	assert.Equal(t, `'it''s "x"'`, yamlKey(`it's "x"`))
}
