package library

import (
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func SiteFunctions() []interp.Func {
	const home = "http://localhost:8080/"
	return []interp.Func{
		{
			Name: "base_url", Params: " path", Doc: "The address of a path below the site, with no locale; a full address passes through.",
			Example: "{% base_url 'img/tall jug.png' %}", Result: home + "img/tall%20jug.png", Call: onSite((*site).baseURL),
		},
		{
			Name: "site_url", Params: " path", Doc: "The address of a page, with the visitor's locale in front unless it is the default.",
			Example: "{% site_url 'find?q=salt glaze' %}", Result: home + "find?q=salt+glaze", Call: onSite((*site).siteURL),
		},
		{
			Name: "theme_url", Params: " path", Doc: "The address of a file in the theme's folder.",
			Example: "{% theme_url 'css/site.css' %}", Result: home + "themes/default/css/site.css", Call: onSite((*site).themeURL),
		},
		{
			Name: "post_url", Params: " slug", Doc: "The address of a post.",
			Example: "{% post_url 'first-firing' %}", Result: home + "blog/first-firing", Call: pageBelow("blog/"),
		},
		{
			Name: "category_url", Params: " slug", Doc: "The address of a category.",
			Example: "{% category_url 'jugs' %}", Result: home + "category/jugs", Call: pageBelow("category/"),
		},
		{
			Name: "tag_url", Params: " slug", Doc: "The address of a tag.",
			Example: "{% tag_url 'raku' %}", Result: home + "tag/raku", Call: pageBelow("tag/"),
		},
		{
			Name: "lang", Params: " key [argument…]", Doc: "The message for a key from _site.lang, or else the key, with {0}, {1}… filled in.",
			Example: "{% lang '{0} of {1}' 3 9 %}", Result: "3 of 9", Call: translate,
		},
		{
			Name: "widget", Params: " name", Doc: "A widget's markup from _site.widgets; nothing if there is none.",
			Example: "[{% widget 'Hours' %}]", Result: "[]", Call: onSite((*site).widget),
		},
		{
			Name: "widget_area", Params: " name", Doc: "An area from _site.areas: its markup, or that of the widgets it lists.",
			Example: "[{% widget_area 'sidebar' %}]", Result: "[]", Call: onSite((*site).area),
		},
		{
			Name: "render_content", Params: " entity", Doc: "The content of a post or page, converted if its content_type is markdown; nothing without one.",
			Example: "[{% render_content post %}]", Result: "[]", Call: renderContent,
		},
	}
}

// A site holds what a render has read from the data's key _site.
type site struct {
	read                 bool
	base                 string // ends in one slash
	theme                string
	locale               string // empty if it is the default
	lang, widgets, areas any
}

// siteOf returns the render's settings, reading them on first use.
func siteOf(r *interp.Render) (*site, error) {
	s := interp.Local[site](r)
	if s.read {
		return s, nil
	}
	settings, _ := value.Get(r.Data(), "_site")
	var err error
	text := func(key, fallback string) string {
		v, _ := value.Get(settings, key)
		t, failed := r.Text(v)
		if failed != nil {
			err = fmt.Errorf("_site.%s: %w", key, failed)
		}
		if t == "" {
			return fallback
		}
		return t
	}
	s.base = strings.TrimRight(text("base_url", "http://localhost:8080"), "/") + "/"
	s.theme = text("theme", "default")
	usual := text("default_locale", "en")
	if locale := text("locale", usual); locale != usual {
		s.locale = locale
	}
	s.lang, _ = value.Get(settings, "lang")
	s.widgets, _ = value.Get(settings, "widgets")
	s.areas, _ = value.Get(settings, "areas")
	s.read = err == nil
	return s, err
}

// onSite adapts a tag function that takes one text.
func onSite(f func(s *site, r *interp.Render, text string) (string, error)) func(*interp.Render, []any) (any, error) {
	return func(r *interp.Render, args []any) (any, error) {
		s, err := siteOf(r)
		if err != nil {
			return nil, err
		}
		text, err := r.Text(php.Argument(args, 0, ""))
		if err != nil {
			return nil, err
		}
		return f(s, r, text)
	}
}

func (s *site) widget(r *interp.Render, name string) (string, error) {
	markup, _ := value.Get(s.widgets, name)
	return r.Text(markup)
}

func (s *site) area(r *interp.Render, name string) (string, error) {
	area, _ := value.Get(s.areas, name)
	if value.KindOf(area) != value.KindList {
		return r.Text(area)
	}
	if err := r.Step(value.Len(area)); err != nil {
		return "", err
	}
	var joined strings.Builder
	for i := range value.Len(area) {
		markup, err := r.Text(value.At(area, i))
		if err == nil {
			markup, err = s.widget(r, markup)
		}
		if err == nil {
			err = r.Reserve(joined.Len() + len(markup))
		}
		if err != nil {
			return "", err
		}
		joined.WriteString(markup)
	}
	return joined.String(), nil
}
