package liquid

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Raw is {% raw %}, whose text is printed unread.
type Raw struct {
	grammar.At
	Word string `parser:"@'raw'"`
	Text *grammar.Text
}

// Doc is {% doc %}, whose text documents a partial.
type Doc struct {
	grammar.At
	Word string `parser:"@'doc'"`
	Text *grammar.Text
}

// NestedDoc returns the offset in the source of a doc tag inside the text, which is an error, or -1.
func (d *Doc) NestedDoc() int {
	if at := findTag(d.Text.Text, "doc"); at >= 0 {
		return d.Text.Pos.Offset + at
	}
	return -1
}

// InlineComment is {% # text %}.
type InlineComment struct {
	grammar.At
	Word string `parser:"@'#'"`
}

// Comment is {% comment %}. Comments nest, and a raw block inside one hides its end tag.
type Comment struct {
	grammar.At
	Word string `parser:"@'comment'"`
	Text *grammar.Text
}

// CommentLength implements [grammar.Comment].
func (*Comment) CommentLength(rest string, inLines bool) int {
	next := nextTag
	if inLines {
		next = nextLine
	}
	depth := 1
	for at := 0; at < len(rest); {
		name, start, end := next(rest[at:])
		switch name {
		case "comment":
			depth++
		case "endcomment":
			depth--
		case "raw":
			length := findTag(rest[at+end:], "endraw")
			if length < 0 {
				return -1
			}
			end += length
		}
		if depth == 0 {
			return at + start
		}
		at += end
	}
	return -1
}

// nextLine returns the name of the tag on the first line of s, and where that line starts and ends.
func nextLine(s string) (name string, start, end int) {
	line, _, _ := strings.Cut(s, "\n")
	name, _ = tagName(trimStart(line))
	return name, 0, len(line) + len("\n")
}

// nextTag returns the name of the first tag or output in s, and where it starts and ends.
// An output has no name. One that is not closed swallows the next tag.
func nextTag(s string) (name string, start, end int) {
	start = strings.IndexByte(s, '{')
	if start < 0 {
		return "", 0, len(s)
	}
	at := start
	if strings.HasPrefix(s[start:], "{{") {
		at += len("{{")
		for at < len(s) && s[at] != '}' && !strings.HasPrefix(s[at:], "{%") {
			at++
		}
	}
	inside, isTag := strings.CutPrefix(s[at:], "{%")
	if !isTag {
		return "", start, at + 1
	}
	inside, after, _ := strings.Cut(inside, "%}")
	if at == start {
		name, _ = tagName(trimStart(strings.TrimPrefix(inside, "-")))
	}
	return name, start, len(s) - len(after)
}

// findTag returns the offset of the first tag of a name in raw text, or -1.
func findTag(s, name string) int {
	for rest := s; ; {
		_, after, found := strings.Cut(rest, "{%")
		if !found {
			return -1
		}
		inside := trimStart(strings.TrimPrefix(after, "-"))
		if inside[:grammar.Run(inside, grammar.IsWordByte)] == name {
			return len(s) - len(after) - len("{%")
		}
		rest = after
	}
}
