package library

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
)

func caseFilters() []filter {
	return []filter{{
		name:      "lower",
		doc:       "Puts the text in lower case.",
		example:   `{{ "High TIDE"|lower }}`,
		result:    "high tide",
		keepsHTML: true,
		run:       rewritesText(text.LowerInContext.Map),
		appendTo:  appendsCase(text.LowerInContext),
	}, {
		name:      "upper",
		doc:       "Puts the text in upper case.",
		example:   `{{ "Hafenstraße"|upper }}`,
		result:    "HAFENSTRASSE",
		keepsHTML: true,
		run:       rewritesText(text.Upper.Map),
		appendTo:  appendsCase(text.Upper),
	}, {
		name:      "capitalize",
		doc:       "Raises the first character and lowers the rest; in JSON, of every string and key.",
		example:   `{{ "high TIDE"|capitalize }}`,
		result:    "High tide",
		keepsHTML: true,
		run:       rewritesTextOrJSON(pure(capitalize)),
	}, {
		name:      "title",
		doc:       `Capitalizes each word but short ones such as "of" and "the"; in JSON, of every string and key.`,
		example:   `{{ "the turn OF the tide"|title }}`,
		result:    "The Turn of the Tide",
		keepsHTML: true,
		run:       rewritesTextOrJSON(pure(titleCase)),
	}, {
		name:    "camel",
		doc:     "Joins the words, each but the first starting with a capital.",
		example: `{{ "Tide table row"|camel }}`,
		result:  "tideTableRow",
		run:     rewritesText(pure(camel)),
	}, {
		name:    "pascal",
		doc:     "Joins the words, each starting with a capital.",
		example: `{{ "tide_table row"|pascal }}`,
		result:  "TideTableRow",
		run:     rewritesText(pure(pascal)),
	}, {
		name:    "kebab",
		doc:     "Joins the words with hyphens, in lower case. Punctuation stays.",
		example: `{{ "tideTable row"|kebab }}`,
		result:  "tide-table-row",
		run:     rewritesText(pure(kebab)),
	}, {
		name:    "snake",
		doc:     "Joins the words with underscores, in lower case. Punctuation stays.",
		example: `{{ "tideTable row"|snake }}`,
		result:  "tide_table_row",
		run:     rewritesText(pure(snake)),
	}, {
		name:    "uncamel",
		doc:     "Splits a camel-case name into lower-case words.",
		example: `{{ "readGPSTrack"|uncamel }}`,
		result:  "read gps track",
		run:     rewritesText(pure(uncamel)),
	}}
}

func appendsCase(letterCase text.Case) func(call, []byte) ([]byte, bool) {
	return func(c call, dst []byte) ([]byte, bool) {
		s, ok := c.input.(string)
		return letterCase.Append(dst, s), ok
	}
}

// rewritesTextOrJSON is rewritesText, except that in any JSON it rewrites the strings and the keys.
func rewritesTextOrJSON(rewrite rewriter) func(call) (any, error) {
	return onText(func(c call, in string) (string, error) {
		v, isJSON, err := js.ParseJSON(c.r, in)
		if err != nil {
			return "", err
		}
		if !isJSON {
			return rewrite(c.r, in)
		}
		v, err = copyWith(c.r, v, onlyStrings(c.r, rewrite), rewrite)
		if err != nil {
			return "", err
		}
		out, err := c.json(v)
		if err != nil {
			return "", err
		}
		return out, c.checkReprinted(in, out)
	})
}

func capitalize(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	return text.Upper.Of(s[:size]) + text.LowerInContext.Of(s[size:])
}

// minorWords stay in lower case in a title, except as its first word.
var minorWords = []string{
	"a", "an", "the", "and", "but", "or", "for", "nor", "on", "at", "to", "from", "by", "in", "of",
}

func titleCase(s string) string {
	var b strings.Builder
	first := true
	for word := range strings.SplitSeq(squeeze(s, ' ', ' '), " ") {
		if !first {
			b.WriteByte(' ')
		}
		if lower := text.LowerInContext.Of(word); !first && slices.Contains(minorWords, lower) {
			b.WriteString(lower)
		} else {
			b.WriteString(capitalize(word))
		}
		first = false
	}
	return b.String()
}

// squeeze turns each run of white space and of one other character into a separator.
func squeeze(s string, other, separator rune) string {
	inRun := false
	return strings.Map(func(c rune) rune {
		wasInRun := inRun
		inRun = c == other || js.IsSpace(c)
		switch {
		case !inRun:
			return c
		case wasInRun:
			return -1
		}
		return separator
	}, s)
}

func separatesWords(c rune) bool { return c == '_' || c == '-' || js.IsSpace(c) }

// camel raises each ASCII word's first character but the text's first, which it lowers, and drops the separators.
func camel(s string) string {
	out := make([]byte, 0, len(s))
	for i := range len(s) {
		switch {
		case !grammar.IsWordByte(s[i]) || i > 0 && grammar.IsWordByte(s[i-1]):
			out = append(out, s[i])
		case i == 0:
			out = text.Lower.Append(out, s[:1])
		default:
			out = text.Upper.Append(out, s[i:i+1])
		}
	}
	return strings.Join(strings.FieldsFunc(string(out), separatesWords), "")
}

// pascal replaces each run of separators, and the character after it, by that character in upper case.
func pascal(s string) string {
	var b strings.Builder
	for word := range strings.FieldsFuncSeq(s, separatesWords) {
		b.WriteString(text.Upper.First(word))
	}
	tail := []rune(s[len(strings.TrimRightFunc(s, separatesWords)):])
	// At the end of the text, the run's last character that is no line break serves as the one after it.
	keep := len(tail) - 1
	for keep > 0 && strings.ContainsRune("\n\r\u2028\u2029", tail[keep]) {
		keep--
	}
	return b.String() + string(tail[max(keep, 0):])
}

func afterLower(before rune, _ bool) bool { return before >= 'a' && before <= 'z' }

func kebab(s string) string {
	return text.LowerInContext.Of(squeeze(text.SplitHumps(s, '-', afterLower), '_', '-'))
}

func snake(s string) string {
	return text.LowerInContext.Of(squeeze(text.SplitHumps(s, '_', afterLower), '-', '_'))
}

func uncamel(s string) string {
	return text.LowerInContext.Of(text.SplitHumps(s, ' ', func(before rune, lowerFollows bool) bool {
		if before >= 'A' && before <= 'Z' {
			return lowerFollows
		}
		return before >= 'a' && before <= 'z' || before >= '0' && before <= '9'
	}))
}
