package swift

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Member reads of.key where of is not an object with exactly that key.
func Member(r *interp.Render, of any, key string) (v any, found bool, err error) {
	if s, ok := of.(string); ok {
		return stringMember(r, s, key)
	}
	if value.KindOf(of) == value.KindList {
		v, found = arrayMember(of, key)
	} else {
		v, found = GetEquivalent(of, key)
	}
	return v, found, nil
}

// GetEquivalent reads the member whose key is the same as this one but for how its accents are composed.
func GetEquivalent(of any, key string) (any, bool) {
	for _, form := range [...]norm.Form{norm.NFC, norm.NFD} {
		if !form.IsNormalString(key) {
			if v, found := value.Get(of, form.String(key)); found {
				return v, true
			}
		}
	}
	return nil, false
}

func arrayMember(array any, key string) (any, bool) {
	length := value.Len(array)
	var i int
	switch key {
	case "count":
		return int64(length), true
	case "first":
		i = 0
	case "last":
		i = length - 1
	default:
		i = parseIndex(key)
	}
	if i < 0 || i >= length {
		return nil, false
	}
	return value.At(array, i), true
}

// parseIndex returns the position that a key spells, which is negative if it spells none.
func parseIndex(key string) int {
	if key == "" || key[0] > '9' { // spares Atoi the making of an error
		return -1
	}
	i, err := strconv.Atoi(key)
	if err != nil {
		return -1
	}
	return i
}

// Index reads of[subscript], which is the member that the printed subscript
// names. It also serves of.count, which is a dictionary's size even if it has
// such a key (case "count wins over a key called count").
func Index(r *interp.Render, of, subscript any) (v any, found bool, err error) {
	if subscript == nil {
		return nil, false, errors.New("the subscript in brackets is missing")
	}
	if i, isInt := subscript.(int64); isInt && value.KindOf(of) == value.KindList { // spares printing it
		if i < 0 || i >= int64(value.Len(of)) {
			return nil, false, nil
		}
		return value.At(of, int(i)), true, nil
	}
	key, err := r.Text(subscript)
	if err != nil {
		return nil, false, err
	}
	v, found = r.Get(of, key)
	if key == "count" && IsDictionary(of) {
		if found {
			r.Hintf(`this is the size of the dictionary, and not its key "count", which only a loop can read`)
		}
		return int64(value.Len(of)), true, nil
	}
	if found {
		return v, true, nil
	}
	return Member(r, of, key)
}

// Items returns what a loop walks for a value that is not an array: a
// dictionary's pairs sorted by key, a struct's as they are declared, or nothing.
func Items(r *interp.Render, v any) (any, error) {
	if value.KindOf(v) != value.KindObject {
		hintAtScalarLoop(r, v)
		return nil, nil
	}
	const pairSize = 96 // bytes for a tuple, its key and its place in the list
	if err := r.Hold(pairSize * value.Len(v)); err != nil {
		return nil, err
	}
	keys := value.Keys(v)
	if !value.IsStruct(v) {
		keys = sortKeys(keys)
	}
	pairs := make([]any, len(keys))
	for i, key := range keys {
		item, _ := value.Get(v, key)
		pairs[i] = value.Tuple{key, item}
	}
	return pairs, nil
}

// hintAtScalarLoop points out a loop over a string or a number, which has no passes.
func hintAtScalarLoop(r *interp.Render, v any) {
	_, isString := v.(string)
	_, isNumber := ToFloat(v)
	if (isString || isNumber) && Truth(v) {
		r.Hintf("this is %s and not an array, so the loop has no passes", Describe(v))
	}
}

// sortKeys returns keys in Swift's order, which is that of their code points once accents are composed.
func sortKeys(keys []string) []string {
	sorted := slices.Clone(keys)
	composed := map[string]string{}
	for _, key := range keys {
		if !norm.NFC.IsNormalString(key) {
			composed[key] = norm.NFC.String(key)
		}
	}
	slices.Sort(sorted)
	if len(composed) > 0 {
		sortKey := func(key string) string {
			if other, ok := composed[key]; ok {
				return other
			}
			return key
		}
		slices.SortStableFunc(sorted, func(a, b string) int { return strings.Compare(sortKey(a), sortKey(b)) })
	}
	return sorted
}
