// Package conformance runs cases: templates with their data and the exact
// output that a dialect must give. [Suite] is the set that was recorded from
// the home engines, and docs/conformance.md describes the format.
package conformance

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing/fstest"
	"time"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Case is one template with what it must render.
type Case struct {
	// Dialect is the name of the case's dialect, and Topic that of its file without the extension.
	Dialect, Topic, Name string
	// File and Line say where the case is written.
	File string
	Line int

	Template string
	Data     *value.Map
	// Partials maps file names to their text, for includes and for mindtouch's web functions.
	Partials map[string]string
	Page     *Page
	// Now is the clock; if it is zero, the real one. The time zone is always UTC.
	Now time.Time
	// Trim is stencil's trim behaviour, and FlatScope mindtouch's single scope.
	Trim      stencil.Trim
	FlatScope bool
	// Engine is twig's home engine, and WikiPage says that a mindtouch template is a stored wiki page.
	Engine   twig.Engine
	WikiPage bool

	// Output is the exact text expected, unless Error says that the render must fail with a located error.
	Output string
	Error  bool
	// ErrorAt, if set, is where the error must be: LINE:COLUMN in the template, or FILE:LINE:COLUMN in a partial.
	ErrorAt string
	// ErrorMentions lists the words that the error's message must contain.
	ErrorMentions []string
	// Basis says how the expectation is known, and Note what the home engine does instead.
	Basis, Note string
}

// A Page is the web page that a twig case reads.
type Page struct{ URL, HTML string }

// A Result is what a case rendered.
type Result struct {
	*Case
	Got string
	Err error
}

// Passed reports whether the result is what the case expects.
func (r Result) Passed() bool {
	if !r.Error {
		return r.Err == nil && r.Got == r.Output
	}
	var located *interp.Error
	if !errors.As(r.Err, &located) || located.Kind == grammar.KindPanic || located.Kind == grammar.KindCanceled {
		return false
	}
	if r.ErrorAt != "" && r.ErrorAt != strings.TrimPrefix(located.Pos.String(), templateName+":") {
		return false
	}
	for _, word := range r.ErrorMentions {
		if !strings.Contains(located.Msg, word) {
			return false
		}
	}
	return true
}

// templateName is what messages call a case's template.
const templateName = "template"

// A Runner runs cases. The zero Runner uses the built-in dialects.
type Runner struct {
	// Dialect, if set, supplies the dialect for a case, such as one of your own.
	Dialect func(c *Case) (interp.Dialect, error)
	// Options are given to each case's engine.
	Options []interp.Option
}

// Run renders one case.
func (r Runner) Run(ctx context.Context, c *Case) Result {
	got, err := r.render(ctx, c)
	return Result{Case: c, Got: got, Err: err}
}

// Settings returns the case's options for the built-in dialects.
func (c *Case) Settings() dialects.Settings {
	return dialects.Settings{
		Trim:      c.Trim,
		FlatScope: c.FlatScope,
		WebDir:    c.files(),
		WikiPage:  c.WikiPage,
		Engine:    c.Engine,
	}
}

func (c *Case) files() fs.FS {
	files := fstest.MapFS{}
	for name, text := range c.Partials {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func (r Runner) dialect(c *Case) (interp.Dialect, error) {
	if r.Dialect != nil {
		return r.Dialect(c)
	}
	return dialects.Lookup(c.Dialect, c.Settings())
}

func (r Runner) render(ctx context.Context, c *Case) (string, error) {
	dialect, err := r.dialect(c)
	if err != nil {
		return "", err
	}
	now := c.Now
	if now.IsZero() {
		now = time.Now()
	}
	options := []interp.Option{interp.WithFS(c.files()), interp.WithClock(now.UTC)}
	engine, err := interp.New(dialect, append(options, r.Options...)...)
	if err != nil {
		return "", fmt.Errorf("making the engine: %w", err)
	}
	template, err := engine.Parse(templateName, c.Template)
	if err != nil {
		return "", err
	}
	return template.RenderString(ctx, c.Data, c.renderOptions()...)
}
