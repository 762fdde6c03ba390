package values

import (
	"bytes"
	"html"
	"strings"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

// MarkupDocument returns a document that prints as exactly this text.
func MarkupDocument(r *interp.Render, text string) (*Selection, error) {
	var content []*xml.Node
	if text != "" {
		content = []*xml.Node{{Kind: xml.Markup, Text: text}}
	}
	document, err := NewDocument(r, content)
	if err != nil {
		return nil, err
	}
	document.isRendered = true
	return document, nil
}

// FromMarkup makes a value of what a declared tag or function rendered: a str if
// printing one gives that markup again, and otherwise a document.
func FromMarkup(r *interp.Render, markup string) (any, error) {
	if text := html.UnescapeString(markup); string(AppendEscaped(nil, text)) == markup {
		return text, nil
	}
	return MarkupDocument(r, markup)
}

// WrittenDocument is [MarkupDocument] for what a wiki page wrote. If that is only
// text, the str of the document is that text, without its entities.
func WrittenDocument(r *interp.Render, markup string) (*Selection, error) {
	if strings.Contains(markup, "<") {
		return MarkupDocument(r, markup)
	}
	document, err := NewDocument(r, TextContent(html.UnescapeString(markup)))
	if err != nil {
		return nil, err
	}
	document.isRendered = true
	return document, nil
}

// A pageResult is the latest result of a called wiki page, if that is text with entities.
type pageResult struct{ markup string }

// NotePageResult tells [TemplateResult] that some markup is the result of a wiki page.
func NotePageResult(r *interp.Render, markup []byte) {
	if bytes.IndexByte(markup, '<') < 0 && bytes.IndexByte(markup, '&') >= 0 {
		interp.Local[pageResult](r).markup = string(markup)
	}
}

func isPageResult(r *interp.Render, markup string) bool {
	return markup == interp.Local[pageResult](r).markup
}

// TemplateResult returns the value of a call of a template, which rendered this markup.
func TemplateResult(r *interp.Render, markup string) (*Selection, error) {
	if isPageResult(r, markup) {
		return WrittenDocument(r, markup)
	}
	return MarkupDocument(r, markup)
}

// A renderedPart is the result of a template on its way into [Sequence] or
// [NewElement], which would only take a whole document apart again. No script sees one.
type renderedPart struct{ xml.Node }

// Opaque keeps it from being taken for a map.
func (*renderedPart) Opaque() {}

// Size implements [value.Sized].
func (p *renderedPart) Size() int { return p.Node.Size() }

// RenderedPart is [TemplateResult] for a call that is one of the statements of [Sequence] or [NewElement].
func RenderedPart(r *interp.Render, markup string) (any, error) {
	if markup == "" || isPageResult(r, markup) {
		return WrittenDocument(r, markup)
	}
	return &renderedPart{Node: xml.Node{Kind: xml.Markup, Text: markup}}, nil
}
