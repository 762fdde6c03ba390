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

// noMark stands for the mark of a value that the outline lacks. It sorts last.
const noMark = math.MaxInt

// readTOML reads a TOML file. The library checks the text and gives the values,
// but neither the spelling of a date nor the order of keys within lists of
// tables. Those come from having it read the file's outline too.
func (in *input) readTOML() (any, error) {
	in.setWindow(strings.ReplaceAll(in.text, "\r\n", "\n")) // in strings too, as in the other formats
	o := outliner{input: in}
	if err := o.scan(); err != nil {
		return nil, err
	}
	var data, outline map[string]any
	if _, err := toml.Decode(o.withStandIns(), &data); err != nil {
		return nil, o.rewordError(err)
	}
	if _, err := toml.Decode(o.outline.String(), &outline); err != nil {
		return nil, in.errorf(0, "a key or table is defined twice: %w", err)
	}
	merged, _, err := o.merge(data, outline, 0)
	if err != nil {
		return nil, err
	}
	// The library lets some values that clash with a table vanish.
	if i := slices.IndexFunc(o.marks, func(m mark) bool { return !m.found }); i >= 0 {
		return nil, in.errorf(o.marks[i].start, "this key is already defined, as a value or a table")
	}
	return merged, nil
}

// rewordError turns the library's error into one that speaks of what was typed.
func (o *outliner) rewordError(err error) error {
	bad, isLocated := errors.AsType[toml.ParseError](err)
	if !isLocated {
		return o.errorf(0, "%w", err)
	}
	offset := min(max(o.offsetInFile(bad.Position.Start), 0), len(o.text))
	says := func(words string) bool { return strings.Contains(bad.Message, words) }
	switch {
	case says(`'\u00a0'`):
		return o.errorf(offset, noBreakAdvice)
	case says("already"):
		detail := strings.TrimSuffix(strings.TrimPrefix(bad.Message, "Key "), ".")
		return o.errorf(offset, "duplicate key: %s", strings.ReplaceAll(detail, quotedEmptyKey, `""`))
	case says("expected value but found") && isBareKey(o.text[offset:min(offset+1, len(o.text))]):
		return o.errorf(offset, "expected a value; in TOML, text must be in quotes, and true and false in lower case")
	case says("strings cannot contain newlines"), says(`unexpected EOF; expected '"`), says(`unexpected EOF; expected "'`):
		return o.errorf(offset, unclosedQuote)
	case says("escape"), says("hexadecimal digits after"):
		return o.errorf(offset, badEscape)
	}
	return o.errorf(offset, "this is not valid TOML: %s", bad.Message)
}

// merge converts a value of the library's with the help of its counterpart in
// the outline. It also returns the first mark in it, by which keys are ordered.
func (o *outliner) merge(data, outline any, depth int) (merged any, firstMark int, err error) {
	switch data := data.(type) {
	case map[string]any:
		table, _ := outline.(map[string]any)
		return o.mergeTable(data, table, depth+1)
	case []map[string]any:
		tables, _ := outline.([]map[string]any)
		return mergeList(o, data, tables, noMark, depth+1)
	case []any:
		items, _ := outline.([]any)
		if len(items) == 0 {
			return nil, noMark, nil
		}
		return mergeList(o, data, items[1:], o.takeMark(items[0]), depth+1)
	case time.Time:
		number := o.takeMark(outline)
		if number == noMark {
			return nil, noMark, nil
		}
		return o.text[o.marks[number].start:o.marks[number].end], number, nil
	}
	return data, o.takeMark(outline), nil
}

// takeMark returns the number of the mark that a value of the outline stands for, and notes that it was found.
func (o *outliner) takeMark(outline any) int {
	number, ok := outline.(int64)
	if !ok || number < 0 || number >= int64(len(o.marks)) {
		return noMark
	}
	o.marks[number].found = true
	return int(number)
}

func mergeList[T any](o *outliner, data, outline []T, firstMark, depth int) (any, int, error) {
	items := newList(min(len(data), len(outline)))
	for i := range items {
		item, itemMark, err := o.merge(data[i], outline[i], depth)
		if err != nil {
			return nil, 0, err
		}
		items[i] = item
		firstMark = min(firstMark, itemMark)
	}
	return items, firstMark, o.checkDepth(firstMark, depth)
}

// newList gives even an empty list an address of its own, which value.Same needs.
func newList(length int) []any { return make([]any, length, max(1, length)) }

func (o *outliner) mergeTable(data, outline map[string]any, depth int) (any, int, error) {
	firstMark := o.takeMark(outline[markKey])
	members := make(map[string]any, len(data))
	markOf := make(map[string]int, len(data))
	for key, raw := range data {
		member, memberMark, err := o.merge(raw, outline[key], depth)
		if err != nil {
			return nil, 0, err
		}
		if key == emptyKey {
			key = ""
		}
		members[key] = member
		markOf[key] = memberMark
		firstMark = min(firstMark, memberMark)
	}
	keys := slices.SortedFunc(maps.Keys(markOf), func(a, b string) int { return cmp.Compare(markOf[a], markOf[b]) })
	values := make([]any, len(keys))
	for i, key := range keys {
		values[i] = members[key]
	}
	object := o.shapes.newObject(keys, values)
	if o.objectStarts != nil {
		o.objectStarts[object] = o.markOffset(firstMark)
	}
	return object, firstMark, o.checkDepth(firstMark, depth)
}

func (o *outliner) markOffset(number int) int {
	if number == noMark {
		return 0
	}
	return o.marks[number].start
}

func (o *outliner) checkDepth(firstMark, depth int) error {
	if err := o.limits.CheckDataDepth(depth); err != nil {
		return o.limitError(o.markOffset(firstMark), err)
	}
	return nil
}
