package flags

import (
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/interp"
)

// Template names the one template of a command.
type Template struct {
	Path   string  `arg:"" optional:"" name:"template" help:"The template's file, or - for standard input (the default)."`
	Inline *string `short:"e" placeholder:"TEXT" help:"The template itself."`
}

// RequireOne checks that there is exactly one template, which is standard input
// if none is named. Afterwards Path is "" only for an inline template.
func (f *Template) RequireOne(con *console.Console) error {
	switch {
	case f.Inline != nil && f.Path != "":
		return console.UsageErrorf("there are two templates, %s and that of --inline; give one", console.DisplayName(f.Path))
	case workspace.IsWikiArchive(f.Path):
		return console.UsageErrorf(`%s is a wiki export, not one template; unpack it and name a page.xml, `+
			`or call one of its pages: -d mindtouch -I %[1]s -e '{{ template("PAGE") }}'`, f.Path)
	case f.Inline != nil || f.Path != "":
		return nil
	case console.IsTerminal(con.Stdin):
		return console.UsageErrorf("name a template's file, give its text with -e, or use - for standard input")
	}
	f.Path = console.StdinPath
	return nil
}

// Parse reads and compiles the template.
func (f *Template) Parse(con *console.Console, w *workspace.Workspace) (*interp.Template, error) {
	if f.Inline != nil {
		return w.Parse(console.InlineName, *f.Inline)
	}
	file, err := con.Open(f.Path)
	if err != nil {
		return nil, err
	}
	defer console.CloseRead(file)
	return w.ParseReader(console.DisplayName(f.Path), file)
}
