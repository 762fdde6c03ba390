package library

import (
	"cmp"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A rewriter gives what becomes of one string.
type rewriter func(r *interp.Render, s string) (string, error)

// always is the rewriter of a function that cannot fail.
func always(f func(string) string) rewriter {
	return func(_ *interp.Render, s string) (string, error) { return f(s), nil }
}

// onStrings completes a filter that rewrites every string at any depth of a
// collection, and takes any other input as its text. Prepare reads the
// arguments, both for Check and for each call.
func onStrings(f interp.Func, prepare func(args arguments) (rewriter, error)) interp.Func {
	f.Check = func(args []any) error {
		_, err := prepare(args)
		return err
	}
	f.Call = func(r *interp.Render, args []any) (any, error) {
		rewrite, err := prepare(args[1:])
		if err != nil {
			return nil, err
		}
		whole, ok, err := asCollection(r, args[0])
		if err != nil {
			return nil, err
		}
		if ok {
			return (&deepRewrite{r: r, rewrite: rewrite}).apply(whole, 1)
		}
		in, err := r.Text(args[0])
		if err != nil {
			return nil, err
		}
		return rewrite(r, in)
	}
	return f
}

// asCollection returns an array or an object, be it typed or JSON text. The error is a limit.
func asCollection(r *interp.Render, v any) (whole any, ok bool, err error) {
	s, isString := v.(string)
	if !isString {
		return v, isCollection(v), nil
	}
	if s = js.TrimSpace(s); s == "" || s[0] != '[' && s[0] != '{' {
		return nil, false, nil
	}
	return js.ParseJSON(r, s)
}

// A deepRewrite copies a value with its strings rewritten. Parts may be shared
// many times over, so the copy as a whole must keep to the limits of one list and one string.
type deepRewrite struct {
	r            *interp.Render
	rewrite      rewriter
	keysToo      bool
	items, bytes int
}

func (d *deepRewrite) apply(v any, depth int) (any, error) {
	if s, ok := v.(string); ok {
		return d.text(s)
	}
	if !isCollection(v) {
		return v, nil
	}
	size, limits := value.Len(v), d.r.Limits()
	d.items += size
	if err := cmp.Or(limits.CheckDataDepth(depth), limits.CheckItems(d.items), d.r.Step(size)); err != nil {
		return nil, err
	}
	if isObject(v) {
		return d.object(v, depth)
	}
	list := make([]any, size)
	for i := range list {
		var err error
		if list[i], err = d.apply(value.At(v, i), depth+1); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (d *deepRewrite) object(v any, depth int) (any, error) {
	entries, _ := value.Entries(v)
	object := value.NewMap(entries.Len())
	for key, member := range entries.All() {
		member, err := d.apply(value.Of(member), depth+1)
		if err == nil && d.keysToo {
			key, err = d.text(key)
		}
		if err != nil {
			return nil, err
		}
		object.Set(key, member)
	}
	return object, nil
}

func (d *deepRewrite) text(s string) (string, error) {
	s, err := d.rewrite(d.r, s)
	d.bytes += len(s)
	return s, cmp.Or(err, d.r.Reserve(d.bytes))
}
