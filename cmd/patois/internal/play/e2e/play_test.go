package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	templateArea = "#template-editor textarea"
	inputArea    = "#input-editor textarea"
	// selection is the selected text, and a full stop.
	selection = "(area => area.value.slice(area.selectionStart, area.selectionEnd))(document.activeElement) + '.'"
)

func TestPlayground(t *testing.T) {
	r := newRig(t)
	t.Run("typing", r.testTyping)
	t.Run("problems", r.testProblems)
	t.Run("examples", r.testExamples)
	t.Run("keyboard", r.testKeyboard)
	t.Run("link", r.testLink)
	t.Run("own files", r.testOwnFiles)
	t.Run("page", r.testPage)
	t.Run("sandbox", r.testSandbox)
	t.Run("looks", r.testLooks)
	t.Run("declarations", r.testDeclarations)
	t.Run("switches", r.testSwitches)
	t.Run("drafts", r.testDrafts)
	t.Run("two windows", r.testTwoWindows)
	t.Run("full storage", r.testFullStorage)
	t.Run("undo", r.testUndo)
	t.Run("removal", r.testRemoval)
	t.Run("changed file", r.testChangedFile)
	t.Run("changed project", r.testChangedProject)
	t.Run("phone", r.testPhone)
	t.Run("preview links", r.testPreviewLinks)
	t.Run("note", r.testNote)
	t.Run("partial name", r.testPartialName)
	t.Run("data format", r.testDataFormat)
	t.Run("misspelling", r.testMisspelling)
	t.Run("insert", r.testInsert)
	t.Run("export", r.testExport)
	t.Run("opening", r.testOpening)
	t.Run("copying", r.testCopying)
	t.Run("dividers", r.testDividers)
	t.Run("completion", r.testCompletion)
	t.Run("hover", r.testHover)
}

func (r *rig) testTyping(t *testing.T) {
	p := r.play(t, nil)
	p.shows("#output", "# The Tides")
	p.picture("text")
	p.replace(templateArea, `Hi  {{ who|upper }}{{ "!" }}`)
	p.replace(inputArea, "who: Zoë")
	p.shows("#output", "Hi  ZOË!")
	p.shows("#template-editor .name", "who")
	p.shows("#template-editor .string", `"!"`)
	p.click("#whitespace")
	p.shows("#output .blank.space", "  ")
}

func (r *rig) testProblems(t *testing.T) {
	p := r.play(t, nil)
	p.click("#whitespace")
	p.replace(templateArea, "# Notes é\r{{ title|uper }}")
	p.shows("#problems", `note.twig:2:10 unknown filter "uper"`)
	p.shows("#template-editor .line:nth-child(2) .error", "uper")
	p.picture("problems")
	p.press(kb.F8)
	p.holds(selection, "uper.")
	p.press("upper")
	p.shows("#output", "THE TIDES")

	p.replace(inputArea, "a: 1\rb: ]")
	p.shows("#problems", "data:2:")
	p.shows("#input-tabs .error", "Data")
}

func (r *rig) testExamples(t *testing.T) {
	p := r.play(t, nil, "-d", "stencil")
	p.shows("#output", "enum AppPalette")
	p.picture("stencil")
	p.replace(templateArea, "my draft")
	p.shows("#output", "my draft")

	p.chooseDialect("mindtouch")
	p.holds(node("iframe")+".srcdoc", "The Kittiwake")
	p.picture("mindtouch")
	p.do(chromedp.Focus(chromedp.CSS("#examples")))
	p.press(kb.ArrowDown)
	p.shows("#output", "Odd squares: [ 1, 9, 25, 49, 81 ]")

	p.chooseDialect("stencil")
	p.shows("#output", "my draft")
}

