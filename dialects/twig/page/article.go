package page

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	readability "codeberg.org/readeck/go-readability/v2"
	"github.com/JohannesKaufmann/dom"
	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/turndown"
	markup "github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// An article is the main content of a page.
type article struct {
	html  string
	words int
}

// fromArticle gives content, contentHtml or words.
func (p *Page) fromArticle(r *interp.Render, name string) (string, error) {
	main, err := p.main.get(func() (*article, error) { return p.findArticle(r) })
	switch {
	case err != nil:
		return "", err
	case name == "words":
		return strconv.Itoa(main.words), nil
	case name == "contentHtml":
		return main.html, r.Reserve(len(main.html))
	}
	return p.markdown.get(func() (string, error) {
		root, err := markup.ParseFragment(r.Limits(), main.html)
		if err != nil {
			return "", err
		}
		return turndown.Convert(r.Context(), r.Limits(), root)
	})
}

func (p *Page) findArticle(r *interp.Render) (*article, error) {
	d, err := p.document(r.Limits())
	if err != nil {
		return nil, err
	}
	root, err := extract(r.Context(), d.root, p.base(d))
	if err != nil || root == nil {
		return &article{}, err
	}
	for n := range root.Descendants() {
		keepLanguageClass(n)
	}
	return &article{trim(string(appendChildren(nil, root))), countWords(root)}, nil
}

// extract runs Readability on a copy of the page. That cannot be interrupted,
// so when the context ends it is left to finish on its own.
func extract(ctx context.Context, page *html.Node, base *url.URL) (*html.Node, error) {
	var root *html.Node
	done := make(chan error, 1)
	go func() {
		defer func() {
			if p := recover(); p != nil {
				done <- fmt.Errorf("cannot find the page's article: %v", p)
			}
		}()
		parser := readability.NewParser()
		parser.KeepClasses = true
		found, err := parser.ParseDocument(page, base)
		root = found.Node
		done <- err
	}()
	select {
	case err := <-done:
		return root, err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// keepLanguageClass drops all classes but the one that names the language of code.
func keepLanguageClass(n *html.Node) {
	classes := slices.DeleteFunc(dom.GetClasses(n), func(class string) bool {
		return !strings.HasPrefix(class, "language-") && !strings.HasPrefix(class, "lang-")
	})
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == "class" })
	if len(classes) > 0 {
		n.Attr = append(n.Attr, html.Attribute{Key: "class", Val: classes[0]})
	}
}

// countWords counts each character of Chinese and Japanese as a word.
func countWords(root *html.Node) int {
	count, inWord := 0, false
	var walk func(*html.Node)
	walk = func(n *html.Node) {
		if n.Type == html.TextNode {
			for _, r := range n.Data {
				alone := r > unicode.MaxLatin1 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
				if alone || !inWord && !text.IsJSSpace(r) {
					count++
				}
				inWord = !alone && !text.IsJSSpace(r)
			}
			return
		}
		joins := dom.NameIsInlineNode(n.Data) && n.Data != "br"
		inWord = inWord && joins
		for child := range n.ChildNodes() {
			walk(child)
		}
		inWord = inWord && joins
	}
	walk(root)
	return count
}

// Reduced returns the page's HTML cut down to its content, which is what a model
// is shown: no scripts, styles, headers, footers or navigation, and only the
// tags and attributes that carry meaning. The error is a limit.
func (p *Page) Reduced(limits *interp.Limits) (string, error) {
	d, err := p.document(limits)
	if err != nil {
		return "", err
	}
	reduced := &html.Node{}
	reduce(reduced, d.root)
	return trim(string(appendChildren(nil, reduced))), nil
}

// reduce copies what is worth keeping of the children of from.
func reduce(into, from *html.Node) {
	for n := range from.ChildNodes() {
		if n.Type == html.TextNode {
			into.AppendChild(&html.Node{Type: n.Type, Data: n.Data})
		}
		if n.Type != html.ElementNode || attribute(n, "id") == "navbar" || dom.HasClass(n, "navbar") || dom.HasClass(n, "footer") {
			continue
		}
		switch n.Data {
		case "script", "style", "template", "svg", "header", "footer", "nav":
		case "title", "meta", "h1", "h2", "h3", "h4", "h5", "h6", "p", "br", "div", "blockquote", "pre", "code", "a", "img", "time",
			"strong", "b", "em", "i", "ul", "ol", "li", "dl", "dt", "dd", "table", "tr", "th", "td", "figure", "figcaption", "math":
			kept := &html.Node{Type: n.Type, Data: n.Data, Attr: slices.DeleteFunc(slices.Clone(n.Attr), isDecoration)}
			into.AppendChild(kept)
			reduce(kept, n)
		default:
			reduce(into, n)
		}
	}
}

func isDecoration(a html.Attribute) bool {
	return !slices.Contains([]string{"href", "src", "alt", "datetime", "name", "property", "content"}, a.Key) || strings.HasPrefix(a.Val, "data:")
}
