package library

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func webFunctions(w web.Access) []entry {
	return slices.Concat(sourceFunctions(w), cultureFunctions(), []entry{
		{"web.link(uri: str, text?: any, title?: str, target?: str)", "A link; its text is the address unless one is given, and is filtered if it is XML.",
			`web.link("/Guides", "More")`, `<a rel="custom nofollow" href="/Guides">More</a>`, webLink},
		{"web.image(uri: str, width?: num, height?: num, text?: str)", "An image, sized as by `web.size`; an SVG file goes in a frame.",
			`web.image("/map.png", 0.5)`, `<img src="/map.png" width="50%" />`, webImage},
		{"web.size(size?: num)", "A CSS length: a percentage below 1, and otherwise pixels.",
			`web.size(0.75); " "; web.size(120)`, "75% 120px", func(c call) (any, error) { return c.cssSize(0), nil }},
		{"web.style(name: str, value?: str)", "One CSS declaration, or nothing if the value is nil.", `web.style("width", "4em")`, "width:4em;", webStyle},
		{"web.pre(text: any)", "A `pre` element that shows a str, formatted XML, or anything else as JSON.", `web.pre("a < b")`, "<pre>a &lt; b</pre>", webPre},
		{"web.checkuri(uri: str)", "The address, trimmed; an error if it starts with `javascript:`.",
			`web.checkuri("javascript:go()") !! "refused"`, "refused", func(c call) (any, error) { return web.CheckURI(c.str(0)) }},
		{"web.checkstyle(style: str)", "The CSS, trimmed and without comments; an error if it holds an expression or an address.",
			`web.checkstyle(" color:red;/* loud */")`, "color:red;", func(c call) (any, error) { return web.CheckStyle(c.str(0)) }},
		{"web.showerror(error: map)", "The message of an error such as `__error`, as a warning.",
			`web.showerror({message: "No chart"})`, `<div><span class="warning">No chart</span></div>`, webShowError},
		{"web.toggle(content: xml, title?: str, heading?: int, speed?: str, hidden?: bool)", "A heading that shows and hides an html document; other XML is returned as it is, and `speed` is ignored.",
			`xml.text(web.toggle(web.html("Details")), "//h3")`, "Show", webToggle},
	})
}

// elementOf builds an element from its children and the names and values of its attributes. Nil values are left out.
func elementOf(r *interp.Render, name string, children []*xml.Node, attributes ...any) (*values.Selection, error) {
	attrs, err := values.BuildAttributes(attributes)
	if err != nil {
		return nil, err
	}
	n, err := xml.NewElement(r.Limits(), name, attrs, children)
	return values.SelectionOf(n), err
}

func webLink(c call) (any, error) {
	uri, err := web.CheckURI(c.str(0))
	if err != nil {
		return nil, err
	}
	text := c.args[0]
	if c.has(1) {
		text = c.args[1]
	}
	label, err := linkLabel(c.Render, text)
	if err != nil {
		return nil, err
	}
	return elementOf(c.Render, "a", label, "rel", "custom nofollow", "href", uri, "title", c.args[2], "target", c.args[3])
}

func linkLabel(r *interp.Render, label any) ([]*xml.Node, error) {
	s, isXML := label.(*values.Selection)
	if !isXML {
		text, err := r.Text(label)
		return textContent(text), err
	}
	at, err := s.First(r)
	if err != nil || at == nil {
		return nil, err
	}
	return web.Sanitize(r, values.SelectionOf(at.Node).Content())
}

func webImage(c call) (any, error) {
	uri, err := web.CheckURI(c.str(0))
	if err != nil {
		return nil, err
	}
	source := []any{"src", uri, "width", c.cssSize(1), "height", c.cssSize(2)}
	if !strings.HasSuffix(strings.ToLower(uri), ".svg") {
		return elementOf(c.Render, "img", nil, append(source, "alt", c.args[3], "title", c.args[3])...)
	}
	frame := []any{"marginwidth", "0", "marginheight", "0", "hspace", "0", "vspace", "0", "frameborder", "0", "scrolling", "no"}
	return elementOf(c.Render, "iframe", nil, append(frame, source...)...)
}

// cssSize is web.size of an argument: a str, or nil.
func (c call) cssSize(i int) any {
	if !c.has(i) {
		return nil
	}
	size, unit := c.num(i), "px"
	if size < 1 {
		size, unit = size*100, "%"
	}
	return string(values.AppendScalar(nil, math.RoundToEven(size))) + unit
}

func webStyle(c call) (any, error) {
	if !c.has(1) {
		return "", nil
	}
	return c.str(0) + ":" + c.str(1) + ";", nil
}

func webPre(c call) (any, error) {
	var text string
	var err error
	switch v := c.args[0].(type) {
	case string:
		text = v
	case *values.Selection:
		text, err = formatXML(c.Render, v, "")
	default:
		text, err = formatJSON(c.Render, v)
	}
	if err != nil {
		return nil, err
	}
	return elementOf(c.Render, "pre", textContent(text))
}

func webShowError(c call) (any, error) {
	message, _ := value.GetFold(c.dict(0), "message")
	text, err := c.Text(message)
	if err != nil {
		return nil, err
	}
	warning, err := elementOf(c.Render, "span", textContent(text), "class", "warning")
	if err != nil {
		return nil, err
	}
	return elementOf(c.Render, "div", warning.Content())
}

// webToggle needs no ids and no script library: the heading finds the content beside it.
func webToggle(c call) (any, error) {
	if !c.xml(0).IsDocument() {
		return c.xml(0), nil
	}
	const flip = "var s=this.nextSibling.style;s.display=s.display?'':'none'"
	level, style := 3, any("display:none;")
	if c.has(2) {
		level = min(max(c.int(2), 1), 6)
	}
	if c.has(4) && !c.bool(4) {
		style = nil
	}
	heading, err := elementOf(c.Render, fmt.Sprint("h", level), textContent(cmp.Or(c.str(1), "Show")), "class", "web-expand", "onclick", flip)
	if err != nil {
		return nil, err
	}
	content, err := elementOf(c.Render, "div", c.xml(0).Content(), "style", style)
	if err != nil {
		return nil, err
	}
	return values.NewDocument(c.Render, slices.Concat(heading.Content(), content.Content()))
}
