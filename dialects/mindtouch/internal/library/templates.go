package library

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func templateFunctions() []entry {
	const params, doc = "(path: str, args?: any, target?: str, conflict?: str)", "Renders another template with a list or map as its `args` and `$`; `target` and `conflict` are ignored."
	return []entry{
		{"template" + params, doc, `template("Missing") !! "none"`, "none", callTemplate},
		{"wiki.template" + params, "The same as `template`.", `wiki.template("Missing") !! "none"`, "none", callTemplate},
	}
}

// callTemplate renders a partial, which sees the data and its arguments but none of the caller's variables.
func callTemplate(c call) (any, error) {
	args := c.args[1]
	if args != nil && !values.IsList(args) && !values.IsMap(args) {
		return nil, fmt.Errorf("the arguments must be a list or a map, but they are %s", values.Describe(args))
	}
	t, err := c.Load(c.str(0))
	if err != nil {
		return nil, err
	}
	text, err := c.Capture(func() error {
		return c.Isolated(c.Data(), func() error {
			c.Set("args", args)
			c.Set("$", args)
			return c.Include(t)
		})
	})
	if err != nil {
		return nil, err
	}
	return values.MarkupDocument(c.Render, text)
}

// Resolve finds a partial whatever the case of its name, with or without its extension.
func Resolve(fsys fs.FS, name string) (string, error) {
	const prefix = "template:"
	if len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) {
		name = name[len(prefix):]
	}
	if name = path.Clean(name); !fs.ValidPath(name) {
		return name, nil // which the engine refuses
	}
	found, steps := ".", strings.Split(name, "/")
	for i, step := range steps {
		entries, err := fs.ReadDir(fsys, found)
		if err != nil {
			return "", err
		}
		last := i == len(steps)-1
		// A link may be a file or a folder.
		entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return e.IsDir() == last && e.Type()&fs.ModeSymlink == 0 })
		match := bestMatch(entries, step, last)
		if match == "" {
			return "", fs.ErrNotExist
		}
		found = path.Join(found, match)
	}
	return found, nil
}

func bestMatch(entries []fs.DirEntry, wanted string, orStem bool) string {
	for _, matches := range []func(name string) bool{
		func(name string) bool { return name == wanted },
		func(name string) bool { return strings.EqualFold(name, wanted) },
		func(name string) bool {
			return orStem && strings.EqualFold(strings.TrimSuffix(name, path.Ext(name)), wanted)
		},
	} {
		if i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return matches(e.Name()) }); i >= 0 {
			return entries[i].Name()
		}
	}
	return ""
}

// Undefined makes a name that matches a partial a call of it, and any other an error.
func Undefined(r *interp.Render, name string) (any, error) { return UndefinedWith(r, name, "") }

func UndefinedWith(r *interp.Render, name, advice string) (any, error) {
	if template := CatalogOf(r.Engine()).Functions["template"]; template != nil {
		if _, err := r.Load(name); !errors.Is(err, fs.ErrNotExist) {
			return &values.Function{Func: template.Func, Leading: []any{name}}, err
		}
	}
	return nil, UndefinedError(r, name, advice)
}

func UndefinedError(r *interp.Render, name, advice string) error {
	if NeedsWiki(name) {
		return wikiError(r, name)
	}
	if advice == "" {
		names := slices.DeleteFunc(r.Names(), func(name string) bool { return strings.HasPrefix(name, Hidden) })
		for library := range CatalogOf(r.Engine()).Shelves {
			names = append(names, library)
		}
		advice = grammar.Suggest(name, slices.Values(names))
	}
	return r.Errorf(grammar.KindUndefined, "undefined name %s%s", grammar.Quote(name), advice)
}
