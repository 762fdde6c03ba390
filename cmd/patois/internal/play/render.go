package play

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"strings"
	"time"

	"github.com/patois/patois/cmd/patois/internal/treedump"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// maxShown is how much of an output or a tree goes to the browser, which lays all of it out.
const maxShown = 1 << 20

// A renderRequest asks for a render, and for what the open view needs besides.
type renderRequest struct {
	Document
	// Tree names the template whose parse tree is wanted, if any.
	Tree string `json:"tree"`
	// WantsNote asks for the output as a note, and WantsReference for the grammar and the filters.
	WantsNote      bool `json:"note"`
	WantsReference bool `json:"reference"`
}

// A result is all that the page shows of one render.
type result struct {
	Output string `json:"output"`
	Size   int    `json:"size"` // of the whole output, in bytes
	Cut    bool   `json:"cut"`  // Output is only its start
	Failed bool   `json:"failed"`
	Micros int64  `json:"micros"`

	Problems []problem         `json:"problems"`
	Spans    map[string][]span `json:"spans"` // by template
	// Format is the one that the data was read in.
	Format string `json:"format"`
	// Defaults are the values of the switches that the document leaves open.
	Defaults Switches `json:"defaults"`
	// IsNote says that the output is Markdown.
	IsNote bool `json:"isNote"`

	Tree      string     `json:"tree"`
	Note      *note      `json:"note,omitempty"`
	Reference *reference `json:"reference,omitempty"`
}

// An output is the text of a render. That of a Web Clipper export also has a place in the vault.
type output struct {
	text       string
	noteName   string
	noteFolder string
}

// withTimeout returns the context for the work of one request.
func (c *Config) withTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	limit := cmp.Or(c.Timeout, DefaultTimeout)
	cause := fmt.Errorf("the time limit of %s was reached (raise it with --timeout)", limit)
	return context.WithTimeoutCause(ctx, limit, cause)
}

// render inspects every template and renders the first. The error is for a request
// that makes no sense; a mistake in a template or its data is part of the result.
func (c *Config) render(ctx context.Context, req *renderRequest, folders []fs.FS) (*result, error) {
	j, err := c.newJob(&req.Document, folders)
	if err != nil {
		return nil, err
	}
	ctx, cancel := c.withTimeout(ctx)
	defer cancel()

	res := &result{Spans: map[string][]span{}, Defaults: j.defaults}
	j.inspect(ctx, req.Tree, res)
	if req.WantsReference {
		res.Reference, err = newReference(j.engine, j.dialect.Name)
		if err != nil {
			return nil, err
		}
	}
	out, err := j.produceOutput(ctx, res)
	if err != nil {
		res.Failed = true
		j.problems.addFailure(err)
	}
	res.Output = cutToShow(out.text)
	res.Size = len(out.text)
	res.Cut = res.Size > maxShown
	res.IsNote = j.isNote(out)
	if req.WantsNote && res.IsNote && !res.Failed {
		res.Note = newNote(ctx, out)
	}
	res.Problems = j.problems.all
	return res, nil
}

// inspect finds the colours of every template, the mistakes that need no data, and the tree of one template.
func (j *job) inspect(ctx context.Context, treeOf string, res *result) {
	for _, found := range j.engine.CheckDeclared() {
		j.problems.add(found)
	}
	for _, file := range j.doc.Templates {
		if ctx.Err() != nil {
			return
		}
		report := j.engine.Inspect(file.Name, strings.NewReader(file.Text))
		res.Spans[file.Name] = editorSpans(file.Text, report.Spans)
		if file.Name == treeOf {
			res.Tree = dumpTree(file, report)
		}
		if j.declarationsErr != nil {
			continue // every declared tag would be reported as unknown
		}
		for _, found := range report.Problems {
			j.problems.add(found)
		}
	}
}

// produceOutput reads the data and renders the document. It notes the format and the time in res.
func (j *job) produceOutput(ctx context.Context, res *result) (output, error) {
	if j.declarationsErr != nil {
		return output{}, j.declarationsErr
	}
	start := time.Now()
	data, format, err := j.readData()
	res.Format = string(format)
	if err != nil {
		return output{}, err
	}
	strict := isOn(j.switches.Strict)
	out, err := j.renderWith(ctx, attempt{dialect: j.dialect, strict: strict, data: data, warn: j.problems.add})
	res.Micros = time.Since(start).Microseconds()
	if err == nil {
		j.hintAtUndefined(ctx, data)
	}
	return out, err
}

// An attempt is one way to render a document.
type attempt struct {
	dialect interp.Dialect
	strict  bool
	data    *value.Map
	warn    func(*interp.Error)
}

func (j *job) renderWith(ctx context.Context, a attempt) (output, error) {
	if j.doc.Export != nil {
		return j.renderExport(ctx, a)
	}
	engine, err := j.newEngine(a.dialect, a.strict)
	if err != nil {
		return output{}, err
	}
	first := j.doc.Templates[0]
	template, err := engine.Parse(first.Name, first.Text)
	if err != nil {
		return output{}, err
	}
	options := []interp.RenderOption{interp.OnWarning(a.warn)}
	if j.doc.Page != "" || j.doc.URL != "" {
		options = append(options, twig.WithPage(j.webPage()))
	}
	text, err := template.RenderString(ctx, a.data, options...)
	return output{text: text}, err
}

func (j *job) webPage() *page.Page { return page.New(j.doc.URL, j.doc.Page) }

func dumpTree(file File, report *interp.Report) string {
	// A dump can be hundreds of times the size of its template, and no deadline stops it.
	const largest = 128 << 10
	if len(file.Text) > largest || report.Tree == nil {
		return "This template is too large for its tree to be shown here; patois ast prints it."
	}
	return cutToShow(treedump.String(report.Tree, treedump.Options{}))
}

func cutToShow(text string) string {
	if len(text) <= maxShown {
		return text
	}
	return strings.ToValidUTF8(text[:maxShown], "")
}
