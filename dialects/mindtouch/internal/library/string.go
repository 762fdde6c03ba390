package library

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// Positions and lengths in a str count UTF-16 units, from 0.

func stringEditing() []function {
	return []function{{
		name:    "string.tolower",
		params:  []param{required("text", aStr)},
		doc:     "Puts the text in lower case.",
		example: `string.tolower("High TIDE")`,
		result:  "high tide",
		run:     mapsCharacters(text.LowerOneToOne.Append),
		write:   writesCharacters(text.LowerOneToOne.Append),
	}, {
		name:    "string.toupper",
		params:  []param{required("text", aStr)},
		doc:     "Puts the text in upper case, letter for letter.",
		example: `string.toupper("low tide")`,
		result:  "LOW TIDE",
		run:     mapsCharacters(text.UpperOneToOne.Append),
		write:   writesCharacters(text.UpperOneToOne.Append),
	}, {
		name:    "string.tolowerfirst",
		params:  []param{required("text", aStr)},
		doc:     "Lowers the first character.",
		example: `string.tolowerfirst("NORTH")`,
		result:  "nORTH",
		run:     mapsStr(text.LowerOneToOne.First),
	}, {
		name:    "string.toupperfirst",
		params:  []param{required("text", aStr)},
		doc:     "Raises the first character.",
		example: `string.toupperfirst("north sea")`,
		result:  "North sea",
		run:     mapsStr(text.UpperOneToOne.First),
	}, {
		name:    "string.tocamelcase",
		params:  []param{required("text", aStr)},
		doc:     "Raises the first letter of each word and lowers the rest, unless the word is all capitals.",
		example: `string.tocamelcase("NOAA tide cHART")`,
		result:  "NOAA Tide Chart",
		run:     toTitleCase,
	}, {
		name:    "string.trim",
		params:  []param{required("text", aStr)},
		doc:     "Removes white space from both ends.",
		example: `"[" .. string.trim(" keel ") .. "]"`,
		result:  "[keel]",
		run:     mapsStr(strings.TrimSpace),
	}, {
		name:    "string.trimstart",
		params:  []param{required("text", aStr)},
		doc:     "Removes white space from the start.",
		example: `"[" .. string.trimstart(" keel ") .. "]"`,
		result:  "[keel ]",
		run:     mapsStr(func(s string) string { return strings.TrimLeftFunc(s, unicode.IsSpace) }),
	}, {
		name:    "string.trimend",
		params:  []param{required("text", aStr)},
		doc:     "Removes white space from the end.",
		example: `"[" .. string.trimend(" keel ") .. "]"`,
		result:  "[ keel]",
		run:     mapsStr(func(s string) string { return strings.TrimRightFunc(s, unicode.IsSpace) }),
	}, {
		name:    "string.length",
		params:  []param{optional("text", aStr)},
		doc:     "Gives the length in UTF-16 units, and 0 for nil.",
		example: `string.length("keel")`,
		result:  "4",
		run:     func(c call) (any, error) { return int64(values.Length(c.Render, c.str(0))), nil },
	}, {
		name:    "string.substr",
		params:  []param{required("text", aStr), required("start", anInt), optional("length", anInt)},
		doc:     "Gives a part. A negative start counts from the end, and a negative length leaves that many off the end.",
		example: `string.substr("lighthouse", -5, 2)`,
		result:  "ho",
		run:     substring,
	}, {
		name:    "string.insert",
		params:  []param{required("first", aStr), required("second", aStr), required("index", anInt)},
		doc:     "Puts the second text into the first at a position.",
		example: `string.insert("sealine", "-", 3)`,
		result:  "sea-line",
		run:     insertText,
	}, {
		name:    "string.remove",
		params:  []param{required("text", aStr), required("index", anInt), optional("count", anInt)},
		doc:     "Takes out count characters from a position on, or all the rest.",
		example: `string.remove("starboard", 1, 3)`,
		result:  "sboard",
		run:     removeText,
	}, {
		name:    "string.padleft",
		params:  []param{required("text", aStr), required("width", anInt), optional("padding", aStr)},
		doc:     "Fills the text up to a width from the left. A negative width adds that many characters.",
		example: `string.padleft(7, 3, "0")`,
		result:  "007",
		run: func(c call) (any, error) {
			fill, err := padding(c)
			return fill + c.str(0), err
		},
	}, {
		name:    "string.padright",
		params:  []param{required("text", aStr), required("width", anInt), optional("padding", aStr)},
		doc:     "Fills the text up to a width from the right. A negative width adds that many characters.",
		example: `string.padright("ab", 5, ".")`,
		result:  "ab...",
		run: func(c call) (any, error) {
			fill, err := padding(c)
			return c.str(0) + fill, err
		},
	}, {
		name:    "string.split",
		params:  []param{required("text", aStr), required("separator", aStr), optional("max", anInt)},
		doc:     "Cuts the text at each separator into at most max parts, keeping empty ones.",
		example: `string.split("a/b/c", "/", 2)[1]`,
		result:  "b/c",
		run:     splitText,
	}, {
		name:    "string.splitcsv",
		params:  []param{required("text", aStr)},
		doc:     "Reads comma-separated rows into a map of rowcount, columncount and values.",
		example: `string.splitcsv("port,depth\nOban,12").values[1][0]`,
		result:  "Oban",
		run:     splitCSV,
	}, {
		name:    "string.join",
		params:  []param{required("list", aList), optional("separator", aStr)},
		doc:     `Joins the items with a separator, which is ", " unless given.`,
		example: `string.join(["ebb", 2, true])`,
		result:  "ebb, 2, True",
		run:     built(appendJoined),
		write:   appendJoined,
	}, {
		name:     "string.nbsp",
		property: true,
		doc:      "A no-break space.",
		example:  `"a" .. string.nbsp .. "b"`,
		result:   "a&nbsp;b",
		run:      func(call) (any, error) { return "\u00A0", nil },
	}}
}

