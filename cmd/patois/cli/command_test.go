package cli_test

import (
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// listedCommands returns the commands that the help lists.
func listedCommands(t *testing.T) []string {
	t.Helper()
	_, list, found := strings.Cut(invoke(t, "--help").stdout, "Commands:\n")
	require.True(t, found)
	var names []string
	for _, match := range regexp.MustCompile(`(?m)^  ([a-z]+)  `).FindAllStringSubmatch(list, -1) {
		names = append(names, match[1])
	}
	return names
}

func TestEveryCommandHasHelp(t *testing.T) {
	names := listedCommands(t)
	require.Subset(t, names,
		strings.Fields("render batch clip play check vars ast grammar filters dialects conformance completion"))
	for _, name := range names {
		help := invoke(t, name, "--help")
		assert.Contains(t, help.stdout, "Usage: patois "+name)
		help.prints(t, invoke(t, "help", name).stdout)
	}
	assert.Contains(t, invoke(t, "render", "-h").stdout, "patois render note.twig --data note.json")
}

func TestVersionNamesTheBuild(t *testing.T) {
	got := invoke(t, "--version")
	assert.Regexp(t, `^patois \S+ go.* `+runtime.GOOS+"/"+runtime.GOARCH+"\n$", got.stdout)
	invoke(t, "version").prints(t, got.stdout)
}

func TestUsageErrors(t *testing.T) {
	fileTree{"a.twig": "a", "a.txt": "a", "a.stencil": "a"}.enter(t)
	for call, want := range map[string]string{
		"":                                         "name a command",
		"rendr":                                    `did you mean "render"?`,
		"render a.twig --stirct":                   `did you mean "--strict"?`,
		"render a.twig a.twig":                     "unexpected argument",
		"render a.txt":                             "twig (.twig .knap .knap.md), stencil (.stencil), pubvana (.tpl)",
		"render -e a":                              "choose one with -d",
		"render -d stensil -e a":                   `did you mean "stencil"?`,
		"render a.twig -e a":                       "two templates",
		"render -d twig - --data -":                "standard input can feed only one",
		"render -d twig --data x=-":                "standard input can feed only one",
		"render a.twig --data - --page -":          "standard input can feed only one",
		"render a.twig --data - --watch":           "--watch needs files",
		"render a.txt --watch":                     "names no dialect",
		"render a.twig --trim smart":               "--trim is for stencil, but the template's dialect is twig",
		"render a.twig --param a":                  "--param is for stencil",
		"render a.stencil --engine knap-0.6":       "--engine is for twig",
		"render a.twig --engine knap":              "clipper-1.7 or knap-0.6",
		"render a.twig --wiki-page":                "--wiki-page is for mindtouch",
		"render a.twig --escape xml":               "html or none",
		"render a.twig --executable":               "needs a file",
		"render a.twig --env":                      "--env is for stencil",
		"render a.twig --flat-scope":               "--flat-scope is for mindtouch",
		"render a.twig --web-dir missing":          "--web-dir is for mindtouch",
		"render a.twig --allow-host localhost":     "--allow-host is for mindtouch",
		"render a.stencil --page a.txt":            "--page is for twig",
		"render a.stencil --trim some":             "nothing, smart, all or legacy",
		"render a.stencil --param a=x --param a.b": `error: --param: the key "a" has a value`,
		"render a.twig --set a":                    "neither KEY=VALUE nor KEY:=JSON",
		"render a.twig --set a..b=1":               "empty part",
		"render a.twig --set a:=word":              "not JSON",
		"render a.twig --data a=":                  "name is missing",
		"render a.twig --format xls":               "--format",
		"render a.twig --now today":                "RFC 3339",
		"render a.twig --encoding klingon":         "unknown encoding",
		"render a.twig --max-steps 0":              "above 0",
		"render a.twig --max-output 3x":            "16MiB",
		"render a.twig --max-output -1":            "above 0",
		"render a.twig --max-output 1e30":          "above 0",
		"render a.twig --timeout soon":             "10s",
		"render a.twig -o caf\xE9":                 "not UTF-8",
		"check":                                    "name a file or directory",
		"check a.txt":                              "names no dialect",
		"vars a.twig --flat-scope":                 "is for mindtouch",
		"grammar":                                  "choose a dialect",
		"filters -d twig uper":                     `did you mean "upper"?`,
		"conformance -d jinja":                     "unknown dialect",
		"conformance --run (":                      "--run",
		"completion csh":                           "bash",
	} {
		t.Run(call, func(t *testing.T) { invoke(t, strings.Fields(call)...).fails(t, 2, want, "--help") })
	}
}
