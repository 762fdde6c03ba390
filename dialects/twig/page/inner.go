package page

import "golang.org/x/net/html"

// InnerHTML writes the children of a node as selectorHtml: writes elements.
func InnerHTML(n *html.Node) string { return string(appendChildren(nil, n)) }
