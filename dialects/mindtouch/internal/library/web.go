package library

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

func webFunctions() []function {
	return []function{{
		name: "web.link",
		params: []param{
			required("uri", aStr),
			optional("text", anyValue),
			optional("title", aStr),
			optional("target", aStr),
		},
		doc:     "A link; its text is the URL unless one is given, and is filtered if it is XML.",
		example: `web.link("/Guides", "More")`,
		result:  `<a rel="custom nofollow" href="/Guides">More</a>`,
		run:     webLink,
	}, {
		name:    "web.image",
		params:  []param{required("uri", aStr), optional("width", aNum), optional("height", aNum), optional("text", aStr)},
		doc:     "An image, sized as by `web.size`; an SVG file goes in a frame.",
		example: `web.image("/map.png", 0.5)`,
		result:  `<img src="/map.png" width="50%" />`,
		run:     webImage,
	}, {
		name:    "web.size",
		params:  []param{optional("size", aNum)},
		doc:     "A CSS length: a percentage below 1, and otherwise pixels.",
		example: `web.size(0.75); " "; web.size(120)`,
		result:  "75% 120px",
		run:     func(c call) (any, error) { return c.cssSize(0), nil },
	}, {
		name:    "web.style",
		params:  []param{required("name", aStr), optional("value", aStr)},
		doc:     "One CSS declaration, or nothing if the value is nil.",
		example: `web.style("width", "4em")`,
		result:  "width:4em;",
		run:     webStyle,
	}, {
		name:    "web.pre",
		params:  []param{required("text", anyValue)},
		doc:     "A `pre` element that shows a str, formatted XML, or anything else as JSON.",
		example: `web.pre("a < b")`,
		result:  "<pre>a &lt; b</pre>",
		run:     webPre,
	}, {
		name:    "web.checkuri",
		params:  []param{required("uri", aStr)},
		doc:     "The URL, trimmed; an error if it starts with `javascript:`.",
		example: `web.checkuri("javascript:go()") !! "refused"`,
		result:  "refused",
		run:     func(c call) (any, error) { return web.CheckURI(c.str(0)) },
	}, {
		name:    "web.checkstyle",
		params:  []param{required("style", aStr)},
		doc:     "The CSS, trimmed and without comments; an error if it holds an expression or a URL.",
		example: `web.checkstyle(" color:red;/* loud */")`,
		result:  "color:red;",
		run:     func(c call) (any, error) { return web.CheckStyle(c.str(0)) },
	}, {
		name:    "web.showerror",
		params:  []param{required("error", aMap)},
		doc:     "The message of an error such as `__error`, as a warning.",
		example: `web.showerror({message: "No chart"})`,
		result:  `<div><span class="warning">No chart</span></div>`,
		run:     webShowError,
	}, {
		name: "web.toggle",
		params: []param{
			required("content", anXML),
			optional("title", aStr),
			optional("heading", anInt),
			optional("speed", aStr),
			optional("hidden", aBool),
		},
		doc: "A heading that shows and hides an html document; other XML is returned as it is, " +
			"and `speed` is ignored.",
		example: `xml.text(web.toggle(web.html("Details")), "//h3")`,
		result:  "Show",
		run:     webToggle,
	}}
}

// newElement builds an element from its children, and the names and values of
// its attributes in turn. An attribute whose value is nil is left out.
func newElement(r *interp.Render, name string, children []*xml.Node, attributes ...any) (*xml.Node, error) {
	attrs, err := values.NewAttributes(attributes)
	if err != nil {
		return nil, err
	}
	return xml.NewElement(r.Limits(), name, attrs, children)
}

// documentOf is newElement for an element that is all of an html document.
func documentOf(r *interp.Render, name string, children []*xml.Node, attributes ...any) (any, error) {
	element, err := newElement(r, name, children, attributes...)
	if err != nil {
		return nil, err
	}
	return values.NewDocument(r, []*xml.Node{element})
}

func webLink(c call) (any, error) {
	uri, err := web.CheckURI(c.str(0))
	if err != nil {
		return nil, err
	}
	text := c.arg(0)
	if c.has(1) {
		text = c.arg(1)
	}
	label, err := linkLabel(c.Render, text)
	if err != nil {
		return nil, err
	}
	return documentOf(c.Render, "a", label, "rel", "custom nofollow", "href", uri, "title", c.arg(2), "target", c.arg(3))
}

func linkLabel(r *interp.Render, label any) ([]*xml.Node, error) {
	s, isXML := label.(*values.Selection)
	if !isXML {
		text, err := r.Text(label)
		return values.TextContent(text), err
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
		return documentOf(c.Render, "img", nil, append(source, "alt", c.arg(3), "title", c.arg(3))...)
	}
	frame := []any{
		"marginwidth", "0", "marginheight", "0",
		"hspace", "0", "vspace", "0",
		"frameborder", "0", "scrolling", "no",
	}
	return documentOf(c.Render, "iframe", nil, append(frame, source...)...)
}

// cssSize is web.size of an argument: a str, or nil.
func (c *call) cssSize(i int) any {
	if !c.has(i) {
		return nil
	}
	size, unit := c.num(i), "px"
	if size < 1 {
		size, unit = size*100, "%"
	}
	// .NET's formats round the 15 digits of a number, a half away from zero (case "web.size rounds a half up").
	digits, _ := number.FormatDotNet(size, "0") // that is a valid format
	return digits + unit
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
	switch v := c.arg(0).(type) {
	case string:
		text = v
	case *values.Selection:
		text, err = formatXML(c.Render, v, "")
	default:
		text, err = formattedJSON.String(c.Render, v)
	}
	if err != nil {
		return nil, err
	}
	return documentOf(c.Render, "pre", values.TextContent(text))
}

func webShowError(c call) (any, error) {
	message, _ := values.Get(c.Render, c.arg(0), "message")
	text, err := c.Text(message)
	if err != nil {
		return nil, err
	}
	warning, err := newElement(c.Render, "span", values.TextContent(text), "class", "warning")
	if err != nil {
		return nil, err
	}
	box, err := newElement(c.Render, "div", []*xml.Node{warning})
	return values.SelectionOf(box), err
}

// webToggle needs no ids and no script library: the heading finds the content beside it.
func webToggle(c call) (any, error) {
	if !c.xml(0).IsDocument() {
		return c.xml(0), nil
	}
	const flip = "var s=this.nextSibling.style;s.display=s.display?'':'none'"
	level := 3
	if c.has(2) {
		level = min(max(c.int(2), 1), 6)
	}
	var style any
	if !c.has(4) || c.bool(4) {
		style = "display:none;"
	}
	title := values.TextContent(cmp.Or(c.str(1), "Show"))
	heading, err := newElement(c.Render, fmt.Sprint("h", level), title, "class", "web-expand", "onclick", flip)
	if err != nil {
		return nil, err
	}
	content, err := newElement(c.Render, "div", c.xml(0).Content(), "style", style)
	if err != nil {
		return nil, err
	}
	return values.NewDocument(c.Render, []*xml.Node{heading, content})
}
