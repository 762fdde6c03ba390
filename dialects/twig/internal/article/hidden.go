package article

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// isHidden reports whether an element's own attributes hide it. Style sheets are not read.
func isHidden(n *html.Node) bool {
	if len(n.Attr) == 0 {
		return false
	}
	if htmltree.HasAttr(n, "hidden") && htmltree.Attr(n, "hidden") != "until-found" {
		return true
	}
	if htmltree.Attr(n, "aria-hidden") == "true" {
		return true
	}
	if styleOf(n, "display") == "none" || styleOf(n, "visibility") == "hidden" {
		return true
	}
	if styleOf(n, "opacity") == "0" && n.Data != "img" { // an image fades in when it has loaded
		return true
	}
	return isHiddenOnWideScreens(n) || isForScreenReaders(n)
}

// isHiddenOnWideScreens reads utility classes such as "hidden md:block" and
// "lg:hidden", with which a page has the same text once for each size of screen.
func isHiddenOnWideScreens(n *html.Node) bool {
	hidden := htmltree.HasClass(n, "hidden", "invisible")
	for class := range htmltree.Classes(n) {
		screen, display, _ := strings.Cut(class, ":")
		if !slices.Contains([]string{"sm", "md", "lg", "xl"}, screen) {
			continue
		}
		switch display {
		case "block", "flex", "grid", "inline", "inline-block", "inline-flex", "table", "contents", "visible":
			return false
		case "hidden":
			hidden = true
		}
	}
	return hidden
}

func isForScreenReaders(n *html.Node) bool {
	classes := strings.ToLower(htmltree.Attr(n, "class"))
	for _, name := range []string{"sr-only", "screen-reader", "screenreader", "visually-hidden", "visuallyhidden"} {
		if strings.Contains(classes, name) {
			return true
		}
	}
	return false
}

// styleOf returns a property of the element's style attribute, in lower case.
func styleOf(n *html.Node, property string) string {
	for declaration := range strings.SplitSeq(htmltree.Attr(n, "style"), ";") {
		name, setting, _ := strings.Cut(declaration, ":")
		if strings.EqualFold(strings.TrimSpace(name), property) {
			setting, _, _ = strings.Cut(setting, "!")
			return strings.ToLower(strings.TrimSpace(setting))
		}
	}
	return ""
}
