package text

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// CompareAlphabetical orders two strings as .NET does for English: by their
// letters, then by accents, then with lower case first. Spaces and punctuation
// come before digits, and digits before letters. Hyphens, apostrophes and
// controls only break ties. The result is -1, 0 or 1.
func CompareAlphabetical(a, b string, ignoreCase bool) int {
	if a == b {
		return 0
	}
	a, b = spellOut(a), spellOut(b)
	order := compareWeights(a, b, letterWeight)
	if order == 0 {
		order = compareWeights(a, b, accentWeight)
	}
	if order == 0 && !ignoreCase {
		order = compareWeights(a, b, caseWeight)
	}
	if order == 0 {
		order = compareWeights(a, b, tieWeight)
	}
	return order
}

// spellOut parts accents from their letters, and writes ligatures in full.
func spellOut(s string) string {
	if isASCII(s) {
		return s
	}
	var b strings.Builder
	for _, r := range norm.NFD.String(s) {
		switch letters := spelling(unicode.ToLower(r)); {
		case letters == "":
			b.WriteRune(r)
		case unicode.IsUpper(r):
			b.WriteString(strings.ToUpper(letters))
		default:
			b.WriteString(letters)
		}
	}
	return b.String()
}

// spelling covers the lower-case letters that Unicode does not decompose.
func spelling(r rune) string {
	switch r {
	case 'ß':
		return "ss"
	case 'æ':
		return "ae"
	case 'œ':
		return "oe"
	case 'þ':
		return "th"
	case 'ø':
		return "o\u0338"
	case 'ł':
		return "l\u0338"
	case 'đ', 'ð':
		return "d\u0335"
	}
	return ""
}

// compareWeights compares by one weight, passing over the characters for which it is 0.
func compareWeights(a, b string, weight func(rune) int) int {
	for {
		var x, y int
		x, a = nextWeight(a, weight)
		y, b = nextWeight(b, weight)
		if x != y || x == 0 {
			return cmp.Compare(x, y)
		}
	}
}

func nextWeight(s string, weight func(rune) int) (w int, rest string) {
	for w == 0 && s != "" {
		r, size := utf8.DecodeRuneInString(s)
		w = weight(r)
		s = s[size:]
	}
	return w, s
}

func isAccent(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Mn, r) }

func breaksTies(r rune) bool {
	return r == '-' || r == '\'' || unicode.IsControl(r) && !unicode.IsSpace(r)
}

func letterWeight(r rune) int {
	const (
		signs = " \t\n\v\f\r!\"#$%&()*,./:;?@[\\]^_`{|}~+<=>"
		// Each of these bands is wide enough for every code point.
		symbols = 1 << 21
		digits  = 2 << 21
		letters = 3 << 21
	)
	switch {
	case unicode.IsLetter(r):
		return letters + int(unicode.ToLower(unicode.ToUpper(r)))
	case unicode.IsNumber(r):
		return digits + int(r)
	case breaksTies(r) || isAccent(r):
		return 0
	case r < utf8.RuneSelf:
		return 1 + strings.IndexByte(signs, byte(r))
	}
	return symbols + int(r)
}

func accentWeight(r rune) int {
	// Acute, grave, dot, circumflex, diaeresis, caron, breve, macron, tilde, ring, ogonek, cedilla.
	const common = "\u0301\u0300\u0307\u0302\u0308\u030C\u0306\u0304\u0303\u030A\u0328\u0327"
	switch {
	case breaksTies(r):
		return 0
	case !isAccent(r):
		return 1
	}
	if i := strings.IndexRune(common, r); i >= 0 {
		return 2 + i
	}
	return int(r)
}

func caseWeight(r rune) int {
	switch {
	case breaksTies(r):
		return 0
	case unicode.IsUpper(r):
		return 2
	}
	return 1
}

func tieWeight(r rune) int {
	if breaksTies(r) {
		return 2 + int(r)
	}
	return 1
}
