package clip

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// yamlKey quotes the names that Web Clipper quotes, and any other that YAML would misread.
func yamlKey(name string) string {
	needsQuotes := name == "" || isDigit(rune(name[0])) || isKeyword(name) ||
		strings.ContainsFunc(name, unicode.IsSpace) ||
		strings.ContainsAny(name, `:{}[],&*#?|<>=!%@\-`) ||
		strings.ContainsAny(name[:1], "\"'`~")
	switch {
	case strings.ContainsFunc(name, needsEscape):
		return doubleQuote(name)
	case !needsQuotes:
		return name
	case strings.Contains(name, `"`):
		return "'" + strings.ReplaceAll(name, "'", "''") + "'"
	}
	return doubleQuote(name)
}

// quoteIfNeeded quotes trimmed text only if YAML would refuse it, or read it as something else.
func quoteIfNeeded(text string) string {
	if strings.ContainsAny(text[:1], "-?:,[]{}#&*!|>'\"%@`~=<") || isKeyword(text) ||
		strings.ContainsFunc(text, needsEscape) || strings.Contains(text+" ", ": ") || strings.Contains(text, " #") {
		return doubleQuote(text)
	}
	return text
}

func doubleQuote(text string) string {
	b := []byte{'"'}
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case r == '\n':
			b = append(b, `\n`...)
		case r != '\t' && needsEscape(r):
			b = fmt.Appendf(b, `\u%04X`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return string(b) + `"`
}

// needsEscape reports whether YAML forbids a character, or takes it for a line break.
func needsEscape(r rune) bool {
	return unicode.IsControl(r) || strings.ContainsRune("\u2028\u2029\uFEFF\uFFFE\uFFFF", r)
}

func isKeyword(s string) bool {
	return slices.Contains([]string{"true", "false", "null", "yes", "no", "on", "off"}, strings.ToLower(s))
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }
