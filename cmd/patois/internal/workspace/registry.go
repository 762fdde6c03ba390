package workspace

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A Registry knows the dialects of this build of the command: the built-in
// ones, those that its main function added, and what it added to each.
// The zero Registry has the built-in dialects as they are.
type Registry struct {
	added      []interp.Dialect
	extensions map[string][]interp.Option // by the dialect's name
}

// Add adds a dialect. Its name and aliases must be new.
func (r *Registry) Add(dialect interp.Dialect) error {
	if dialect.Name == "" {
		return errors.New("a dialect needs a Name")
	}
	for _, name := range append([]string{dialect.Name}, dialect.Aliases...) {
		if taken, err := r.Lookup(name, dialects.Settings{}); err == nil {
			return fmt.Errorf("the name %q belongs to the dialect %s already", name, taken.Name)
		}
	}
	r.added = append(r.added, dialect)
	return nil
}

// Extend gives options to every engine of the dialect that has this name or alias.
func (r *Registry) Extend(name string, options ...interp.Option) error {
	dialect, err := r.Lookup(name, dialects.Settings{})
	if err != nil {
		return err
	}
	if r.extensions == nil {
		r.extensions = map[string][]interp.Option{}
	}
	r.extensions[dialect.Name] = append(r.extensions[dialect.Name], options...)
	return nil
}

// All returns the built-in dialects and then the added ones.
func (r *Registry) All() []interp.Dialect {
	return append(dialects.All(dialects.Settings{}), r.added...)
}

// Names returns the names of [Registry.All].
func (r *Registry) Names() []string {
	var names []string
	for _, dialect := range r.All() {
		names = append(names, dialect.Name)
	}
	return names
}

// Choices lists the dialects with their extensions, for a message.
func (r *Registry) Choices() string {
	var choices []string
	for _, dialect := range r.All() {
		choice := dialect.Name
		if len(dialect.Extensions) > 0 {
			choice += " (" + strings.Join(dialect.Extensions, " ") + ")"
		}
		choices = append(choices, choice)
	}
	return strings.Join(choices, ", ")
}

// Lookup returns the dialect of a name or alias, in any case. The error lists the names.
func (r *Registry) Lookup(name string, settings dialects.Settings) (interp.Dialect, error) {
	isName := func(candidate string) bool { return strings.EqualFold(candidate, name) }
	for _, dialect := range r.added {
		if isName(dialect.Name) || slices.ContainsFunc(dialect.Aliases, isName) {
			return dialect, nil
		}
	}
	if dialect, err := dialects.Lookup(name, settings); err == nil {
		return dialect, nil
	}
	names := r.Names()
	return interp.Dialect{}, fmt.Errorf("unknown dialect %q%s; the dialects are %s",
		name, grammar.Suggest(name, slices.Values(names)), strings.Join(names, ", "))
}

// ForFile returns the dialect that a file's extension belongs to. An added dialect wins over a built-in one.
func (r *Registry) ForFile(path string, settings dialects.Settings) (interp.Dialect, bool) {
	endsPath := func(extension string) bool {
		return strings.HasSuffix(strings.ToLower(path), strings.ToLower(extension))
	}
	for _, dialect := range r.added {
		if slices.ContainsFunc(dialect.Extensions, endsPath) {
			return dialect, true
		}
	}
	return dialects.ForFile(path, settings)
}

// Options returns what [Registry.Extend] added to the dialect of this name. The caller may append to it.
func (r *Registry) Options(name string) []interp.Option { return slices.Clone(r.extensions[name]) }

// NewEngine is [interp.New] with the dialect's extensions before the options.
func (r *Registry) NewEngine(dialect interp.Dialect, options ...interp.Option) (*interp.Engine, error) {
	return interp.New(dialect, append(r.Options(dialect.Name), options...)...)
}
