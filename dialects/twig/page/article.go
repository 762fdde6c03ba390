package page

import (
	"cmp"
	"strconv"

	"github.com/patois/patois/dialects/twig/internal/article"
	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/turndown"
	"github.com/patois/patois/interp"
)

// articleWarning is a render's note that it has been told that the page has no article.
type articleWarning struct{ given bool }

// articleVariable gives content, contentHtml or words.
func (p *Page) articleVariable(r *interp.Render, name string) (string, error) {
	main, err := p.readArticle(r)
	if err != nil {
		return "", err
	}
	if warning := interp.Local[articleWarning](r); !main.Found && !warning.given {
		warning.given = true
		err = r.Warnf("the page has no article, so %s comes from its body; text that its scripts would add is missing", name)
		if err != nil {
			return "", err
		}
	}
	switch name {
	case "words":
		return strconv.Itoa(main.Words), nil
	case "contentHtml":
		return p.contentHTML.get(func() (string, error) {
			markup := htmltree.Trim(htmltree.InnerHTML(main.Root))
			return markup, r.Reserve(len(markup))
		})
	}
	return p.markdown.get(func() (string, error) { return turndown.Convert(r, main.Root) })
}

// readArticle returns the page's article, which nothing may change.
func (p *Page) readArticle(r *interp.Render) (article.Article, error) {
	return p.article.get(func() (article.Article, error) {
		d, err := p.document(readerFor(r))
		if err != nil {
			return article.Article{}, err
		}
		facts, err := p.readFacts(r)
		if err != nil {
			return article.Article{}, err
		}
		return article.Extract(r, article.Page{
			Document: d.root,
			Base:     p.base(d),
			Title:    facts["title"],
			Author:   facts["author"],
			Image:    facts["image"],
		})
	})
}

// imageVariable gives the page's image, by the URL that it has in the article if it is there.
func (p *Page) imageVariable(r *interp.Render) (string, error) {
	facts, err := p.readFacts(r)
	if err != nil || facts["image"] == "" {
		return "", err
	}
	main, err := p.readArticle(r)
	return cmp.Or(main.Image, facts["image"]), err
}
