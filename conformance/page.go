package conformance

import (
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
)

func (c *Case) renderOptions() []interp.RenderOption {
	if c.Page == nil {
		return nil
	}
	return []interp.RenderOption{twig.WithPage(page.New(c.Page.URL, c.Page.HTML))}
}
