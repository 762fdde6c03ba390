package page

import (
	"bytes"
	"strings"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/grammar"
)

// UnwrapParagraph returns the content of the p that is all of some markup but
// white space, or else the markup itself. That must be as a page writes it.
func UnwrapParagraph(markup []byte) []byte {
	const endTag = "</p>"
	trimmed := bytes.Trim(markup, " \t\r\n")
	if !startsParagraph(trimmed) || !bytes.HasSuffix(trimmed, []byte(endTag)) {
		return markup
	}
	content := trimmed[bytes.IndexByte(trimmed, '>')+1:]
	content = content[:max(len(content)-len(endTag), 0)]
	depth := 0
	for i, c := range content {
		switch {
		case c != '<':
		case startsParagraph(content[i:]):
			depth++
		case bytes.HasPrefix(content[i:], []byte(endTag)):
			depth--
		}
		if depth < 0 { // the first paragraph has ended, so there is another
			return markup
		}
	}
	return content
}

func startsParagraph(markup []byte) bool {
	return bytes.HasPrefix(markup, []byte("<p>")) || bytes.HasPrefix(markup, []byte("<p "))
}

// FindScript returns the offset of the first tag in some text that is code in a
// wiki page, such as <pre class="script">, or -1.
func FindScript(text string) int {
	if !strings.Contains(text, "script") && !strings.Contains(text, "<eval:") {
		return -1
	}
	at := 0
	for piece := range strings.SplitAfterSeq(text, ">") {
		if start := strings.LastIndexByte(piece, '<'); start >= 0 && isScriptTag(piece[start:]) {
			return at + start
		}
		at += len(piece)
	}
	return -1
}

func isScriptTag(tag string) bool {
	name := strings.ToLower(tag[1 : 1+grammar.Run(tag[1:], grammar.IsWordByte)])
	if name != "pre" && name != "span" {
		return strings.HasPrefix(tag, "<eval:")
	}
	for attr := range xml.TagAttributes(tag) {
		if strings.EqualFold(attr.Name, "class") {
			return attr.Value == "script"
		}
	}
	return false
}
