package cli

import (
	"context"
	"errors"

	"github.com/patois/patois/interp"
)

// pageFlags give a twig template its page and the model for its prompts.
type pageFlags struct {
	Page string `group:"twig" placeholder:"FILE" help:"The HTML page behind selector:, schema:, meta: and the page variables."`
	URL  string `group:"twig" placeholder:"URL" help:"The address of that page."`
}

// renderOptions reads the page, if there is one. It is called for every dialect.
func (f *pageFlags) renderOptions(context.Context, *console, *engineFlags) ([]interp.RenderOption, error) {
	return nil, nil
}

type clipCmd struct{}

func (*clipCmd) run(context.Context, *console) error { return errors.ErrUnsupported }
