package dialects_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/patois/patois/"

// A goPackage is one of the module's packages, with what it imports itself and all that it links.
type goPackage struct {
	path           string
	imports, links []string
}

func listPackages(t *testing.T) []goPackage {
	t.Helper()
	const format = `{{.ImportPath}};{{join .Imports " "}};{{join .Deps " "}}`
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-f", format, module+"...").Output()
	require.NoError(t, err)
	var packages []goPackage
	for line := range strings.Lines(string(listed)) {
		fields := strings.Split(line, ";")
		if slices.Contains(strings.Fields(fields[1]), "testing") {
			continue // a helper of tests, which no program links
		}
		packages = append(packages, goPackage{
			path:    fields[0],
			imports: strings.Fields(fields[1]),
			links:   strings.Fields(fields[2]),
		})
	}
	return packages
}

// isWithin reports whether an import path is root or lies below it.
func isWithin(path, root string) bool { return strings.HasPrefix(path+"/", root+"/") }

// within returns the packages in one of the module's directories, of which there must be some.
func within(t *testing.T, packages []goPackage, dir string) []goPackage {
	t.Helper()
	found := slices.DeleteFunc(slices.Clone(packages), func(p goPackage) bool { return !isWithin(p.path, module+dir) })
	require.NotEmpty(t, found, dir)
	return found
}

func assertNoneWithin(t *testing.T, user string, used, forbidden []string) {
	t.Helper()
	for _, root := range forbidden {
		for _, path := range used {
			assert.False(t, isWithin(path, root), "%s uses %s", user, path)
		}
	}
}

// ours turns the module's directories into import paths.
func ours(dirs ...string) []string {
	paths := make([]string, len(dirs))
	for i, dir := range dirs {
		paths[i] = module + dir
	}
	return paths
}

// dialectsOtherThan returns the import paths of the other dialects and their grammars.
func dialectsOtherThan(own string) []string {
	var others []string
	for _, name := range names {
		if name != own {
			others = append(others, ours("dialects/"+name, "grammar/"+name)...)
		}
	}
	return others
}

// Imports run one way; docs/architecture.md gives the same table.
func TestImports(t *testing.T) {
	const http = "net/http"
	packages := listPackages(t)
	anyDialect := dialectsOtherThan("")

	t.Run("layers", func(t *testing.T) {
		forbidden := map[string][]string{
			"grammar":            ours("interp", "filters", "dialects", "conformance"),
			"interp":             slices.Concat(anyDialect, ours("filters", "dialects", "conformance"), []string{http}),
			"filters":            slices.Concat(anyDialect, ours("dialects", "conformance")),
			"dialects":           ours("conformance"),
			"dialects/twig":      dialectsOtherThan("twig"),
			"dialects/mindtouch": dialectsOtherThan("mindtouch"),
			// The light dialects.
			"dialects/stencil": append(dialectsOtherThan("stencil"), http),
			"dialects/pubvana": append(dialectsOtherThan("pubvana"), http),
			"dialects/liquid":  append(dialectsOtherThan("liquid"), http),
		}
		for dir, roots := range forbidden {
			for _, p := range within(t, packages, dir) {
				assertNoneWithin(t, p.path, p.links, roots)
			}
		}
	})

	t.Run("only the command links its dependencies", func(t *testing.T) {
		const yaml = "go.yaml.in"
		forCommand := []string{
			module + "cmd",
			"github.com/alecthomas/kong",
			"github.com/willabides",
			"github.com/fsnotify",
			"github.com/BurntSushi",
			"github.com/aymanbagabas/go-udiff",
			"github.com/gofrs/flock",
			"go.lsp.dev",
			"golang.org/x/term",
		}
		for _, p := range packages {
			if isWithin(p.path, module+"cmd") || isWithin(p.path, module+"docs") {
				continue
			}
			assertNoneWithin(t, p.path, p.links, forCommand)
			// The project file is YAML, and programs can read it too.
			if !isWithin(p.path, module+"dialects/project") {
				assertNoneWithin(t, p.path, p.links, []string{yaml})
			}
		}
	})

	t.Run("a library knows neither its syntax nor the shared tree", func(t *testing.T) {
		for _, name := range names {
			for _, p := range within(t, packages, "dialects/"+name+"/internal/library") {
				assertNoneWithin(t, p.path, p.imports, ours("grammar/"+name, "interp/tree"))
			}
		}
	})
}
