package dialects_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/patois/patois/"

// Imports run one way; docs/architecture.md gives the same table.
func TestImports(t *testing.T) {
	forCommand := []string{
		module + "cmd", "github.com/alecthomas/kong", "github.com/willabides", "github.com/fsnotify", "go.yaml.in", "github.com/BurntSushi",
	}
	otherThan := func(own string) (others []string) {
		for _, name := range names {
			if name != own {
				others = append(others, module+"dialects/"+name, module+"grammar/"+name)
			}
		}
		return others
	}
	forbidden := map[string][]string{
		"grammar":            {module + "interp", module + "filters", module + "dialects", module + "conformance"},
		"interp":             append(otherThan(""), module+"filters", module+"dialects", module+"conformance", "net/http"),
		"filters":            append(otherThan(""), module+"dialects", module+"conformance"),
		"dialects":           {module + "conformance"},
		"dialects/twig":      otherThan("twig"),
		"dialects/mindtouch": otherThan("mindtouch"),
		"dialects/stencil":   append(otherThan("stencil"), "net/http"),
		"dialects/pubvana":   append(otherThan("pubvana"), "net/http"),
		"conformance":        nil,
	}
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output()
	require.NoError(t, err)
	for layer, prefixes := range forbidden {
		checked := 0
		for line := range strings.Lines(string(listed)) {
			pkg, deps, _ := strings.Cut(line, " ")
			if !strings.HasPrefix(pkg+"/", module+layer+"/") {
				continue
			}
			checked++
			for _, prefix := range append(prefixes, forCommand...) {
				assert.NotContains(t, " "+deps, " "+prefix, pkg)
			}
		}
		assert.Positive(t, checked, layer)
	}
}
