package article

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/mathml"
)

// standardizeFormulas rewrites each formula as one math element with its TeX in
// data-latex, and drops the drawings that KaTeX, MathJax and wikis put beside it.
func (e *extraction) standardizeFormulas(body *html.Node) {
	typesetsText := htmltree.Find(e.page.Document, loadsTypesetter) != nil
	e.walk(body, func(n *html.Node) bool {
		if tex, isBlock := formulaIn(n); tex != "" {
			if isTeXScript(n) {
				removeDrawingsBefore(n)
			}
			fillsParagraph := n.Parent.Data == "p" && n.PrevSibling == nil && n.NextSibling == nil
			htmltree.Replace(n, e.newFormula(tex, isBlock || fillsParagraph))
			return false
		}
		return !htmltree.Is(n, "pre", "code", "math")
	})
	e.markDelimitedTeX(body, typesetsText)
}

func isTeXScript(n *html.Node) bool {
	return n.Data == "script" && strings.HasPrefix(htmltree.Attr(n, "type"), "math/tex")
}

func loadsTypesetter(n *html.Node) bool {
	if n.Data != "script" {
		return false
	}
	src := strings.ToLower(htmltree.Attr(n, "src"))
	return strings.Contains(src, "mathjax") || strings.Contains(src, "katex") ||
		strings.Contains(htmltree.Text(n), "MathJax")
}

// formulaIn returns the TeX of an element that is one formula, or else "".
func formulaIn(n *html.Node) (tex string, isBlock bool) {
	switch {
	case isTeXScript(n):
		return htmltree.Trim(htmltree.Text(n)), strings.Contains(htmltree.Attr(n, "type"), "display")
	case n.Data == "math":
		return mathml.TeX(n), htmltree.Attr(n, "display") == "block"
	case htmltree.HasAttr(n, "data-math"):
		return htmltree.Attr(n, "data-math"), htmltree.IsBlock(n)
	case n.Data == "img" && htmltree.HasClass(n, "latex", "tex", "math"):
		return htmltree.Attr(n, "alt"), false
	case n.Data == "mjx-container", htmltree.HasClass(n, "katex", "katex-display", "mwe-math-element"):
		isBlock = htmltree.Attr(n, "display") == "true" || htmltree.HasClass(n, "katex-display")
		math := htmltree.Find(n, htmltree.Named("math"))
		if math == nil {
			fallback := htmltree.FindNear(n, htmltree.Named("img"))
			return cmp.Or(htmltree.Attr(n, "data-latex"), htmltree.Attr(fallback, "alt")), isBlock
		}
		return mathml.TeX(math), isBlock || htmltree.Attr(math, "display") == "block"
	}
	return "", false
}

// removeDrawingsBefore removes the preview and the rendering that MathJax 2 puts before a formula's script.
func removeDrawingsBefore(script *html.Node) {
	for strings.HasPrefix(htmltree.Attr(script.PrevSibling, "class"), "MathJax") {
		htmltree.Remove(script.PrevSibling)
	}
}

func (e *extraction) newFormula(tex string, isBlock bool) *html.Node {
	display := "inline"
	if isBlock {
		display = "block"
	}
	math := htmltree.NewElement("math", "display", display, "data-latex", tex)
	math.Namespace = "math"
	math.AppendChild(htmltree.NewText(tex))
	e.standard[math] = true
	return math
}

// markDelimitedTeX makes formulas of the TeX in the text below n. Elsewhere a
// dollar is money, so it acts only where the page has a typesetter or marks the element.
func (e *extraction) markDelimitedTeX(n *html.Node, isTypeset bool) {
	for child := n.FirstChild; child != nil && e.proceed(); child = child.NextSibling {
		switch {
		case child.Type == html.TextNode && isTypeset:
			e.splitAtFormulas(child)
		case child.Type == html.ElementNode && !htmltree.Is(child, "pre", "code", "math", "svg"):
			e.markDelimitedTeX(child, isTypeset || htmltree.HasClass(child, "math", "arithmatex"))
		}
	}
}

// splitAtFormulas moves each formula of a text node, and the text before it, into nodes before that one.
func (e *extraction) splitAtFormulas(text *html.Node) {
	standsAlone := text.PrevSibling == nil && text.NextSibling == nil
	rest := text.Data
	unclosed := map[string]bool{} // so that each closer is searched for in vain only once
	for i := 0; i < len(rest) && e.proceed(); i++ {
		opener, closer := delimitersAt(rest[i:])
		if opener == "" || unclosed[closer] {
			continue
		}
		tex, after, closed := strings.Cut(rest[i+len(opener):], closer)
		unclosed[closer] = !closed
		if !closed || htmltree.Trim(tex) == "" || opener == "$" && looksLikeMoney(tex, after) {
			continue
		}
		fillsBlock := standsAlone && htmltree.Trim(rest[:i]) == "" && htmltree.Trim(after) == ""
		isBlock := opener == `\[` || opener == "$$" && fillsBlock
		text.Parent.InsertBefore(htmltree.NewText(rest[:i]), text)
		text.Parent.InsertBefore(e.newFormula(htmltree.Trim(tex), isBlock), text)
		standsAlone = false
		rest = after
		i = -1
	}
	text.Data = rest
}

func delimitersAt(s string) (opener, closer string) {
	switch {
	case strings.HasPrefix(s, "$$"):
		return "$$", "$$"
	case strings.HasPrefix(s, "$"):
		return "$", "$"
	case strings.HasPrefix(s, `\(`):
		return `\(`, `\)`
	case strings.HasPrefix(s, `\[`):
		return `\[`, `\]`
	}
	return "", ""
}

// looksLikeMoney accepts what stands between the dollars of "$5 and $6", or of "$5-$6".
func looksLikeMoney(between, after string) bool {
	return htmltree.Trim(between) != between || after != "" && after[0] >= '0' && after[0] <= '9'
}
