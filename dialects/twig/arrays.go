package twig

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func firstItem(in input, _ arguments) (any, error) { return itemText(in, 0) }
func lastItem(in input, _ arguments) (any, error)  { return itemText(in, value.Len(in.whole)-1) }

func itemText(in input, i int) (string, error) {
	if !isArray(in.whole) || value.Len(in.whole) == 0 {
		return in.text()
	}
	return jsString(in.r, value.At(in.whole, i))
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
		if s, _ := value.At(array, 0).(string); strings.HasPrefix(trimSpace(s), "[") {
			return dst, false
		}
	}
	out, err := appendJoined(r, dst, array, separator, 1)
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

// A span is the arguments of slice.
type span struct{ start, end int }

func sliceArguments(args arguments) (span, error) {
	const toTheEnd = 1<<31 - 1
	bounds := [2]int{0, toTheEnd}
	words := strings.Split(args.commaJoined(), ",")
	if len(args) == 0 || len(words) > len(bounds) {
		return span{}, errors.New("it takes one or two whole numbers, as in slice:1,4")
	}
	for i, word := range words {
		if word == "" { // null, or a bound left out of a quoted pair
			continue
		}
		n, err := strconv.ParseInt(word, 10, 32) // one out of range is clamped
		if errors.Is(err, strconv.ErrSyntax) {
			return span{}, fmt.Errorf("%s is not a whole number", grammar.Quote(word))
		}
		bounds[i] = int(n)
	}
	return span{bounds[0], bounds[1]}, nil
}

func (s span) within(length int) (start, end int) {
	start = list.Offset(s.start, length)
	return start, max(start, list.Offset(s.end, length))
}

func sliceFilter(in input, args arguments) (any, error) {
	bounds, err := sliceArguments(args)
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		s, err := in.text()
		start, end := bounds.within(text.Units(s))
		return text.SliceUnits(s, start, end), err
	}
	start, end := bounds.within(len(items))
	if end-start == 1 {
		return jsString(in.r, items[start])
	}
	return compactJSON.String(in.r, items[start:end])
}

// nthArguments gives the test for a position, which counts from 1.
func nthArguments(args arguments) (func(position int) bool, error) {
	pattern, wellFormed := args.commaJoined(), true
	number := func(digits string) int {
		n, err := strconv.ParseUint(digits, 10, 31) // one out of range is clamped
		wellFormed = wellFormed && !errors.Is(err, strconv.ErrSyntax)
		return int(n)
	}
	var keep func(int) bool
	if positions, size, grouped := strings.Cut(pattern, ":"); grouped {
		group, wanted := number(size), map[int]bool{}
		for digits := range strings.SplitSeq(positions, ",") {
			wanted[number(digits)] = true
		}
		keep = func(position int) bool { return group > 0 && wanted[(position-1)%group+1] }
	} else if digits, ok := strings.CutPrefix(pattern, "n+"); ok {
		from := number(digits)
		keep = func(position int) bool { return position >= from }
	} else if digits, ok := strings.CutSuffix(pattern, "n"); ok {
		step := number(digits)
		keep = func(position int) bool { return step > 0 && position%step == 0 }
	} else if pattern != "" {
		only := number(pattern)
		keep = func(position int) bool { return position == only }
	} else {
		keep = func(int) bool { return true }
	}
	if !wellFormed {
		return nil, fmt.Errorf("%s is not a pattern such as 3, 3n, n+3 or 1,2:5", grammar.Quote(pattern))
	}
	return keep, nil
}

func nthFilter(in input, args arguments) (any, error) {
	keep, err := nthArguments(args)
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		return in.text()
	}
	var kept []any
	for i, item := range items {
		if keep(i + 1) {
			kept = append(kept, item)
		}
	}
	return compactJSON.String(in.r, kept)
}

func mergeFilter(r *interp.Render, args []any) (any, error) {
	in, err := readInput(r, args[0])
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		s, err := in.text()
		if s == "" || err != nil {
			return "[]", err
		}
		items = []any{s}
	}
	items = slices.Clone(items)
	for _, arg := range args[1:] {
		more, err := mergedItems(r, arg, len(args) == 2)
		if err = cmp.Or(err, in.r.Limits().CheckItems(len(items)+len(more))); err != nil {
			return nil, err
		}
		items = append(items, more...)
	}
	return compactJSON.String(in.r, items)
}

// mergedItems gives what one argument of merge adds. Scalars become strings, as at home.
func mergedItems(r *interp.Render, arg any, alone bool) ([]any, error) {
	whole, _, err := asCollection(r, arg)
	if items, ok := value.Items(whole); ok {
		return list.Map(items, func(item any) (any, error) {
			if isScalar(item) {
				return argumentText(item), nil
			}
			return item, nil
		})
	}
	if err != nil {
		return nil, err
	}
	if joined, ok := arg.(parts); ok {
		arg = argumentText(joined)
	}
	if s, ok := arg.(string); ok && alone && strings.Count(s, `"`) >= 2 {
		return splitOutsideQuotes(s), nil
	}
	s, err := jsString(r, arg)
	return []any{s}, err
}

// splitOutsideQuotes cuts s at the commas outside double quotes, and unquotes the pieces.
func splitOutsideQuotes(s string) []any {
	var pieces []any
	start, quoted := 0, false
	for i := 0; i <= len(s); i++ {
		if i < len(s) && (quoted || s[i] != ',') {
			quoted = quoted != (s[i] == '"')
			continue
		}
		piece := trimSpace(s[start:i])
		if start = i + 1; len(piece) >= 2 && piece[0] == '"' && piece[len(piece)-1] == '"' {
			pieces = append(pieces, piece[1:len(piece)-1])
		} else if piece != "" {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

func reverseFilter(in input, _ arguments) (any, error) {
	if items, ok := value.Items(in.whole); ok {
		return compactJSON.String(in.r, list.Reverse(items))
	}
	if entries, ok := value.Entries(in.whole); ok {
		return compactJSON.String(in.r, reverseKeys(entries))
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
		key, err := keys.add(compactJSON.String(in.r, v))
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
	return compactJSON.String(in.r, kept)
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
	return compactJSON.String(in.r, items)
}

// mapArgument gives the path of map:"a.b", and none for an arrow.
func mapArgument(args arguments) (keyPath, error) {
	if len(args) != 1 {
		return nil, errors.New(`it needs one arrow or path, as in map:item => item.name or map:"name"`)
	}
	if _, isArrow := args[0].(*arrow); isArrow {
		return nil, nil
	}
	return parsePath(args.text(0, ""))
}

func mapFilter(r *interp.Render, args []any) (any, error) {
	path, err := mapArgument(args[1:])
	if err != nil {
		return nil, err
	}
	body, isArrow := args[1].(*arrow)
	if !isArrow {
		return pickPath(r, args[0], path)
	}
	in, err := readInput(r, args[0])
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		if _, isJSON := in.scalar(); isJSON || in.whole != nil {
			return in.text()
		}
		items = []any{in.plain()}
	}
	return mapArrow(r, items, body)
}
