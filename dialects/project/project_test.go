package project_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/interp"
)

func parse(text string) (*project.File, error) {
	return project.Reader{}.Parse("patois.yaml", []byte(text))
}

func ExampleReader_Parse() {
	file, err := project.Reader{}.Parse("patois.yaml", []byte(`
version: 1
dialect: stencil
tags:
  - syntax: greet <who>
    template: "Hello, {{ who }}!"
`))
	if err != nil {
		panic(err)
	}
	fmt.Println(file.Dialect, file.Tags[0].Syntax.Text)
	// Output: stencil greet <who>
}

func TestParseReadsEveryKey(t *testing.T) {
	file, err := parse(`
version: 1
files: []
include: [a, b/c]
data: site.yaml
trim: smart
engine: knap-0.6
flat_scope: true
wiki_page: True
escape: html
strict: true
tags:
  - {syntax: card <title>, summary: A box., body: true, clauses: [footer], gives: [n], template: &text x}
  - {syntax: verbatim, body: raw, template: *text}
  - {syntax: rule, body: false, template: ""}
filters:
  - {name: wiki.localize, summary: Stands in., params: [key, y], template: z}
`)
	require.NoError(t, err)
	assert.Equal(t, dialects.Settings{Trim: stencil.TrimSmart, Engine: twig.Knap06, FlatScope: true, WikiPage: true},
		file.Settings)
	assert.Len(t, file.Include, 2)
	assert.Equal(t, []string{"site.yaml"}, file.Data)
	assert.True(t, file.EscapeHTML)
	assert.True(t, file.Strict)

	require.Len(t, file.Tags, 3)
	assert.Equal(t, "A box.", file.Tags[0].Summary)
	assert.Equal(t, []string{"footer"}, file.Tags[0].Clauses)
	assert.Equal(t, []string{"n"}, file.Tags[0].Gives)
	assert.Equal(t, "x", file.Tags[1].Template.Text)
	for i, body := range []interp.BodyKind{interp.ParsedBody, interp.RawBody, interp.NoBody} {
		assert.Equal(t, body, file.Tags[i].Body)
	}
	require.Len(t, file.Filters, 1)
	assert.Equal(t, "wiki.localize", file.Filters[0].Name)
	assert.Equal(t, []string{"key", "y"}, file.Filters[0].Params)
}

func TestParseTakesFilesAsEditorsSaveThem(t *testing.T) {
	for _, text := range []string{
		"dialect: Deki",
		"\uFEFFdialect: deki\r\ntags:\r\n",
		"%YAML 1.2\n---\ndialect: deki\n...\n",
		"---\ndialect: deki\n---\n",
		"\xFF\xFE" + strings.Join(strings.Split("dialect: deki", ""), "\x00") + "\x00",
	} {
		file, err := parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, "mindtouch", file.Dialect)
	}
	empty, err := parse("# nothing yet\n")
	require.NoError(t, err)
	assert.Empty(t, empty.Options())
}

func TestMistakesAreLocated(t *testing.T) {
	const tag = "tags:\n- syntax: a\n  template: b\n"
	const filter = "filters:\n- name: a\n  template: b\n"
	for text, want := range map[string]string{
		"version: 2\nnews: 1":               "1:10: this file has version 2",
		"version: one":                      "1:10: the version must be the number 1",
		"version: 1\nstrict:\u00a0true":     "2:8: a no-break space",
		"tags:\n\t- a":                      "2:1: this is not valid YAML",
		"- a":                               "1:1: a project file must consist of keys",
		"strict: true\n---\nstrict: false":  "3:1: a project file has one YAML document",
		"strict: true\nstrict: false":       `2:1: the key "strict" is given twice`,
		"inclde: [a]":                       `1:1: unknown key "inclde" (did you mean "include"?)`,
		"colour: red":                       `1:1: unknown key "colour"; a project file has the keys version,`,
		"allow_host: [a]":                   `1:1: unknown key "allow_host": a project file cannot turn on the network`,
		"max-steps: 9":                      `1:1: unknown key "max-steps": a project file cannot`,
		"dialect: stensil":                  `1:10: unknown dialect "stensil" (did you mean "stencil"?)`,
		"dialect:":                          `1:1: "dialect" lacks its value`,
		"dialect: twig\ntrim: smart":        `2:1: "trim" is for stencil, but this file's dialect is twig`,
		"dialect: pubvana\nescape: html":    "2:1: pubvana escapes HTML by itself",
		"escape: xml":                       `1:9: "escape" must be html or none`,
		"trim: some":                        "1:7: unknown trim",
		"strict: yes":                       `1:9: "strict" must be true or false`,
		"files: ['*.html']":                 `1:1: "files" needs the key "dialect"`,
		"dialect: twig\nfiles: ['[a']":      `2:9: "[a" is not a pattern`,
		"data: [é, 12]":                     `1:11: "data" takes text; put this in quotes`,
		"tags:\n  syntax: a":                `2:3: "tags" must be a list`,
		"tags:\n- syntax: a":                `2:3: a tag needs the key "template"`,
		"tags:\n- syntax: a\n  templat: b":  `3:3: unknown key "templat" (did you mean "template"?)`,
		"tags:\n- syntax: 'a\n":             "2:11: this quote is never closed",
		tag + "  body: maybe":               `4:9: "body" must be true, false or raw`,
		tag + "  clauses: [c]":              `4:3: "clauses" needs "body: true"`,
		tag + "  body: raw\n  gives: [c]":   `5:3: "gives" needs "body: true"`,
		tag + "  summary: {{ a }}":          `4:12: "summary" takes text, but YAML reads this as keys`,
		filter + "  params: [a, a]":         `4:15: "a" is in this list twice`,
		filter + "  params: [input]":        `4:12: the template gets "input" already`,
		filter + "  params: [1st]":          `4:12: "1st" is not a name`,
		filter + "- {name: a, template: c}": `4:10: the filter "a" is declared twice`,
	} {
		_, err := parse(text)
		_, isLocated := errors.AsType[*interp.Error](err)
		require.True(t, isLocated, "%q: %v", text, err)
		assert.Contains(t, err.Error(), "patois.yaml:"+want, text)
		assert.NotContains(t, err.Error(), "\n", "one mistake gives one error")
	}
}

