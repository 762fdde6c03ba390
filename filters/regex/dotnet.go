package regex

import (
	"slices"
	"strings"
	"unicode"

	"github.com/patois/patois/grammar"
)

// A dotNetRewriter rewrites the patterns of .NET. regexp2 is a port of that
// engine, but lacks its named blocks and ignores case in sets by another rule.
// Whatever else a pattern holds is copied, for regexp2 to accept or refuse.
type dotNetRewriter struct{ *rewriter }

func (w dotNetRewriter) rewriteItem() error {
	switch {
	case w.at("(?#"):
		w.copyThrough(")")
	case w.at("#") && w.inMode('x'):
		w.copyThrough("\n")
	case w.at(`\Q`):
		w.copyThrough(`\E`)
	case w.at("("):
		w.openGroup("imnsx", "imnsx")
	case w.at(")"):
		w.closeGroup()
	case w.at("[") || w.at(`\p{Is`) || w.at(`\P{Is`) || w.at(`\w`) || w.at(`\W`):
		return w.rewriteSet()
	case w.at(`\`):
		w.out.WriteString(w.take(2))
	default:
		w.out.WriteString(w.take(1))
	}
	return nil
}

func (w dotNetRewriter) copyThrough(end string) {
	text, found := w.takeUntil(end)
	w.out.WriteString(text)
	if found {
		w.out.WriteString(end)
	}
}

// A dotNetSet is what stands between a pair of brackets.
type dotNetSet struct {
	ranges []charRange
	// escapes has the classes such as \d and \p{L}, as written.
	escapes string
}

// rewriteSet rewrites a set in brackets, or a class escape that stands alone.
func (w dotNetRewriter) rewriteSet() error {
	var text string
	var err error
	if w.accept("[") {
		text, err = w.readSet(0)
	} else {
		var set dotNetSet
		err = w.readMember(&set)
		text = "[" + w.writeMembers(set) + "]"
	}
	if w.inMode('i') {
		text = "(?-i:" + text + ")"
	}
	w.out.WriteString(text)
	return err
}

// readSet reads a set after its [, and returns it rewritten.
func (w dotNetRewriter) readSet(depth int) (string, error) {
	if depth > maxSetDepth {
		return "", errTooComplex
	}
	opener := "["
	if w.accept("^") {
		opener = "[^"
	}
	var set dotNetSet
	subtraction := ""
	for atStart := true; atStart || !w.accept("]"); atStart = false {
		var err error
		switch {
		case w.rest == "" || subtraction != "":
			err = errUnclosedClass
		case !atStart && w.accept("-["):
			subtraction, err = w.readSet(depth + 1)
			subtraction = "-" + subtraction
		default:
			err = w.readMember(&set)
		}
		if err != nil {
			return "", err
		}
	}
	return opener + w.writeMembers(set) + subtraction + "]", nil
}

// readMember adds the next character, range or class escape to a set.
func (w dotNetRewriter) readMember(set *dotNetSet) error {
	if len(w.rest) > 1 && w.rest[0] == '\\' && strings.IndexByte("dDsSwWpP", w.rest[1]) >= 0 {
		w.readClassEscape(set)
		return nil
	}
	if w.at("[:") { // .NET reads a POSIX class, keeps its [ and drops the rest
		nameEnd := len("[:") + grammar.Run(w.rest[len("[:"):], grammar.IsWordByte)
		if strings.HasPrefix(w.rest[nameEnd:], ":]") {
			w.take(nameEnd + len(":]"))
			set.ranges = append(set.ranges, charRange{first: '[', last: '['})
			return nil
		}
	}
	opensRange := !w.at(`\-`)
	first, err := w.readSetRune()
	last := first
	if err == nil && opensRange && !w.at("-]") && !w.at("-[") && w.accept("-") {
		last, err = w.readSetRune()
	}
	set.ranges = append(set.ranges, charRange{first: first, last: last})
	return err
}

func (w dotNetRewriter) readClassEscape(set *dotNetSet) {
	escape := w.take(2)
	if !strings.EqualFold(escape, `\p`) {
		set.escapes += withoutJoiners(escape)
		return
	}
	if !w.accept("{") {
		set.escapes += escape + w.take(1)
		return
	}
	name, _ := w.takeUntil("}")
	blockName, isBlock := strings.CutPrefix(name, "Is")
	block, known := findBlock(blockName)
	switch {
	case w.inMode('i') && (name == "Lu" || name == "Ll" || name == "Lt"):
		set.escapes += escape + "{LC}"
	case !isBlock || !known:
		set.escapes += escape + "{" + name + "}"
	case escape == `\p`:
		set.ranges = append(set.ranges, block)
	default:
		if block.first > 0 {
			set.ranges = append(set.ranges, charRange{first: 0, last: block.first - 1})
		}
		set.ranges = append(set.ranges, charRange{first: block.last + 1, last: unicode.MaxRune})
	}
}

// withoutJoiners corrects \w and \W, as regexp2 counts the zero-width joiners as word characters and .NET does not.
func withoutJoiners(escape string) string {
	switch escape {
	case `\w`:
		return `\p{L}\p{Mn}\p{Nd}\p{Pc}`
	case `\W`:
		return `\u200C\u200D\W`
	}
	return escape
}

func (w dotNetRewriter) readSetRune() (rune, error) {
	if !w.accept(`\`) {
		return w.takeRune(), nil
	}
	if w.rest != "" && w.rest[0] >= '0' && w.rest[0] <= '7' {
		return w.takeCode(8, 1, 3)
	}
	letter := w.takeRune()
	switch letter {
	case 'b':
		return '\b', nil
	case 'c':
		return w.takeRune() & 0x1F, nil
	case 'u':
		return w.takeCode(16, 4, 4)
	case 'x':
		return w.takeHexEscape(2)
	}
	if control, ok := controlEscape(letter); ok {
		return control, nil
	}
	if letter == '_' || unicode.IsLetter(letter) || unicode.IsDigit(letter) {
		return 0, unknownEscape(letter)
	}
	return letter, nil
}

// writeMembers spells out a set, with the other cases of its letters if case is ignored.
func (w dotNetRewriter) writeMembers(set dotNetSet) string {
	ranges := set.ranges
	if w.inMode('i') {
		ranges = slices.Concat(ranges, otherCases(ranges))
	}
	var members strings.Builder
	for _, span := range ranges {
		members.WriteString(span.String())
	}
	return members.String() + set.escapes
}

// otherCases returns the letters outside ranges whose upper or lower case is inside.
//
// Only letters that map to each other count. Unicode's folding, which regexp2
// follows, would add s for ſ and k for the Kelvin sign (case "ignoring case does
// not pull s and k into a range above ASCII").
func otherCases(ranges []charRange) []charRange {
	contains := func(c rune) bool {
		return slices.ContainsFunc(ranges, func(span charRange) bool { return span.contains(c) })
	}
	var others []charRange
	for _, cased := range unicode.CaseRanges {
		for upper := rune(cased.Lo); upper <= rune(cased.Hi) && upper <= 0xFFFF; upper++ {
			lower := unicode.ToLower(upper)
			if lower == upper || unicode.ToUpper(lower) != upper || contains(lower) == contains(upper) {
				continue
			}
			others = append(others, charRange{first: upper, last: upper}, charRange{first: lower, last: lower})
		}
	}
	return others
}
