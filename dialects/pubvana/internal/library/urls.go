package library

import (
	"path"
	"strings"

	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/interp"
)

var (
	pathEncoding  = uri.Encoding{Keep: "_-.~:@&=+$,/;", KeepEscapes: true}
	queryEncoding = uri.Encoding{Keep: "-_.", Plus: true}
)

func (s *site) baseURL(r *interp.Render, target string) (string, error) {
	if strings.HasPrefix(target, "http://") || strings.HasPrefix(target, "https://") {
		return target, nil
	}
	return s.address(r, target)
}

func (s *site) siteURL(r *interp.Render, target string) (string, error) {
	switch {
	case s.locale == "":
		return s.address(r, target)
	case target == "" || target == "/":
		return s.address(r, s.locale)
	}
	return s.address(r, s.locale+"/"+target)
}

func (s *site) themeURL(r *interp.Render, target string) (string, error) {
	return s.address(r, "themes/"+s.theme+"/"+target)
}

// pageBelow returns the tag function for the pages of one folder.
func pageBelow(folder string) func(*interp.Render, []any) (any, error) {
	return onSite(func(s *site, r *interp.Render, slug string) (string, error) { return s.siteURL(r, folder+slug) })
}

// address puts a path, with its query and fragment, below the site's base.
func (s *site) address(r *interp.Render, target string) (string, error) {
	target, fragment, _ := strings.Cut(target, "#")
	target, query, _ := strings.Cut(target, "?")
	out, err := pathEncoding.Append(r, []byte(s.base), cleanPath(uri.DecodeForm(target)))
	if err == nil {
		out, err = queryEncoding.AppendQuery(r, out, formParams(query))
	}
	if fragment != "" {
		out = append(append(out, '#'), fragment...)
	}
	return string(out), err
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

// formParams reads a query as PHP does: a repeated key keeps its first place and its last value.
func formParams(query string) []uri.Param {
	var params []uri.Param
	places := map[string]int{}
	for p := range uri.Params(query) {
		p.Bare = false
		if i, repeated := places[p.Key]; repeated {
			params[i] = p
		} else if p.Key != "" {
			places[p.Key], params = len(params), append(params, p)
		}
	}
	return params
}
