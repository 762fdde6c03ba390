package cli_test

import (
	"context"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/cli"
	"github.com/patois/patois/cmd/patois/internal/console"
)

// A watching is a call of render --watch that is still running, and its two streams in one.
type watching struct {
	mu     sync.Mutex
	unread string
}

func (w *watching) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.unread += string(p)
	return len(p), nil
}

// startWatching runs the command until the test ends, when it must exit with 0.
func startWatching(t *testing.T, args ...string) *watching {
	t.Helper()
	w, status := &watching{}, make(chan int)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		status <- cli.Run(ctx, append([]string{"render", "--watch"}, args...), console.Process{Stdout: w, Stderr: w})
	}()
	t.Cleanup(func() {
		cancel()
		assert.Zero(t, <-status)
	})
	return w
}

// shows waits for text after what was waited for before.
func (w *watching) shows(t *testing.T, text string) {
	t.Helper()
	require.EventuallyWithT(t, func(c *assert.CollectT) {
		w.mu.Lock()
		defer w.mu.Unlock()
		require.Contains(c, w.unread, text)
		_, w.unread, _ = strings.Cut(w.unread, text)
	}, 30*time.Second, 5*time.Millisecond)
}

func TestWatchFollowsWhatARenderReads(t *testing.T) {
	fileTree{"t/page.stencil": `<{{ v }} {% include "parts/p" %}>`, "t/parts/p": "p1", "data/d.json": `{"v": 1}`}.enter(t)
	w := startWatching(t, "t/page.stencil", "--data", "data/d.json")
	w.shows(t, "<1 p1>")
	for _, step := range []struct{ file, text, want string }{
		{"data/d.json", `{"v": 2}`, "<2 p1>"},
		{"t/parts/p", "p2", "<2 p2>"},
		{"t/parts/p", "{% if", "warning"},
		{"data/d.json", `{"v": `, "d.json:1:"},
		{"data/d.json", `{"v": 3}`, "<3 "},
		{"t/page.stencil", `<{% include "new/deep/q" %}>`, "cannot load"},
		{"t/new/deep/q", "q1", "<q1>"},
	} {
		fileTree{step.file: step.text}.writeTo(t, ".")
		w.shows(t, step.want)
	}
	require.NoError(t, os.RemoveAll("t"))
	w.shows(t, "cannot read t/page.stencil")
	fileTree{"t/page.stencil": "<back>"}.writeTo(t, ".")
	w.shows(t, "<back>")
}

func TestWatchSurvivesSavesByRename(t *testing.T) {
	fileTree{"a.twig": "first"}.enter(t)
	w := startWatching(t, "a.twig", "-o", "out.md")
	w.shows(t, "rendered out.md")
	for _, text := range []string{"second", "third"} {
		fileTree{"saving": text}.writeTo(t, ".")
		require.NoError(t, os.Rename("saving", "a.twig"))
		w.shows(t, "rendered out.md")
		assert.Equal(t, text, fileText(t, "out.md"))
	}
}

func TestWatchSeesANewTemplateUnderAnySpelling(t *testing.T) {
	fileTree{"a.deki": `<b>{{ template("greeting") }}</b>`}.enter(t)
	w := startWatching(t, "a.deki")
	w.shows(t, "failed")
	fileTree{"Greeting.deki": "hello"}.writeTo(t, ".")
	w.shows(t, "<b>hello</b>")
}

func TestWatchFollowsThePage(t *testing.T) {
	fileTree{"a.twig": "<{{ selector:h1 }}>", "page.html": "<h1>one</h1>"}.enter(t)
	w := startWatching(t, "a.twig", "--page", "page.html", "--url", "https://example.test/")
	w.shows(t, "<one>")
	fileTree{"page.html": "<h1>two</h1>"}.writeTo(t, ".")
	w.shows(t, "<two>")
}

func TestWatchFollowsALink(t *testing.T) {
	fileTree{"real/a.twig": "<one>"}.enter(t)
	if err := os.Symlink("real/a.twig", "a.twig"); err != nil {
		t.Skip("symbolic links cannot be made here:", err)
	}
	w := startWatching(t, "a.twig")
	w.shows(t, "<one>")
	fileTree{"real/a.twig": "<two>"}.writeTo(t, ".")
	w.shows(t, "<two>")
}

// Kubernetes updates a ConfigMap in this way.
func TestWatchFollowsALinkToAFolder(t *testing.T) {
	fileTree{"a.twig": "<{{ v }}>", "v1/d.yaml": "v: 1", "v2/d.yaml": "v: 2"}.enter(t)
	for link, target := range map[string]string{"d.yaml": "current/d.yaml", "current": "v1", "next": "v2"} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip("symbolic links cannot be made here:", err)
		}
	}
	w := startWatching(t, "a.twig", "--data", "d.yaml")
	w.shows(t, "<1>")
	require.NoError(t, os.Rename("next", "current"))
	w.shows(t, "<2>")
}

func TestWatchSeesAHigherFolderReplaced(t *testing.T) {
	fileTree{"site/a/b/t.twig": "<one>"}.enter(t)
	w := startWatching(t, "site/a/b/t.twig")
	w.shows(t, "<one>")
	require.NoError(t, os.Rename("site/a", "site/old"))
	fileTree{"site/a/b/t.twig": "<two>"}.writeTo(t, ".")
	w.shows(t, "<two>")
}