// mapsStr adapts a function of one str that cannot fail.
func mapsStr(f func(string) string) runFunc {
	return func(c call) (any, error) { return f(c.str(0)), nil }
}

// writesCharacters adapts a function that appends a form of each character of a str.
func writesCharacters(write func(dst []byte, s string) []byte) func(call, []byte) ([]byte, error) {
	return func(c call, dst []byte) ([]byte, error) {
		return text.AppendInPieces(c.Render, dst, c.str(0), write)
	}
}

// mapsCharacters is writesCharacters for a result that is a value.
func mapsCharacters(write func(dst []byte, s string) []byte) runFunc {
	return built(writesCharacters(write))
}

// A scratch is where a render builds the results of functions that append.
type scratch struct{ bytes []byte }

// built makes a str of what a function appends.
func built(write func(c call, dst []byte) ([]byte, error)) runFunc {
	const largestKept = 1 << 16
	return func(c call) (any, error) {
		room := interp.Local[scratch](c.Render)
		out, err := write(c, room.bytes[:0])
		if cap(out) <= largestKept {
			room.bytes = out
		}
		return string(out), err
	}
}

// toTitleCase is .NET's ToTitleCase.
func toTitleCase(c call) (any, error) {
	endsWord := func(r rune) bool {
		return r != '\'' && !unicode.IsLetter(r) && unicode.In(r, unicode.Z, unicode.P, unicode.S, unicode.Cc, unicode.Cf)
	}
	rest := c.str(0)
	out := make([]byte, 0, len(rest))
	for {
		if err := c.Check(); err != nil {
			return nil, err
		}
		start := strings.IndexFunc(rest, unicode.IsLetter)
		if start < 0 {
			return string(append(out, rest...)), nil
		}
		out, rest = append(out, rest[:start]...), rest[start:]
		end := strings.IndexFunc(rest, endsWord)
		if end < 0 {
			end = len(rest)
		}
		out, rest = appendTitleWord(out, rest[:end]), rest[end:]
	}
}

