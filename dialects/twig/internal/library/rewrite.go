package library

import (
	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A rewriter gives what becomes of one string.
type rewriter func(r *interp.Render, s string) (string, error)

// pure makes a rewriter of a function that needs no render and cannot fail.
func pure(change func(string) string) rewriter {
	return func(r *interp.Render, s string) (string, error) {
		if len(s) < js.LongText {
			return change(s), nil // without allocating the closure below
		}
		return js.Interruptibly(r, len(s), func() string { return change(s) })
	}
}

// rewritesText is the run of a filter that has no arguments and changes its printed input.
func rewritesText(rewrite rewriter) func(call) (any, error) {
	return onText(func(c call, in string) (string, error) { return rewrite(c.r, in) })
}

// rewritesStrings completes one of the newer filters, which rewrite every string at any
// depth of a collection, and take any other input as its text. Prepare reads the arguments.
func rewritesStrings(f filter, prepare func(call) (rewriter, error)) filter {
	f.refusesSurplus = true
	f.check = checkWith(prepare)
	f.run = func(c call) (any, error) {
		rewrite, err := prepare(c)
		if err != nil {
			return nil, err
		}
		return c.rewriteStrings(rewrite)
	}
	return f
}

// withoutOptions is the prepare of a filter that has no arguments.
func withoutOptions(rewrite rewriter) func(call) (rewriter, error) {
	return func(call) (rewriter, error) { return rewrite, nil }
}

func (c call) rewriteStrings(rewrite rewriter) (any, error) {
	collection, err := collectionIn(c.r, c.input)
	if err != nil {
		return nil, err
	}
	if collection != nil {
		return copyWith(c.r, collection, onlyStrings(c.r, rewrite), nil)
	}
	in, err := c.text()
	if err != nil {
		return nil, err
	}
	return rewrite(c.r, in)
}

// onlyStrings applies a rewriter to a value that is a string, and leaves others alone.
func onlyStrings(r *interp.Render, rewrite rewriter) func(any) (any, error) {
	return func(v any) (any, error) {
		if s, ok := v.(string); ok {
			return rewrite(r, s)
		}
		return v, nil
	}
}

// copyWith copies a value with each scalar replaced, and each key too unless rewriteKey is nil.
func copyWith(r *interp.Render, v any, replace func(scalar any) (any, error), rewriteKey rewriter) (any, error) {
	d := deepCopy{made: budget{r: r}, replace: replace, rewriteKey: rewriteKey}
	return d.copy(v, 1)
}

// A deepCopy is the state of copyWith. The parts of a value may be shared many
// times over, so the copy as a whole must keep to the limits of one list and one string.
type deepCopy struct {
	replace    func(scalar any) (any, error)
	rewriteKey rewriter
	made       budget
	items      int
}

func (d *deepCopy) copy(v any, depth int) (any, error) {
	if !js.IsCollection(v) {
		replaced, err := d.replace(v)
		if err != nil {
			return nil, err
		}
		s, _ := replaced.(string)
		return replaced, d.made.spend(s)
	}
	r := d.made.r
	size := value.Len(v)
	d.items += size
	if err := r.Limits().CheckItems(d.items); err != nil {
		return nil, err
	}
	if err := descend(r, depth, size); err != nil {
		return nil, err
	}
	if js.IsObject(v) {
		return d.copyObject(v, depth)
	}
	items := make([]any, size)
	for i := range items {
		item, err := d.copy(js.Plain(value.At(v, i)), depth+1)
		if err != nil {
			return nil, err
		}
		items[i] = item
	}
	return items, nil
}

func (d *deepCopy) copyObject(object any, depth int) (any, error) {
	entries, err := js.Entries(d.made.r, object)
	if err != nil {
		return nil, err
	}
	for i := range entries {
		entry := &entries[i]
		entry.Value, err = d.copy(entry.Value, depth+1)
		if err != nil {
			return nil, err
		}
		if d.rewriteKey == nil {
			continue
		}
		entry.Key, err = d.rewriteKey(d.made.r, entry.Key)
		if err != nil {
			return nil, err
		}
		if err := d.made.spend(entry.Key); err != nil {
			return nil, err
		}
	}
	return js.FromEntries(entries), nil
}

// descend counts the work of entering a collection of this size at this depth.
func descend(r *interp.Render, depth, size int) error {
	if err := r.Limits().CheckDataDepth(depth); err != nil {
		return err
	}
	return r.Step(size)
}
