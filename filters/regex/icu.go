package regex

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf16"
)

// An icuRewriter rewrites the patterns of ICU, which Foundation uses. ICU differs
// from .NET in its sets, its properties, its words and its ends of lines.
type icuRewriter struct{ *rewriter }

// icuWordBoundary is \b. ICU passes over combining marks and format characters when it looks for a word.
const (
	icuIgnored      = `[\p{Mn}\p{Me}\p{Cf}\p{Other_Grapheme_Extend}]`
	icuWordBefore   = `(?!` + icuIgnored + `)[` + icuWord + `]` + icuIgnored + `*`
	icuWordBoundary = `(?:(?!` + icuIgnored + `)(?:(?<=` + icuWordBefore + `)(?![` + icuWord + `])|` +
		`(?=[` + icuWord + `])(?<!` + icuWordBefore + `)))`
)

// notInsideCRLF fails between a carriage return and a line feed.
const notInsideCRLF = `(?!(?<=\r)\n)`

func (w icuRewriter) rewriteItem() error {
	w.skipSpacing()
	switch {
	case w.rest == "":
	case w.accept("(?#"):
		w.takeUntil(")")
	case w.at("("):
		w.openGroup("idmsuwx", "i")
	case w.at(")"):
		w.closeGroup()
	case w.accept("."):
		w.out.WriteString(w.dot())
	case w.accept("^"):
		w.out.WriteString(w.lineStart())
	case w.accept("$"):
		w.out.WriteString(w.lineEnd(w.inMode('m')))
	case w.at("["):
		set, err := w.readSet(0)
		w.out.WriteString(set.String())
		return err
	case w.accept(`\`):
		return w.rewriteEscape()
	default:
		w.out.WriteRune(w.takeRune())
	}
	return nil
}

// skipSpacing passes over white space and comments in the mode x.
func (w icuRewriter) skipSpacing() {
	for w.inMode('x') {
		w.rest = strings.TrimLeftFunc(w.rest, func(c rune) bool { return unicode.Is(unicode.Pattern_White_Space, c) })
		if !w.accept("#") {
			return
		}
		w.takeUntil("\n")
	}
}

func (w icuRewriter) dot() string {
	switch {
	case w.inMode('s'):
		return `(?>\r\n|` + anyCharacter + `)`
	case w.inMode('d'):
		return `[^\n]`
	}
	return `[^` + icuLineEnd + `]`
}

// lineStart is ^. No line starts at the end of the text (case "no line starts after the last line feed").
func (w icuRewriter) lineStart() string {
	switch {
	case !w.inMode('m'):
		return `\A`
	case w.inMode('d'):
		return `(?:\A|(?<=\n)(?!\z))`
	}
	return `(?:\A|(?<=[` + icuLineEnd + `])(?!\z)` + notInsideCRLF + `)`
}

// lineEnd is $ or \Z: the end of any line, or only of the last.
func (w icuRewriter) lineEnd(ofAnyLine bool) string {
	switch {
	case w.inMode('d') && ofAnyLine:
		return `(?m:$)`
	case w.inMode('d'):
		return `\Z`
	case ofAnyLine:
		return `(?:(?![^` + icuLineEnd + `])` + notInsideCRLF + `)`
	}
	return `(?:(?=(?:\r\n|[` + icuLineEnd + `])?\z)` + notInsideCRLF + `)`
}

// rewriteEscape rewrites what follows a backslash outside a set.
func (w icuRewriter) rewriteEscape() error {
	switch {
	case w.accept("Q"):
		quoted, _ := w.takeUntil(`\E`)
		for _, c := range quoted {
			w.out.WriteString(quoteRune(c))
		}
	case w.accept("b"):
		w.out.WriteString(icuWordBoundary)
	case w.accept("B"):
		w.out.WriteString("(?!" + icuWordBoundary + ")")
	case w.accept("Z"):
		w.out.WriteString(w.lineEnd(false))
	case w.rest != "" && strings.IndexByte("AGRXkz123456789", w.rest[0]) >= 0:
		w.out.WriteString(`\` + w.take(1))
	case w.atClassEscape():
		set, err := w.readClassEscape()
		w.out.WriteString(set.String())
		return err
	default:
		c, err := w.readEscapedRune()
		w.out.WriteString(quoteRune(c))
		return err
	}
	return nil
}

// atClassEscape reports whether the letter of an escape such as \d comes next.
func (w icuRewriter) atClassEscape() bool {
	return w.rest != "" && strings.IndexByte("dDhHpPsSvVwW", w.rest[0]) >= 0
}

// readClassEscape reads an escape such as \d or \p{L}, after its backslash.
func (w icuRewriter) readClassEscape() (class, error) {
	letter := w.takeRune()
	negated := unicode.IsUpper(letter)
	switch unicode.ToLower(letter) {
	case 'h':
		return class{members: icuBlank}.negatedIf(negated), nil
	case 'v':
		return class{members: icuLineEnd}.negatedIf(negated), nil
	case 'w':
		return class{members: icuWord}.negatedIf(negated), nil
	case 'p':
		if !w.accept("{") {
			return w.findProperty(w.take(1), negated)
		}
		name, closed := w.takeUntil("}")
		if !closed {
			return class{}, errors.New(`a \p{ is not closed`)
		}
		return w.findProperty(name, negated)
	}
	return class{members: `\` + string(letter)}, nil
}

func (w icuRewriter) findProperty(name string, negated bool) (class, error) {
	if err := w.check(); err != nil { // a property may have to be tried on every code point
		return class{}, err
	}
	set, err := icuProperty(name)
	return set.negatedIf(negated), err
}

// readEscapedRune reads an escape for one character, after its backslash.
// A character that has no meaning there stands for itself (case "an escaped underscore is an underscore").
func (w icuRewriter) readEscapedRune() (rune, error) {
	if w.rest == "" {
		return 0, errors.New(`it ends in a \`)
	}
	letter := w.takeRune()
	switch letter {
	case '0':
		return w.readOctal()
	case 'c':
		return w.takeRune() & 0x1F, nil
	case 'N':
		return 0, errors.New(`characters by name, as in \N{…}, are not supported; write \x{…} with the code`)
	case 'U':
		return w.takeCode(16, 8, 8)
	case 'u':
		return w.readUnits()
	case 'x':
		return w.takeHexEscape(1)
	}
	if control, ok := controlEscape(letter); ok {
		return control, nil
	}
	return letter, nil
}

// readOctal reads as many octal digits as fit in a byte.
func (w icuRewriter) readOctal() (rune, error) {
	if w.rest != "" && w.rest[0] > '3' {
		return w.takeCode(8, 1, 2)
	}
	return w.takeCode(8, 1, 3)
}

// readUnits reads the digits of \uXXXX, and a second such escape if the two are a surrogate pair.
func (w icuRewriter) readUnits() (rune, error) {
	first, err := w.takeCode(16, 4, 4)
	afterFirst := w.rest
	if err != nil || !w.accept(`\u`) {
		return first, err
	}
	second, err := w.takeCode(16, 4, 4)
	if pair := utf16.DecodeRune(first, second); err == nil && pair != unicode.ReplacementChar {
		return pair, nil
	}
	w.rest = afterFirst
	return first, nil
}
