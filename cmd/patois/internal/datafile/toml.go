package datafile

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
)

// toml reads a TOML file. The library checks the text and gives the values, but
// neither the spelling of a date nor the order of keys within lists of tables.
// Those come from having it read the file's outline too.
func (in *input) toml() (any, error) {
	in.show(strings.ReplaceAll(in.text, "\r\n", "\n")) // in strings too, as in the other formats
	o := outliner{input: in}
	if err := o.scan(); err != nil {
		return nil, err
	}
	var data, outline map[string]any
	if _, err := toml.Decode(in.text, &data); err != nil {
		return nil, in.tomlError(err)
	}
	if _, err := toml.Decode(o.outline.String(), &outline); err != nil {
		return nil, in.errorf(0, "a key or table is defined twice: %w", err)
	}
	v, _, err := o.join(data, outline, 0)
	if err != nil {
		return nil, err
	}
	// The library lets some values that clash with a table vanish.
	if i := slices.IndexFunc(o.marks, func(m mark) bool { return !m.found }); i >= 0 {
		return nil, in.errorf(o.marks[i].at, "this key is already defined, as a value or a table")
	}
	return v, nil
}

func (in *input) tomlError(err error) error {
	var bad toml.ParseError
	if !errors.As(err, &bad) {
		return in.errorf(0, "%w", err)
	}
	at := min(max(bad.Position.Start, 0), len(in.text))
	says := func(words string) bool { return strings.Contains(bad.Message, words) }
	switch {
	case says(`'\u00a0'`):
		return in.errorf(at, noBreakAdvice)
	case says("already"):
		return in.errorf(at, "duplicate key: %s", strings.TrimSuffix(strings.TrimPrefix(bad.Message, "Key "), "."))
	case says("expected value but found") && isKey(in.text[at:min(at+1, len(in.text))]):
		return in.errorf(at, "expected a value; in TOML, text must be in quotes, and true and false in lower case")
	case says("strings cannot contain newlines"), says("unexpected EOF; expected '\""), says(`unexpected EOF; expected "'`):
		return in.errorf(at, "this quote is never closed")
	case says("escape"), says("hexadecimal digits after"):
		return in.errorf(at, `bad escape in double quotes; write a backslash as \\, or use single quotes`)
	}
	return in.errorf(at, "this is not valid TOML: %s", bad.Message)
}

// join converts a value of the library's with the help of its counterpart in
// the outline. It also returns the first mark in it, by which keys are ordered.
func (o *outliner) join(data, outline any, depth int) (v any, first int, err error) {
	switch data := data.(type) {
	case map[string]any:
		table, _ := outline.(map[string]any)
		return o.joinTable(data, table, depth+1)
	case []map[string]any:
		tables, _ := outline.([]map[string]any)
		return joinList(o, data, tables, math.MaxInt, depth+1)
	case []any:
		if items, _ := outline.([]any); len(items) > 0 {
			return joinList(o, data, items[1:], o.find(items[0]), depth+1)
		}
	case time.Time:
		if first = o.find(outline); first < len(o.marks) {
			return o.text[o.marks[first].at:o.marks[first].end], first, nil
		}
	default:
		return data, o.find(outline), nil
	}
	return nil, math.MaxInt, nil
}

// find ticks off the mark that a value of the outline stands for.
func (o *outliner) find(outline any) int {
	i, ok := outline.(int64)
	if !ok || i < 0 || i >= int64(len(o.marks)) {
		return math.MaxInt
	}
	o.marks[i].found = true
	return int(i)
}

func joinList[T any](o *outliner, data, outline []T, first, depth int) (any, int, error) {
	items := make([]any, min(len(data), len(outline)), max(1, len(data)))
	for i := range items {
		v, mark, err := o.join(data[i], outline[i], depth)
		if err != nil {
			return nil, 0, err
		}
		items[i], first = v, min(first, mark)
	}
	return items, first, o.checkDepth(first, depth)
}

func (o *outliner) joinTable(data, outline map[string]any, depth int) (any, int, error) {
	first := o.find(outline[markKey])
	members, marks := make(map[string]any, len(data)), make(map[string]int, len(data))
	for key, member := range data {
		v, mark, err := o.join(member, outline[key], depth)
		if err != nil {
			return nil, 0, err
		}
		members[key], marks[key], first = v, mark, min(first, mark)
	}
	keys := slices.SortedFunc(maps.Keys(marks), func(a, b string) int { return cmp.Compare(marks[a], marks[b]) })
	values := make([]any, len(keys))
	for i, key := range keys {
		values[i] = members[key]
	}
	return o.shapes.object(keys, values), first, o.checkDepth(first, depth)
}

func (o *outliner) checkDepth(mark, depth int) error {
	err := o.limits.CheckDataDepth(depth)
	switch {
	case err == nil:
		return nil
	case mark < len(o.marks):
		return o.limit(o.marks[mark].at, err)
	}
	return o.limit(0, err)
}
