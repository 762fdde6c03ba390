package datafile

import "strings"

// standardizeJSON turns the comments and trailing commas in the window into
// spaces, so that every offset stays that in the file. It judges nothing else:
// the JSON parser does, with its limit on depth and its located errors.
func (in *input) standardizeJSON() error {
	text := []byte(in.text)
	var previous byte // the latest byte that is neither white space nor in a comment
	comma := -1       // its offset, if it is a comma that follows a value
	for i := 0; i < len(text); {
		rest := in.text[i:]
		if hasAnyPrefix(rest, "//", "/*") {
			size, closed := commentSize(rest)
			if !closed {
				return in.errorf(i, "this comment is never closed")
			}
			blankOut(text[i : i+size])
			i += size
			continue
		}
		c := rest[0]
		if strings.IndexByte(whiteSpace, c) >= 0 {
			i++
			continue
		}
		if comma >= 0 && (c == ']' || c == '}') {
			text[comma] = ' '
		}
		comma = -1
		if c == ',' && strings.IndexByte("[{,:", previous) < 0 {
			comma = i
		}
		previous = c
		i += max(1, jsonStringSize(rest))
	}
	in.text = string(text)
	return nil
}

// commentSize measures the comment that starts text.
func commentSize(text string) (size int, closed bool) {
	if strings.HasPrefix(text, "//") {
		return lineSize(text), true
	}
	inside, _, closed := strings.Cut(text[len("/*"):], "*/")
	return len("/*") + len(inside) + len("*/"), closed
}

// jsonStringSize measures the string that starts text, and returns 0 if none does.
func jsonStringSize(text string) int {
	if text[0] != '"' {
		return 0
	}
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"', '\n':
			return i + 1
		}
	}
	return len(text)
}

// blankOut turns all but line feeds into spaces.
func blankOut(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}
