package parsedown

import "strings"

// codeIndent is the indent from which a line is code.
const codeIndent = 4

// codeLines is the text of a block of code. Each line has a line break before it.
type codeLines struct {
	text     []byte
	language string
}

func (code *codeLines) addBlankLines(n int) {
	code.text = append(code.text, strings.Repeat("\n", n)...)
}

func (code *codeLines) addLine(text string) {
	code.text = append(append(code.text, '\n'), text...)
}

// dropFirstBreak removes the line break before the first line.
func (code *codeLines) dropFirstBreak() { code.text = code.text[min(1, len(code.text)):] }

func (code *codeLines) write(c *converter) {
	c.write("<pre><code")
	if code.language != "" {
		c.writeAttribute("class", "language-"+code.language)
	}
	c.write(">")
	c.writeText(string(code.text))
	c.write("</code></pre>")
}

type indentedCode struct{ codeLines }

func startIndentedCode(l line) block {
	code := &indentedCode{}
	code.addLine(l.whole[codeIndent:])
	code.dropFirstBreak()
	return code
}

func (code *indentedCode) take(_ *converter, l line) bool {
	if l.indent < codeIndent {
		return false
	}
	code.addBlankLines(l.gap)
	code.addLine(l.whole[codeIndent:])
	return true
}

// A fencedCode that is never closed runs to the end, and keeps the line break after its fence.
type fencedCode struct {
	codeLines
	fence  string
	closed bool
}

func startFencedCode(l line) block {
	const shortestFence = 3
	n := runLength(l.text, l.text[0])
	info := strings.Trim(l.text[n:], " ")
	if n < shortestFence || strings.Contains(info, "`") {
		return nil
	}
	language, _, _ := strings.Cut(info, " ")
	return &fencedCode{codeLines: codeLines{language: language}, fence: l.text[:n]}
}

func (code *fencedCode) take(_ *converter, l line) bool {
	if code.closed {
		return false
	}
	code.addBlankLines(l.gap)
	n := runLength(l.text, code.fence[0])
	code.closed = n >= len(code.fence) && strings.Trim(l.text[n:], " ") == ""
	if code.closed {
		code.dropFirstBreak()
	} else {
		code.addLine(l.whole)
	}
	return true
}

// writeCodeSpan writes the `code` that starts s, and returns its length or 0.
// It ends at the next run of exactly as many backticks.
func (c *converter) writeCodeSpan(s string) int {
	n := runLength(s, '`')
	start := n + runLength(s[n:], ' ')
	for at := start; at < len(s); {
		ticks := runLength(s[at:], '`')
		if ticks != n || at == start {
			at += max(ticks, 1)
			continue
		}
		c.write("<code>")
		for codeLine := range strings.Lines(strings.TrimRight(s[start:at], " ")) {
			if text, hasBreak := strings.CutSuffix(codeLine, "\n"); hasBreak {
				codeLine = strings.TrimRight(text, " ") + " "
			}
			c.writeText(codeLine)
		}
		c.write("</code>")
		return at + n
	}
	return 0
}
