package library

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Positions and lengths in a str count UTF-16 units, from 0.

func stringFunctions() []entry {
	return slices.Concat(stringEditing(), stringSearching(), stringPatterns(), stringConversions(), stringClasses())
}

func stringEditing() []entry {
	return []entry{
		{"string.tolower(text: str)", "Puts the text in lower case.",
			`string.tolower("High TIDE")`, "high tide", mapsStr(text.LowerOneToOne.Of)},
		{"string.toupper(text: str)", "Puts the text in upper case, letter for letter.",
			`string.toupper("low tide")`, "LOW TIDE", mapsStr(text.UpperOneToOne.Of)},
		{"string.tolowerfirst(text: str)", "Lowers the first character.",
			`string.tolowerfirst("NORTH")`, "nORTH", mapsStr(text.LowerOneToOne.First)},
		{"string.toupperfirst(text: str)", "Raises the first character.",
			`string.toupperfirst("north sea")`, "North sea", mapsStr(text.UpperOneToOne.First)},
		{"string.tocamelcase(text: str)", "Raises the first letter of each word and lowers the rest, unless the word is all capitals.",
			`string.tocamelcase("NOAA tide cHART")`, "NOAA Tide Chart", mapsStr(toTitleCase)},
		{"string.trim(text: str)", "Removes white space from both ends.",
			`"[" .. string.trim(" keel ") .. "]"`, "[keel]", mapsStr(strings.TrimSpace)},
		{"string.trimstart(text: str)", "Removes white space from the start.",
			`"[" .. string.trimstart(" keel ") .. "]"`, "[keel ]", mapsStr(func(s string) string { return strings.TrimLeftFunc(s, unicode.IsSpace) })},
		{"string.trimend(text: str)", "Removes white space from the end.",
			`"[" .. string.trimend(" keel ") .. "]"`, "[ keel]", mapsStr(func(s string) string { return strings.TrimRightFunc(s, unicode.IsSpace) })},
		{"string.length(text?: str)", "Gives the length in UTF-16 units, and 0 for nil.",
			`string.length("keel")`, "4", func(c call) (any, error) { return int64(text.Units(c.str(0))), nil }},
		{"string.substr(text: str, start: int, length?: int)", "Gives a part. A negative start counts from the end, and a negative length leaves that many off the end.",
			`string.substr("lighthouse", -5, 2)`, "ho", substring},
		{"string.insert(first: str, second: str, index: int)", "Puts the second text into the first at a position.",
			`string.insert("sealine", "-", 3)`, "sea-line", insertText},
		{"string.remove(text: str, index: int, count?: int)", "Takes out count characters from a position on, or all the rest.",
			`string.remove("starboard", 1, 3)`, "sboard", removeText},
		{"string.padleft(text: str, width: int, padding?: str)", "Fills the text up to a width from the left. A negative width adds that many characters.",
			`string.padleft(7, 3, "0")`, "007", func(c call) (any, error) {
				fill, err := padding(c)
				return fill + c.str(0), err
			}},
		{"string.padright(text: str, width: int, padding?: str)", "Fills the text up to a width from the right. A negative width adds that many characters.",
			`string.padright("ab", 5, ".")`, "ab...", func(c call) (any, error) {
				fill, err := padding(c)
				return c.str(0) + fill, err
			}},
		{"string.split(text: str, separator: str, max?: int)", "Cuts the text at each separator into at most max parts, keeping empty ones.",
			`string.split("a/b/c", "/", 2)[1]`, "b/c", splitText},
		{"string.splitcsv(text: str)", "Reads comma-separated rows into a map of rowcount, columncount and values.",
			`string.splitcsv("port,depth\nOban,12").values[1][0]`, "Oban", splitCSV},
		{"string.join(list: list, separator?: str)", `Joins the items with a separator, which is ", " unless given.`,
			`string.join(["ebb", 2, true])`, "ebb, 2, True", joinTexts},
		{"string.nbsp", "A no-break space.",
			`"a" .. string.nbsp .. "b"`, "a&nbsp;b", func(call) (any, error) { return "\u00A0", nil }},
	}
}

