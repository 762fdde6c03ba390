package e2e

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A tab shows a playground that runs for one test.
type tab struct {
	t       *testing.T
	ctx     context.Context
	address string
	server  *exec.Cmd
}

// do runs steps in the tab.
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

// node returns the JavaScript for the first element that a selector matches.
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

// picture saves a screenshot if PATOIS_SCREENSHOTS names a directory.
func (p *tab) picture(name string) {
	p.t.Helper()
	if directory := os.Getenv("PATOIS_SCREENSHOTS"); directory != "" {
		time.Sleep(time.Second) // nothing tells when a sandboxed frame has painted
		png, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
		require.NoError(p.t, err)
		require.NoError(p.t, os.WriteFile(filepath.Join(directory, name+".png"), png, 0o644))
	}
}

// run runs JavaScript statements once.
func (p *tab) run(statements string) {
	p.t.Helper()
	_, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool]("{"+statements+"}; true"))
	require.NoError(p.t, err)
}

// number returns the value of a JavaScript expression.
func (p *tab) number(expression string) float64 {
	p.t.Helper()
	n, err := chromedp.Run(p.ctx, chromedp.Evaluate[float64](expression))
	require.NoError(p.t, err)
	return n
}

// middleOf returns the middle of an element on the screen.
func (p *tab) middleOf(selector string) (x, y float64) {
	p.t.Helper()
	box := node(selector) + ".getBoundingClientRect()"
	return p.number("(b => b.x + b.width / 2)(" + box + ")"), p.number("(b => b.y + b.height / 2)(" + box + ")")
}

// paste puts a text in place of a field's at once, where typing it would open completions.
func (p *tab) paste(selector, text string) {
	p.t.Helper()
	p.run(fmt.Sprintf(`const field = %s; field.focus(); field.value = %q;
		field.dispatchEvent(new InputEvent("input", {inputType: "insertFromPaste"}))`, node(selector), text))
}

// choose picks the first entry of a menu that contains a text.
func (p *tab) choose(selector, text string) {
	p.t.Helper()
	p.shows(selector, text)
	p.run(fmt.Sprintf(`const menu = %s;
		menu.selectedIndex = [...menu.options].findIndex((option) => option.text.includes(%q));
		menu.dispatchEvent(new Event("input"));
		menu.dispatchEvent(new Event("change"))`, node(selector), text))
}

func (p *tab) chooseDialect(name string) {
	p.t.Helper()
	p.click(fmt.Sprintf("#dialects label:has([value=%s])", name))
}

// clickInMenu clicks an entry of the templates' menu.
func (p *tab) clickInMenu(selector string) {
	p.t.Helper()
	p.click("#more summary")
	p.click(selector)
}

// edits waits until the template's editor holds exactly a text.
func (p *tab) edits(want string) {
	p.t.Helper()
	p.holds("'<' + "+node(templateArea)+".value + '>'", "<"+want+">")
}

// previews waits until the markup in the preview's frame contains a text.
func (p *tab) previews(want string) {
	p.t.Helper()
	p.holds(node("iframe")+".srcdoc", want)
}

// logFrameEvents makes the variable events list each load of a frame, and each message from one.
func (p *tab) logFrameEvents() {
	p.t.Helper()
	p.run(`window.events = [];
		onmessage = () => events.push("ran");
		document.addEventListener("load", ({ target }) => target.localName === "iframe" && events.push("loaded"), true)`)
}

// openFiles opens files as the Open button does.
func (p *tab) openFiles(files map[string]string) {
	p.t.Helper()
	dir := writeFiles(p.t, files)
	var paths []string
	for name := range files {
		paths = append(paths, filepath.Join(dir, name))
	}
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#files"), paths))
}
