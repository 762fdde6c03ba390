//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	bigSize    = 2 << 20
	oldContent = "old"
)

// enterWritingFolder makes the files that the calls below read, in a new current folder. It returns the big text.
func enterWritingFolder(t *testing.T) string {
	t.Helper()
	putOnPath(t)
	t.Chdir(t.TempDir())
	big := strings.Repeat("x", bigSize)
	for name, text := range map[string]string{
		"big.twig":  big,
		"rows.csv":  "n\na\nb\nc\nd\ne\nf\n",
		"page.html": "<p>",
		"big.json":  `{"behavior":"overwrite","noteNameFormat":"a","noteContentFormat":"` + big + `"}`,
		"log.json":  `{"behavior":"append-specific","noteNameFormat":"log","noteContentFormat":"{{url}}"}`,
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	return big
}

// runUntilSignal runs the command, and sends it a signal after a delay unless it has ended by then.
func runUntilSignal(t *testing.T, call string, signal os.Signal, delay time.Duration) {
	t.Helper()
	require.NoError(t, os.RemoveAll("out"))
	require.NoError(t, os.Mkdir("out", 0o700))
	require.NoError(t, os.WriteFile("out/a.md", []byte(oldContent), 0o600))
	child := exec.CommandContext(t.Context(), "patois", strings.Fields(call)...)
	require.NoError(t, child.Start())
	timer := time.AfterFunc(delay, func() { _ = child.Process.Signal(signal) }) // it may just have ended
	defer timer.Stop()
	_ = child.Wait() // the files tell what happened
}

func TestASignalAtAnyMomentLeavesWholeFiles(t *testing.T) {
	big := enterWritingFolder(t)
	signals := []os.Signal{syscall.SIGKILL, syscall.SIGINT, syscall.SIGKILL, syscall.SIGTERM, syscall.SIGHUP}
	rounds := 4 * len(signals)
	if testing.Short() {
		rounds = len(signals)
	}
	for _, call := range []string{
		"render big.twig -o out/a.md",
		"batch big.twig --each rows.csv --name {{n}}.md --output-dir out --overwrite",
		"clip https://site.example/ -t big.json --html page.html --vault-dir out",
	} {
		started := time.Now()
		runUntilSignal(t, call, syscall.SIGKILL, time.Hour)
		wholeRun := time.Since(started)
		written, err := os.ReadFile("out/a.md")
		require.NoError(t, err)
		require.Equal(t, bigSize, len(written), call) //nolint:testifylint // Len would print the file

		for round := range rounds {
			signal := signals[round%len(signals)]
			delay := wholeRun/3 + rand.N(wholeRun*2/3) // the writing comes late
			runUntilSignal(t, call, signal, delay)
			entries, err := os.ReadDir("out")
			require.NoError(t, err)
			for _, entry := range entries {
				moment := fmt.Sprintf("%s after %v at %v of %q", entry.Name(), signal, delay, call)
				if strings.HasPrefix(entry.Name(), ".") {
					assert.Equal(t, syscall.SIGKILL, signal, "only a kill may leave a temporary file: %s", moment)
					continue
				}
				content, err := os.ReadFile(filepath.Join("out", entry.Name()))
				require.NoError(t, err)
				isOld := entry.Name() == "a.md" && string(content) == oldContent
				assert.True(t, isOld || string(content) == big, "%d bytes in %s", len(content), moment)
			}
			assert.FileExists(t, "out/a.md")
		}
	}
}

func TestClipsOfSeveralProcessesAllArrive(t *testing.T) {
	enterWritingFolder(t)
	var urls []string
	var children []*exec.Cmd
	for i := range 8 {
		url := fmt.Sprint("https://site.example/", i)
		child := exec.CommandContext(t.Context(), "patois", "clip", url, "-t", "log.json", "--html", "page.html",
			"--vault-dir", ".")
		require.NoError(t, child.Start())
		urls = append(urls, url)
		children = append(children, child)
	}
	for _, child := range children {
		require.NoError(t, child.Wait())
	}
	log, err := os.ReadFile("log.md")
	require.NoError(t, err)
	assert.ElementsMatch(t, urls, strings.Split(string(log), "\n"))
}
