package flags

import (
	"fmt"

	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
)

// Project chooses the project file.
type Project struct {
	Config   string `xor:"config" placeholder:"FILE" help:"The project file (default: the nearest patois.yaml)."`
	NoConfig bool   `xor:"config" help:"Use no project file."`
}

// Choice returns the choice that the flags make.
func (f *Project) Choice() workspace.ProjectChoice {
	return workspace.ProjectChoice{Path: f.Config, None: f.NoConfig}
}

// TwigEngine chooses the engine whose results twig gives.
type TwigEngine struct {
	Engine EngineName `group:"twig" placeholder:"NAME" help:"Whose results to give: clipper-1.7 (default) or knap-0.6."`
}

// An EngineName is the argument of --engine. Without the flag it is "".
type EngineName twig.Engine

// UnmarshalText reads the name of an engine.
func (n *EngineName) UnmarshalText(text []byte) error {
	engine, err := twig.ParseEngine(string(text))
	*n = EngineName(engine)
	return err
}

// A TrimMode is the argument of --trim. Without the flag it is "".
type TrimMode stencil.Trim

// UnmarshalText reads the name of a mode.
func (m *TrimMode) UnmarshalText(text []byte) error {
	trim, err := stencil.ParseTrim(string(text))
	*m = TrimMode(trim)
	return err
}

// An EscapeMode is the argument of --escape.
type EscapeMode struct {
	html *bool // nil without the flag
}

// UnmarshalText reads the name of a mode.
func (m *EscapeMode) UnmarshalText(text []byte) error {
	mode := string(text)
	if mode != "html" && mode != "none" {
		return fmt.Errorf("unknown mode %q: it must be html or none", mode)
	}
	m.html = new(mode == "html")
	return nil
}
