package library

import (
	"path"
	"strings"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/interp"
)

func urlFunctions() []interp.Func {
	return []interp.Func{{
		Name:    "base_url",
		Params:  " path",
		Doc:     "The URL of a path below the site, with no locale; a full URL passes through.",
		Example: "{% base_url 'img/tall jug.png' %}",
		Result:  defaultBaseURL + "img/tall%20jug.png",
		Call:    onSite((*site).fileURL),
		MaxArgs: 1,
	}, {
		Name:    "site_url",
		Params:  " path",
		Doc:     "The URL of a page, with the visitor's locale in front unless it is the default.",
		Example: "{% site_url 'find?q=salt glaze' %}",
		Result:  defaultBaseURL + "find?q=salt+glaze",
		Call:    onSite((*site).pageURL),
		MaxArgs: 1,
	}, {
		Name:    "theme_url",
		Params:  " path",
		Doc:     "The URL of a file in the theme's directory.",
		Example: "{% theme_url 'css/site.css' %}",
		Result:  defaultBaseURL + "themes/default/css/site.css",
		Call:    onSite((*site).themeURL),
		MaxArgs: 1,
	}, {
		Name:    "post_url",
		Params:  " slug",
		Doc:     "The URL of a post.",
		Example: "{% post_url 'first-firing' %}",
		Result:  defaultBaseURL + "blog/first-firing",
		Call:    pageURLBelow("blog/"),
		MaxArgs: 1,
	}, {
		Name:    "category_url",
		Params:  " slug",
		Doc:     "The URL of a category.",
		Example: "{% category_url 'jugs' %}",
		Result:  defaultBaseURL + "category/jugs",
		Call:    pageURLBelow("category/"),
		MaxArgs: 1,
	}, {
		Name:    "tag_url",
		Params:  " slug",
		Doc:     "The URL of a tag.",
		Example: "{% tag_url 'raku' %}",
		Result:  defaultBaseURL + "tag/raku",
		Call:    pageURLBelow("tag/"),
		MaxArgs: 1,
	}}
}

var (
	pathEncoding  = uri.Encoding{Keep: "_-.~:@&=+$,/;", KeepEscapes: true}
	queryEncoding = uri.Encoding{Keep: "-_.", Plus: true}
)

func (s *site) fileURL(r *interp.Render, target string) (string, error) {
	if strings.HasPrefix(target, "http://") || strings.HasPrefix(target, "https://") {
		return target, nil
	}
	return s.joinToBase(r, target)
}

func (s *site) pageURL(r *interp.Render, target string) (string, error) {
	switch {
	case s.locale == s.defaultLocale:
		return s.joinToBase(r, target)
	case target == "" || target == "/":
		return s.joinToBase(r, s.locale)
	}
	return s.joinToBase(r, s.locale+"/"+target)
}

func (s *site) themeURL(r *interp.Render, target string) (string, error) {
	return s.joinToBase(r, "themes/"+s.theme+"/"+target)
}

// pageURLBelow returns the Call of the tag function for the pages of one directory.
func pageURLBelow(directory string) call {
	return onSite(func(s *site, r *interp.Render, slug string) (string, error) { return s.pageURL(r, directory+slug) })
}

// joinToBase puts a path, with its query and fragment, below the site's base URL, as CodeIgniter does.
func (s *site) joinToBase(r *interp.Render, target string) (string, error) {
	target, fragment, _ := strings.Cut(target, "#")
	target, query, _ := strings.Cut(target, "?")
	var buffer [128]byte
	url, err := pathEncoding.Append(r, append(buffer[:0], s.baseURL...), cleanPath(uri.DecodeForm(target)))
	if err != nil {
		return "", err
	}
	if query != "" {
		params, err := php.NormalizeQuery(r, query)
		if err != nil {
			return "", err
		}
		url, err = queryEncoding.AppendQuery(r, url, params)
		if err != nil {
			return "", err
		}
	}
	if fragment != "" {
		url = append(append(url, '#'), fragment...)
	}
	return string(url), nil
}

// cleanPath resolves dots and empty segments, never above the top. It drops a
// first slash and keeps a last one.
func cleanPath(p string) string {
	cleaned := strings.Trim(path.Clean("/"+p), "/ ")
	if cleaned != "" && strings.HasSuffix(p, "/") {
		cleaned += "/"
	}
	return cleaned
}
