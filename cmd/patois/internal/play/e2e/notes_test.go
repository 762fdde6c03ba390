package e2e

import (
	"fmt"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

const (
	recipeExport = `{"name": "Recipe", "triggers": ["schema:@Recipe"], "path": "Recipes", "noteNameFormat": "{{title}}",
		"noteContentFormat": "## Method\n{{selector:p}}",
		"properties": [{"name": "serves", "value": "{{selector:b|replace:\\\"x\\\":\\\"\\\"}}", "type": "number"}]}`
	recipePage = "<title>Welsh cakes</title><b>x6</b><p>Rub and roll.</p>"
)

func (r *rig) testNote(t *testing.T) {
	p := r.play(t, map[string]string{"a.twig": "---\nby: \"[[Mair]]\"\ntags: [a, b]\nread: true\n---\n# Tides\n" +
		"One ==line==\nand #two `[[code]]`\n\n- [x] done\n- [ ] to do\n\n> [!tip] Wind\n> Reef early\n\n" +
		"| a | b |\n| - | - |\n| 1 | 2 |\n\n![a map](map.png) [^1]\n\n[^1]: Atlas\n"}, "a.twig")
	p.shows("#result-tabs-1", "Note")
	p.click("#result-tabs-1")
	for _, want := range []string{
		`<th>by</th><td><span class="wikilink">Mair</span>`, `<span class="item">b</span>`, "<h1>Tides</h1>",
		"<mark>line</mark>", "<code>[[code]]</code>", `checked="" inert="">done`, `<p class="title">Wind</p>`,
		"<td>2</td>", "Image: a map", "<sup>[1]</sup>: Atlas",
	} {
		p.previews(want)
	}
	p.picture("note")
}

func (r *rig) testPreviewLinks(t *testing.T) {
	// Each link fills the frame, so a click in its middle meets the second only if the first has scrolled there.
	const page = `<style>body { margin: 0 } a { display: block; height: 100vh }</style>
		<a href="#part">down</a><a id="part" href="other.html" target="_top">away</a>`
	p := r.play(t, map[string]string{"a.stencil": page}, "a.stencil")
	p.logFrameEvents()
	p.click("#result-tabs-1")
	p.holds("events", "loaded")
	x, y := p.middleOf("iframe")
	entries := p.number("history.length")
	for range 2 {
		// A new fragment adds an entry to the history, and the same one again adds none.
		entries++
		p.clickUntil(x, y, fmt.Sprintf("history.length >= %.0f", entries))
	}
	p.holds("'[' + events + ']'", "[loaded]")
}

// clickUntil clicks a point until a condition holds. A frame takes no click before it has painted.
func (p *tab) clickUntil(x, y float64, condition string) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); p.number("Number("+condition+")") == 0; {
		require.True(p.t, time.Now().Before(deadline), condition)
		p.do(chromedp.MouseClickXY(x, y))
	}
}

func (r *rig) testExport(t *testing.T) {
	p := r.play(t, map[string]string{"recipe.json": recipeExport, "saved.html": recipePage},
		"recipe.json", "--page", "saved.html")
	p.previews("<h1>Welsh cakes</h1>")
	p.previews("<th>serves</th><td>6</td>")
	p.previews("<p>Rub and roll.</p>")
	p.click("#template-tabs-3")
	p.picture("export")
	p.choose("#property-type", "List")
	p.previews(`<span class="item">6</span>`)

	p.run(`URL.createObjectURL = (blob) => { blob.text().then((text) => (window.saved = text)) };
		HTMLAnchorElement.prototype.click = () => {}`)
	p.clickInMenu("#download")
	p.holds("JSON.parse(window.saved).triggers", "schema:@Recipe")
	p.holds("JSON.stringify(JSON.parse(window.saved).properties)",
		`[{"name":"serves","value":"{{selector:b|replace:\\\"x\\\":\\\"\\\"}}","type":"multitext"}]`)

	p.paste(templateArea, "{{title|uper}}")
	p.shows("#template-tabs .error", "serves:")
}

func (r *rig) testOpening(t *testing.T) {
	p := r.play(t, nil, "-d", "stencil")
	p.paste(templateArea, "typed {{ items.first.tea }}")
	p.openFiles(map[string]string{"teas.csv": "tea\nAssam\n"})
	p.shows("#output", "typed Assam")
	p.openFiles(map[string]string{"count.liquid": "{{ items | size }} tea"})
	p.shows("#output", "1 tea")
	p.openFiles(map[string]string{"count.html": "{{ items | size }} pot"})
	p.shows("#output", "1 pot")

	p.openFiles(map[string]string{"recipe.json": recipeExport, "saved.html": recipePage})
	p.previews("<h1>Welsh cakes</h1>")
	p.openFiles(map[string]string{"broken.json": `{"noteContentFormat": `})
	p.shows("#notice", "Nothing was opened: broken.json:1:")
	p.chooseDialect("stencil")
	p.shows("#output", "typed Assam")
}
