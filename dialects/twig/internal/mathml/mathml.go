// Package mathml gives the TeX of a MathML formula, which is what Markdown can hold.
package mathml

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// TeX returns the TeX that a math element carries, or else writes it from the element's structure.
func TeX(math *html.Node) string {
	annotation := htmltree.Find(math, func(n *html.Node) bool {
		return n.Data == "annotation" && htmltree.Attr(n, "encoding") == "application/x-tex"
	})
	carried := cmp.Or(
		htmltree.Attr(math, "data-latex"),
		htmltree.Trim(htmltree.Text(annotation)),
		htmltree.Attr(math, "alttext"),
	)
	if carried != "" {
		return carried
	}
	var w writer
	w.writeNode(math)
	return htmltree.Trim(w.String())
}

type writer struct{ strings.Builder }

func (w *writer) writeNode(n *html.Node) {
	parts := htmltree.Children(n)
	switch n.Data {
	case "annotation", "annotation-xml", "mphantom", "none", "mprescripts":
	case "mi", "mn", "mo":
		w.writeToken(n)
	case "mtext", "ms":
		if text := htmltree.OneLine(htmltree.Text(n)); text != "" {
			w.WriteString(`\text{` + text + `}`)
		}
	case "mspace":
		w.WriteString(`\,`)
	case "mfrac":
		w.writePattern(fractionPattern(n), parts)
	case "msqrt":
		w.writeJoined(`\sqrt{`, parts, " ", "}")
	case "mroot":
		w.writePattern(`\sqrt[2]{1}`, parts)
	case "msub", "msup", "msubsup", "munder", "mover", "munderover":
		w.writePattern(scriptPattern(n.Data, parts), parts)
	case "mfenced":
		opener := cmp.Or(htmltree.Attr(n, "open"), "(")
		closer := cmp.Or(htmltree.Attr(n, "close"), ")")
		w.writeJoined(`\left`+symbols(opener), parts, ", ", `\right`+symbols(closer))
	case "mtable":
		w.writeJoined(`\begin{matrix} `, parts, ` \\ `, ` \end{matrix}`)
	case "mtr", "mlabeledtr":
		w.writeJoined("", parts, " & ", "")
	default:
		if isFenced(n, parts) {
			last := len(parts) - 1
			opener := `\left` + symbols(htmltree.ShortText(parts[0]))
			w.writeJoined(opener, parts[1:last], " ", `\right`+symbols(htmltree.ShortText(parts[last])))
			return
		}
		if len(parts) == 0 {
			w.WriteString(symbols(htmltree.OneLine(htmltree.Text(n))))
		}
		w.writeJoined("", parts, " ", "")
	}
}

// isFenced reports whether n is a row between two brackets, which grow with what they hold.
func isFenced(n *html.Node, parts []*html.Node) bool {
	if n.Data != "mrow" || len(parts) < 3 || parts[0].Data != "mo" || parts[len(parts)-1].Data != "mo" {
		return false
	}
	pair := htmltree.ShortText(parts[0]) + htmltree.ShortText(parts[len(parts)-1])
	return pair == "()" || pair == "[]" || pair == "{}" || pair == "||"
}

func (w *writer) writeToken(n *html.Node) {
	text := symbols(htmltree.OneLine(htmltree.Text(n)))
	if font := fontCommand(htmltree.Attr(n, "mathvariant")); font != "" {
		text = font + "{" + text + "}"
	}
	w.WriteString(text)
}

func (w *writer) writeJoined(before string, parts []*html.Node, between, after string) {
	w.WriteString(before)
	for i, part := range parts {
		if i > 0 {
			w.WriteString(between)
		}
		w.writeNode(part)
	}
	w.WriteString(after)
}

// writePattern writes a pattern in which the digits 1 to 3 stand for parts. A missing part is left empty.
func (w *writer) writePattern(pattern string, parts []*html.Node) {
	for _, c := range []byte(pattern) {
		switch {
		case c < '1' || c > '3':
			w.WriteByte(c)
		case int(c-'1') < len(parts):
			w.writeNode(parts[c-'1'])
		}
	}
}

func fractionPattern(fraction *html.Node) string {
	if htmltree.Attr(fraction, "linethickness") == "0" {
		return `{1 \atop 2}`
	}
	return `\frac{1}{2}`
}

// scriptPattern gives the pattern for an element that sets something above or below its first part.
func scriptPattern(name string, parts []*html.Node) string {
	if len(parts) < 2 {
		return "1"
	}
	base := "1"
	if !htmltree.Is(parts[0], "mi", "mn", "mo", "mtext", "mfenced") && !isFenced(parts[0], htmltree.Children(parts[0])) {
		base = "{1}"
	}
	switch name {
	case "msub":
		return base + "_{2}"
	case "msup":
		return base + "^{2}"
	case "munder":
		return `\underset{2}{1}`
	case "mover":
		if accent := accentCommand(htmltree.ShortText(parts[1])); accent != "" {
			return accent + "{1}"
		}
		return `\overset{2}{1}`
	}
	return base + "_{2}^{3}"
}

func accentCommand(mark string) string {
	switch mark {
	case "^", "ˆ", "\u0302":
		return `\hat`
	case "~", "˜", "\u0303":
		return `\tilde`
	case "¯", "‾", "―", "_":
		return `\overline`
	case "→", "\u20d7":
		return `\vec`
	case "˙", ".":
		return `\dot`
	case "¨":
		return `\ddot`
	}
	return ""
}

func fontCommand(variant string) string {
	switch variant {
	case "bold":
		return `\mathbf`
	case "double-struck":
		return `\mathbb`
	case "script":
		return `\mathcal`
	case "fraktur":
		return `\mathfrak`
	}
	return ""
}
