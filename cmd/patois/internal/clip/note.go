package clip

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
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
	Now    time.Time
	Limits interp.Limits
	Strict bool
	// Model answers the prompts of all parts, in one request.
	Model twig.NamedModel
	// Types overrides the types of properties, by their names.
	Types map[string]string
	Warn  func(*interp.Error)
	// Dialect, if set, replaces twig with its default settings. Options are given to its engine.
	Dialect *interp.Dialect
	Options []interp.Option
}

func (c *Clipper) dialect() interp.Dialect {
	if c.Dialect != nil {
		return *c.Dialect
	}
	return twig.Dialect()
}

func (c *Clipper) engine(dialect interp.Dialect) (*interp.Engine, error) {
	options := append(slices.Clip(c.Options), interp.WithLimits(c.Limits), interp.WithClock(func() time.Time { return c.Now }))
	if c.Strict {
		options = append(options, interp.WithStrict())
	}
	return interp.New(dialect, options...)
}

// withRender runs filter code, which counts its work against a render, outside any template.
func (c *Clipper) withRender(ctx context.Context, work func(*interp.Render) error) error {
	var failure error
	dialect := c.dialect()
	dialect.Finish = func(r *interp.Render, output []byte) ([]byte, error) {
		failure = work(r)
		return output, nil
	}
	engine, err := c.engine(dialect)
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
	return failure
}

// Clip renders each part of a template over a page.
func (c *Clipper) Clip(ctx context.Context, t *Template, p *page.Page) (*Note, error) {
	parts, err := c.parse(t.Parts())
	if err != nil {
		return nil, err
	}
	parts, about := parts[:len(parts)-1], parts[len(parts)-1]
	options := []interp.RenderOption{twig.WithPage(p), interp.OnWarning(c.Warn)}
	if c.Model != nil {
		if t.Context == "" {
			about = nil
		}
		shared, err := c.shareModel(ctx, p, parts, about)
		if err != nil {
			return nil, err
		}
		options = append(options, shared...)
	}
	texts := make([]string, len(parts))
	for i, part := range parts {
		if texts[i], err = part.RenderString(ctx, nil, options...); err != nil {
			return nil, err
		}
	}
	values, place := texts[1:1+len(t.Properties)], texts[1+len(t.Properties):]
	return &Note{t.Behavior, page.NoteName(place[0]), place[1], c.frontMatter(t.Properties, values), texts[0]}, nil
}

// parse compiles all parts, and joins the first error of each.
func (c *Clipper) parse(parts []Part) ([]*interp.Template, error) {
	engine, err := c.engine(c.dialect())
	if err != nil {
		return nil, err
	}
	templates, failures := make([]*interp.Template, len(parts)), make([]error, len(parts))
	for i, part := range parts {
		templates[i], failures[i] = engine.Parse(part.Name, part.Text)
	}
	return templates, errors.Join(failures...)
}

// shareModel gives the options with which all parts share one request. It
// rehearses each part to learn its prompts. Logic never sees an answer, so the
// real render reaches the same ones; and a part that fails costs no request.
func (c *Clipper) shareModel(ctx context.Context, p *page.Page, parts []*interp.Template, about *interp.Template) ([]interp.RenderOption, error) {
	shared := &batch{NamedModel: c.Model, rehearsing: true}
	rehearsal := []interp.RenderOption{twig.WithPage(p), twig.WithModel(shared), twig.WithPromptContext("")}
	for _, part := range parts {
		if _, err := part.RenderString(ctx, nil, rehearsal...); err != nil && !errors.Is(err, errRehearsal) {
			return nil, err
		}
	}
	options := []interp.RenderOption{twig.WithModel(shared)}
	if about != nil && len(shared.prompts) > 0 {
		text, err := about.RenderString(ctx, nil, append(rehearsal, interp.OnWarning(c.Warn))...)
		if errors.Is(err, errRehearsal) {
			return nil, fmt.Errorf("%s holds a prompt, but it is the text that prompts ask about", about.Name())
		} else if err != nil {
			return nil, err
		}
		options = append(options, twig.WithPromptContext(text))
	}
	shared.rehearsing = false
	return options, nil
}

var errRehearsal = errors.New("this render only gathers the prompts")

// A batch is a model that first gathers prompts, and then asks them all when it is asked any.
type batch struct {
	twig.NamedModel
	rehearsing bool
	prompts    []string
	answers    map[string]string
}

func (b *batch) Answer(ctx context.Context, about string, prompts []string) ([]string, error) {
	if b.rehearsing {
		b.prompts = append(b.prompts, prompts...)
		return nil, errRehearsal
	}
	if b.answers == nil {
		if err := b.ask(ctx, about); err != nil {
			return nil, err
		}
	}
	answers := make([]string, len(prompts))
	for i, prompt := range prompts {
		answers[i] = b.answers[prompt]
	}
	return answers, nil
}

func (b *batch) ask(ctx context.Context, about string) error {
	b.answers = map[string]string{}
	distinct := slices.DeleteFunc(b.prompts, func(prompt string) bool {
		_, seen := b.answers[prompt]
		b.answers[prompt] = ""
		return seen
	})
	answers, err := b.NamedModel.Answer(ctx, about, distinct)
	for i := range min(len(answers), len(distinct)) {
		b.answers[distinct[i]] = answers[i]
	}
	return err
}
