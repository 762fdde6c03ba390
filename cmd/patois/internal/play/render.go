package play

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"strings"
	"time"

	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/treedump"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// maxShown is how much of an output or a tree goes to the browser, which lays all of it out.
const maxShown = 1 << 20

// A request asks for a render.
type request struct {
	Document
	// Tree names the template whose parse tree is wanted, if any.
	Tree string `json:"tree"`
}

// A result is all that the page shows of one render.
type result struct {
	Output   string            `json:"output"`
	Size     int               `json:"size"` // of the whole output, in bytes
	Cut      bool              `json:"cut"`  // Output is only its start
	Failed   bool              `json:"failed"`
	Micros   int64             `json:"micros"`
	Problems []problem         `json:"problems"`
	Spans    map[string][]span `json:"spans"` // by template
	Tree     string            `json:"tree"`
}

// engine returns an engine for a document. Its settings name no host and no
// web folder, which leaves web.* nothing to read.
func (c *Config) engine(doc *Document, folders []fs.FS) (*interp.Engine, error) {
	trim, err := stencil.ParseTrim(doc.Trim)
	if err != nil {
		return nil, err
	}
	settings := dialects.Settings{Trim: trim, FlatScope: doc.FlatScope, Engine: c.Settings.Engine, WikiPage: c.Settings.WikiPage}
	dialect, err := c.registry().Lookup(doc.Dialect, settings)
	if err != nil {
		return nil, err
	}
	files, err := doc.files()
	if err != nil {
		return nil, err
	}
	options := []interp.Option{interp.WithFS(files), interp.WithFS(folders...), interp.WithLimits(c.Limits)}
	if c.Clock != nil {
		options = append(options, interp.WithClock(c.Clock))
	}
	if doc.Strict {
		options = append(options, interp.WithStrict())
	}
	return c.newEngine(dialect, options...)
}

// newEngine makes an engine that has the tags and filters of the command and of the project.
func (c *Config) newEngine(dialect interp.Dialect, options ...interp.Option) (*interp.Engine, error) {
	if dialect.Name == c.Dialect {
		options = append(options, c.Options...)
	}
	return c.registry().NewEngine(dialect, options...)
}

// run inspects every template and renders the first. The error is for a request
// that makes no sense; a mistake in a template or its data is part of the result.
func (c *Config) run(ctx context.Context, req *request, folders []fs.FS) (*result, error) {
	engine, err := c.engine(&req.Document, folders)
	if err != nil {
		return nil, err
	}
	limit := cmp.Or(c.Timeout, DefaultTimeout)
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("the time limit of %s was reached (raise it with --timeout)", limit))
	defer cancel()

	res, problems := &result{Spans: map[string][]span{}}, newProblemList(&req.Document)
	for _, file := range req.Templates {
		if ctx.Err() != nil {
			break
		}
		report := engine.Inspect(file.Name, strings.NewReader(file.Text))
		for _, found := range report.Problems {
			problems.add(found)
		}
		res.Spans[file.Name] = editorSpans(file.Text, report.Spans)
		if file.Name == req.Tree {
			res.Tree = dump(file, report)
		}
	}
	start := time.Now()
	output, err := c.render(ctx, engine, &req.Document, problems)
	res.Micros = time.Since(start).Microseconds()
	if res.Failed = err != nil; res.Failed {
		problems.fail(err)
	}
	res.Output, res.Size, res.Cut, res.Problems = clip(output), len(output), len(output) > maxShown, problems.all
	return res, nil
}

func (c *Config) render(ctx context.Context, engine *interp.Engine, doc *Document, problems *problemList) (string, error) {
	data, err := c.variables(doc, problems)
	if err != nil {
		return "", err
	}
	template, err := engine.Parse(doc.Templates[0].Name, doc.Templates[0].Text)
	if err != nil {
		return "", err
	}
	options := []interp.RenderOption{interp.OnWarning(problems.add)}
	if doc.Page != "" || doc.URL != "" {
		options = append(options, twig.WithPage(page.New(doc.URL, doc.Page)))
	}
	return template.RenderString(ctx, data, options...)
}

// variables decodes the data as --data does: what is not an object becomes items.
func (c *Config) variables(doc *Document, problems *problemList) (*value.Map, error) {
	if strings.TrimSpace(doc.Data) == "" {
		return &value.Map{}, nil
	}
	options := datafile.Options{Limits: c.Limits.WithDefaults(), Warn: problems.add, Strict: doc.Strict}
	decoded, err := datafile.Decode(doc.dataFile().Name, []byte(doc.Data), options)
	if object, ok := decoded.(*value.Map); ok || err != nil {
		return object, err
	}
	return value.NewShape("items").Map(decoded), nil
}

func dump(file File, report *interp.Report) string {
	// A dump can be hundreds of times the size of its template, and no deadline stops it.
	const largest = 128 << 10
	if len(file.Text) > largest || report.Tree == nil {
		return "This template is too large for its tree to be shown here; patois ast prints it."
	}
	return clip(treedump.String(report.Tree, treedump.Options{}))
}

func clip(text string) string {
	if len(text) <= maxShown {
		return text
	}
	return strings.ToValidUTF8(text[:maxShown], "")
}
