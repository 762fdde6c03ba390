package php

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// AppendStripped appends s without its tags, as strip_tags does. A tag that is
// never closed takes all the rest with it, which is returned as unclosed.
func AppendStripped(dst []byte, s string) (out []byte, unclosed string) {
	for {
		open := strings.IndexByte(s, '<')
		if open < 0 {
			return appendWithoutNUL(dst, s), ""
		}
		if spaceFollows(s, open) {
			dst = appendWithoutNUL(dst, s[:open+1])
			s = s[open+1:]
			continue
		}
		dst = appendWithoutNUL(dst, s[:open])
		rest, closed := skipTag(s[open:])
		if !closed {
			return dst, s[open:]
		}
		s = rest
	}
}

func appendWithoutNUL(dst []byte, s string) []byte {
	for found := true; found; {
		var text string
		text, s, found = strings.Cut(s, "\x00")
		dst = append(dst, text...)
	}
	return dst
}

func spaceFollows(s string, i int) bool { return i+1 < len(s) && grammar.IsSpace(s[i+1]) }

// skipTag returns what follows the tag, comment or <?instruction?> that starts s.
func skipTag(s string) (rest string, closed bool) {
	if strings.HasPrefix(s, "<!--") {
		_, rest, closed = strings.Cut(s[len("<!"):], "-->")
		return rest, closed
	}
	isInstruction := strings.HasPrefix(s, "<?")
	isElement := !isInstruction && !strings.HasPrefix(s, "<!")
	var quote byte // the one that is open
	depth := 0     // of further tags inside an element's
	for i := 1; i < len(s); i++ {
		switch c := s[i]; {
		case c == '>' && depth > 0:
			depth--
		case c == '>' && quote == 0 && (!isInstruction || s[i-1] == '?'):
			return s[i+1:], true
		case c == '<' && quote == 0 && isElement && !spaceFollows(s, i):
			depth++
		case c != '"' && c != '\'' || !isElement && s[i-1] == '\\':
		case quote == 0:
			quote = c
		case quote == c:
			quote = 0
		}
	}
	return "", false
}
