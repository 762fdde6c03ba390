package assist

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// blanks are the characters that may stand between tokens.
const blanks = " \t\r\n"

func isNameRune(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// isName reports whether an author could write s as one name. Those that a lowering makes up are not.
func isName(s string) bool { return s != "" && wordAround(s, 0).End == len(s) }

func isQuote(c byte) bool { return c == '"' || c == '\'' }

// wordAround returns the name that touches an offset, which is empty if there is none.
// A hyphen between two of its characters is a part of it, as in side-bar.
func wordAround(text string, offset int) Range {
	start := len(strings.TrimRightFunc(text[:offset], isNameRune))
	for start < offset && strings.HasSuffix(text[:start], "-") {
		further := len(strings.TrimRightFunc(text[:start-1], isNameRune))
		if further == start-1 {
			break
		}
		start = further
	}
	end := len(text) - len(strings.TrimLeftFunc(text[offset:], isNameRune))
	for start < end && strings.HasPrefix(text[end:], "-") {
		further := len(text) - len(strings.TrimLeftFunc(text[end+1:], isNameRune))
		if further == end+1 {
			break
		}
		end = further
	}
	return Range{Start: start, End: end}
}

// pathBefore reads backwards the steps that lead to a member at an offset, as
// boats[0]. does in boats[0].name. It returns their keys, and where the first starts.
// If the member is of something that is no path, such as a call, the first key is "".
func pathBefore(text string, offset int) (keys []string, start int) {
	start = offset
	// Two dots are an operator.
	for strings.HasSuffix(text[:start], ".") && !strings.HasSuffix(text[:start], "..") {
		end := start - len(".")
		for strings.HasSuffix(text[:end], "]") {
			opener := strings.LastIndexByte(text[:end], '[')
			if opener < 0 {
				break
			}
			keys = append([]string{indexKey(text[opener+1 : end-1])}, keys...)
			end = opener
		}
		start = wordAround(text[:end], end).Start
		keys = append([]string{text[start:end]}, keys...)
	}
	return keys, start
}

// indexKey returns the key that the inside of brackets stands for. For a computed index the first item will do.
func indexKey(inside string) string {
	inside = strings.Trim(inside, blanks)
	if len(inside) >= 2 && isQuote(inside[0]) {
		return inside[1 : len(inside)-1]
	}
	if inside != "" && strings.Trim(inside, "0123456789") == "" {
		return inside
	}
	return "0"
}

// findName returns where a name stands as a whole word in a part of a text: first, or with last set, last.
func findName(text, name string, within Range, last bool) (found Range, ok bool) {
	for at := within.Start; name != ""; {
		n := strings.Index(text[at:within.End], name)
		if n < 0 {
			break
		}
		candidate := Range{Start: at + n, End: at + n + len(name)}
		before, _ := utf8.DecodeLastRuneInString(text[:candidate.Start])
		after, _ := utf8.DecodeRuneInString(text[candidate.End:])
		if !isNameRune(before) && !isNameRune(after) {
			found = candidate
			ok = true
			if !last {
				break
			}
		}
		at = candidate.End
	}
	return found, ok
}

// shorten puts a text on one line that is short enough for a list.
func shorten(text string) string {
	const most = 60
	return cutAfter(strings.Join(strings.Fields(text), " "), most)
}

// cutAfter cuts a text after some bytes, and marks the cut.
func cutAfter(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}
