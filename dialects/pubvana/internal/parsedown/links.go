package parsedown

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
)

const (
	hostLabel = `[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?`
	email     = "[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@" + hostLabel + `(?:\.` + hostLabel + `)*`
)

var (
	// [label]: url "title"
	definitionPattern = newPattern(`^\[(.+?)\]: *<?(\S+?)>?(?: +["'(](.+)["')])? *$`)
	// (url "title"), where the URL may hold one level of parentheses
	targetPattern = newPattern(`^\(\s*((?:[^ ()]|\([^ )]+\))+)(?: +("[^"]*"|'[^']*'))?\s*\)`)
	// [label], after the text of a link
	labelPattern = newPattern(`^\s*\[(.*?)\]`)

	bracketedURLPattern   = newPattern(`^<(\w+://[^ >]+)>`)
	bracketedEmailPattern = newPattern(`^<((?i:(mailto:))?` + email + `)>`)
)

// A target is where a link leads.
type target struct {
	url      string
	title    string
	hasTitle bool
}

// A definition is a line that gives a label its target. It is not written.
type definition struct{ finished }

func (definition) write(*converter) {}

// define keeps the target of a line that is a definition, and reports whether it is one.
func (c *converter) define(line string) bool {
	if line[0] != '[' || !strings.Contains(line, "]:") {
		return false
	}
	parts := c.match(definitionPattern, line)
	if parts == nil {
		return false
	}
	if c.targets == nil {
		c.targets = map[string]target{}
	}
	c.targets[text.LowerASCII.Of(parts[1])] = target{url: parts[2], title: parts[3], hasTitle: parts[3] != ""}
	return true
}

// readLink reads the [text](url), [text][label] or [label] that starts s. The length is 0 if there is none.
func (c *converter) readLink(s string) (content string, to target, length int) {
	length = bracketsLength(s)
	if length == 0 {
		return "", target{}, 0
	}
	content = s[1 : length-1]
	if parts := c.match(targetPattern, s[length:]); parts != nil {
		to = target{url: parts[1], hasTitle: parts[2] != ""}
		if to.hasTitle {
			to.title = parts[2][1 : len(parts[2])-1]
		}
		return content, to, length + len(parts[0])
	}
	label := content
	if parts := c.match(labelPattern, s[length:]); parts != nil {
		length += len(parts[0])
		if parts[1] != "" {
			label = parts[1]
		}
	}
	to, defined := c.targets[text.LowerASCII.Of(label)]
	if !defined {
		return "", target{}, 0
	}
	return content, to, length
}

// bracketsLength measures the brackets that start s, with any inside them, or returns 0 if they never close.
func bracketsLength(s string) int {
	depth := 0
	for i := range len(s) {
		switch s[i] {
		case '[':
			depth++
		case ']':
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return 0
}

// writeLink writes the link that starts s, and returns its length or 0.
func (c *converter) writeLink(s string) int {
	if c.inLink {
		return 0
	}
	content, to, length := c.readLink(s)
	if length == 0 {
		return 0
	}
	c.write("<a")
	c.writeAttribute("href", to.url)
	c.writeTitle(to)
	c.write(">")
	c.inLink = true
	c.nest(func() { c.writeInline(content) })
	c.inLink = false
	c.write("</a>")
	return length
}

// writeImage writes the image that starts s, which is a link after a !, and returns its length or 0.
func (c *converter) writeImage(s string) int {
	if !strings.HasPrefix(s, "![") {
		return 0
	}
	description, to, length := c.readLink(s[1:])
	if length == 0 {
		return 0
	}
	c.write("<img")
	c.writeAttribute("src", to.url)
	c.writeAttribute("alt", description)
	c.writeTitle(to)
	c.write(" />")
	return 1 + length
}

func (c *converter) writeTitle(to target) {
	if to.hasTitle {
		c.writeAttribute("title", to.title)
	}
}

// writeBracketedURL writes the <URL> or <email address> that starts s, and returns its length or 0.
func (c *converter) writeBracketedURL(s string) int {
	if parts := c.match(bracketedURLPattern, s); parts != nil {
		c.writeURL(parts[1], parts[1])
		return len(parts[0])
	}
	parts := c.match(bracketedEmailPattern, s)
	if parts == nil {
		return 0
	}
	url := parts[1]
	if parts[2] == "" {
		url = "mailto:" + url
	}
	c.writeURL(url, parts[1])
	return len(parts[0])
}

// writeURL writes a link whose text is not Markdown.
func (c *converter) writeURL(url, shown string) {
	c.write("<a")
	c.writeAttribute("href", url)
	c.write(">")
	c.writeText(shown)
	c.write("</a>")
}

// findBareURL returns the extent in s of the http or https URL whose colon is
// at an offset. It is empty if there is none. Punctuation at the end is left out, but for slashes.
func (c *converter) findBareURL(s string, colon int) (start, end int) {
	const separator = "://"
	if c.inLink || !strings.HasPrefix(s[colon:], separator) {
		return 0, 0
	}
	start = len(strings.TrimRightFunc(s[:colon], isWordRune))
	if scheme := text.LowerASCII.Of(s[start:colon]); scheme != "http" && scheme != "https" {
		return 0, 0
	}
	rest := s[colon+len(separator):]
	if n := strings.IndexFunc(rest, func(r rune) bool { return r == '<' || unicode.IsSpace(r) }); n >= 0 {
		rest = rest[:n]
	}
	last := strings.LastIndexFunc(rest, isWordRune)
	if last < 0 {
		return 0, 0
	}
	_, size := utf8.DecodeRuneInString(rest[last:])
	length := last + size + runLength(rest[last+size:], '/')
	return start, colon + len(separator) + length
}
