package play

import (
	"cmp"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
)

// Switches are the settings in the page's status line. Each does what the flag of its name does.
// One that is nil or empty is taken from the command line, or else from the declarations.
type Switches struct {
	Strict     *bool  `json:"strict"`
	EscapeHTML *bool  `json:"escapeHTML"`
	Engine     string `json:"engine"`    // twig
	Trim       string `json:"trim"`      // stencil
	FlatScope  *bool  `json:"flatScope"` // mindtouch
	WikiPage   *bool  `json:"wikiPage"`  // mindtouch
}

// switchesOf returns the settings of a project file, with none left nil or empty.
func switchesOf(file *project.File) Switches {
	return Switches{
		Strict:     &file.Strict,
		EscapeHTML: &file.EscapeHTML,
		Engine:     string(cmp.Or(file.Settings.Engine, twig.Clipper17)),
		Trim:       cmp.Or(string(file.Settings.Trim), "nothing"),
		FlatScope:  &file.Settings.FlatScope,
		WikiPage:   &file.Settings.WikiPage,
	}
}

// over returns s with those of base in place of the switches that it leaves open.
func (s Switches) over(base Switches) Switches {
	return Switches{
		Strict:     cmp.Or(s.Strict, base.Strict),
		EscapeHTML: cmp.Or(s.EscapeHTML, base.EscapeHTML),
		Engine:     cmp.Or(s.Engine, base.Engine),
		Trim:       cmp.Or(s.Trim, base.Trim),
		FlatScope:  cmp.Or(s.FlatScope, base.FlatScope),
		WikiPage:   cmp.Or(s.WikiPage, base.WikiPage),
	}
}

// dialectSettings names no host and no directory, which leaves web.* nothing to read.
func (s Switches) dialectSettings() (dialects.Settings, error) {
	trim, err := stencil.ParseTrim(s.Trim)
	if err != nil {
		return dialects.Settings{}, err
	}
	engine, err := twig.ParseEngine(s.Engine)
	if err != nil {
		return dialects.Settings{}, err
	}
	return dialects.Settings{Trim: trim, Engine: engine, FlatScope: isOn(s.FlatScope), WikiPage: isOn(s.WikiPage)}, nil
}

func isOn(setting *bool) bool { return setting != nil && *setting }
