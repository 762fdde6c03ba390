package flags

import (
	"errors"
	"strings"
	"time"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/llm"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// WebPage gives a twig template its page, and the model for its prompts.
type WebPage struct {
	Page string `group:"twig" placeholder:"FILE" help:"The HTML page behind selector:, schema:, meta: and the page variables, or - for standard input."`
	URL  string `group:"twig" placeholder:"URL" help:"The URL of that page. It is not fetched."`
	Prompts
}

// RenderOptions reads the page and makes the model's client, if the flags name them.
// Timeout is that of the render, or 0.
func (f *WebPage) RenderOptions(
	con *console.Console, w *workspace.Workspace, timeout time.Duration,
) ([]interp.RenderOption, error) {
	var options []interp.RenderOption
	model, err := f.Client(con, timeout)
	if err != nil {
		return nil, err
	}
	if model != nil {
		options = append(options, twig.WithModel(model))
	}
	var source string
	if f.Page != "" {
		source, err = PageDecoder{Fallback: w.Encoding, Strict: w.Strict}.Read(con, f.Page, w.Limits)
		if err != nil {
			return nil, err
		}
	}
	if f.Page != "" || f.URL != "" {
		options = append(options, twig.WithPage(page.New(f.URL, source)))
	}
	return options, nil
}

// Prompts names the model that answers a twig template's prompts.
type Prompts struct {
	Provider string `group:"twig" placeholder:"NAME" help:"Who answers prompts: openai (or any compatible endpoint), anthropic or ollama."`
	Model    string `group:"twig" placeholder:"NAME" help:"The model that answers prompts; without it nothing is sent. The key comes from PATOIS_API_KEY."`
	Endpoint string `group:"twig" placeholder:"URL" help:"Where prompts are sent (default: the provider's own service)."`
}

const keyVariable = "PATOIS_API_KEY"

// Client returns the model's client, or nil if the flags name no model. Timeout is that of the render, or 0.
func (f *Prompts) Client(con *console.Console, timeout time.Duration) (twig.NamedModel, error) {
	if f.Model == "" {
		if f.Provider != "" || f.Endpoint != "" {
			con.Warnf("--provider and --endpoint do nothing without --model")
		}
		return nil, nil
	}
	client, err := llm.New(llm.Config{
		Provider: f.Provider,
		Model:    f.Model,
		Endpoint: f.Endpoint,
		Key:      con.Getenv(keyVariable),
		Timeout:  2 * timeout, // so that the render's time limit, whose error names its flag, is reached first
	})
	switch {
	case errors.Is(err, llm.ErrNoKey):
		return nil, console.UsageErrorf("%w; put it in %s", err, keyVariable)
	case err != nil:
		return nil, console.UsageErrorf("--model: %w", err)
	}
	return client, nil
}

// A PageDecoder turns the bytes of an HTML page into text.
type PageDecoder struct {
	// Fallback is the encoding of a page that declares none. If it is nil, that is detected.
	Fallback encoding.Encoding
	// Strict makes the decoder's warnings errors.
	Strict bool
}

// Read returns the text of the page in a file, or on standard input for "-".
func (d PageDecoder) Read(con *console.Console, path string, limits interp.Limits) (string, error) {
	raw, err := con.ReadData(path, limits)
	if err != nil {
		return "", err
	}
	return d.Decode(con, console.DisplayName(path), raw, "")
}

// Decode returns a page's text. It warns if the encoding is a guess or the page is empty.
func (d PageDecoder) Decode(con *console.Console, name string, raw []byte, contentType string) (string, error) {
	text, doubt := page.Decode(raw, contentType, d.Fallback)
	switch {
	case doubt != "":
		doubt += "; name its encoding with --encoding"
	case strings.TrimSpace(text) == "":
		doubt = "the page is empty"
	default:
		return text, nil
	}
	problem := (&grammar.Source{Name: name}).Errorf(grammar.KindLoad, 0, "%s", doubt)
	if d.Strict {
		return "", problem
	}
	problem.Warning = true
	con.Warn(problem)
	return text, nil
}
