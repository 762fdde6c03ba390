package library

import (
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// nameFilters are those of StencilSwiftKit that change the style of a name.
func nameFilters() []interp.Func {
	return []interp.Func{
		plainKitFilter(upperFirstLetter, interp.Func{
			Name:    "upperFirstLetter",
			Doc:     "Raises the first letter and leaves the rest.",
			Example: `{{ "tideTable"|upperFirstLetter }}`,
			Result:  "TideTable",
			HTML:    interp.KeepsHTML,
		}),
		plainKitFilter(upperFirstLetter, interp.Func{
			Name:    "titlecase",
			Doc:     "The older name of upperFirstLetter.",
			Example: `{{ "tide table"|titlecase }}`,
			Result:  "Tide table",
			HTML:    interp.KeepsHTML,
		}),
		plainKitFilter(lowerFirstLetter, interp.Func{
			Name:    "lowerFirstLetter",
			Doc:     "Lowers the first letter and leaves the rest.",
			Example: `{{ "GPSTrack"|lowerFirstLetter }}`,
			Result:  "gPSTrack",
			HTML:    interp.KeepsHTML,
		}),
		plainKitFilter(lowerFirstWord, interp.Func{
			Name:    "lowerFirstWord",
			Doc:     "Lowers the leading capitals, except one that starts the next word.",
			Example: `{{ "GPSTrack"|lowerFirstWord }}`,
			Result:  "gpsTrack",
			HTML:    interp.KeepsHTML,
		}),
		flagKitFilter(camelToSnakeCase, true, interp.Func{
			Name:    "camelToSnakeCase",
			Params:  "[:lower]",
			Doc:     `Puts _ between the words of a name, and lowers it unless the flag is "false".`,
			Example: `{{ "GPSTrack"|camelToSnakeCase }}`,
			Result:  "gps_track",
		}),
		flagKitFilter(snakeToCamelCase, false, interp.Func{
			Name:    "snakeToCamelCase",
			Params:  "[:strip]",
			Doc:     `Joins the parts between _, each with a capital. Leading _ stay unless the flag is "true".`,
			Example: `{{ "_LOW_TIDE"|snakeToCamelCase }}`,
			Result:  "_LowTide",
		}),
	}
}

// upperFirstLetter raises the first code point.
func upperFirstLetter(_ *interp.Render, s string) (string, error) { return text.Upper.First(s), nil }

// lowerFirstLetter lowers the first grapheme cluster.
func lowerFirstLetter(r *interp.Render, s string) (string, error) {
	return lowerPrefix(r, s, len(text.FirstClusters(s, 1)))
}

func lowerFirstWord(r *interp.Render, s string) (string, error) {
	rest := strings.TrimLeftFunc(s, func(c rune) bool { return unicode.IsUpper(c) || unicode.IsTitle(c) })
	end := len(s) - len(rest)
	next, _ := utf8.DecodeRuneInString(rest)
	_, lastSize := utf8.DecodeLastRuneInString(s[:end])
	if lastSize < end && unicode.IsLower(next) { // the last of several capitals starts the next word
		end -= lastSize
	}
	return lowerPrefix(r, s, end)
}

func lowerPrefix(r *interp.Render, s string, length int) (string, error) {
	lowered, err := text.Lower.Map(r, s[:length])
	return lowered + s[length:], err
}

func camelToSnakeCase(r *interp.Render, s string, lower bool) (string, error) {
	// At home both passes get the input's count of code points as a length in
	// UTF-16 units, so the second may miss the end of what the first has lengthened
	// (case "camelToSnakeCase reaches less far after an emoji").
	reach := utf8.RuneCountInString(s)
	for _, isHump := range [...]func(rune, bool) bool{endsAcronym, endsLowerWord} {
		if err := r.Check(); err != nil {
			return "", err
		}
		end := prefixOfUnits(s, reach)
		s = text.SplitHumps(s[:end], '_', isHump) + s[end:]
	}
	s, err := swift.Replace(r, s, "-", "_")
	if err != nil || !lower {
		return s, err
	}
	return text.Lower.Map(r, s)
}

// endsAcronym reports whether a word ends with this character before a capital, as the S of GPSTrack does.
func endsAcronym(c rune, lowerFollowsCapital bool) bool {
	return lowerFollowsCapital && (c >= 'A' && c <= 'Z' || unicode.IsDigit(c))
}

// endsLowerWord reports whether a word ends with this character before a capital, as the e of tideTable does.
func endsLowerWord(c rune, _ bool) bool { return isLowerASCII(c) || unicode.IsDigit(c) }

func isLowerASCII(c rune) bool { return c >= 'a' && c <= 'z' }

// prefixOfUnits returns the length in bytes of the whole code points that fit in so many UTF-16 units.
func prefixOfUnits(s string, units int) int {
	for i, c := range s {
		units -= utf16.RuneLen(c)
		if units < 0 {
			return i
		}
	}
	return len(s)
}

// snakeToCamelCase does not split at an underscore that carries a mark, since
// the two are one character (case "pretty keeps the underscore that carries an emoji selector").
func snakeToCamelCase(r *interp.Render, s string, strip bool) (string, error) {
	var out strings.Builder
	if !strip {
		out.WriteString(s[:len(s)-len(strings.TrimLeft(s, "_"))])
	}
	raise := upperFirstLetter
	if !strings.ContainsFunc(s, isLowerASCII) {
		snake, err := camelToSnakeCase(r, s, false)
		if err != nil {
			return "", err
		}
		s = snake
		raise = capitalize
	}
	underscores, err := text.FindClustersIn(r, s, "_")
	if err != nil {
		return "", err
	}
	writePart := func(part string) error {
		raised, err := raise(r, part)
		if err != nil {
			return err
		}
		out.WriteString(raised)
		return r.Check()
	}
	done := 0
	for start, end := range underscores {
		if err := writePart(s[done:start]); err != nil {
			return "", err
		}
		done = end
	}
	err = writePart(s[done:])
	return out.String(), err
}
