package cli

import (
	"io"
	"strings"
)

// templateFlags name the one template of a command.
type templateFlags struct {
	Template string  `arg:"" optional:"" help:"The template's file, or - for standard input (the default)."`
	Inline   *string `short:"e" placeholder:"TEXT" help:"The template itself."`
}

// inlineName is the name that messages give a template from --inline.
const inlineName = "<inline>"

// settle checks that there is exactly one template. Afterwards Template is ""
// only for an inline one.
func (f *templateFlags) settle(con *console) error {
	switch {
	case f.Inline != nil && f.Template != "":
		return usageErrorf("there are two templates, %s and that of --inline; give one", shownName(f.Template))
	case f.Inline != nil || f.Template != "":
		return nil
	case isTerminal(con.Stdin):
		return usageErrorf("name a template's file, give its text with -e, or use - for standard input")
	}
	f.Template = stdinPath
	return nil
}

// openTemplate returns the template's name and bytes. The caller closes the reader.
func (f *templateFlags) openTemplate(con *console) (string, io.ReadCloser, error) {
	if f.Inline != nil {
		return inlineName, io.NopCloser(decodedText(*f.Inline)), nil
	}
	file, err := con.open(f.Template)
	return shownName(f.Template), file, err
}

// decodedText returns a reader of text that is not a file. Its byte order mark
// keeps an engine from guessing an encoding or applying that of --encoding.
func decodedText(text string) io.Reader { return strings.NewReader("\uFEFF" + text) }
