package page

import (
	"strings"

	"golang.org/x/net/html"

	markup "github.com/patois/patois/filters/html"
)

// appendNode writes a node as a browser's outerHTML does. Templates cut that
// text with split and replace, so html.Render's <br/> and &#39; would not do.
func appendNode(dst []byte, n *html.Node) []byte {
	switch {
	case n.Type == html.CommentNode:
		return append(dst, "<!--"+n.Data+"-->"...)
	case n.Type == html.TextNode && holdsRawText(n.Parent):
		return append(dst, n.Data...)
	case n.Type == html.TextNode:
		return appendEscaped(dst, n.Data, markup.Escaping{})
	}
	dst = append(append(dst, '<'), n.Data...)
	for _, a := range n.Attr {
		dst = append(dst, " "+attributeName(a)+`="`...)
		dst = append(appendEscaped(dst, a.Val, markup.Escaping{Quote: "&quot;"}), '"')
	}
	if dst = append(dst, '>'); n.Namespace == "" && markup.IsVoid(n.Data) {
		return dst
	}
	return append(appendChildren(dst, n), "</"+n.Data+">"...)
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
		if dst = escaping.Append(dst, before); !found {
			return dst
		}
		dst, s = append(dst, "&nbsp;"...), after
	}
}

func holdsRawText(n *html.Node) bool {
	switch n.Data {
	case "script", "style", "xmp", "iframe", "noembed", "noframes", "plaintext":
		return n.Namespace == ""
	}
	return false
}

func attributeName(a html.Attribute) string {
	if a.Namespace == "" {
		return a.Key
	}
	return a.Namespace + ":" + a.Key
}
