package e2e

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (r *rig) testDeclarations(t *testing.T) {
	p := r.play(t, map[string]string{
		"a.liquid":    "{% wave %}",
		"patois.yaml": "escape: html\ntags:\n  - syntax: wave\n    template: hello\n",
	}, "a.liquid")
	p.shows("#output", "hello")
	p.holds(node("[data-switch=escapeHTML]")+".checked", "true")
	p.click("#input-tabs-1")
	p.shows("#input-editor", "syntax: wave")

	p.paste(inputArea, "tags:\n  - syntax: wave\n    templat: bye\n")
	p.shows("#input-editor .line:nth-child(3) .error", "templat")
	p.shows("#input-tabs .error", "Declarations")
	p.shows("#problems", "declarations:3:5")
	p.picture("declarations")
	p.paste(inputArea, "tags:\n  - syntax: wave\n    template: bye\nfilters:\n  - {name: shout, template: x}\n")
	p.shows("#output", "bye")
	p.holds(node("[data-switch=escapeHTML]")+".checked", "false")
	p.click("#result-tabs-4")
	p.shows("#filters", "shout")
}

func (r *rig) testSwitches(t *testing.T) {
	p := r.play(t, map[string]string{"a.twig": `{{ tag }}{% if none|length %}some{% endif %}.`},
		"a.twig", "--engine", "knap-0.6", "--set", "tag=<b>", "--set", "none:=[]")
	p.shows("#output", "<b>.")
	p.holds(node("[data-switch=engine]")+".value", "knap-0.6")
	p.choose("[data-switch=engine]", "clipper-1.7")
	p.shows("#output", "<b>some.")
	p.click("[data-switch=escapeHTML]")
	p.shows("#output", "&lt;b&gt;")

	p.chooseDialect("mindtouch")
	p.click("#result-tabs-0")
	p.paste(templateArea, `<pre class="script">6 * 7</pre>`)
	p.shows("#problems .hint", "--wiki-page")
	p.click("[data-switch=wikiPage]")
	p.shows("#output", "42")
}

func (r *rig) testPhone(t *testing.T) {
	p := r.play(t, nil)
	p.do(chromedp.EmulateViewport(phoneWidth, phoneHeight))
	p.picture("phone-light")
	p.paste(templateArea, "{{ title|uper }}")
	p.shows("#problems", "unknown filter")
	p.holds(node("#problems li")+".getBoundingClientRect().bottom <= innerHeight", "true")
	p.holds(node("header")+".offsetHeight < 100", "true") // two rows
	for _, dialect := range []string{"stencil", "pubvana", "liquid", "mindtouch"} {
		p.chooseDialect(dialect)
		p.holds("document.documentElement.scrollWidth <= innerWidth", "true")
	}
	p.run("scrollTo(0, 9999)")
	p.picture("phone-end")
}

func (r *rig) testPartialName(t *testing.T) {
	p := r.play(t, map[string]string{"a.tpl": "a"}, "a.tpl")
	p.click("#add")
	p.replace("#name", "foot"+kb.Enter+"the end")
	p.click("#template-tabs-0")
	p.paste(templateArea, "[{% include 'foot' %}]")
	p.shows("#output", "[the end]")
}

func (r *rig) testDataFormat(t *testing.T) {
	p := r.play(t, nil)
	p.shows("#input-editor .name", "title")
	p.shows("#input-editor .number", "2024-03-09")
	p.paste(templateArea, "{{ items[0].tea }}")
	p.paste(inputArea, "tea,grams\nAssam,250\n")
	p.shows("#output", "Assam")
	p.shows("#format", "Auto: CSV")

	p.choose("#format", "YAML")
	p.paste(inputArea, "tea,grams\nSencha,80\n")
	p.shows("#output", "Sencha")
	p.shows("#problems .hint", "read as csv")
}

