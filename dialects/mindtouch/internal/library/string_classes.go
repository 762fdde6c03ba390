package library

import (
	"unicode"
	"unicode/utf16"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
)

// The bounds of the two halves of a surrogate pair.
const (
	firstHighSurrogate = 0xD800
	firstLowSurrogate  = 0xDC00
)

func isLetterOrDigit(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
func isSeparator(c rune) bool     { return unicode.Is(unicode.Z, c) }
func isHighSurrogate(c rune) bool { return c >= firstHighSurrogate && c < firstLowSurrogate }
func isLowSurrogate(c rune) bool  { return utf16.IsSurrogate(c) && c >= firstLowSurrogate }

// stringClasses lists the functions that test the first UTF-16 unit of a str.
func stringClasses() []function {
	classes := []struct {
		name, what string
		// sample is a text that is in the class.
		sample string
		has    func(rune) bool
	}{
		{name: "iscontrol", what: "a control character", sample: `\n`, has: unicode.IsControl},
		{name: "isdigit", what: "a decimal digit", sample: "7a", has: unicode.IsDigit},
		{name: "isletter", what: "a letter", sample: "é", has: unicode.IsLetter},
		{name: "isletterordigit", what: "a letter or a decimal digit", sample: "7_", has: isLetterOrDigit},
		{name: "islower", what: "a lower-case letter", sample: "aB", has: unicode.IsLower},
		{name: "isupper", what: "an upper-case letter", sample: "Ab", has: unicode.IsUpper},
		{name: "isnumber", what: "a digit, a fraction or another numeral", sample: "½", has: unicode.IsNumber},
		{name: "ispunctuation", what: "punctuation", sample: "!", has: unicode.IsPunct},
		{name: "isseparator", what: "a space, or the separator of lines or paragraphs", sample: " ", has: isSeparator},
		{name: "issymbol", what: "a symbol", sample: "+", has: unicode.IsSymbol},
		{name: "iswhitespace", what: "white space", sample: `\t`, has: unicode.IsSpace},
		{name: "issurrogate", what: "half of a surrogate pair", sample: "🐟", has: utf16.IsSurrogate},
		{name: "ishighsurrogate", what: "the first half of a surrogate pair", sample: "🐟", has: isHighSurrogate},
		{name: "islowsurrogate", what: "the second half of a surrogate pair", sample: `\uDC1F`, has: isLowSurrogate},
	}
	functions := make([]function, len(classes))
	for i, class := range classes {
		functions[i] = function{
			name:    "string." + class.name,
			params:  []param{required("value", aStr)},
			doc:     "Tells whether the first UTF-16 unit is " + class.what + ".",
			example: "string." + class.name + `("` + class.sample + `")`,
			result:  "true",
			run:     func(c call) (any, error) { return c.str(0) != "" && class.has(firstUnit(c.str(0))), nil },
		}
	}
	return functions
}

func firstUnit(s string) rune {
	first, _ := values.DecodeRune(s)
	if utf16.RuneLen(first) == 2 {
		first, _ = utf16.EncodeRune(first)
	}
	return first
}
