package clip

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

const schemaPrefix = "schema:"

// A trigger says which pages a template is for: those whose URL has a prefix or
// matches a /pattern/, or those with certain JSON-LD.
type trigger struct {
	text string
	path string // in the JSON
}

// pattern returns the text between the slashes, if the trigger is a pattern.
func (t trigger) pattern() (string, bool) {
	if len(t.text) > 2 && strings.HasPrefix(t.text, "/") && strings.HasSuffix(t.text, "/") {
		return t.text[1 : len(t.text)-1], true
	}
	return "", false
}

// A match is a trigger that fits the page. Its template is nil if there is none.
type match struct {
	template *Template
	trigger  trigger
}

// A matcher tries triggers on one page.
type matcher struct {
	render    *interp.Render
	templates []*Template
	page      *page.Page
	urls      []string // as it was asked for, and after redirects
}

// Choose returns the template for a page, whose URL before any redirects was address.
//
// Among the templates of one file it chooses as the browser extension does. In
// a folder it chooses as Web Clipper's own command line does: the first with a
// URL trigger that fits, else the first with a schema trigger that fits.
func (c *Clipper) Choose(ctx context.Context, choice *Choice, address string, p *page.Page) (*Template, error) {
	if choice.Folder == "" && len(choice.Templates) == 1 {
		return choice.Templates[0], nil
	}
	var found match
	err := c.withRender(ctx, func(r *interp.Render) (err error) {
		m := matcher{render: r, templates: choice.Templates, page: p, urls: []string{address, p.URL()}}
		if choice.Folder == "" {
			found, err = m.likeExtension()
		} else {
			found, err = c.matchInFolder(m)
		}
		return err
	})
	if err != nil || found.template != nil {
		return found.template, err
	}
	for _, t := range choice.Templates {
		for _, hint := range t.triggerHints() {
			c.newReporter().report(hint)
		}
	}
	if choice.Folder == "" {
		return choice.Templates[0], nil
	}
	return nil, fmt.Errorf("no template in %s has a trigger for this page; name a file with --template", choice.Folder)
}

func (c *Clipper) matchInFolder(m matcher) (match, error) {
	found, err := m.first(m.matchesURL)
	if err != nil {
		return match{}, err
	}
	if found.template == nil {
		return m.first(m.matchesSchema)
	}
	// A later pattern that fails does not matter here, since it was never reached.
	if other, err := m.likeExtension(); err == nil && other.template != found.template {
		c.newReporter().report(found.template.file.hintf(found.trigger.path,
			"this trigger wins, as its file comes first; the browser extension would choose %s for its trigger %s",
			other.template.Name, grammar.Quote(other.trigger.text)))
	}
	return found, nil
}

// likeExtension returns the longest prefix that fits, else the first pattern, else the first schema trigger.
func (m matcher) likeExtension() (match, error) {
	var longest match
	for _, template := range m.templates {
		for _, t := range template.triggers {
			if m.hasPrefix(t) && len(t.text) > len(longest.trigger.text) {
				longest = match{template: template, trigger: t}
			}
		}
	}
	if longest.template != nil {
		return longest, nil
	}
	found, err := m.first(m.matchesURL)
	if err != nil || found.template != nil {
		return found, err
	}
	return m.first(m.matchesSchema)
}

// first returns the first trigger of any template that fits.
func (m matcher) first(fits func(trigger) (bool, error)) (match, error) {
	for _, template := range m.templates {
		for _, t := range template.triggers {
			ok, err := fits(t)
			if err != nil {
				return match{}, fmt.Errorf("%s: trigger %s: %w", template.Name, grammar.Quote(t.text), err)
			}
			if ok {
				return match{template: template, trigger: t}, nil
			}
		}
	}
	return match{}, nil
}

func (m matcher) hasPrefix(t trigger) bool {
	return t.text != "" && slices.ContainsFunc(m.urls, func(url string) bool { return strings.HasPrefix(url, t.text) })
}

func (m matcher) matchesURL(t trigger) (bool, error) {
	source, isPattern := t.pattern()
	if !isPattern {
		return m.hasPrefix(t), nil
	}
	pattern, err := regex.Compile(m.render, source, regex.JavaScript)
	if err != nil {
		return false, err
	}
	for _, url := range m.urls {
		found := false
		err := pattern.Each(m.render, url, func(*regex.Match) bool {
			found = true
			return false
		})
		if found || err != nil {
			return found, err
		}
	}
	return false, nil
}

// matchesSchema tries schema:@Type, schema:@Type.path or schema:@Type.path=value.
func (m matcher) matchesSchema(t trigger) (bool, error) {
	query, isSchema := strings.CutPrefix(t.text, schemaPrefix)
	if !isSchema {
		return false, nil
	}
	query, wanted, compares := strings.Cut(query, "=")
	typeName, path, _ := strings.Cut(query, ".")
	keys := strings.FieldsFunc(path, func(r rune) bool { return r == '.' })
	objects, err := m.page.Schemas(m.render.Limits(), strings.TrimPrefix(typeName, "@"))
	for _, object := range objects {
		if member, _ := value.Follow(object, keys...); member != nil && (!compares || m.printsAs(member, wanted)) {
			return true, nil
		}
	}
	return false, err
}

// printsAs reports whether a value, or an item of a list, prints as the wanted text.
func (m matcher) printsAs(member any, wanted string) bool {
	items, isList := member.([]any)
	if !isList {
		items = []any{member}
	}
	return slices.ContainsFunc(items, func(item any) bool {
		text, err := m.render.Text(item)
		return err == nil && text == wanted
	})
}

// invalidPatterns returns a warning for each pattern that would fail a clip which tried it.
func (t *Template) invalidPatterns(ctx context.Context) []*grammar.Error {
	var warnings []*grammar.Error
	for _, candidate := range t.triggers {
		source, isPattern := candidate.pattern()
		if !isPattern {
			continue
		}
		err := (&Clipper{}).withRender(ctx, func(r *interp.Render) error {
			_, err := regex.Compile(r, source, regex.JavaScript)
			return err
		})
		if located, ok := errors.AsType[*grammar.Error](err); ok {
			err = errors.New(located.Msg)
		}
		if err != nil {
			warnings = append(warnings, t.file.warningf(candidate.path, "this trigger cannot be tried: %v", err))
		}
	}
	return warnings
}
