package cli_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestConformanceRunsTheBuiltInCases(t *testing.T) {
	got := invoke(t, "conformance", "-d", "vision", "--run", "/loops/")
	assert.Zero(t, got.status, got.stdout)
	assert.Regexp(t, `^DIALECT +TOPIC +PASSED +FAILED\npubvana +loops +\d+ +0\n`+
		`pubvana +\(all\) +\d+ +0\n\n\d+ passed, 0 failed\n$`,
		got.stdout)
	invoke(t, "conformance", "--run", "^nothing").fails(t, 1, "no cases")
}

func TestConformanceFindsEachCaseItsDialect(t *testing.T) {
	fileTree{
		"cases/vision/escape.jsonl": `{"name": "folder", "template": "{{ v }}", "data": {"v": "<"}, "output": "&lt;"}
{"name": "field", "dialect": "deki", "template": "{{ 1 + 2 }}", "output": "3"}`,
		"cases/README.md": "not cases",
		"one.yaml":        "name: flag\ntemplate: |\n  {% if true %}\n  a\n  {% endif %}\ntrim: smart\noutput: |\n  a\n",
	}.enter(t)
	assert.JSONEq(t, `{"passed": 2, "failed": 0, "failures": [], "topics": [
		{"dialect": "mindtouch", "topic": "escape", "passed": 1, "failed": 0},
		{"dialect": "pubvana", "topic": "escape", "passed": 1, "failed": 0}]}`,
		invoke(t, "conformance", "--json", "cases").stdout)
	assert.Contains(t, invoke(t, "conformance", "-d", "stencil", "one.yaml", "cases").stdout, "\n1 passed, 0 failed")
	invoke(t, "conformance", "one.yaml").fails(t, 1, "one.yaml:1:1", "no dialect")
	t.Chdir("cases/vision")
	assert.Contains(t, invoke(t, "conformance", "escape.jsonl").stdout, "\n2 passed, 0 failed")
}

func TestConformanceShowsEachFailure(t *testing.T) {
	fileTree{"mine.yml": `
- {name: differs, template: "1\n2\n3\n4 \n5\nnew\n6", output: "1\n2\n3\n4\n5\n6"}
- {name: no error, template: a, error: true}
- {name: an error, template: "{{", output: a}
- {name: passes, template: "{{", error: true}
`}.enter(t)
	got := invoke(t, "conformance", "-d", "twig", "mine.yml")
	assert.Equal(t, 1, got.status)
	for _, want := range []string{
		"FAIL twig/mine: differs (mine.yml:2)", `
    …
    "2\n"
    "3\n"
  - "4\n"
  + "4 \n"
    "5\n"
  + "new\n"
    "6"
`, "expected: an error\n  rendered: \"a\"", "expected: \"a\"\n  error:    template:1:", "1 passed, 3 failed",
	} {
		assert.Contains(t, got.stdout, want)
	}
	assert.JSONEq(t, `{"passed": 0, "failed": 1,
		"topics": [{"dialect": "twig", "topic": "mine", "passed": 0, "failed": 1}], "failures": [
		{"dialect": "twig", "topic": "mine", "name": "no error", "file": "mine.yml", "line": 3, "want": null, "got": "a"}]}`,
		invoke(t, "conformance", "-d", "twig", "mine.yml", "--json", "--run", "no error").stdout)
}

func TestConformanceRefusesBadFiles(t *testing.T) {
	fileTree{
		"typo.yaml":   "- {template: a, output: a}\n- {template: a, ouptut: a}",
		"cut.jsonl":   `{"template": `,
		"empty/a.txt": "",
	}.enter(t)
	invoke(t, "conformance", "-d", "twig", "typo.yaml").fails(t, 1, "typo.yaml:2:3", `did you mean "output"?`)
	invoke(t, "conformance", "-d", "twig", "cut.jsonl").fails(t, 1, "cut.jsonl:1:")
	invoke(t, "conformance", "empty").fails(t, 1, "no .jsonl or .yaml files")
	invoke(t, "conformance", "gone").fails(t, 1, "cannot read gone")
}

func TestConformanceEscapesControlCharacters(t *testing.T) {
	fileTree{"a.jsonl": `{"name": "a\u001b[2Jb", "template": "a", "output": "b"}`}.enter(t)
	got := invoke(t, "conformance", "-d", "twig", "a.jsonl")
	assert.Contains(t, got.stdout, `a\x1b[2Jb`)
	assert.NotContains(t, got.stdout, "\x1b")
}
