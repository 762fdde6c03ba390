package clip

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Match returns the first template with a trigger for the address that was
// asked for or the one that the page has, and else the first with a trigger for
// the page's JSON-LD. It returns nil if there is none.
func (c *Clipper) Match(ctx context.Context, templates []*Template, address string, p *page.Page) (found *Template, err error) {
	err = c.withRender(ctx, func(r *interp.Render) (err error) {
		found, err = firstTriggered(templates, func(trigger string) (bool, error) { return matchesURL(r, trigger, address, p.URL()) })
		if found == nil && err == nil {
			found, err = firstTriggered(templates, func(trigger string) (bool, error) { return matchesSchema(r, trigger, p) })
		}
		return err
	})
	return found, err
}

func firstTriggered(templates []*Template, matches func(trigger string) (bool, error)) (*Template, error) {
	for _, t := range templates {
		for _, trigger := range t.Triggers {
			if ok, err := matches(strings.TrimSpace(trigger)); err != nil {
				return nil, fmt.Errorf("%s: trigger %s: %w", t.File, grammar.Quote(trigger), err)
			} else if ok {
				return t, nil
			}
		}
	}
	return nil, nil
}

func matchesURL(r *interp.Render, trigger string, addresses ...string) (matched bool, err error) {
	var pattern *regex.Regexp
	if len(trigger) > 2 && trigger[0] == '/' && trigger[len(trigger)-1] == '/' {
		if pattern, err = regex.Compile(r, trigger[1:len(trigger)-1], regex.JavaScript); err != nil {
			return false, err
		}
	}
	for _, address := range addresses {
		if pattern == nil {
			matched = trigger != "" && strings.HasPrefix(address, trigger)
		} else {
			err = pattern.Each(r, address, func(*regex.Match) bool { matched = true; return false })
		}
		if matched || err != nil {
			break
		}
	}
	return matched, err
}

// matchesSchema tries schema:@Type, schema:@Type.path or schema:@Type.path=value.
func matchesSchema(r *interp.Render, trigger string, p *page.Page) (bool, error) {
	query, ok := strings.CutPrefix(trigger, "schema:")
	if !ok {
		return false, nil
	}
	query, wanted, compares := strings.Cut(query, "=")
	typeName, path, _ := strings.Cut(query, ".")
	objects, err := p.Schemas(r.Limits(), strings.TrimPrefix(typeName, "@"))
	for _, object := range objects {
		if v := memberAt(object, path); v != nil && (!compares || holds(r, v, wanted)) {
			return true, nil
		}
	}
	return false, err
}

func memberAt(v any, path string) any {
	for key := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' }) {
		list, _ := v.([]any)
		if i, err := strconv.Atoi(key); err == nil && i >= 0 && i < len(list) {
			v = list[i]
		} else {
			v, _ = value.Get(v, key)
		}
	}
	return v
}

// holds reports whether a value, or an item of a list, prints as the wanted text.
func holds(r *interp.Render, v any, wanted string) bool {
	items, isList := v.([]any)
	if !isList {
		items = []any{v}
	}
	return slices.ContainsFunc(items, func(item any) bool {
		text, err := r.Text(item)
		return err == nil && text == wanted
	})
}
