package library

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func uriFunctions() []entry {
	encode := func(c call) (any, error) { return web.TextEncoding.Encode(c.Render, c.str(0)) }
	return []entry{
		{
			"uri.encode(text: str)", "Percent-encodes text as UTF-8, with + for a space.",
			`uri.encode("salt & café")`, "salt+%26+caf%C3%A9", encode,
		},
		{"web.uriencode(text: str)", "The same as uri.encode.", `web.uriencode("a b/c")`, "a+b%2Fc", encode},
		{
			"uri.decode(text: str)", "Turns + and %XX back into text; a broken escape stays.",
			`uri.decode("high+tide%21 100%")`, "high tide! 100%",
			func(c call) (any, error) { return web.ValidText(uri.DecodeForm(c.str(0))), nil },
		},
		{
			"uri.isvalid(value?: any)", "Tells whether a value is a string that holds a full address, with scheme and host.",
			`uri.isvalid("https://example.org/a"); " "; uri.isvalid("/a")`, "true false",
			func(c call) (any, error) { return web.IsAddress(c.str(0)), nil },
		},
		{
			"uri.parts(uri: uri)", "Splits an address into a map of scheme, user, password, host, path, query and fragment.",
			`uri.parts("https://example.org/a/b?q=low+tide").query.q`, "low tide", addressParts,
		},
		{"uri.parse(uri: uri)", "The same as uri.parts.", `uri.parse("https://example.org/a/b").path[-1]`, "b", addressParts},
		{
			"uri.build(uri: uri, path?: any, args?: map)",
			"Adds a path (a string as it is, a list encoded), and sets query parameters; nil removes one.",
			`uri.build("https://example.org/?p=1", ["sea charts"], {p: 2})`, "https://example.org/sea+charts?p=2",
			func(c call) (any, error) { return buildAddress(c.Render, c.str(0), c.args[1], c.dict(2)) },
		},
		{
			"uri.appendpath(uri: uri, path?: any)", "Adds one path segment or a list of them, without encoding.",
			`uri.appendpath("https://example.org/a?p=1", ["b", "c"])`, "https://example.org/a/b/c?p=1",
			func(c call) (any, error) {
				return editAddress(c.Render, c.str(0), func(a *web.Address) error { return addSegments(a, c.Render, c.args[1], appendPlainSegment) })
			},
		},
		{
			"uri.appendquery(uri: uri, args: map)", "Adds query parameters and keeps those that are there.",
			`uri.appendquery("https://example.org/s?p=1", {p: 2})`, "https://example.org/s?p=1&amp;p=2",
			func(c call) (any, error) {
				return editAddress(c.Render, c.str(0), func(a *web.Address) error { return addParams(a, c.Render, c.dict(1)) })
			},
		},
	}
}

// ExtendAddress is the operator &.
func ExtendAddress(r *interp.Render, left, right any) (any, error) {
	s, _, err := values.ToStr(r, left)
	if err != nil || !web.IsAddress(s) {
		return nil, err
	}
	if path, ok := right.(string); ok {
		return buildAddress(r, s, path, nil)
	}
	if args, ok := value.Entries(right); ok {
		return buildAddress(r, s, nil, args)
	}
	return buildAddress(r, s, nil, nil)
}

func editAddress(r *interp.Render, s string, edit func(*web.Address) error) (any, error) {
	a, err := web.ParseAddress(r, s)
	if err != nil {
		return nil, err
	}
	if err := edit(a); err != nil {
		return nil, err
	}
	return a.Format(r)
}

func buildAddress(r *interp.Render, s string, path any, args *value.Map) (any, error) {
	return editAddress(r, s, func(a *web.Address) (err error) {
		if text, ok := path.(string); ok {
			err = a.Extend(r, text)
		} else if values.IsList(path) {
			err = addSegments(a, r, path, web.SegmentEncoding.Append)
		}
		if err != nil || args == nil {
			return err
		}
		removeParams(a, args.Keys())
		return addParams(a, r, args)
	})
}

