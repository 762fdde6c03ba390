package clip

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

const settings = `{"apiKey":"sk-é-secret","template_list":["first","regex","short","long"],
"template_long":{"noteContentFormat":"long","triggers":["https://a.example/r/"],
  "properties":[{"name":"n","value":"7"}]},"apiKey":"sk-secret",
"template_short":{"noteContentFormat":"short","triggers":["https://a.example/"]},
"template_regex":{"noteContentFormat":"regex","triggers":["/example\\/r/"]},
"template_first":{"noteContentFormat":"first"},"key":"sk-secret",
"property_types":[{"name":"n","type":"number"}]}`

func inspect(t *testing.T, export string) (details string) {
	t.Helper()
	engine, err := interp.New(twig.Dialect())
	require.NoError(t, err)
	for _, problem := range InspectExport(engine, "t.json", []byte(export)).Problems {
		details += problem.Detail()
	}
	return details
}

func TestSettingsChooseAsTheExtensionDoes(t *testing.T) {
	export, err := ParseExport("s.json", []byte(settings), nil)
	require.NoError(t, err)
	for url, want := range map[string]string{
		"https://a.example/r/1": "---\nn: 7\n---\nlong",
		"https://a.example/x":   "short",
		"https://b.example/r":   "regex",
		"https://b.example/":    "first",
	} {
		p := page.New(url, "")
		template, err := inMarch.Choose(t.Context(), &Choice{Templates: export.Templates}, url, p)
		require.NoError(t, err)
		note, err := inMarch.Clip(t.Context(), template, p)
		require.NoError(t, err)
		assert.Equal(t, want, note.Text())
	}
}

func TestAFolderKeepsItsOrderWithAHint(t *testing.T) {
	export, err := ParseExport("s.json", []byte(settings), nil)
	require.NoError(t, err)
	folder := &Choice{Templates: export.Templates[2:], Folder: "t"}
	var hints []*grammar.Error
	clipper := &Clipper{Strict: true, Warn: func(w *grammar.Error) { hints = append(hints, w) }}
	for _, url := range []string{"https://a.example/x", "https://a.example/r/1"} {
		template, err := clipper.Choose(t.Context(), folder, url, page.New(url, ""))
		require.NoError(t, err)
		assert.Equal(t, "short", template.Body.Text)
	}
	require.Len(t, hints, 1)
	assert.True(t, hints[0].IsHint())
	assert.Contains(t, hints[0].Msg, "the browser extension would choose s.json#template_long")
}

func TestNoMessageQuotesOtherSettings(t *testing.T) {
	oneLine := strings.ReplaceAll(settings, "\n", "")
	assert.Empty(t, inspect(t, oneLine))
	for want, export := range map[string]string{
		"6:44: error: unknown filter":     strings.Replace(settings, `:"first"`, `:"{{a|zzz}}"`, 1),
		"(in template_first.noteContentF": strings.Replace(oneLine, `:"first"`, `:"{{a|zzz}}"`, 1),
		"must be a string":                strings.Replace(oneLine, `:"first"`, `:1`, 1),
		"1:42: warning: the settings lis": strings.Replace(oneLine, `["first"`, `["gone"`, 1),
		"not valid JSON":                  strings.Replace(oneLine, `"key":"sk-secret"`, `"key":sk-secret`, 1),
		"not an exported":                 strings.Replace(oneLine, "template_list", "other", 1),
	} {
		details := inspect(t, export)
		assert.Contains(t, details, want)
		assert.NotContains(t, details, "secret")
	}
}

func TestTriggersThatNeverMatchGetAFormThatDoes(t *testing.T) {
	const url = "https://quay.example/soups/1"
	p := page.New(url, `<script type="application/ld+json">{"@type":"Recipe","category":["Soup"]}</script>`)
	exportOf := func(trigger string) string {
		raw, err := json.Marshal(map[string]any{"noteContentFormat": "", "triggers": []string{trigger}})
		require.NoError(t, err)
		return string(raw)
	}
	choose := func(trigger string) error {
		folder := &Choice{Templates: []*Template{parseOne(t, exportOf(trigger))}, Folder: "t"}
		_, err := inMarch.Choose(t.Context(), folder, url, p)
		return err
	}
	for broken, working := range map[string]string{
		`/SOUPS\/\d/i`:               `/[Ss][Oo][Uu][Pp][Ss]\/\d/`,
		"https://*.example/*":        `/^https:\/\/.*\.example\/.*/`,
		"https://quay.example/*":     "https://quay.example/",
		"quay.example":               "https://quay.example",
		"/soups/1":                   `/\/soups\/1/`,
		`^https://quay\.example`:     `/^https://quay\.example/`,
		"schema:@Recipe:category":    "schema:@Recipe.category",
		"schema:@Recipe.category[0]": "schema:@Recipe.category.0",
		"@Recipe":                    "schema:@Recipe",
	} {
		assert.Contains(t, inspect(t, exportOf(broken)), "t.json:1:37: hint: this trigger never matches")
		assert.Contains(t, inspect(t, exportOf(broken)), "; write "+working+"\n")
		require.Error(t, choose(broken), broken)
		assert.Empty(t, inspect(t, exportOf(working)))
		require.NoError(t, choose(working), working)
	}
	assert.Contains(t, inspect(t, exportOf("/(/")), "warning: this trigger cannot be tried")
}
