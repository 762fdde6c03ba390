package turndown

import (
	"cmp"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/mathml"
	"github.com/patois/patois/filters/text"
)

// convertInline gives the Markdown of an element within a line, or false if it is only its children.
func (c *conversion) convertInline(n *html.Node) (string, bool) {
	switch n.Data {
	case "strong", "b":
		return surround(c.convertChildren(n), "**", "**"), true
	case "em", "i":
		return surround(c.convertChildren(n), "*", "*"), true
	case "del", "s", "strike":
		return surround(c.convertChildren(n), "~~", "~~"), true
	case "mark":
		return surround(c.convertChildren(n), "==", "=="), true
	case "sup", "sub":
		if label := footnoteLabel(n); label != "" {
			return "[^" + label + "]", true
		}
		return surround(c.convertChildren(n), "<"+n.Data+">", "</"+n.Data+">"), true
	case "code":
		return convertCode(n), true
	case "video", "audio":
		return convertPlayer(n), true
	case "iframe":
		return convertFrame(n), true
	case "a":
		return c.convertLink(n), true
	case "img":
		return convertImage(n), true
	case "math":
		return convertFormula(n), true
	}
	return "", false
}

// surround puts marks round text, inside its white space. Blank text gets none.
func surround(text, before, after string) string {
	rest := strings.TrimLeftFunc(text, unicode.IsSpace)
	core := strings.TrimRightFunc(rest, unicode.IsSpace)
	if core == "" {
		return text
	}
	return text[:len(text)-len(rest)] + before + core + after + rest[len(core):]
}

// footnoteLabel returns the 1 of <sup id="fnref:1">, or of "fnref:1-2" for its
// second use. It is "" for another element.
func footnoteLabel(n *html.Node) string {
	id, isMark := strings.CutPrefix(htmltree.Attr(n, "id"), "fnref:")
	if !isMark {
		return ""
	}
	link := htmltree.FindNear(n, htmltree.Named("a"))
	if label, leadsToNote := strings.CutPrefix(htmltree.Attr(link, "href"), "#fn:"); leadsToNote {
		return label
	}
	label, _, _ := strings.Cut(id, "-")
	return label
}

func convertCode(n *html.Node) string {
	code := strings.ReplaceAll(htmltree.CodeText(n), "\n", " ")
	fence := strings.Repeat("`", longestBackticks(code)+1)
	if core := strings.TrimSpace(code); strings.HasPrefix(core, "`") || strings.HasSuffix(core, "`") {
		return surround(code, fence+" ", " "+fence)
	}
	return surround(code, fence, fence)
}

func longestBackticks(s string) int {
	longest := 0
	run := 0
	for i := range len(s) {
		run++
		if s[i] != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

func (c *conversion) convertLink(n *html.Node) string {
	href := htmltree.Attr(n, "href")
	if strings.HasPrefix(href, "#fnref:") { // Markdown makes a footnote's way back by itself
		return ""
	}
	text := c.convertChildren(n)
	if href == "" {
		return text
	}
	if strings.Contains(text, "\n\n") { // a card: a link cannot hold blocks
		text = "\n\n" + oneLine(strings.TrimLeft(text, "\n# ")) + "\n\n"
	}
	return surround(text, "[", "]"+destination(href, htmltree.Attr(n, "title")))
}

func convertImage(n *html.Node) string {
	src := cmp.Or(htmltree.WidestSource(htmltree.Attr(n, "srcset")), htmltree.Attr(n, "src"))
	if src == "" {
		return ""
	}
	alt := text.Backslashed(oneLine(htmltree.Attr(n, "alt")), `\[]`)
	return "![" + alt + "]" + destination(src, htmltree.Attr(n, "title"))
}

// destination is the part in parentheses. The URL stays as written, as far as Markdown can hold it.
func destination(url, title string) string {
	url = text.Backslashed(strings.Join(strings.Fields(url), "%20"), "()")
	if title != "" {
		url += ` "` + text.Backslashed(oneLine(title), `"`) + `"`
	}
	return "(" + url + ")"
}

func convertFormula(n *html.Node) string {
	tex := mathml.TeX(n)
	switch {
	case tex == "":
		return ""
	case htmltree.Attr(n, "display") == "block":
		return "\n\n$$\n" + tex + "\n$$\n\n"
	}
	return "$" + tex + "$"
}

// oneLine collapses ASCII white space and controls, codeBreak among them. A no-break space stays.
func oneLine(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r <= ' ' }), " ")
}

// escape keeps the text of one node from being read as Markdown or as a tag.
// Like Turndown, it takes the start of every text for the start of a line.
func escape(s string) string {
	s = escapeTags(text.Backslashed(s, "\\*`[]_"))
	if startsBlock(s) {
		return `\` + s
	}
	digits := len(s) - len(strings.TrimLeft(s, "0123456789"))
	if digits > 0 && strings.HasPrefix(s[digits:], ". ") {
		return s[:digits] + `\` + s[digits:]
	}
	return s
}

// startsBlock reports whether a line that starts with s could be a heading, item, quotation or fence.
func startsBlock(s string) bool {
	for _, start := range []string{"-", "=", ">", "+ ", "~~~"} {
		if strings.HasPrefix(s, start) {
			return true
		}
	}
	hashes := len(s) - len(strings.TrimLeft(s, "#"))
	return hashes > 0 && hashes <= 6 && strings.HasPrefix(s[hashes:], " ")
}

// escapeTags puts a backslash before each < that would start a tag or a comment.
func escapeTags(text string) string {
	if !strings.Contains(text, "<") {
		return text
	}
	pieces := strings.Split(text, "<")
	for i, piece := range pieces[1:] {
		name := strings.TrimPrefix(piece, "/")
		if name != "" && (isLetter(name[0]) || name[0] == '!') {
			pieces[i] += `\`
		}
	}
	return strings.Join(pieces, "<")
}

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' }