func (r *rig) testMisspelling(t *testing.T) {
	p := r.play(t, nil)
	p.paste(templateArea, "by {{ authir }}")
	p.shows("#template-editor .hint", "authir")
	p.shows("#problems .hint", `did you mean "author"`)
	p.shows("#status.hint", "1 hint")
}

func (r *rig) testInsert(t *testing.T) {
	p := r.play(t, map[string]string{"a.twig": "a"}, "a.twig", "--url", "https://a.example/")
	p.press("k", kb.ModifierCtrl)
	p.press("camel")
	p.click("#filters button")
	p.click("#result-tabs-0")
	p.shows("#output", "tideTableRow")
}

func (r *rig) testCopying(t *testing.T) {
	p := r.play(t, map[string]string{"a.twig": "{{ a }}!", "a.yaml": "a: b"}, "a.twig", "--data", "a.yaml")
	p.run(`navigator.clipboard.writeText = async (text) => { window.copied = text }`)
	for button, want := range map[string]string{"template": "{{ a }}!", "input": "a: b", "output": "b!"} {
		p.click("#copy-" + button)
		p.holds("window.copied", want)
	}
}

func (r *rig) testDividers(t *testing.T) {
	p := r.play(t, nil)
	x, y := p.middleOf("#column-divider")
	p.do(
		chromedp.MouseEvent(chromedp.MousePressed, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x-200, y, chromedp.ButtonLeft),
		chromedp.MouseEvent(chromedp.MouseReleased, x-200, y, chromedp.ButtonLeft, chromedp.ClickCount(1)),
	)
	hasMoved := fmt.Sprintf("Math.abs(%s.offsetLeft - %f) < 20", node("#column-divider"), x-200)
	p.holds(hasMoved, "true")
	p.do(chromedp.Reload())
	p.holds(hasMoved, "true")

	_, y = p.middleOf("#row-divider")
	p.do(chromedp.Focus(chromedp.CSS("#row-divider")))
	p.press(kb.ArrowUp)
	p.holds(fmt.Sprintf("%s.offsetTop < %f", node("#row-divider"), y-20), "true")
}

func (r *rig) testCompletion(t *testing.T) {
	p := r.play(t, map[string]string{"a.stencil": "a", "a.yaml": "boats: [{name: Wren, crew: 3}]"},
		"a.stencil", "--data", "a.yaml")
	p.replace(templateArea, "😀{% for b in boats %}{{ b.")
	p.shows("#completions", "crew")
	p.picture("completion")
	p.press("na")
	p.waitForCompletion("name")
	p.click("#completion-0")
	p.press("|upperc")
	p.waitForCompletion("uppercase")
	p.press(kb.Enter)
	p.edits("😀{% for b in boats %}{{ b.name|uppercase")
	p.press(" }}{% endfor %}")
	p.shows("#output", "WREN")

	p.replace(templateArea, "{% fo")
	p.waitForCompletion("for")
	p.press(kb.Tab)
	p.holds(node(templateArea)+".value", "{% endfor %}")
	p.press("z", kb.ModifierCtrl)
	p.edits("{% fo")
	p.press(" ", kb.ModifierCtrl)
	p.waitForCompletion("for")
	p.press(kb.Escape)
	p.holds(node("#completions")+".hidden", "true")
}

// waitForCompletion waits until the list is up to date with the text, and has selected a label.
func (p *tab) waitForCompletion(label string) {
	p.t.Helper()
	p.shows("#completions:not([aria-busy=true]) [aria-selected=true] span", label)
}

func (r *rig) testHover(t *testing.T) {
	p := r.play(t, nil)
	p.paste(templateArea, "{{ author }}\n{{ title|kebab }}")
	p.shows("#output", "the-tides")
	x, y := p.middleOf("#template-editor .line:nth-child(2) .name:nth-last-child(2)")
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	p.shows("#hover", "kebab")
	p.shows("#hover .sample", "→")
	p.picture("hover")

	p.run(node(templateArea) + ".setSelectionRange(5, 5)")
	p.press("i", kb.ModifierCtrl)
	p.shows("#hover", "Mair Prosser")
}
