package library

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

const defaultBaseURL = "http://localhost:8080/"

// A site holds what a render has read from the data's key _site. At home the CMS supplies it.
type site struct {
	isRead bool
	// baseURL ends in one slash.
	baseURL       string
	theme         string
	locale        string
	defaultLocale string
	lang          any
	widgets       any
	areas         any
}

// ResetLocal prepares for another render.
func (s *site) ResetLocal() { *s = site{} }

// siteOf returns the render's settings, which it reads on first use.
func siteOf(r *interp.Render) (*site, error) {
	s := interp.Local[site](r)
	if s.isRead {
		return s, nil
	}
	settings, _ := value.Get(r.Data(), "_site")
	for _, field := range [...]struct {
		key  string
		text *string
	}{
		{key: "base_url", text: &s.baseURL},
		{key: "theme", text: &s.theme},
		{key: "locale", text: &s.locale},
		{key: "default_locale", text: &s.defaultLocale},
	} {
		v, _ := value.Get(settings, field.key)
		text, err := r.Text(v)
		if err != nil {
			return nil, fmt.Errorf("_site.%s: %w", field.key, err)
		}
		*field.text = text
	}
	s.baseURL = strings.TrimRight(cmp.Or(s.baseURL, defaultBaseURL), "/") + "/"
	s.theme = cmp.Or(s.theme, "default")
	s.defaultLocale = cmp.Or(s.defaultLocale, "en")
	s.locale = cmp.Or(s.locale, s.defaultLocale)
	s.lang, _ = value.Get(settings, "lang")
	s.widgets, _ = value.Get(settings, "widgets")
	s.areas, _ = value.Get(settings, "areas")
	s.isRead = true
	return s, nil
}

// onSite returns the Call of a tag function that takes one text and needs the settings.
func onSite(f func(s *site, r *interp.Render, text string) (string, error)) call {
	return func(r *interp.Render, args []any) (any, error) {
		s, err := siteOf(r)
		if err != nil {
			return nil, err
		}
		text, err := r.Text(argument(args, 0, ""))
		if err != nil {
			return nil, err
		}
		return f(s, r, text)
	}
}
