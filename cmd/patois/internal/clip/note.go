package clip

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Note is what a template makes of a page.
type Note struct {
	Behavior Behavior
	// Name is fit to be a file's name, without ".md". Path is the folder as it was rendered.
	Name, Path        string
	FrontMatter, Body string
}

// Text returns the whole note.
func (n *Note) Text() string { return n.FrontMatter + n.Body }

// A Clipper makes notes. Only Now must be set.
type Clipper struct {
	// Now is the clock for all parts of a note, and its location their time zone.
	Now time.Time
	// Dialect, if set, replaces twig with its default settings. Options are given to its engine.
	Dialect *interp.Dialect
	Options []interp.Option
	Limits  interp.Limits
	// Data holds variables for all parts. They hide those of the page.
	Data *value.Map
	// Model answers the prompts of all parts, in one request.
	Model twig.NamedModel
	// Types overrides the types of properties, by their names.
	Types map[string]string
	// Inputs are the files that a note must not replace.
	Inputs *atomicfile.Inputs

	// Warn is called with each warning and hint. Strict turns warnings into errors.
	Warn   func(*interp.Error)
	Strict bool
}

func (c *Clipper) newReporter() *reporter { return &reporter{warn: c.Warn, strict: c.Strict} }

func (c *Clipper) dialect() interp.Dialect {
	if c.Dialect != nil {
		return *c.Dialect
	}
	return twig.Dialect()
}

func (c *Clipper) newEngine(dialect interp.Dialect) (*interp.Engine, error) {
	clock := func() time.Time { return c.Now }
	options := append(slices.Clip(c.Options), interp.WithLimits(c.Limits), interp.WithClock(clock))
	if c.Strict {
		options = append(options, interp.WithStrict())
	}
	return interp.New(dialect, options...)
}

// withRender runs filter code, which counts its work against a render, outside any template.
func (c *Clipper) withRender(ctx context.Context, work func(*interp.Render) error) error {
	var workErr error
	dialect := c.dialect()
	dialect.Finish = func(r *interp.Render, output []byte) ([]byte, error) {
		workErr = work(r)
		return output, nil
	}
	engine, err := c.newEngine(dialect)
	if err != nil {
		return err
	}
	empty, err := engine.Parse("clip", "")
	if err != nil {
		return err
	}
	if _, err := empty.RenderString(ctx, nil); err != nil {
		return err
	}
	return workErr
}

// Clip renders each part of a template over a page.
func (c *Clipper) Clip(ctx context.Context, t *Template, p *page.Page) (*Note, error) {
	parsed, err := c.parseParts(t.Parts())
	if err != nil {
		return nil, err
	}
	parts, promptContext := parsed[:len(parsed)-1], parsed[len(parsed)-1]
	options := []interp.RenderOption{twig.WithPage(p), interp.OnWarning(c.Warn)}
	if c.Model != nil {
		if t.Context.Text == "" {
			promptContext = nil
		}
		modelOptions, err := c.shareModel(ctx, p, parts, promptContext)
		if err != nil {
			return nil, err
		}
		options = append(options, modelOptions...)
	}
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i], err = c.render(ctx, part, options)
		if err != nil {
			return nil, err
		}
	}
	values, nameAndPath := texts[1:1+len(t.Properties)], texts[1+len(t.Properties):]
	frontMatter, err := c.frontMatter(t, values)
	if err != nil {
		return nil, err
	}
	return &Note{
		Behavior:    t.Behavior,
		Name:        page.NoteName(nameAndPath[0]),
		Path:        nameAndPath[1],
		FrontMatter: frontMatter,
		Body:        texts[0],
	}, nil
}

func (c *Clipper) render(ctx context.Context, part *interp.Template, options []interp.RenderOption) (string, error) {
	if c.Data == nil {
		return part.RenderString(ctx, nil, options...)
	}
	return part.RenderString(ctx, c.Data, options...)
}

// parseParts compiles all parts, and joins the first error of each.
func (c *Clipper) parseParts(parts []Part) ([]*interp.Template, error) {
	engine, err := c.newEngine(c.dialect())
	if err != nil {
		return nil, err
	}
	templates := make([]*interp.Template, len(parts))
	failures := make([]error, len(parts))
	for i, part := range parts {
		templates[i], failures[i] = engine.Parse(part.Name, part.Text)
	}
	return templates, errors.Join(failures...)
}
