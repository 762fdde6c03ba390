package turndown

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/JohannesKaufmann/dom"
	"golang.org/x/net/html"

	"github.com/patois/patois/filters/text"
)

// inline gives the Markdown of an element that stays within a line, or false for any other.
func (c *conversion) inline(n *html.Node) (string, bool) {
	switch n.Data {
	case "strong", "b":
		return surround(c.content(n), "**", "**"), true
	case "em", "i":
		return surround(c.content(n), "*", "*"), true
	case "del", "s", "strike":
		return surround(c.content(n), "~~", "~~"), true
	case "mark":
		return surround(c.content(n), "==", "=="), true
	case "sup", "sub":
		return surround(c.content(n), "<"+n.Data+">", "</"+n.Data+">"), true
	case "code":
		return inlineCode(n), true
	case "br":
		return "  \n", true
	case "a":
		return c.link(n), true
	case "img":
		return image(n), true
	case "math":
		return formula(n)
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

func inlineCode(n *html.Node) string {
	code := strings.ReplaceAll(codeText(n), "\n", " ")
	fence, pad := strings.Repeat("`", longestBackticks(code)+1), ""
	if core := strings.TrimSpace(code); strings.HasPrefix(core, "`") || strings.HasSuffix(core, "`") {
		pad = " "
	}
	return surround(code, fence+pad, pad+fence)
}

func longestBackticks(s string) int {
	longest, run := 0, 0
	for i := range len(s) {
		if run++; s[i] != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

func (c *conversion) link(n *html.Node) string {
	text, href := c.content(n), attribute(n, "href")
	if href == "" {
		return text
	}
	if strings.Contains(text, "\n\n") { // a card: a link cannot hold blocks
		text = "\n\n" + oneLine(strings.TrimLeft(text, "\n# ")) + "\n\n"
	}
	return surround(text, "[", "]"+target(n, href))
}

func image(n *html.Node) string {
	src := attribute(n, "src")
	if src == "" {
		return ""
	}
	return "![" + text.Backslashed(oneLine(attribute(n, "alt")), `\[]`) + "]" + target(n, src)
}

// target is the part in parentheses. The address stays as written, as far as Markdown can hold it.
func target(n *html.Node, address string) string {
	address = text.Backslashed(strings.Join(strings.Fields(address), "%20"), "()")
	if title := oneLine(attribute(n, "title")); title != "" {
		address += ` "` + text.Backslashed(title, `"`) + `"`
	}
	return "(" + address + ")"
}

// formula gives MathML as the TeX that it carries, if it carries any.
func formula(n *html.Node) (string, bool) {
	tex := cmp.Or(attribute(n, "data-latex"), attribute(n, "alttext"))
	for d := range n.Descendants() {
		if tex == "" && d.Data == "annotation" && attribute(d, "encoding") == "application/x-tex" {
			tex = strings.TrimSpace(dom.CollectText(d))
		}
	}
	if attribute(n, "display") == "block" {
		return "\n\n$$\n" + tex + "\n$$\n\n", tex != ""
	}
	return "$" + tex + "$", tex != ""
}

func oneLine(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r <= ' ' }), " ")
}

// escape keeps the text of one node from being read as Markdown or as a tag.
// Like Turndown, it takes the start of every text for the start of a line.
func escape(s string) string {
	s = escapeTags(text.Backslashed(s, "\\*`[]_"))
	hashes := len(s) - len(strings.TrimLeft(s, "#"))
	digits := len(s) - len(strings.TrimLeft(s, "0123456789"))
	switch {
	case s == "":
	case strings.IndexByte("-=>", s[0]) >= 0, strings.HasPrefix(s, "+ "), strings.HasPrefix(s, "~~~"),
		hashes > 0 && hashes <= 6 && strings.HasPrefix(s[hashes:], " "):
		return `\` + s
	case digits > 0 && strings.HasPrefix(s[digits:], ". "):
		return s[:digits] + `\` + s[digits:]
	}
	return s
}

func escapeTags(text string) string {
	pieces := strings.Split(text, "<")
	for i, piece := range pieces[1:] {
		if name := strings.TrimPrefix(piece, "/"); name != "" && (name[0]|0x20 >= 'a' && name[0]|0x20 <= 'z' || name[0] == '!') {
			pieces[i] += `\`
		}
	}
	return strings.Join(pieces, "<")
}
