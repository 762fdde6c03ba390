package grammar

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// explainOddSpace names a character inside a construct that looks like a space
// and is none. Text pasted from a web page often has one. Known is the number of
// problems that were reported before the construct.
func (s *scan) explainOddSpace(c *construct, known int) {
	if s.lang.UnicodeSpaces {
		return
	}
	at, space := firstOddSpace(s.src.Text[c.from:c.to])
	if at < 0 || s.lexer.inComment(c.from+at) {
		return
	}
	name := "an invisible or special space"
	if space == '\u00a0' || space == '\u202f' {
		name = "a no-break space"
	}
	advice := fmt.Sprintf("%s (%U) does not count as white space; type a plain space", name, space)
	if len(s.problems) > known {
		s.problems[known].Msg += ": " + advice
		return
	}
	s.report(s.src.Warningf(c.from+at, "%s", advice))
}

// firstOddSpace returns the first space outside ASCII that stands outside quotes, or -1.
func firstOddSpace(code string) (offset int, space rune) {
	if Run(code, func(c byte) bool { return c < utf8.RuneSelf }) == len(code) {
		return -1, 0
	}
	var quote rune
	escaped := false
	for i, r := range code {
		switch {
		case escaped:
			escaped = false
		case quote != 0:
			escaped = r == '\\'
			if r == quote {
				quote = 0
			}
		case r == '"' || r == '\'':
			quote = r
		case r >= utf8.RuneSelf && (unicode.Is(unicode.Zs, r) || r == '\u200b' || r == '\ufeff'):
			return i, r
		}
	}
	return -1, 0
}
