package text

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/patois/patois/interp"
)

// CompareAlphabetical orders two strings as .NET does for English: by their
// letters, then by accents, then with lower case first. Spaces and punctuation
// come before digits, and digits before letters. Hyphens, apostrophes and
// controls only break ties. The result is -1, 0 or 1.
func CompareAlphabetical(a, b string, ignoreCase bool) int {
	order, _ := compareAlphabetical(a, b, ignoreCase, neverStop)
	return order
}

// CompareAlphabeticalIn is [CompareAlphabetical] that fails when the render must stop.
func CompareAlphabeticalIn(r *interp.Render, a, b string, ignoreCase bool) (int, error) {
	return compareAlphabetical(a, b, ignoreCase, r.Check)
}

func compareAlphabetical(a, b string, ignoreCase bool, check func() error) (int, error) {
	if a == b {
		return 0, nil
	}
	levels := []func(rune) int{letterWeight, accentWeight, caseWeight, tieWeight}
	if ignoreCase {
		levels = []func(rune) int{letterWeight, accentWeight, tieWeight}
	}
	for _, weight := range levels {
		order, err := compareWeights(weightReader{rest: a}, weightReader{rest: b}, weight, check)
		if order != 0 || err != nil {
			return order, err
		}
	}
	return 0, nil
}

// spellOut separates accents from their letters, and writes ligatures in full.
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
func compareWeights(a, b weightReader, weight func(rune) int, check func() error) (int, error) {
	for {
		x, err := a.next(weight, check)
		if err != nil {
			return 0, err
		}
		y, err := b.next(weight, check)
		if x != y || x == 0 || err != nil {
			return cmp.Compare(x, y), err
		}
	}
}

// A weightReader spells a text out a piece at a time, since most comparisons are decided early.
type weightReader struct {
	spelled, rest string
}

// next returns the next weight that is not 0, or 0 at the end of the text.
func (w *weightReader) next(weight func(rune) int, check func() error) (int, error) {
	const bytesAtATime = 1024
	for w.spelled != "" || w.rest != "" {
		if w.spelled == "" {
			if err := check(); err != nil {
				return 0, err
			}
			// A piece ends before a letter, so that the accents of one letter are sorted together.
			piece, rest := cutPiece(w.rest, bytesAtATime)
			end := len(piece) + max(norm.NFD.FirstBoundaryInString(rest), 0)
			w.spelled, w.rest = spellOut(w.rest[:end]), w.rest[end:]
		}
		r, size := utf8.DecodeRuneInString(w.spelled)
		w.spelled = w.spelled[size:]
		if found := weight(r); found != 0 {
			return found, nil
		}
	}
	return 0, nil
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
