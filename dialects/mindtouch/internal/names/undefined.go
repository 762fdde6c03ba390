package names

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Undefined makes a name that matches a partial the function which calls that, and any other name an error.
func Undefined(r *interp.Render, name string) (any, error) { return UndefinedWithAdvice(r, name, "") }

// UndefinedWithAdvice is [Undefined] with advice to end its error.
func UndefinedWithAdvice(r *interp.Render, name, advice string) (any, error) {
	template := CatalogOf(r.Engine()).Function("template")
	if template == nil {
		return nil, UndefinedError(r, name, advice)
	}
	partial, err := r.Load(name)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !isCallableByName(partial.Name()) {
		return nil, UndefinedError(r, name, advice)
	}
	if err != nil {
		return nil, err
	}
	return template.Curry([]any{name})
}

// isCallableByName reports whether a bare name may stand for a file. Templates lie beside data files such as
// site.yaml, and every exported page is a page.xml, so site and page would otherwise call those.
func isCallableByName(file string) bool {
	dataExtensions := []string{".json", ".jsonl", ".yaml", ".yml", ".toml", ".csv", ".tsv"}
	base := strings.ToLower(filepath.Base(file))
	return base != "page.xml" && !slices.Contains(dataExtensions, filepath.Ext(base))
}

// UndefinedError returns the error for an undefined name. Without advice, it suggests a name that is near.
func UndefinedError(r *interp.Render, name, advice string) error {
	if NeedsWiki(name) {
		return r.Errorf(grammar.KindUnknown, "%s", WikiAdvice(name))
	}
	if advice == "" && slices.Contains([]string{"page", "user", "site"}, strings.ToLower(name)) {
		advice = ": a wiki supplies page, user and site, so here they must be in the data"
	}
	if advice == "" {
		known := slices.AppendSeq(variables(r), maps.Keys(CatalogOf(r.Engine()).libraries))
		advice = grammar.Suggest(name, slices.Values(known))
	}
	return r.Errorf(grammar.KindUndefined, "undefined name %s%s", grammar.Quote(name), advice)
}

// NeedsWiki reports whether a name is one that only a wiki server can answer.
func NeedsWiki(name string) bool {
	owner, _, _ := strings.Cut(strings.ToLower(name), ".")
	return slices.Contains([]string{"wiki", "meta", "extension", "__request"}, owner)
}

// WikiAdvice says what to do about a function that only a wiki server has.
func WikiAdvice(name string) string {
	return fmt.Sprintf("%s needs a wiki server; a Go host can supply it with interp.WithFunction(%q, …), "+
		"or declare it under filters: in patois.yaml", name, strings.ToLower(name))
}

// IsMisspelt reports whether a library has a member whose name is near this one.
func (l *Library) IsMisspelt(member string) bool {
	return grammar.Suggest(member, slices.Values(l.members)) != ""
}

// ExplainNil says why the path of a call, such as a.b, is nil. The path is empty for any other expression.
func (c *Catalog) ExplainNil(path []string) string {
	name := strings.Join(path, ".")
	switch {
	case len(path) == 0:
		return "the value that is called is nil"
	case NeedsWiki(name):
		return WikiAdvice(name)
	}
	if owner := c.Library(strings.ToLower(path[0])); owner != nil && len(path) == 2 {
		return "unknown function " + grammar.Quote(name) + grammar.Suggest(path[1], slices.Values(owner.members))
	}
	return grammar.Quote(name) + " is nil, so it cannot be called"
}
