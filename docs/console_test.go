package docs_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A step is a command of a console block, with what it must print.
type step struct{ command, output string }

var consoleBlock = regexp.MustCompile("(?s)```console(\n.*?)```")

// consoleSteps reads the console blocks of a page. In those, each line after
// "$ " is a command, and the lines below it are its output.
func consoleSteps(page string) []step {
	var steps []step
	for _, block := range consoleBlock.FindAllStringSubmatch(page, -1) {
		for _, text := range strings.Split(block[1], "\n$ ")[1:] {
			command, output, _ := strings.Cut(strings.ReplaceAll(text, "\\\n", ""), "\n")
			steps = append(steps, step{command: command, output: strings.TrimRight(output, "\n")})
		}
	}
	return steps
}

// A page's commands start in the project's root. From its first cd on they run
// in a copy of the examples, where they may write files. A command must fail
// if, and only if, its output shows an error.
func TestConsoleBlocks(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands need sh")
	}
	bin := t.TempDir()
	built, err := exec.CommandContext(t.Context(), "go", "build", "-o", bin, "../cmd/patois").CombinedOutput()
	require.NoError(t, err, "%s", built)
	env := append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "TZ=UTC")

	require.NotEmpty(t, consoleSteps(readFile(t, readme)))
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			runSteps(t, consoleSteps(readFile(t, page)), env)
		})
	}
}

func runSteps(t *testing.T, steps []step, env []string) {
	t.Helper()
	const root = ".."
	dir := root
	for _, s := range steps {
		if strings.HasPrefix(s.command, "go test") { // which is running
			continue
		}
		if target, isCd := strings.CutPrefix(s.command, "cd "); isCd {
			if dir == root {
				dir = t.TempDir()
				require.NoError(t, os.CopyFS(filepath.Join(dir, "docs", "examples"), os.DirFS("examples")))
			}
			dir = filepath.Join(dir, target)
			continue
		}
		command := exec.CommandContext(t.Context(), "sh", "-c", s.command)
		command.Dir = dir
		command.Env = env
		got, err := command.CombinedOutput()
		assert.Equal(t, strings.Contains(s.output, "error:"), err != nil, "%s: %v", s.command, err)
		assert.Equal(t, s.output, strings.TrimRight(string(got), "\n"), s.command)
	}
}
