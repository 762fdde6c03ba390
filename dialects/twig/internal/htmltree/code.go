package htmltree

import (
	"bytes"
	"strings"

	"golang.org/x/net/html"
)

// CodeText returns the code below n as its author wrote it: with a line feed
// where an element marks a line, and without line numbers or buttons.
func CodeText(n *html.Node) string { return string(appendCode(nil, n)) }

func appendCode(code []byte, n *html.Node) []byte {
	for child := range n.ChildNodes() {
		switch {
		case child.Type == html.TextNode:
			code = append(code, withoutBreakAfterLine(child)...)
		case child.Type != html.ElementNode, IsLineNumber(child), Is(child, "button", "style", "script"):
		case child.Data == "br":
			code = append(code, '\n')
		case isCodeLine(child):
			code = appendCodeLine(code, child)
		default:
			code = appendCode(code, child)
		}
	}
	return code
}

// withoutBreakAfterLine drops the line feed that follows a line's element, since that line has been ended.
func withoutBreakAfterLine(text *html.Node) string {
	if isCodeLine(text.PrevSibling) {
		return strings.TrimPrefix(text.Data, "\n")
	}
	return text.Data
}

func appendCodeLine(code []byte, line *html.Node) []byte {
	if len(code) > 0 && !bytes.HasSuffix(code, []byte("\n")) {
		code = append(code, '\n')
	}
	start := len(code)
	code = appendCode(code, line)
	endsItself := len(code) > start && bytes.HasSuffix(code, []byte("\n"))
	if endsItself || Is(line.NextSibling, "br") {
		return code
	}
	return append(code, '\n')
}

func isCodeLine(n *html.Node) bool {
	return Is(n, "div", "p", "li", "tr") || Is(n, "span") && (HasClass(n, "line", "code-line") || HasAttr(n, "data-line"))
}

// IsLineNumber reports whether an element in a listing holds line numbers rather than code.
func IsLineNumber(n *html.Node) bool {
	if !hasLineNumberClass(n) {
		return false
	}
	// Some highlighters put the class on the listing that has the numbers.
	for d := range n.Descendants() {
		if d.Type == html.TextNode && strings.Trim(d.Data, "0123456789.:| \t\r\n\u00a0") != "" {
			return false
		}
	}
	return true
}

func hasLineNumberClass(n *html.Node) bool {
	for class := range Classes(n) {
		class = strings.ToLower(class)
		switch class {
		case "ln", "lnt", "gl", "blob-num", "hljs-ln-numbers":
			return true
		}
		for _, part := range []string{"lineno", "linenum", "line-num", "line_num", "gutter"} {
			if strings.Contains(class, part) {
				return true
			}
		}
	}
	return false
}
