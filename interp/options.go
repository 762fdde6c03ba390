package interp

import (
	"fmt"
	"io/fs"
	"slices"
	"time"

	"golang.org/x/text/encoding"
)

// An Option configures one [Engine].
type Option func(*Engine) error

// WithFS gives the engine file systems to load templates from, tried in order.
// To keep symbolic links from leading out of a folder, use the FS of an [os.Root].
func WithFS(fsys ...fs.FS) Option {
	return func(e *Engine) error {
		e.roots = append(e.roots, fsys...)
		return nil
	}
}

// WithLimits replaces the default limits.
func WithLimits(limits Limits) Option {
	return func(e *Engine) error {
		e.limits = limits
		return nil
	}
}

// WithStrict makes every warning an error, and so the printing of an undefined variable or member.
func WithStrict() Option {
	return func(e *Engine) error {
		e.strict = true
		return nil
	}
}

// WithClock replaces [time.Now]. The location of its result is the templates' time zone.
func WithClock(now func() time.Time) Option {
	return func(e *Engine) error {
		e.clock = now
		return nil
	}
}

// WithEncoding names the encoding of template files that have no byte order mark.
// Without it the encoding is detected.
func WithEncoding(enc encoding.Encoding) Option {
	return func(e *Engine) error {
		e.encoding = enc
		return nil
	}
}

// WithTag adds tags, or replaces those of the same name.
func WithTag(tags ...Tag) Option {
	return func(e *Engine) error {
		e.dialect.Tags = slices.Concat(e.dialect.Tags, tags)
		return nil
	}
}

// WithFilter adds a Go function as a filter, or replaces the one of that name.
// Its first argument is the filter's input; [GoFunc] says which functions fit.
// In a dialect that has only functions, it becomes a function.
func WithFilter(name string, fn any) Option {
	return func(e *Engine) error { return e.add(name, fn, e.hasFilters) }
}

// WithFunction adds a Go function as a function, or replaces the one of that
// name; [GoFunc] says which fit. In a dialect that has only filters, it becomes a filter.
func WithFunction(name string, fn any) Option {
	return func(e *Engine) error { return e.add(name, fn, !e.hasFunctions) }
}

func (e *Engine) add(name string, fn any, asFilter bool) error {
	f, err := GoFunc(name, fn)
	if err != nil {
		return err
	}
	e.addFunc(f, asFilter)
	return nil
}

func (e *Engine) addFunc(f Func, asFilter bool) {
	table := &e.dialect.Functions
	if asFilter {
		table = &e.dialect.Filters
	}
	*table = append(slices.Clip(*table), f)
}

// Without removes the tags, filters and functions that have these names.
func Without(names ...string) Option {
	return func(e *Engine) error {
		for _, name := range names {
			if !e.dialect.remove(name) {
				return fmt.Errorf("%s has no tag, filter or function %q to remove", e.dialect.Name, name)
			}
		}
		return nil
	}
}

// remove drops the tags, filters and functions of a name, and reports whether there was one.
func (d *Dialect) remove(name string) bool {
	count := func() int { return len(d.Tags) + len(d.Filters) + len(d.Functions) }
	before := count()
	hasName := func(f Func) bool { return f.Name == name }
	d.Tags = slices.DeleteFunc(slices.Clone(d.Tags), func(t Tag) bool { return t.Name() == name })
	d.Filters = slices.DeleteFunc(slices.Clone(d.Filters), hasName)
	d.Functions = slices.DeleteFunc(slices.Clone(d.Functions), hasName)
	return count() < before
}

// A RenderOption configures one render.
type RenderOption func(*Render)

// OnWarning sets a function that hears each warning and hint of the render once:
// those of the templates that it runs, and those that arise from the data.
func OnWarning(warn func(*Error)) RenderOption {
	return func(r *Render) { r.warn = warn }
}

// Provide makes v what [Local] returns for its type during the render.
func Provide[T any](v *T) RenderOption {
	return func(r *Render) {
		r.locals = slices.DeleteFunc(r.locals, func(l local) bool {
			_, same := l.pointer.(*T)
			return same && !l.provided
		})
		r.locals = append(r.locals, local{pointer: v, provided: true})
	}
}
