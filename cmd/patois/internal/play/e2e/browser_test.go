package e2e

import (
	"bufio"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// patience is how long a page may take to show something, on however busy a machine.
const patience = time.Minute

const (
	phoneWidth  = 390
	phoneHeight = 800
)

// A rig is a built command and a running browser.
type rig struct {
	binary  string
	browser context.Context
}

func findBrowser(t *testing.T) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("PATOIS_REQUIRE_BROWSER") != "" {
		t.Fatal("PATOIS_REQUIRE_BROWSER is set, but no Chromium is on PATH")
	}
	t.Skip("no Chromium is on PATH, so the playground is not tested in a browser")
	return ""
}

func newRig(t *testing.T) *rig {
	t.Helper()
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(findBrowser(t)), chromedp.Headless, chromedp.DisableGPU, chromedp.NoFirstRun,
		chromedp.StartTimeout(4 * patience), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	}
	for _, feature := range []string{"quic", "background-networking", "component-update", "sync", "dev-shm-usage"} {
		options = append(options, chromedp.Flag("disable-"+feature, true))
	}
	r := &rig{binary: filepath.Join(t.TempDir(), "patois.exe")}
	build := exec.CommandContext(t.Context(), "go", "build", "-o", r.binary, ".")
	build.Dir = "../../.."
	out, err := build.CombinedOutput()
	require.NoError(t, err, string(out))

	allocator, stop := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(stop)
	r.browser, stop = chromedp.NewContext(allocator)
	t.Cleanup(stop)
	require.NoError(t, chromedp.Do(r.browser))
	return r
}

// play runs patois play in a directory that holds these files, and opens the URL that it prints.
func (r *rig) play(t *testing.T, files map[string]string, args ...string) *tab {
	t.Helper()
	server, address := r.serve(t, writeFiles(t, files), "0", args)
	p := r.openTab(t, address)
	p.server = server
	return p
}

// writeFiles returns a new directory that holds these files.
func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	return dir
}

// serve starts patois play, and returns the URL that it prints.
func (r *rig) serve(t *testing.T, dir, port string, args []string) (server *exec.Cmd, address string) {
	t.Helper()
	server = exec.CommandContext(t.Context(), r.binary, append([]string{"play", "--port", port}, args...)...)
	server.Dir = dir
	server.Stderr = t.Output()
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() }) // the end of the test has killed it
	address, err = bufio.NewReader(stdout).ReadString('\n')
	require.NoError(t, err)
	return server, strings.TrimSpace(address)
}

// openTab opens a playground in a new tab, and waits for its first render.
func (r *rig) openTab(t *testing.T, address string) *tab {
	t.Helper()
	ctx, stop := chromedp.NewContext(r.browser)
	t.Cleanup(stop)
	p := &tab{t: t, ctx: ctx, address: address}
	p.do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(address))
	p.shows("#status", "byte")
	t.Cleanup(func() { // a later test may get the same port, and with it the same storage
		_, _ = chromedp.Run(ctx, chromedp.Evaluate[bool]("!localStorage.clear()"))
	})
	return p
}
