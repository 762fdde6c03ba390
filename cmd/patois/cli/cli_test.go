package cli_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/patois/patois/cmd/patois/cli"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Stamp is {% stamp %}.
type Stamp struct {
	grammar.At
	Stamp bool `parser:"@'stamp'"`
}

func mine() interp.Dialect {
	dialect := stencil.Dialect()
	dialect.Name = "mine"
	dialect.Aliases = []string{"own"}
	dialect.Extensions = []string{".mine"}
	return dialect
}

func customBuild() invocation {
	stamp := interp.WithTag(interp.NewTag(func(x *interp.TagRun, _ *Stamp) error { return x.Print("STAMP") }))
	quiet := interp.WithFilter("quiet", strings.ToLower)
	return invocation{options: []cli.Option{
		cli.Extend("own", stamp, quiet), // before the dialect that it extends
		cli.AddDialect(mine()),
		cli.Extend("knap", stamp, quiet),
	}}
}

func TestAdditionsReachEveryCommand(t *testing.T) {
	const template = `{% stamp %} {{ v|quiet }}`
	for dialect, file := range map[string]string{"twig": "t/a.twig", "mine": "t/a.mine"} {
		t.Run(dialect, func(t *testing.T) {
			fileTree{
				file:         template,
				"rows.csv":   "v\nB\n",
				"cases.yaml": `{name: n, template: "` + template + `", data: {v: C}, output: STAMP c}`,
			}.enter(t)
			run := func(args ...string) ending { return customBuild().run(t, args...) }

			run("render", file, "--set", "v=A").prints(t, "STAMP a")
			run("batch", file, "--each", "rows.csv", "--name", "{{ v|quiet }}", "--output-dir", "out").prints(t, "")
			assert.Equal(t, "STAMP b", fileText(t, "out/b"))
			run("check", "t").prints(t, "checked 1 template: no problems\n")
			run("vars", file).prints(t, "variables:\n  v\nfilters:\n  quiet\n")
			assert.Contains(t, run("ast", file).stdout, "Stamp")
			assert.Contains(t, run("grammar", "-d", dialect).stdout, `Stamp = "stamp"`)
			assert.Contains(t, run("filters", "-d", dialect, "quiet").stdout, "quiet")
			assert.Contains(t, run("conformance", "-d", dialect, "cases.yaml").stdout, "\n1 passed, 0 failed")
			assert.Contains(t, run("__complete", "filters", "-d", dialect, "qui").stdout, "quiet")
			invoke(t, "render", "-d", "twig", file).fails(t, 1, "stamp")
		})
	}
}

func TestAdditionsReachClip(t *testing.T) {
	fileTree{"a.json": `{"noteContentFormat": "{% stamp %} {{ title|quiet }}"}`, "a.html": "<title>A</title>"}.enter(t)
	customBuild().run(t, "clip", "https://site.example/", "-t", "a.json", "--html", "a.html").prints(t, "STAMP a")
}

func TestAnAddedDialectIsListed(t *testing.T) {
	fileTree{"patois.yaml": "dialect: own"}.enter(t)
	build := customBuild()
	assert.Regexp(t, `mine +own +\.mine`, build.run(t, "dialects").stdout)
	assert.Contains(t, build.run(t, "render", "--help").stdout, "mine.")
	assert.Contains(t, build.run(t, "__complete", "render", "-d", "mine").stdout, "mine\t")
	build.run(t, "render", "-d", "mien", "-e", "").fails(t, 2, `did you mean "mine"?`)
	build.run(t, "render", "-e", "{% stamp %}").prints(t, "STAMP")
}

func TestWrongAdditionsAreRefused(t *testing.T) {
	for want, option := range map[string]cli.Option{
		`cli.Extend: unknown dialect "twgi"`:                        cli.Extend("twgi"),
		`cli.AddDialect: the name "stencil" belongs to the dialect`: cli.AddDialect(stencil.Dialect()),
		"cli.AddDialect: a dialect needs a Name":                    cli.AddDialect(interp.Dialect{}),
		"nosuch":                                                    cli.Extend("twig", interp.Without("nosuch")),
	} {
		invocation{options: []cli.Option{option}}.run(t, "render", "-d", "twig", "-e", "a").fails(t, 1, want)
	}
}
