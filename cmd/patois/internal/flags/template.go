package flags

import (
	"io"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// TemplateFlags name the one template of a command.
type TemplateFlags struct {
	Template string  `arg:"" optional:"" help:"The template's file, or - for standard input (the default)."`
	Inline   *string `short:"e" placeholder:"TEXT" help:"The template itself."`
}

// InlineName is the name that messages give a template from --inline.
const InlineName = "<inline>"

// Settle checks that there is exactly one template. Afterwards Template is ""
// only for an inline one.
func (f *TemplateFlags) Settle(con *console.Console) error {
	switch {
	case f.Inline != nil && f.Template != "":
		return console.UsageErrorf("there are two templates, %s and that of --inline; give one", console.ShownName(f.Template))
	case f.Inline != nil || f.Template != "":
		return nil
	case console.IsTerminal(con.Stdin):
		return console.UsageErrorf("name a template's file, give its text with -e, or use - for standard input")
	}
	f.Template = console.StdinPath
	return nil
}

// OpenTemplate returns the template's name and bytes. The caller closes the reader.
func (f *TemplateFlags) OpenTemplate(con *console.Console) (string, io.ReadCloser, error) {
	if f.Inline != nil {
		return InlineName, io.NopCloser(console.DecodedText(*f.Inline)), nil
	}
	file, err := con.Open(f.Template)
	return console.ShownName(f.Template), file, err
}
