package project

import (
	"encoding/json"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/interp"
)

// A schema has the keywords of JSON Schema that schema.json uses.
type schema struct {
	Schema               string `json:"$schema"`
	Title, Description   string
	Examples             []string
	Ref                  string             `json:"$ref"`
	Defs                 map[string]*schema `json:"$defs"`
	Type                 json.RawMessage
	Enum                 []any
	Pattern              string
	Items                *schema
	UniqueItems          bool
	Properties           map[string]*schema
	Required             []string
	AdditionalProperties *bool
}

func readSchema(t *testing.T) *schema {
	t.Helper()
	raw, err := os.ReadFile("schema.json")
	require.NoError(t, err)
	decoder := json.NewDecoder(strings.NewReader(string(raw)))
	decoder.DisallowUnknownFields() // a keyword that accepts does not know would go untested
	root := &schema{}
	require.NoError(t, decoder.Decode(root))
	return root
}

// accepts validates a value that is not an object with members.
func (s *schema) accepts(root *schema, v any) bool {
	if s.Ref != "" {
		return root.Defs[strings.TrimPrefix(s.Ref, "#/$defs/")].accepts(root, v)
	}
	if s.Enum != nil {
		return slices.ContainsFunc(s.Enum, func(choice any) bool { return assert.ObjectsAreEqual(choice, v) })
	}
	hasType := func(name string) bool { return strings.Contains(string(s.Type), `"`+name+`"`) }
	switch v := v.(type) {
	case nil:
		return hasType("null")
	case bool:
		return hasType("boolean")
	case float64:
		return hasType("number")
	case string:
		return hasType("string") && regexp.MustCompile(s.Pattern).MatchString(v)
	case []any:
		if !hasType("array") || s.UniqueItems && len(v) == 2 && v[0] == v[1] {
			return false
		}
		return !slices.ContainsFunc(v, func(item any) bool { return !s.Items.accepts(root, item) })
	default:
		return hasType("object") && len(s.Required) == 0
	}
}

func TestTheSchemaEqualsTheReader(t *testing.T) {
	root := readSchema(t)
	samples := []any{
		nil, true, false, 1.0, 2.0, "word", "é_1", "a.b", "1st", "two words", map[string]any{},
		[]any{}, []any{"a", "b"}, []any{"a", "a"}, []any{"a-b"}, []any{1.0}, []any{map[string]any{}},
		"nothing", "smart", "all", "legacy", "clipper-1.7", "knap-0.6", "html", "none", "raw",
	}
	for _, mapping := range []struct {
		schema *schema
		keys   keySet
		list   string         // the key of the file that holds such mappings
		valid  map[string]any // a mapping in which any one key may be set
	}{
		{schema: root, keys: fileKeys, valid: map[string]any{}},
		{schema: root.Defs["tag"], keys: tagKeys, list: "tags",
			valid: map[string]any{"syntax": "a", "template": "", "body": true}},
		{schema: root.Defs["filter"], keys: filterKeys, list: "filters",
			valid: map[string]any{"name": "a", "template": ""}},
	} {
		assert.ElementsMatch(t, mapping.keys.allowed, slices.Collect(maps.Keys(mapping.schema.Properties)))
		assert.ElementsMatch(t, mapping.keys.required, mapping.schema.Required)
		assert.Equal(t, new(false), mapping.schema.AdditionalProperties)
		for key, property := range mapping.schema.Properties {
			assert.NotEmpty(t, property.Description, key)
			for _, sample := range slices.Concat(samples, property.Enum) {
				document := maps.Clone(mapping.valid)
				document[key] = sample
				if key == "files" {
					document["dialect"] = "twig"
				}
				if mapping.list != "" {
					document = map[string]any{mapping.list: []any{document}}
				}
				text, err := json.Marshal(document)
				require.NoError(t, err)
				_, err = anyDialect.Parse(FileName, text)
				assert.Equal(t, property.accepts(root, sample), err == nil, "%s: %v", text, err)
			}
		}
	}
}

// anyDialect takes every name for a dialect, as the schema must, since a build of the command can add some.
var anyDialect = Reader{Dialect: func(name string) (interp.Dialect, error) { return interp.Dialect{Name: name}, nil }}
