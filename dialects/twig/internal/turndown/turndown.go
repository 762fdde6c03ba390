// Package turndown converts HTML to Markdown in the style of Obsidian Web
// Clipper, which uses Turndown.
//
// It runs on html-to-markdown's converter, which walks the tree and collapses
// white space. The rules are our own, since its CommonMark plugin escapes,
// indents and numbers in other ways, and rewrites addresses.
package turndown

import (
	"bytes"
	"cmp"
	"context"
	"strings"

	"github.com/JohannesKaufmann/dom"
	"github.com/JohannesKaufmann/html-to-markdown/v2/converter"
	"github.com/JohannesKaufmann/html-to-markdown/v2/plugin/base"
	"golang.org/x/net/html"

	"github.com/patois/patois/interp"
)

// codeBreak stands for a line feed in a code block, so that its empty lines
// outlive the tidying of the rest. The HTML parser lets no such byte through.
const codeBreak = "\x00"

// Convert returns the Markdown for the tree below root, which it changes.
// The error is a limit, or the context's.
func Convert(ctx context.Context, limits *interp.Limits, root *html.Node) (string, error) {
	prepare(root)
	c := &conversion{limits: limits}
	engine := converter.NewConverter(converter.WithPlugins(base.NewBasePlugin()), converter.WithEscapeMode(converter.EscapeModeDisabled))
	engine.Register.Renderer(c.render, converter.PriorityStandard)
	for _, name := range []string{"thead", "tbody", "tfoot", "tr", "td", "th", "caption", "summary", "center"} {
		engine.Register.TagType(name, converter.TagTypeBlock, converter.PriorityStandard)
	}
	// The base plugin turns < and > into entities. With & made one first, that can be undone.
	engine.Register.TextTransformer(func(_ converter.Context, text string) string {
		return strings.ReplaceAll(text, "&", "&amp;")
	}, converter.PriorityEarly)
	engine.Register.TextTransformer(func(_ converter.Context, text string) string {
		return escape(html.UnescapeString(text))
	}, converter.PriorityLate)
	out, err := engine.ConvertNode(root, converter.WithContext(ctx))
	if err = cmp.Or(c.err, err, limits.CheckString(len(out))); err != nil {
		return "", err
	}
	return strings.ReplaceAll(string(out), codeBreak, "\n"), nil
}

// A conversion is the state of one call of Convert. After an error it writes nothing more.
type conversion struct {
	ctx    converter.Context
	limits *interp.Limits
	err    error
}

func (c *conversion) render(ctx converter.Context, w converter.Writer, n *html.Node) converter.RenderStatus {
	if c.ctx = ctx; !c.fits(0) {
		return converter.RenderSuccess
	}
	text, ok := c.inline(n)
	if !ok {
		if text, ok = c.block(n); !ok {
			return converter.RenderTryNext
		}
		text = "\n\n" + text + "\n\n"
	}
	if written, ok := w.(*bytes.Buffer); !ok || c.fits(written.Len()+len(text)) {
		_, _ = w.WriteString(text) // a buffer takes everything
	}
	return converter.RenderSuccess
}

// fits reports whether the conversion may go on to build this many bytes.
func (c *conversion) fits(size int) bool {
	c.err = cmp.Or(c.err, c.ctx.Err(), c.limits.CheckString(size))
	return c.err == nil
}

// content is the Markdown of a node's children.
func (c *conversion) content(n *html.Node) string {
	var out bytes.Buffer
	c.ctx.RenderChildNodes(c.ctx, &out, n)
	return out.String()
}

// prepare removes what is not content, and gives the elements that the base
// plugin would remove a form that it keeps. It joins the texts that then touch,
// which the plugin does in quadratic time.
func prepare(n *html.Node) {
	var run *html.Node
	var joined strings.Builder
	for _, child := range dom.AllChildNodes(n) {
		switch {
		case child.Type == html.TextNode && run != nil:
			joined.WriteString(child.Data)
			run.Data = joined.String()
			n.RemoveChild(child)
		case child.Type == html.TextNode:
			run, joined = child, strings.Builder{}
			joined.WriteString(child.Data)
		case child.Type != html.ElementNode || !admit(child):
			n.RemoveChild(child)
		default:
			run = nil
			prepare(child)
		}
	}
}

// admit reports whether an element is content, and may change it so that it stays.
func admit(n *html.Node) bool {
	switch n.Data {
	case "head", "title", "script", "style", "link", "meta", "noscript", "template", "textarea", "button", "select", "svg":
		return false
	case "input":
		n.Data = "wbr" // any void element that the plugin keeps
		return strings.EqualFold(attribute(n, "type"), "checkbox")
	case "iframe", "video", "audio":
		return asImage(n)
	}
	return !dom.HasClass(n, "katex-html") // a drawing of the formula beside it
}

// asImage turns a player into an image, which is how Obsidian embeds one.
func asImage(n *html.Node) bool {
	src := attribute(n, "src")
	if source := dom.FindFirstNode(n, named("source")); source != nil {
		src = cmp.Or(src, attribute(source, "src"))
	}
	if n.Data == "iframe" {
		_, id, found := strings.Cut(strings.Replace(src, "youtube-nocookie.", "youtube.", 1), "youtube.com/embed/")
		if !found {
			return false
		}
		id, _, _ = strings.Cut(id, "?")
		src = "https://www.youtube.com/watch?v=" + id
	}
	n.Data, n.Attr, n.FirstChild, n.LastChild = "img", []html.Attribute{{Key: "src", Val: src}}, nil, nil
	return src != ""
}

func attribute(n *html.Node, key string) string {
	return strings.TrimSpace(dom.GetAttributeOr(n, key, ""))
}

func named(name string) func(*html.Node) bool {
	return func(n *html.Node) bool { return n.Type == html.ElementNode && n.Data == name }
}
