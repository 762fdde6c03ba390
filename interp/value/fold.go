package value

import (
	"slices"
	"strings"
	"unicode"
)

// foldKey returns one spelling for all keys that [strings.EqualFold] finds equal.
func foldKey(key string) string { return strings.Map(foldRune, key) }

// foldRune returns one member of the set of characters that differ from r only
// in case. It prefers ASCII's lower case, in which most keys are already.
func foldRune(r rune) rune {
	least := r
	if r > unicode.MaxASCII {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			least = min(least, other)
		}
	}
	if 'A' <= least && least <= 'Z' {
		return least + 'a' - 'A'
	}
	return least
}

// indexByFold maps each folded spelling to the first of the keys that has it.
func indexByFold(keys []string) map[string]string {
	index := make(map[string]string, len(keys))
	for _, key := range slices.Backward(keys) {
		index[foldKey(key)] = key
	}
	return index
}

// scanByFold returns the first key of an object that equals key apart from case.
func scanByFold(object any, key string) (actual string, ok bool) {
	if m, isGoMap := object.(map[string]any); isGoMap { // whose keys need not be sorted to find the least
		for other := range m {
			if strings.EqualFold(other, key) && (!ok || other < actual) {
				actual, ok = other, true
			}
		}
		return actual, ok
	}
	for _, other := range Keys(object) {
		if strings.EqualFold(other, key) {
			return other, true
		}
	}
	return "", false
}
