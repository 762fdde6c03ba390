package article

import (
	"cmp"
	"path"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// standardizeImages gives each image, in src, the URL that a browser would load
// in the end, from a srcset, a picture, a lazy loader's attribute or a noscript.
func (e *extraction) standardizeImages(body *html.Node) {
	e.walk(body, func(n *html.Node) bool {
		switch n.Data {
		case "img", "amp-img":
			htmltree.Rename(n, "img")
			htmltree.RemoveChildren(n)
			src := bestSource(n)
			if e.isPageImage(src) || e.isPageImage(htmltree.Attr(n, "src")) {
				e.covers[n] = true
			}
			htmltree.SetAttr(n, "src", src)
		case "iframe":
			htmltree.RemoveChildren(n)
			htmltree.SetAttr(n, "src", cmp.Or(lazySource(n), htmltree.Attr(n, "src")))
		case "noscript":
			useFallbackImage(n)
			return false
		}
		return true
	})
	e.walk(body, func(n *html.Node) bool {
		if n.Data == "figure" {
			captionFromAlt(n)
		}
		return true
	})
}

// isPageImage compares two URLs without their schemes and queries, which choose a size of the same picture.
func (e *extraction) isPageImage(src string) bool {
	location := func(url string) string {
		url, _, _ = strings.Cut(url, "?")
		_, url, _ = strings.Cut(url, "//")
		return url
	}
	namesFile := strings.Contains(location(src), "/") && path.Ext(location(src)) != ""
	return namesFile && location(src) == location(e.page.Image)
}

func bestSource(image *html.Node) string {
	candidates := []string{widestOf(image)}
	if picture := image.Parent; htmltree.Is(picture, "picture") {
		source := htmltree.FindNear(picture, isDefaultSource)
		source = cmp.Or(source, htmltree.FindNear(picture, htmltree.Named("source")))
		candidates = append(candidates, widestOf(source), firstOf(source))
	}
	candidates = append(candidates, lazySource(image), htmltree.Attr(image, "src"), firstOf(image))
	for _, candidate := range candidates {
		if !isPlaceholder(candidate) {
			return candidate
		}
	}
	return anyImageURL(image)
}

func isDefaultSource(n *html.Node) bool { return n.Data == "source" && !htmltree.HasAttr(n, "media") }

func srcsetOf(n *html.Node) string {
	return cmp.Or(lazyAttr(n, "srcset"), htmltree.Attr(n, "srcset"))
}

// lazyAttr returns what a lazy loader will move into an attribute, from one such as data-src or data-lazy-src.
func lazyAttr(n *html.Node, key string) string {
	if n == nil {
		return ""
	}
	for _, a := range n.Attr {
		loader, isForKey := strings.CutSuffix(a.Key, key)
		isLazy := isForKey && (loader == "data-" || strings.Contains(loader, "lazy"))
		if isLazy && !isPlaceholder(a.Val) && !strings.Contains(a.Val, "{") { // some hold JSON or a template
			return htmltree.Trim(a.Val)
		}
	}
	return ""
}

func widestOf(n *html.Node) string { return htmltree.WidestSource(srcsetOf(n)) }

func firstOf(n *html.Node) string {
	first, _, _ := strings.Cut(htmltree.OneLine(srcsetOf(n)), " ")
	return strings.TrimSuffix(first, ",")
}

func lazySource(n *html.Node) string {
	return cmp.Or(lazyAttr(n, "src"), htmltree.Attr(n, "data-original"))
}

// anyImageURL finds the URL that a lazy loader unknown to us keeps in an attribute of its own.
func anyImageURL(image *html.Node) string {
	for _, a := range image.Attr {
		location, _, _ := strings.Cut(strings.ToLower(a.Val), "?")
		if !strings.Contains(location, "/") || strings.ContainsAny(location, ` {"`) {
			continue
		}
		switch path.Ext(location) {
		case ".jpg", ".jpeg", ".png", ".webp", ".gif", ".avif":
			return a.Val
		}
	}
	return ""
}

// isPlaceholder accepts no URL at all, and a data URL that is too small to be a picture.
func isPlaceholder(src string) bool {
	const smallestPicture = 400
	isTiny := strings.HasPrefix(src, "data:") && len(src) < smallestPicture
	return src == "" || src == "about:blank" || isTiny
}

// useFallbackImage puts the image in a noscript in the place of the placeholder beside it.
func useFallbackImage(noscript *html.Node) {
	fallback := htmltree.FindNear(noscript, htmltree.Named("img"))
	if fallback == nil {
		return
	}
	src := bestSource(fallback)
	for _, beside := range []*html.Node{htmltree.PreviousElement(noscript), htmltree.NextElement(noscript)} {
		if beside != nil && beside.Data != "img" && beside.Data != "noscript" {
			beside = htmltree.FindNear(beside, htmltree.Named("img"))
		}
		if !htmltree.Is(beside, "img") {
			continue
		}
		shown := bestSource(beside)
		if shown == "" || strings.HasPrefix(shown, "data:") {
			htmltree.SetAttr(beside, "src", src)
		} else {
			htmltree.Remove(noscript)
		}
		return
	}
	// With no placeholder, an image that has no description and no figure is most often a tracker.
	if htmltree.Attr(fallback, "alt") != "" || htmltree.Is(noscript.Parent, "figure", "picture") {
		htmltree.SetAttr(fallback, "src", src)
		htmltree.Replace(noscript, fallback)
	}
}

// captionFromAlt gives a figure without text its image's description as a
// caption. Like Web Clipper, it passes over a figure whose image came from a noscript.
func captionFromAlt(figure *html.Node) {
	alt := htmltree.Attr(htmltree.FindNear(figure, htmltree.Named("img")), "alt")
	if alt == "" || htmltree.FindNear(figure, htmltree.Named("figcaption", "figure", "noscript")) != nil {
		return
	}
	if htmltree.Trim(htmltree.Text(figure)) == "" {
		caption := htmltree.NewElement("figcaption")
		caption.AppendChild(htmltree.NewText(alt))
		figure.AppendChild(caption)
	}
}