func appendTitleWord(dst []byte, word string) []byte {
	// Only the part before an apostrophe can count as all capitals, which stay.
	head, _, _ := strings.Cut(word, "'")
	first, done := utf8.DecodeRuneInString(head)
	dst = utf8.AppendRune(dst, unicode.ToTitle(first))
	if !strings.ContainsFunc(head, unicode.IsLower) {
		dst, done = append(dst, head[done:]...), len(head)
	}
	return text.LowerOneToOne.Append(dst, word[done:])
}

func substring(c call) (any, error) {
	s := c.str(0)
	start, length := c.int(1), c.int(2)
	end := values.Length(c.Render, s)
	if start < 0 {
		start = max(end+start, 0)
	}
	if length < 0 {
		end += length
	} else if c.has(2) {
		end = start + min(length, end-start)
	}
	return values.Substring(c.Render, s, start, end), nil
}

// spliceUnits replaces count units at an index, all of which must lie in s.
func spliceUnits(r *interp.Render, s string, index, count int, with string) (any, error) {
	size := values.Length(r, s)
	switch {
	case index < 0 || index > size:
		return nil, fmt.Errorf("the index %d is outside a text of length %d", index, size)
	case count < 0 || count > size-index:
		return nil, fmt.Errorf("the count must be from 0 to %d, but it is %d", size-index, count)
	}
	return values.Substring(r, s, 0, index) + with + values.Substring(r, s, index+count, size), nil
}

func insertText(c call) (any, error) { return spliceUnits(c.Render, c.str(0), c.int(2), 0, c.str(1)) }

func removeText(c call) (any, error) {
	s, index := c.str(0), c.int(1)
	if c.has(2) {
		return spliceUnits(c.Render, s, index, c.int(2), "")
	}
	rest := values.Length(c.Render, s) - index
	if rest == 0 {
		return nil, fmt.Errorf("there is nothing to remove at the index %d, which is the end of the text", index)
	}
	return spliceUnits(c.Render, s, index, rest, "")
}

// padding returns what padleft and padright add.
func padding(c call) (string, error) {
	fill := cmp.Or(c.str(2), " ")
	if _, size := utf8.DecodeRuneInString(fill); size < len(fill) {
		if err := c.Warnf("only the first character of %s pads the text", values.Describe(fill)); err != nil {
			return "", err
		}
		fill = fill[:size]
	}
	width := c.int(1)
	if width <= 0 {
		return text.Repeat(c.Render, fill, -width)
	}
	return text.Repeat(c.Render, fill, width-values.Length(c.Render, c.str(0)))
}

func splitText(c call) (any, error) {
	most := math.MaxInt
	if c.has(2) {
		most = c.int(2)
	}
	return text.Split(c.Render, c.str(0), text.Find(c.str(0), c.str(1)), most)
}

// appendJoined is string.join.
func appendJoined(c call, dst []byte) ([]byte, error) {
	separator := ", "
	if c.has(1) {
		separator = c.str(1)
	}
	if texts, ok := c.arg(0).([]string); ok { // c.list would make a value of each
		return appendJoinedTexts(c.Render, dst, texts, separator)
	}
	return text.AppendJoined(c.Render, dst, c.list(0), separator, appendLoose)
}

func appendJoinedTexts(r *interp.Render, dst []byte, texts []string, separator string) ([]byte, error) {
	start := len(dst)
	for i, s := range texts {
		if i > 0 {
			dst = append(dst, separator...)
		}
		dst = append(dst, s...)
		if err := r.Reserve(len(dst) - start); err != nil {
			return dst, err
		}
	}
	return dst, r.Step(len(texts))
}

// appendLoose appends what [values.ToLoose] gives, and warns of a value that has no such text.
func appendLoose(r *interp.Render, dst []byte, v any) ([]byte, error) {
	s, ok, err := values.ToLoose(r, v)
	if err == nil && !ok && v != nil {
		err = r.Warnf("a value of type %s has no text, and is left out", values.TypeOf(v))
	}
	return append(dst, s...), err
}