// mapsStr adapts a function of one str that cannot fail.
func mapsStr(f func(string) string) func(call) (any, error) {
	return func(c call) (any, error) { return f(c.str(0)), nil }
}

// toTitleCase is .NET's ToTitleCase.
func toTitleCase(s string) string {
	endsWord := func(c rune) bool {
		return c != '\'' && unicode.In(c, unicode.Z, unicode.P, unicode.S, unicode.Cc, unicode.Cf)
	}
	out := make([]byte, 0, len(s))
	for start := strings.IndexFunc(s, unicode.IsLetter); start >= 0; start = strings.IndexFunc(s, unicode.IsLetter) {
		out, s = append(out, s[:start]...), s[start:]
		end := strings.IndexFunc(s, endsWord)
		if end < 0 {
			end = len(s)
		}
		// Only the part before an apostrophe can count as all capitals.
		head, _, _ := strings.Cut(s[:end], "'")
		first, kept := utf8.DecodeRuneInString(head)
		out = utf8.AppendRune(out, unicode.ToTitle(first))
		if !strings.ContainsFunc(head, unicode.IsLower) {
			out, kept = append(out, head[kept:]...), len(head)
		}
		out, s = text.LowerOneToOne.Append(out, s[kept:end]), s[end:]
	}
	return string(append(out, s...))
}

func substring(c call) (any, error) {
	s, start, length := c.str(0), c.int(1), c.int(2)
	end := text.Units(s)
	if start < 0 {
		start = max(end+start, 0)
	}
	if length < 0 {
		end += length
	} else if c.has(2) {
		end = start + min(length, end-start)
	}
	return text.SliceUnits(s, start, end), nil
}

// spliceUnits replaces count units at an index, all of which must lie in s.
func spliceUnits(s string, index, count int, with string) (any, error) {
	size := text.Units(s)
	switch {
	case index < 0 || index > size:
		return nil, fmt.Errorf("the index %d is outside a text of length %d", index, size)
	case count < 0 || count > size-index:
		return nil, fmt.Errorf("the count must be from 0 to %d, but it is %d", size-index, count)
	}
	return text.SliceUnits(s, 0, index) + with + text.SliceUnits(s, index+count, size), nil
}

func insertText(c call) (any, error) { return spliceUnits(c.str(0), c.int(2), 0, c.str(1)) }

func removeText(c call) (any, error) {
	s, index, count := c.str(0), c.int(1), c.int(2)
	if !c.has(2) {
		if count = text.Units(s) - index; count == 0 {
			return nil, fmt.Errorf("there is nothing to remove at the index %d, which is the end of the text", index)
		}
	}
	return spliceUnits(s, index, count, "")
}

// padding returns what padleft and padright add.
func padding(c call) (string, error) {
	fill, count := " ", -c.int(1)
	if _, size := utf8.DecodeRuneInString(c.str(2)); size > 0 {
		fill = c.str(2)[:size]
	}
	if width := c.int(1); width > 0 {
		count = width - text.Units(c.str(0))
	}
	return text.Repeat(c.Render, fill, count)
}

func splitText(c call) (any, error) {
	most := math.MaxInt
	if c.has(2) {
		most = c.int(2)
	}
	return text.Split(c.Render, c.str(0), text.Find(c.str(0), c.str(1)), most)
}

// joinRoom is where a render builds the results of string.join.
type joinRoom struct{ bytes []byte }

func joinTexts(c call) (any, error) {
	separator := ", "
	if c.has(1) {
		separator = c.str(1)
	}
	room := interp.Local[joinRoom](c.Render)
	out, err := text.AppendJoined(c.Render, room.bytes[:0], c.list(0), separator, appendLoose)
	room.bytes = out
	return string(out), err
}

// appendLoose appends what toLoose gives, which is nothing for a value that has no str.
func appendLoose(r *interp.Render, dst []byte, v any) ([]byte, error) {
	s, _, err := values.ToLoose(r, value.Of(v))
	return append(dst, s...), err
}
