package e2e

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// patience is how long a page may take to show something, on however busy a machine.
const patience = 30 * time.Second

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
	for _, flag := range []string{"disable-quic", "disable-background-networking", "disable-component-update", "disable-sync", "disable-dev-shm-usage"} {
		options = append(options, chromedp.Flag(flag, true))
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

// A tab shows a playground that runs for one test.
type tab struct {
	t      *testing.T
	ctx    context.Context
	server *exec.Cmd
}

// play runs patois play in a folder that holds these files, and opens the address that it prints.
func (r *rig) play(t *testing.T, files map[string]string, args ...string) *tab {
	t.Helper()
	server := exec.CommandContext(t.Context(), r.binary, append([]string{"play", "--port", "0"}, args...)...)
	server.Dir, server.Stderr = t.TempDir(), t.Output()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(server.Dir, name), []byte(text), 0o600))
	}
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() }) // the end of the test has killed it
	address, err := bufio.NewReader(stdout).ReadString('\n')
	require.NoError(t, err)

	ctx, stop := chromedp.NewContext(r.browser)
	t.Cleanup(stop)
	p := &tab{t, ctx, server}
	p.do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(strings.TrimSpace(address)))
	p.shows("#status", "bytes")
	return p
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	require.NoError(p.t, chromedp.Do(p.ctx, steps...))
}

// holds waits until the value of a JavaScript expression, as text, contains want.
func (p *tab) holds(expression, want string) {
	p.t.Helper()
	require.EventuallyWithT(p.t, func(c *assert.CollectT) {
		got, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
		require.NoError(c, err)
		assert.Contains(c, got, want, expression)
	}, patience, 25*time.Millisecond)
}

func node(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

// shows waits until a visible element contains a text.
func (p *tab) shows(selector, want string) {
	p.t.Helper()
	p.holds(node(selector)+".checkVisibility() && "+node(selector)+".textContent", want)
}

func (p *tab) click(selector string) {
	p.t.Helper()
	p.holds(node(selector)+".checkVisibility()", "true")
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p *tab) press(keys string, modifiers ...chromedp.Modifier) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// replace types over the text of a field.
func (p *tab) replace(selector, text string) {
	p.t.Helper()
	p.holds(fmt.Sprintf("(%[1]s.focus(), %[1]s.select(), document.activeElement === %[1]s)", node(selector)), "true")
	p.press(text)
}

// picture saves a screenshot if PATOIS_SCREENSHOTS names a folder.
func (p *tab) picture(name string) {
	p.t.Helper()
	if folder := os.Getenv("PATOIS_SCREENSHOTS"); folder != "" {
		time.Sleep(time.Second) // for the frame to paint
		png, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
		require.NoError(p.t, err)
		require.NoError(p.t, os.WriteFile(filepath.Join(folder, name+".png"), png, 0o644))
	}
}
