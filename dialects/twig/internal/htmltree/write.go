package htmltree

import (
	"strings"

	"golang.org/x/net/html"

	markup "github.com/patois/patois/filters/html"
)

// OuterHTML writes a node as a browser's outerHTML does. Templates cut that
// text with split and replace, so html.Render's <br/> and &#39; would not do.
func OuterHTML(n *html.Node) string { return string(appendNode(nil, n)) }

// InnerHTML writes the children of a node as [OuterHTML] does.
func InnerHTML(n *html.Node) string { return string(appendChildren(nil, n)) }

func appendNode(dst []byte, n *html.Node) []byte {
	switch {
	case n.Type == html.CommentNode:
		return append(dst, "<!--"+n.Data+"-->"...)
	case n.Type == html.RawNode, n.Type == html.TextNode && holdsRawText(n.Parent):
		return append(dst, n.Data...)
	case n.Type == html.TextNode:
		return appendEscaped(dst, n.Data, markup.Escaping{})
	}
	dst = append(dst, "<"+n.Data...)
	for _, a := range n.Attr {
		dst = append(dst, " "+AttrName(a)+`="`...)
		dst = appendEscaped(dst, a.Val, markup.Escaping{Quote: "&quot;"})
		dst = append(dst, '"')
	}
	dst = append(dst, '>')
	if n.Namespace == "" && markup.IsVoid(n.Data) {
		return dst
	}
	dst = appendChildren(dst, n)
	return append(dst, "</"+n.Data+">"...)
}

func appendChildren(dst []byte, n *html.Node) []byte {
	for child := range n.ChildNodes() {
		dst = appendNode(dst, child)
	}
	return dst
}

func appendEscaped(dst []byte, s string, escaping markup.Escaping) []byte {
	for {
		before, after, found := strings.Cut(s, "\u00A0")
		dst = escaping.Append(dst, before)
		if !found {
			return dst
		}
		dst = append(dst, "&nbsp;"...)
		s = after
	}
}

func holdsRawText(n *html.Node) bool {
	return Is(n, "script", "style", "xmp", "iframe", "noembed", "noframes", "plaintext") && n.Namespace == ""
}

// AttrName returns an attribute's name as it is written, such as xlink:href.
func AttrName(a html.Attribute) string {
	if a.Namespace == "" {
		return a.Key
	}
	return a.Namespace + ":" + a.Key
}
