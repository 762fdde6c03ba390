package flags

import (
	"context"
	"errors"
	"strings"
	"time"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/llm"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// PageFlags give a twig template its page and the model for its prompts.
type PageFlags struct {
	Page string `group:"twig" placeholder:"FILE" help:"The HTML page behind selector:, schema:, meta: and the page variables, or - for standard input."`
	URL  string `group:"twig" placeholder:"URL" help:"The address of that page. It is not fetched."`
	ModelFlags
}

// ModelFlags name the model that answers prompts.
type ModelFlags struct {
	Provider string `group:"twig" placeholder:"NAME" help:"Who answers prompts: openai (or any compatible endpoint), anthropic or ollama."`
	Model    string `group:"twig" placeholder:"NAME" help:"The model that answers prompts; without it nothing is sent. The key comes from PATOIS_API_KEY."`
	Endpoint string `group:"twig" placeholder:"URL" help:"Where prompts are sent (default: the provider's own service)."`
}

const keyVariable = "PATOIS_API_KEY"

// RenderOptions reads the page, if there is one. It is called for every dialect.
func (f *PageFlags) RenderOptions(_ context.Context, con *console.Console, engine *EngineFlags) ([]interp.RenderOption, error) {
	var options []interp.RenderOption
	model, err := f.Client(con, engine.Timeout)
	if err != nil {
		return nil, err
	} else if model != nil {
		options = append(options, twig.WithModel(model))
	}
	var source string
	if f.Page != "" {
		source, err = PageDecoder{engine.Encoding.Encoding, engine.Strict}.Read(con, f.Page, engine.Limits())
	}
	if f.Page != "" || f.URL != "" {
		options = append(options, twig.WithPage(page.New(f.URL, source)))
	}
	return options, err
}

// Client returns the client of the flags, or nil if they name no model.
func (f *ModelFlags) Client(con *console.Console, timeout duration) (twig.NamedModel, error) {
	if f.Model == "" {
		if f.Provider != "" || f.Endpoint != "" {
			con.Warnf("--provider and --endpoint do nothing without --model")
		}
		return nil, nil
	}
	// The render's own time limit comes first, and names its flag.
	client, err := llm.New(llm.Config{
		Provider: f.Provider, Model: f.Model, Endpoint: f.Endpoint, Key: con.Getenv(keyVariable), Timeout: 2 * time.Duration(timeout),
	})
	switch {
	case errors.Is(err, llm.ErrNoKey):
		return nil, console.UsageErrorf("%w; put it in %s", err, keyVariable)
	case err != nil:
		return nil, console.UsageErrorf("--model: %w", err)
	}
	return client, nil
}

type PageDecoder struct {
	Fallback encoding.Encoding
	Strict   bool
}

func (d PageDecoder) Read(con *console.Console, path string, limits interp.Limits) (string, error) {
	raw, err := con.ReadData(path, limits)
	if err != nil {
		return "", err
	}
	return d.Decode(con, console.ShownName(path), raw, "")
}

// Decode returns a page's text. Doubt of its encoding, or no text at all, is a warning, or if strict an error.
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
