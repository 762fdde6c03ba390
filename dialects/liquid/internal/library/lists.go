package library

import (
	"fmt"
	"slices"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// itemSize is the bytes that an item takes in a list.
const itemSize = 16

func listFilters() []filter {
	return []filter{{
		name:    "join",
		params:  []param{optional("separator", " ")},
		doc:     "Joins the texts of the items.",
		example: `{{ (1..3) | join: ", " }}`,
		result:  "1, 2, 3",
		call:    onItems(join),
		append:  appendJoinedStrings,
		html:    interp.KeepsHTML,
	}, {
		name:    "reverse",
		doc:     "Reverses the items. A string is one item.",
		example: `{{ (1..3) | reverse | join }}`,
		result:  "3 2 1",
		call:    onItems(reverse),
	}, {
		name:    "concat",
		params:  []param{required("array")},
		doc:     "Adds the items of an array after those of the input.",
		example: `{% assign more = "c d" | split: " " %}{{ "a b" | split: " " | concat: more | join }}`,
		result:  "a b c d",
		call:    concat,
	}, {
		name:    "slice",
		params:  []param{required("start"), optional("length", int64(1))},
		doc:     "Gives a part of an array, or of the text. A negative start counts from the end.",
		example: `{{ "porcelain" | slice: -4, 3 }}`,
		result:  "lai",
		call:    slice,
	}}
}

// itemsOf returns an array flattened, the integers of a range, no items for nil,
// and any other value as one item. The caller must not change the result.
func itemsOf(r *interp.Render, v any) ([]any, error) {
	switch v := v.(type) {
	case nil:
		return nil, nil
	case ruby.Range:
		return appendFlattened(r, nil, v.Native(), 1)
	case []any:
		if isFlat(v) {
			return v, nil
		}
	}
	return appendFlattened(r, nil, v, 1)
}

// isFlat reports whether no item needs to be converted or flattened.
func isFlat(items []any) bool {
	for _, item := range items {
		if _, nested := item.([]any); nested || !value.Ready(item) {
			return false
		}
	}
	return true
}

func appendFlattened(r *interp.Render, items []any, v any, depth int) ([]any, error) {
	if !ruby.IsArray(v) {
		return append(items, v), nil
	}
	if err := r.Limits().CheckDataDepth(depth); err != nil {
		return nil, err
	}
	length := value.Len(v)
	if err := r.Limits().CheckItems(len(items) + length); err != nil {
		return nil, err
	}
	if err := r.Hold(length * itemSize); err != nil {
		return nil, err
	}
	items = slices.Grow(items, length)
	for i := range length {
		if err := r.Step(1); err != nil {
			return nil, err
		}
		var err error
		items, err = appendFlattened(r, items, value.At(v, i), depth+1)
		if err != nil {
			return nil, err
		}
	}
	return items, nil
}

// onItems makes a filter of a function that gets the items of the input, and the arguments after the input.
func onItems(f func(r *interp.Render, items, args []any) (any, error)) call {
	return func(r *interp.Render, args []any) (any, error) {
		items, err := itemsOf(r, args[0])
		if err != nil {
			return nil, err
		}
		return f(r, items, args[1:])
	}
}

func join(r *interp.Render, items, args []any) (any, error) {
	separator, err := ruby.Text(r, args[0])
	if err != nil {
		return nil, err
	}
	joined, err := text.AppendJoined(r, nil, items, separator, ruby.AppendText)
	return string(joined), err
}

// appendJoinedStrings joins a short array of strings, which is the usual input, without building a list.
func appendJoinedStrings(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
	const short = 1024
	separator, isString := args[1].(string)
	if !isString {
		return dst, false
	}
	items, isPlain := args[0].([]any)
	hostItems, isHosts := args[0].([]string)
	length := len(items) + len(hostItems)
	if !isPlain && !isHosts || length > short {
		return dst, false
	}
	start := len(dst)
	for i := range length {
		var item string
		if isHosts {
			item = hostItems[i]
		} else {
			item, isString = items[i].(string)
		}
		if !isString || r.Reserve(len(dst)-start+len(item)) != nil {
			return dst, false
		}
		if i > 0 {
			dst = append(dst, separator...)
		}
		dst = append(dst, item...)
	}
	return dst, true
}

func reverse(r *interp.Render, items, _ []any) (any, error) {
	if err := r.Hold(len(items) * itemSize); err != nil {
		return nil, err
	}
	return list.Reverse(items), nil
}

// A growingList is the latest flat result of concat, with room to grow.
type growingList struct{ items []any }

func (g *growingList) Size() int { return cap(g.items) * itemSize }

// concat adds to its own latest result in place, so that building an array in a loop takes linear time.
func concat(r *interp.Render, args []any) (any, error) {
	if !ruby.IsArray(args[1]) {
		return nil, fmt.Errorf("the argument must be an array, but it is %s", ruby.TypeName(args[1]))
	}
	growing := interp.Local[growingList](r)
	items := growing.items
	if !value.Same(args[0], items) {
		flattened, err := itemsOf(r, args[0])
		if err != nil {
			return nil, err
		}
		items = slices.Clip(flattened)
	}
	length := len(items) + value.Len(args[1])
	if err := r.Limits().CheckItems(length); err != nil {
		return nil, err
	}
	if length > cap(items) {
		if err := r.Hold(length * itemSize); err != nil {
			return nil, err
		}
	}
	more, _ := value.Items(args[1])
	items = append(items, more...)
	growing.items = nil
	if isFlat(more) {
		growing.items = items
	}
	return slices.Clip(items), nil
}

func slice(r *interp.Render, args []any) (any, error) {
	start, err := ruby.StrictInteger(args[1])
	if err != nil {
		return nil, err
	}
	length := int64(1)
	if ruby.Truth(args[2]) {
		length, err = ruby.StrictInteger(args[2])
		if err != nil {
			return nil, err
		}
	}
	if ruby.IsArray(args[0]) {
		return sliceArray(r, args[0], start, length)
	}
	s, err := ruby.Text(r, args[0])
	if err != nil {
		return nil, err
	}
	if start < 0 {
		size, _ := ruby.Size(s)
		start += size
	}
	if start < 0 {
		return "", nil
	}
	return firstCharacters(s[len(firstCharacters(s, start)):], length), nil
}

func sliceArray(r *interp.Render, array any, start, length int64) ([]any, error) {
	size := int64(value.Len(array))
	if start < 0 {
		start += size
	}
	if start < 0 || start > size || length < 0 {
		return []any{}, nil
	}
	end := start + min(length, size-start)
	if plain, ok := array.([]any); ok {
		return plain[start:end:end], nil
	}
	if err := r.Hold(int(end-start) * itemSize); err != nil {
		return nil, err
	}
	items := make([]any, end-start)
	for i := range items {
		items[i] = value.At(array, int(start)+i)
	}
	return items, nil
}
