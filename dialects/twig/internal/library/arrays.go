package library

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func firstItem(in input, _ arguments) (any, error) { return itemText(in, 0) }
func lastItem(in input, _ arguments) (any, error)  { return itemText(in, value.Len(in.whole)-1) }

func itemText(in input, i int) (string, error) {
	if !isArray(in.whole) || value.Len(in.whole) == 0 {
		return in.text()
	}
	return js.String(in.r, value.At(in.whole, i))
}

func lengthFilter(in input, _ arguments) (any, error) {
	if in.whole != nil {
		return strconv.Itoa(value.Len(in.whole)), nil
	}
	return strconv.Itoa(text.Units(in.plain())), nil
}

func joinFilter(in input, args arguments) (any, error) {
	if !isArray(in.whole) {
		return in.text()
	}
	return joinItems(in.r, in.whole, args.text(0, ","))
}

// appendJoin prints the join of a typed array. It leaves errors to joinFilter.
func appendJoin(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
	array, separator := args[0], arguments(args[1:]).text(0, ",")
	if len(args) > 1 && isCollection(args[1]) {
		return dst, false
	}
	if words, ok := array.([]string); ok && len(words) > 1 {
		return appendWords(r, dst, words, separator)
	}
	if !isArray(array) {
		return dst, false
	}
	if value.Len(array) == 1 { // a lone string arrives bare, and may hold an array of its own
		if s, _ := value.At(array, 0).(string); strings.HasPrefix(js.TrimSpace(s), "[") {
			return dst, false
		}
	}
	out, err := js.AppendJoined(r, dst, array, separator, 1)
	return out, err == nil
}

// appendWords spares a host's strings from being boxed one by one.
func appendWords(r *interp.Render, dst []byte, words []string, separator string) ([]byte, bool) {
	start := len(dst)
	dst = append(dst, words[0]...)
	for _, word := range words[1:] {
		if dst = append(append(dst, separator...), word...); r.Reserve(len(dst)-start) != nil {
			return dst, false
		}
	}
	return dst, true
}

func reverseFilter(in input, _ arguments) (any, error) {
	if items, ok := value.Items(in.whole); ok {
		return js.CompactJSON.String(in.r, list.Reverse(items))
	}
	if entries, ok := value.Entries(in.whole); ok {
		return js.CompactJSON.String(in.r, reverseKeys(entries))
	}
	if _, isJSON := in.scalar(); isJSON {
		return in.text()
	}
	characters := []rune(in.plain())
	slices.Reverse(characters)
	return string(characters), nil
}

func uniqueFilter(in input, _ arguments) (any, error) {
	seen, keys := map[string]bool{}, tally{r: in.r}
	isNew := func(v any) (bool, error) {
		key, err := keys.add(js.CompactJSON.String(in.r, v))
		known := seen[key]
		seen[key] = true
		return !known, err
	}
	var kept any
	var err error
	if items, ok := value.Items(in.whole); ok {
		kept, err = list.Select(items, isNew)
	} else if entries, ok := value.Entries(in.whole); ok {
		entries, err = list.SelectMembers(reverseKeys(entries), func(_ string, member any) (bool, error) { return isNew(member) })
		kept = reverseKeys(entries)
	} else {
		return in.text()
	}
	if err != nil {
		return nil, err
	}
	return js.CompactJSON.String(in.r, kept)
}

func reverseKeys(object *value.Map) *value.Map {
	reversed := value.NewMap(object.Len())
	for _, key := range slices.Backward(object.Keys()) {
		member, _ := object.Get(key)
		reversed.Set(key, member)
	}
	return reversed
}

// objectArgument gives what a member is listed as.
func objectArgument(args arguments) (func(key string, member any) any, error) {
	switch args.commaJoined() {
	case "keys":
		return func(key string, _ any) any { return key }, nil
	case "values":
		return func(_ string, member any) any { return member }, nil
	case "array":
		return func(key string, member any) any { return []any{key, member} }, nil
	}
	return nil, errors.New("it needs one of keys, values and array, as in object:keys")
}

func objectFilter(in input, args arguments) (any, error) {
	listed, err := objectArgument(args)
	if err != nil {
		return nil, err
	}
	if in.whole == nil {
		return in.text()
	}
	var items []any
	for key, member := range entriesOf(in.whole).All() {
		items = append(items, listed(key, member))
	}
	return js.CompactJSON.String(in.r, items)
}
