package e2e

import (
	"net/url"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"
)

// The tests in this file hold that the playground loses nothing that was typed.

var withPartial = map[string]string{"home.tpl": "[{% include 'row' %}]", "row.tpl": "row"}

func (r *rig) testDrafts(t *testing.T) {
	p := r.play(t, nil)
	p.replace(templateArea, "twig draft")
	p.choose("#examples", "Lists and tables")
	p.shows("#output", "3 teas")
	p.chooseDialect("stencil")
	p.replace(templateArea, "stencil draft")
	p.holds("history.length", "4") // the blank page, the playground, the example and the dialect
	p.do(chromedp.Reload())        // without waiting for the render
	p.shows("#output", "stencil draft")
	p.chooseDialect("twig")
	p.shows("#output", "twig draft")

	p.clickInMenu("#discard")
	p.shows("#output", "The Tides")
	p.click("#notice-action")
	p.shows("#output", "twig draft")

	later := r.openTab(t, p.address)
	later.shows("#output", "twig draft")
}

func (r *rig) testTwoWindows(t *testing.T) {
	first := r.play(t, nil)
	first.paste(templateArea, "shared")
	first.shows("#output", "shared")
	second := r.openTab(t, first.address)
	second.paste(templateArea, "second")
	second.shows("#output", "second")
	first.holds("JSON.stringify(localStorage)", "second")
	first.paste(templateArea, "first")
	second.holds("JSON.stringify(localStorage)", "first")
	second.do(chromedp.Reload())
	second.shows("#output", "second")
}

func (r *rig) testFullStorage(t *testing.T) {
	p := r.play(t, nil)
	p.run(`Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError") }`)
	p.paste(templateArea, "in memory")
	p.shows("#notice", "cannot store this draft")
	p.choose("#examples", "Lists and tables")
	p.choose("#examples", "Draft")
	p.shows("#output", "in memory")
}

func (r *rig) testUndo(t *testing.T) {
	p := r.play(t, withPartial, "home.tpl")
	p.paste(templateArea, "first")
	p.click("#template-tabs-1")
	p.paste(templateArea, "second")
	p.click("#template-tabs-0")
	p.do(chromedp.Focus(chromedp.CSS(templateArea)))
	p.press("z", kb.ModifierCtrl)
	p.shows("#output", "[second]")

	p.chooseDialect("twig")
	p.chooseDialect("pubvana")
	p.click("#template-tabs-1")
	p.do(chromedp.Focus(chromedp.CSS(templateArea)))
	p.press("z", kb.ModifierCtrl)
	p.shows("#output", "[row]")
	p.press("y", kb.ModifierCtrl)
	p.shows("#output", "[second]")
}

func (r *rig) testRemoval(t *testing.T) {
	p := r.play(t, withPartial, "home.tpl")
	p.do(chromedp.EmulateViewport(phoneWidth, phoneHeight))
	x, y := p.middleOf("#template-tabs-1")
	p.do(chromedp.MouseClickXY(x, y), chromedp.MouseClickXY(x, y))
	p.edits("row")

	p.clickInMenu("#remove")
	p.shows("#problems", "cannot load")
	p.picture("phone-removal")
	p.click("#notice-action")
	p.shows("#status", "5 bytes")

	p.clickInMenu("#remove")
	p.shows("#problems", "cannot load")
	p.holds("history.length", "4") // the blank page, the playground, and the two removals
	p.run("history.back()")
	p.shows("#template-tabs", "row.tpl")
}

func (r *rig) testChangedFile(t *testing.T) {
	p := r.play(t, map[string]string{"a.twig": "old"}, "a.twig")
	p.paste(templateArea, "typed")
	p.shows("#output", "typed")
	r.restart(p, map[string]string{"a.twig": "new"}, "a.twig")
	p.shows("#output", "typed")
	p.shows("#notice", "a.twig, or a file that it uses, has changed")
	p.click("#notice-action")
	p.shows("#output", "new")
	p.choose("#examples", "Draft")
	p.shows("#output", "typed")
}

func (r *rig) testChangedProject(t *testing.T) {
	p := r.play(t, nil, "-d", "stencil")
	p.paste(templateArea, "{% wave %}")
	p.shows("#problems", "unknown tag")
	r.restart(p, map[string]string{"patois.yaml": "tags: [{syntax: wave, template: hello}]"})
	p.shows("#notice", "patois.yaml has changed")
	p.click("#notice-action")
	p.shows("#output", "hello")
}

// restart starts a tab's playground again on the same port, with other files, and reloads the tab.
func (r *rig) restart(p *tab, files map[string]string, args ...string) {
	p.t.Helper()
	require.NoError(p.t, p.server.Process.Kill())
	require.Error(p.t, p.server.Wait())
	address, err := url.Parse(p.address)
	require.NoError(p.t, err)
	p.server, _ = r.serve(p.t, writeFiles(p.t, files), address.Port(), args)
	p.do(chromedp.Reload())
}
