package console

import (
	"strconv"
	"strings"
	"unicode"
)

// Printable returns a name from outside, such as a file's, with each control
// character written as a Go escape, so that it cannot drive the terminal.
func Printable(name string) string { return escapeControls(name, "") }

// printableLines is [Printable] for a message, whose tabs and line feeds stay.
func printableLines(text string) string { return escapeControls(text, "\t\n") }

func escapeControls(text, kept string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) && !strings.ContainsRune(kept, r) {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
