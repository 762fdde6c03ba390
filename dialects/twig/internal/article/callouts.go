package article

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// standardizeCallouts rewrites alerts and admonitions in the markup of Obsidian's callouts.
func (e *extraction) standardizeCallouts(body *html.Node) {
	e.walk(body, func(n *html.Node) bool {
		kind := calloutKind(n)
		if kind != "" && !e.standard[n] && !isHidden(n) {
			e.rewriteCallout(n, kind)
		}
		return n.Data != "pre"
	})
}

// calloutKind returns the kind of a callout, such as "tip", or "" for another element.
func calloutKind(n *html.Node) string {
	if !htmltree.Is(n, "div", "aside", "section", "blockquote", "details") {
		return ""
	}
	if kind := htmltree.Attr(n, "data-callout"); kind != "" {
		return strings.ToLower(lettersAndHyphens(kind))
	}
	kind := ""
	isCallout := false
	for class := range htmltree.Classes(n) {
		words := slices.Collect(wordsOfName(class))
		if len(words) == 0 {
			continue
		}
		last := words[len(words)-1]
		if isCalloutKind(last) {
			kind = cmp.Or(kind, last)
		}
		if isCalloutKind(last) || len(words) == 1 {
			isCallout = isCallout || slices.ContainsFunc(words, isCalloutFamily)
		}
	}
	switch {
	case !isCallout, htmltree.HasClass(n, "alert-dismissible"):
		return ""
	case kind == "" && htmltree.HasClass(n, "admonition"):
		return "note"
	}
	return kind
}

func lettersAndHyphens(s string) string {
	return strings.Join(strings.FieldsFunc(s, isNameSeparator), "-")
}

func isCalloutFamily(word string) bool {
	return word == "callout" || word == "alert" || word == "admonition"
}

func isCalloutKind(word string) bool {
	switch word {
	case "note", "info", "tip", "hint", "important", "attention", "caution", "warning", "danger", "error", "success",
		"question", "example", "abstract", "todo", "bug", "failure", "quote", "primary", "secondary":
		return true
	}
	return false
}

func (e *extraction) rewriteCallout(n *html.Node, kind string) {
	initial, size := utf8.DecodeRuneInString(kind)
	title := string(unicode.ToUpper(initial)) + kind[size:]
	if heading := htmltree.FindNear(n, isCalloutTitle); heading != nil && htmltree.ShortText(heading) != "" {
		title = htmltree.ShortText(heading)
		htmltree.Remove(heading)
	}
	// A folded callout hides its content.
	if content := htmltree.FindNear(n, isCalloutContent); content != nil {
		content.Attr = nil
	}
	fold := htmltree.Attr(n, "data-callout-fold")
	if fold == "" && htmltree.HasClass(n, "is-collapsed") {
		fold = "-"
	}

	htmltree.Rename(n, "div")
	n.Attr = []html.Attribute{{Key: "data-callout", Val: kind}, {Key: "class", Val: "callout"}}
	if fold == "-" || fold == "+" {
		htmltree.SetAttr(n, "data-callout-fold", fold)
	}
	inner := htmltree.NewElement("div", "class", "callout-title-inner")
	inner.AppendChild(htmltree.NewText(title))
	heading := htmltree.NewElement("div", "class", "callout-title")
	heading.AppendChild(inner)
	content := htmltree.NewElement("div", "class", "callout-content")
	htmltree.MoveChildren(content, n)
	n.AppendChild(heading)
	n.AppendChild(content)
	e.standard[n] = true
	e.standard[heading] = true
}

func isCalloutTitle(n *html.Node) bool {
	for class := range htmltree.Classes(n) {
		words := slices.Collect(wordsOfName(class))
		if slices.ContainsFunc(words, isCalloutFamily) &&
			(slices.Contains(words, "title") || slices.Contains(words, "heading")) {
			return true
		}
	}
	return n.Data == "summary"
}

func isCalloutContent(n *html.Node) bool { return htmltree.HasClass(n, "callout-content") }
