package cli_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCompletionChoices(t *testing.T) {
	descriptions := regexp.MustCompile(`\t.*`)
	for line, want := range map[string]string{
		"con":                         "conformance",
		"render --in":                 "--inline --include",
		"render -d ":                  "twig stencil pubvana mindtouch liquid",
		"render --trim=s":             "smart",
		"render --strict ":            ":files",
		"render --data a":             ":files",
		"render -I ":                  ":folders",
		"render --now ":               "",
		"filters --dialect=deki json": "json.emit json.format json.parse",
		"filters ":                    "",
		"completion ":                 "bash zsh fish",
		"dialects ":                   "",
	} {
		got := invoke(t, append([]string{"__complete"}, strings.Split(line, " ")...)...)
		assert.Equal(t, strings.Fields(want), strings.Fields(descriptions.ReplaceAllString(got.stdout, "")), line)
	}
}
