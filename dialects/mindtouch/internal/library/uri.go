package library

import (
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

func uriFunctions() []function {
	encode := func(c call) (any, error) { return web.TextEncoding.Encode(c.Render, c.str(0)) }
	return []function{{
		name:    "uri.encode",
		params:  []param{required("text", aStr)},
		doc:     "Percent-encodes text as UTF-8, with + for a space.",
		example: `uri.encode("salt & café")`,
		result:  "salt+%26+caf%C3%A9",
		run:     encode,
	}, {
		name:    "web.uriencode",
		params:  []param{required("text", aStr)},
		doc:     "The same as uri.encode.",
		example: `web.uriencode("a b/c")`,
		result:  "a+b%2Fc",
		run:     encode,
	}, {
		name:    "uri.decode",
		params:  []param{required("text", aStr)},
		doc:     "Turns + and %XX back into text; a broken escape stays.",
		example: `uri.decode("high+tide%21 100%")`,
		result:  "high tide! 100%",
		run:     func(c call) (any, error) { return web.ValidText(uri.DecodeForm(c.str(0))), nil },
	}, {
		name:    "uri.isvalid",
		params:  []param{optional("value", anyValue)},
		doc:     "Tells whether a value is a string that holds a full URL, with scheme and host.",
		example: `uri.isvalid("https://example.org/a"); " "; uri.isvalid("/a")`,
		result:  "true false",
		run:     func(c call) (any, error) { return web.IsAddress(c.str(0)), nil },
	}, {
		name:    "uri.parts",
		params:  []param{required("uri", aURI)},
		doc:     "Splits a URL into a map of scheme, user, password, host, path, query and fragment.",
		example: `uri.parts("https://example.org/a/b?q=low+tide").query.q`,
		result:  "low tide",
		run:     addressParts,
	}, {
		name:    "uri.parse",
		params:  []param{required("uri", aURI)},
		doc:     "The same as uri.parts.",
		example: `uri.parse("https://example.org/a/b").path[-1]`,
		result:  "b",
		run:     addressParts,
	}, {
		name:    "uri.build",
		params:  []param{required("uri", aURI), optional("path", anyValue), optional("args", aMap)},
		doc:     "Adds a path (a string as it is, a list encoded), and sets query parameters; nil removes one.",
		example: `uri.build("https://example.org/?p=1", ["sea charts"], {p: 2})`,
		result:  "https://example.org/sea+charts?p=2",
		run:     func(c call) (any, error) { return buildAddress(c.Render, c.str(0), c.arg(1), c.dict(2)) },
	}, {
		name:    "uri.appendpath",
		params:  []param{required("uri", aURI), optional("path", anyValue)},
		doc:     "Adds one path segment or a list of them, without encoding.",
		example: `uri.appendpath("https://example.org/a?p=1", ["b", "c"])`,
		result:  "https://example.org/a/b/c?p=1",
		run:     appendPath,
	}, {
		name:    "uri.appendquery",
		params:  []param{required("uri", aURI), required("args", aMap)},
		doc:     "Adds query parameters and keeps those that are there.",
		example: `uri.appendquery("https://example.org/s?p=1", {p: 2})`,
		result:  "https://example.org/s?p=1&amp;p=2",
		run: func(c call) (any, error) {
			return editAddress(c.Render, c.str(0), func(a *web.Address) error { return addParams(a, c.Render, c.dict(1)) })
		},
	}}
}

func appendPath(c call) (any, error) {
	return editAddress(c.Render, c.str(0), func(a *web.Address) error {
		return addSegments(a, c.Render, c.arg(1), appendPlainSegment)
	})
}

// extendAddress is the operator &.
func extendAddress(r *interp.Render, left, right any) (any, error) {
	s, isStr, err := values.ToStr(r, left)
	if err != nil {
		return nil, err
	}
	if !web.IsAddress(s) {
		if isStr {
			r.Hintf(`"&" gives nil, since %s is not a full URL; join text with ".."`, values.Describe(s))
		}
		return nil, nil
	}
	if args, isMap := value.Entries(right); isMap {
		return buildAddress(r, s, nil, args)
	}
	if values.IsList(right) {
		if err := r.Warnf(`"&" ignores a list; give its segments to uri.build`); err != nil {
			return nil, err
		}
		right = nil
	}
	return buildAddress(r, s, right, nil)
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

// buildAddress is uri.build.
func buildAddress(r *interp.Render, s string, path any, args *value.Map) (any, error) {
	return editAddress(r, s, func(a *web.Address) (err error) {
		switch text, isStr := path.(string); {
		case isStr:
			err = a.Append(r, text)
		case values.IsList(path):
			err = addSegments(a, r, path, web.SegmentEncoding.Append)
		case path != nil:
			err = r.Warnf("the path is ignored, since it is %s and not a str", values.Describe(path))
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
	items, isList := value.Items(v)
	if !isList {
		items = []any{v}
	}
	for _, item := range items {
		if item == nil {
			continue
		}
		if err := r.Step(1); err != nil {
			return err
		}
		text, ok, err := values.ToLoose(r, item)
		if err != nil {
			return err
		}
		if !ok {
			return fmt.Errorf("%s must be text, but it is %s", what, values.Describe(item))
		}
		if err := visit(text); err != nil {
			return err
		}
	}
	return nil
}

// A segmentWriter appends one segment of a path.
type segmentWriter func(r *interp.Render, dst []byte, segment string) ([]byte, error)

func addSegments(a *web.Address, r *interp.Render, segments any, write segmentWriter) error {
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
		return dst, fmt.Errorf("%s is not one path segment; give a list, or escape it with uri.encode",
			grammar.Quote(segment))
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
		err := eachText(r, v, "a query parameter", func(text string) error {
			return a.AddParam(r, uri.Param{Key: key, Value: text})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func addressParts(c call) (any, error) {
	a, err := web.ParseAddress(c.Render, c.str(0))
	if err != nil {
		return nil, err
	}

	query, err := queryMap(c.Render, a.Query)
	if err != nil {
		return nil, err
	}
	path := values.NewList()
	for segment := range strings.FieldsFuncSeq(a.Path, func(c rune) bool { return c == '/' }) {
		if err := c.admitItem(len(path)); err != nil {
			return nil, err
		}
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

func queryMap(r *interp.Render, params []uri.Param) (*value.Map, error) {
	query, seen := value.NewMap(len(params)), map[string]bool{}
	for _, p := range params {
		if err := r.Check(); err != nil {
			return nil, err
		}
		folded := strings.ToLower(p.Key)
		if seen[folded] {
			return nil, fmt.Errorf("the query has the key %s twice", grammar.Quote(p.Key))
		}
		seen[folded] = true
		if p.Bare {
			query.Set(p.Key, nil)
		} else {
			query.Set(p.Key, p.Value)
		}
	}
	return query, nil
}