// eachText visits a scalar, or the scalars of a list, as text. Nil is skipped.
func eachText(r *interp.Render, v any, what string, visit func(string) error) error {
	items, ok := value.Items(v)
	if !ok {
		items = []any{v}
	}
	for _, item := range items {
		if item = value.Of(item); item == nil {
			continue
		}
		text, ok, err := values.ToLoose(r, item)
		if err != nil || !ok {
			return cmp.Or(err, fmt.Errorf("%s must be text, but it is %s", what, values.Describe(item)))
		}
		if err := cmp.Or(r.Step(1), visit(text)); err != nil {
			return err
		}
	}
	return nil
}

func addSegments(a *web.Address, r *interp.Render, segments any, write func(*interp.Render, []byte, string) ([]byte, error)) error {
	var added []byte
	err := eachText(r, segments, "a path segment", func(segment string) (err error) {
		added, err = write(r, append(added, '/'), segment)
		return err
	})
	if len(added) > 0 {
		a.Path = strings.TrimSuffix(a.Path, "/") + string(added)
	}
	return err
}

func appendPlainSegment(r *interp.Render, dst []byte, segment string) ([]byte, error) {
	if !web.IsPath(segment) || strings.ContainsAny(segment, "/?#") {
		return dst, fmt.Errorf("%s is not one path segment; give a list, or escape it with uri.encode", grammar.Quote(segment))
	}
	if err := r.Reserve(len(dst) + len(segment)); err != nil {
		return dst, err
	}
	return append(dst, segment...), nil
}

// removeParams ignores case, as the keys of a map do.
func removeParams(a *web.Address, keys []string) {
	gone := make(map[string]bool, len(keys))
	for _, key := range keys {
		gone[strings.ToLower(key)] = true
	}
	a.Query = slices.DeleteFunc(a.Query, func(p uri.Param) bool { return gone[strings.ToLower(p.Key)] })
}

func addParams(a *web.Address, r *interp.Render, args *value.Map) error {
	for key, v := range args.All() {
		err := eachText(r, v, "a query parameter", func(text string) error { return a.AddParam(r, uri.Param{Key: key, Value: text}) })
		if err != nil {
			return err
		}
	}
	return nil
}

func addressParts(c call) (any, error) {
	a, err := web.ParseAddress(c.Render, c.str(0))
	if err = cmp.Or(err, c.Limits().CheckItems(strings.Count(a.Path, "/"))); err != nil {
		return nil, err
	}
	query, err := queryMap(a.Query)
	if err != nil {
		return nil, err
	}
	path := values.NewList()
	for segment := range strings.FieldsFuncSeq(a.Path, func(c rune) bool { return c == '/' }) {
		path = append(path, segment)
	}
	user, password, hasPassword := strings.Cut(strings.TrimSuffix(a.Login, "@"), ":")
	fragment, hasFragment := strings.CutPrefix(a.Fragment, "#")

	parts := value.NewMap(7)
	parts.Set("scheme", a.Scheme)
	parts.Set("user", decodedPart(user, a.Login != ""))
	parts.Set("password", decodedPart(password, hasPassword))
	parts.Set("host", a.Host)
	parts.Set("path", path)
	parts.Set("query", query)
	parts.Set("fragment", decodedPart(fragment, hasFragment))
	return parts, nil
}

func decodedPart(s string, present bool) any {
	if !present {
		return nil
	}
	return web.ValidText(uri.DecodeForm(s))
}

func queryMap(params []uri.Param) (*value.Map, error) {
	query, seen := value.NewMap(len(params)), map[string]bool{}
	for _, p := range params {
		folded := strings.ToLower(p.Key)
		if seen[folded] {
			return nil, fmt.Errorf("the query has the key %s twice", grammar.Quote(p.Key))
		}
		if seen[folded] = true; p.Bare {
			query.Set(p.Key, nil)
		} else {
			query.Set(p.Key, p.Value)
		}
	}
	return query, nil
}