func TestMissingQuotesAreNamed(t *testing.T) {
	for _, line := range []string{"template: {% if a %}", "template: {{ a }}!", "syntax: a b: <c>", "files: [*.html]"} {
		_, err := parse("version: 1\n" + line)
		require.Error(t, err)
		assert.Regexp(t, `^patois.yaml:2:\d+: this is not valid YAML: .*in single quotes`, err.Error())
	}
}

func TestEveryMistakeIsReportedInOrder(t *testing.T) {
	_, err := parse("strict: 1\ndialect: nope\nx: 1")
	require.Error(t, err)
	assert.Regexp(t, `^patois.yaml:1:9: .*\npatois.yaml:2:10: .*\npatois.yaml:3:1: .*$`, err.Error())
}

func TestALargeFileIsRefused(t *testing.T) {
	_, err := parse(strings.Repeat("#", 5<<20))
	require.ErrorContains(t, err, "larger than 4 MiB")

	names := make([]string, 2000)
	for i := range names {
		names[i] = fmt.Sprint("n", i)
	}
	tag := "&t {syntax: a, template: b, body: true, gives: [" + strings.Join(names, ",") + "]}"
	_, err = parse("tags: [" + tag + strings.Repeat(", *t", 2000) + "]")
	require.ErrorContains(t, err, "when its aliases are written out")
}

// Each scalar holds one "@". Its place in the value must map to its place in the file.
func TestPlacesInEveryStyleOfScalar(t *testing.T) {
	for _, scalar := range []string{
		"a é @ b",
		"a\n     b\n\n     c @ # comment",
		`'it''s '''' @'`,
		"'a\n\n      b  @'",
		`"\"\\ \n\t\x41\u00e9\U0001F600\x20\ \_\N\e\0 @"`,
		"\"a \\\n      \\ b\n\n      \\n@\"",
		"|\n    a\n\n      b\n    # text @\n",
		"|- # a comment\n    a 😀 @",
		"|+2\n\n       a\n    @\n\n",
		">\n    a\n    b\n\n      c\n    @\n",
		"&anchor !!str 'a @'",
		"&anchor # a comment\n    >-\n    a\n    @",
	} {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			text := strings.ReplaceAll("tags:\n- syntax: é\n  template: "+scalar, "\n", lineEnd)
			file, err := parse(text)
			require.NoError(t, err, text)
			template := file.Tags[0].Template
			got := template.Position(strings.Index(template.Text, "@"))
			assert.Equal(t, strings.Index(text, "@"), got.Offset, text)
			assert.LessOrEqual(t, template.Position(len(template.Text)).Offset, len(text))
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("dialect: twig\ntags:\n- syntax: &a \"a\\x41 <b>\"\n  template: |\n    x\n- {syntax: *a, template: 'b'}")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := parse(text)
		if err != nil {
			_, isLocated := errors.AsType[*interp.Error](err)
			require.True(t, isLocated, err)
			return
		}
		for _, tag := range file.Tags {
			assert.Positive(t, tag.Template.Position(len(tag.Template.Text)).Line)
		}
	})
}
