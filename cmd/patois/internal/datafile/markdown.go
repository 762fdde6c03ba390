package datafile

import (
	"strings"

	"github.com/patois/patois/interp/value"
)

// bodyKey is the member that holds the text of a note.
const bodyKey = "content"

// The lines that enclose front matter.
const (
	yamlFence = "---"
	tomlFence = "+++"
)

// A frontMatter is the place of a note's settings, as offsets in its text.
type frontMatter struct {
	format    Format
	start     int // of the opening fence
	end       int // of the text before the closing fence, or 0 if there is none
	bodyStart int
}

// findFrontMatter reports whether the first line that is not blank opens front matter.
func findFrontMatter(text string) (matter frontMatter, found bool) {
	matter.start = len(text) - len(strings.TrimLeft(text, whiteSpace))
	firstLine, rest, _ := strings.Cut(text[matter.start:], "\n")
	fence := strings.TrimRight(firstLine, blanks)
	switch fence {
	case yamlFence:
		matter.format = YAML
	case tomlFence:
		matter.format = TOML
	default:
		return frontMatter{}, false
	}
	offset := len(text) - len(rest)
	for line := range strings.Lines(rest) {
		if trimmed := strings.TrimRight(line, whiteSpace); trimmed == fence || fence == yamlFence && trimmed == "..." {
			matter.end = offset
			matter.bodyStart = offset + len(line)
			break
		}
		offset += len(line)
	}
	return matter, true
}

// HasFrontMatter reports whether the start of a Markdown file opens front matter.
func HasFrontMatter(head []byte) bool {
	in := newInput("", Options{})
	if err := in.load(head); err != nil {
		in.setWindow(trimByteOrderMarks(string(head))) // head may end within a character
	}
	_, found := findFrontMatter(in.text)
	return found
}

// readMarkdown returns the front matter of a note, with the text below it under [bodyKey].
func (in *input) readMarkdown() (any, error) {
	text := strings.ReplaceAll(in.text, "\r\n", "\n")
	in.setWindow(text)
	note := &value.Map{}
	matter, found := findFrontMatter(text)
	if found && matter.end == 0 {
		in.warnf(matter.start, "this front matter is never closed, so it is read as part of the text")
	}
	if matter.end > 0 {
		settings, err := in.readFrontMatter(matter)
		if err != nil {
			return nil, err
		}
		note = settings.Clone()
	}
	if _, taken := note.Get(bodyKey); taken {
		keyStart := strings.Index(text[:matter.end], "\n"+bodyKey) + 1
		in.warnf(keyStart, "%q is the variable for the note's text, so this key is lost; rename it", bodyKey)
	}
	note.Set(bodyKey, text[matter.bodyStart:])
	return note, nil
}

func (in *input) readFrontMatter(matter frontMatter) (*value.Map, error) {
	// Spaces take the place of the fence, so that every offset stays that in the file.
	in.text = in.text[:matter.start] + "   " + in.text[matter.start+len(yamlFence):matter.end]
	data, err := in.readWhole(matter.format)
	if err != nil {
		return nil, err
	}
	settings, isObject := data.(*value.Map)
	if !isObject {
		return nil, in.errorf(matter.start,
			`front matter needs lines such as "title: Tides", but this is %s`, value.KindOf(data))
	}
	return settings, nil
}