func (r *rig) testKeyboard(t *testing.T) {
	p := r.play(t, nil, "-d", "stencil")
	p.do(chromedp.Focus(chromedp.CSS("#add")))
	p.press(kb.Enter + "part" + kb.Enter + "  one" + kb.Enter + "two")
	p.holds(node(templateArea)+".value", "  one\n  two")
	p.press(kb.Tab)
	p.holds("document.activeElement.textContent", "Data")
	p.click("#template-tabs-0")
	p.replace(templateArea, `[{% include "part.stencil" %}]`)
	p.shows("#output", "[  one\n  two]")

	p.do(chromedp.Focus(chromedp.CSS("#result-tabs-0")))
	p.press(kb.ArrowRight + kb.ArrowRight)
	p.shows("#tree", "Include")
	p.picture("tree")
	p.press(kb.ArrowRight)
	p.shows("#grammar", "Template =")
	p.picture("grammar")
	p.press("k", kb.ModifierCtrl)
	p.press("upper")
	p.shows("#filters h3", "upper")
	p.picture("filters")
	p.press(kb.Tab + kb.Tab + kb.Enter)
	p.holds(node(templateArea)+".value", "upper")
}

func (r *rig) testLink(t *testing.T) {
	p := r.play(t, nil, "-d", "stencil")
	p.replace(templateArea, "kept é {{ name }}")
	p.shows("#output", "kept é app palette")
	p.click("#share")
	p.shows("#notice", "the link")
	link, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("location.hash"))
	require.NoError(t, err)

	other := r.play(t, nil)
	other.holds(fmt.Sprintf("location.hash = %q", link), "#")
	other.shows("#output", "kept é app palette")
	other.do(chromedp.Reload())
	other.shows("#output", "kept é app palette")
	other.holds(fmt.Sprintf("location.hash = %q", link[:len(link)/2]), "#")
	other.shows("#problems", "this link is damaged")
}

func (r *rig) testOwnFiles(t *testing.T) {
	p := r.play(t, map[string]string{
		"home.tpl":   "{% include 'row' %}\r\n{{ n }}\r\n",
		"row.tpl":    "Hello {{ who }}",
		"unused.tpl": "private",
		"site.toml":  `who = "Ada"`,
	}, "home.tpl", "--data", "site.toml", "--set", "n:=3")
	p.shows("#output", "Hello Ada\r\n3")
	p.shows("#template-editor .line:nth-child(2) .name", "n")
	p.click("#template-tabs-1")
	p.replace(templateArea, "{% include 'unused' %}")
	p.shows("#problems", `cannot load the template "unused"`)

	if runtime.GOOS != "windows" { // which cannot send an interrupt
		require.NoError(t, p.server.Process.Signal(os.Interrupt))
		require.NoError(t, p.server.Wait())
		p.press("x")
		p.shows("#problems", "the server does not answer")
	}
}

func (r *rig) testPage(t *testing.T) {
	p := r.play(t, map[string]string{"a.twig": "{{ selector:b }} at {{ domain }}", "a.html": "<b>saved</b>"},
		"a.twig", "--page", "a.html", "--url", "https://a.example/x")
	p.shows("#output", "saved at a.example")
	p.replace(inputArea, "<b>typed</b>")
	p.shows("#output", "typed at a.example")
}

func (r *rig) testSandbox(t *testing.T) {
	var requests atomic.Int32
	outside := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer outside.Close()
	html := fmt.Sprintf(`<script>parent.postMessage("ran", "*")</script>
<img src="%[1]s/a.png"><link rel="stylesheet" href="%[1]s/a.css">`, outside.URL)
	for _, name := range []string{"page.stencil", "note.twig"} {
		p := r.play(t, map[string]string{name: html}, name)
		p.logFrameEvents()
		p.click("#result-tabs-1")
		p.holds("'[' + events + ']'", "[loaded]")
		p.holds(node("iframe")+".contentDocument", "null")
	}
	assert.Zero(t, requests.Load())
}

func (r *rig) testLooks(t *testing.T) {
	const background = "getComputedStyle(document.body).backgroundColor"
	p := r.play(t, nil, "-d", "pubvana")
	p.holds(background, "rgb(241, 239, 234)")
	p.holds(node("#manual")+".href", "/docs/playground.md")
	p.picture("light")
	p.click("#theme")
	p.do(chromedp.Reload())
	p.holds(background, "rgb(17, 20, 23)")
	p.chooseDialect("twig")
	p.click("#result-tabs-1")
	p.previews("The Tides")
	p.picture("dark")

	p.do(chromedp.EmulateViewport(phoneWidth, phoneHeight))
	p.holds("document.documentElement.scrollWidth <= innerWidth", "true")
	p.picture("phone-dark")
}
