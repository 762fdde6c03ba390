package article

import (
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// tidy removes empty elements and the attributes that only style, and makes URLs absolute.
func (e *extraction) tidy(root *html.Node) {
	e.removeEmpty(root)
	if e.err == nil && e.measures[root].longestRun >= leastProse {
		e.removeTrailingHeadings(root)
	}
	e.walk(root, func(n *html.Node) bool {
		if n.Namespace != "" {
			return false
		}
		separateFromPrevious(n)
		e.tidyElement(n)
		return true
	})
}

// removeEmpty removes the elements below n that show nothing, and reports whether n shows anything.
func (e *extraction) removeEmpty(n *html.Node) (shows bool) {
	for child := n.FirstChild; child != nil && e.proceed(); {
		next := child.NextSibling
		switch {
		case child.Type == html.TextNode:
			child.Data = strings.ReplaceAll(child.Data, "\u00a0", " ")
			shows = shows || htmltree.Trim(child.Data) != ""
		case htmltree.Is(child, "script", "noscript"):
			n.RemoveChild(child)
		case isMedia(child), htmltree.Is(child, "math", "pre", "hr", "input"), e.removeEmpty(child):
			shows = true
		case htmltree.Is(child, "br", "td", "th"):
		case child.FirstChild == nil && isInline(child):
			n.RemoveChild(child)
		default:
			htmltree.Replace(child, separatorFor(child))
		}
		child = next
	}
	return shows
}

// separatorFor gives what keeps the texts on both sides of an empty element apart.
func separatorFor(empty *html.Node) *html.Node {
	before := empty.PrevSibling
	if before == nil || isInline(empty) {
		return htmltree.NewText(" ")
	}
	followsText := before.Type == html.TextNode && htmltree.Trim(before.Data) != ""
	if followsText || before.Type == html.ElementNode && isInline(before) {
		return htmltree.NewElement("div")
	}
	return htmltree.NewText(" ")
}

// separateFromPrevious puts a space between two elements that only a style sheet sets apart.
func separateFromPrevious(n *html.Node) {
	isMarkedUp := htmltree.Named("a", "b", "strong", "i", "em", "img", "time")
	areMarkedUp := isMarkedUp(n) && isMarkedUp(n.PrevSibling)
	areCaptionAndCredit := n.Data == "span" && htmltree.Is(n.PrevSibling, "span") && n.Parent.Data == "figcaption"
	if areMarkedUp || areCaptionAndCredit {
		n.Parent.InsertBefore(htmltree.NewText(" "), n)
	}
}

func (e *extraction) tidyElement(n *html.Node) {
	switch role := htmltree.Attr(n, "role"); {
	case n.Data == "a":
		if heading := htmltree.FindNear(n, htmltree.IsHeading); heading != nil {
			moveLinkIntoHeading(n, heading)
		}
	case n.Data == "div" && role == "list":
		htmltree.Rename(n, "ul")
	case n.Data == "div" && role == "listitem":
		htmltree.Rename(n, "li")
	case n.Data == "table" && isLayoutTable(n):
		htmltree.SetAttr(n, "role", "presentation")
	}
	isStandard := e.standard[n] || e.standard[n.Parent]
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool {
		isMark := a.Key == "class" || a.Key == "id" || strings.HasPrefix(a.Key, "data-")
		return !carriesMeaning(a) && (!isStandard || !isMark)
	})
	for _, key := range []string{"href", "src", "poster"} {
		if htmltree.HasAttr(n, key) {
			e.resolveAttr(n, key)
		}
	}
}

// isLayoutTable accepts a table without header cells that has one column.
func isLayoutTable(table *html.Node) bool {
	columns := 0
	for _, part := range htmltree.Children(table) {
		for _, row := range htmltree.Children(part) {
			cells := htmltree.Children(row)
			if slices.ContainsFunc(cells, htmltree.Named("th")) {
				return false
			}
			columns = max(columns, len(cells))
		}
	}
	return columns == 1
}

func carriesMeaning(a html.Attribute) bool {
	switch a.Key {
	case "href", "src", "alt", "title", "width", "height", "colspan", "rowspan", "start", "type", "checked", "lang",
		"dir", "datetime", "cite", "controls", "poster", "open", "frameborder", "allowfullscreen":
		return true
	}
	return a.Key == "role" && a.Val == "presentation"
}

// resolveAttr makes a URL absolute. One that runs a script is dropped, and one within the page stays.
func (e *extraction) resolveAttr(n *html.Node, key string) {
	written := htmltree.Attr(n, key)
	scheme, _, _ := strings.Cut(strings.ToLower(written), ":")
	scheme = strings.Join(strings.Fields(scheme), "") // browsers pass over tabs and line feeds
	switch {
	case scheme == "javascript", scheme == "vbscript":
		htmltree.RemoveAttr(n, key)
	case e.page.Base == nil, scheme == "data", strings.HasPrefix(written, "#"):
	default:
		reference, err := url.Parse(written)
		if err != nil { // most often a % that starts no escape
			reference, err = url.Parse(strings.ReplaceAll(written, "%", "%25"))
		}
		if err != nil || reference.IsAbs() && reference.Path != "" {
			return
		}
		absolute := e.page.Base.ResolveReference(reference)
		if absolute.Host != "" && absolute.Path == "" {
			absolute.Path = "/"
		}
		resolved := absolute.String()
		htmltree.SetAttr(n, key, resolved)
		if e.err == nil { // a long base is repeated in every link
			e.err = e.budget.Hold(len(resolved))
		}
	}
}
