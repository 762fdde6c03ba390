package library

import (
	"errors"
	"slices"
	"strconv"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

var objectListings = []string{"keys", "values", "array"}

func arrayFilters() []filter {
	return []filter{{
		name:    "length",
		doc:     "Counts the items of an array, the keys of an object, or the UTF-16 units of text.",
		example: `{{ "harbour" | length }}`,
		result:  "7",
		run:     length,
	}, {
		name:      "join",
		params:    "[:separator]",
		doc:       "Joins the items of an array, by default with a comma.",
		example:   `{{ '["oak","elm"]' | join:" & " }}`,
		result:    "oak & elm",
		maxArgs:   1,
		keepsHTML: true,
		run:       onInput(join),
		appendTo:  appendJoin,
	}, {
		name:    "reverse",
		doc:     "Reverses an array, the keys of an object, or text.",
		example: `{{ "keel" | reverse }}`,
		result:  "leek",
		run:     onInput(reverse),
	}, {
		name:    "unique",
		doc:     "Keeps the first of equal items in an array, or the last key of each value in an object.",
		example: `{{ "[1,2,1]" | unique }}`,
		result:  "[1,2]",
		run:     onInput(unique),
	}, {
		name:           "object",
		params:         ":keys|values|array",
		doc:            "Lists the keys of an object, its values, or pairs of both.",
		example:        `{{ '{"oars":2}' | object:array }}`,
		result:         `[["oars",2]]`,
		maxArgs:        1,
		refusesSurplus: true,
		options:        objectListings,
		run:            onInput(listObject),
		check:          checkWith(objectListing),
	}}
}

func length(c call) (any, error) {
	in, err := c.engineInput()
	if err != nil {
		return nil, err
	}
	n := value.Len(in.collection)
	if in.collection == nil {
		n = js.Length(c.r, in.plain)
	}
	if c.knap {
		return int64(n), nil
	}
	if js.IsLoneScalar(c.input) && in.collection == nil {
		c.r.Hintf("length counts the characters of the only item, as Web Clipper 1.7 does; " +
			"list.length counts items")
	}
	return strconv.Itoa(n), nil
}

func joinSeparator(c call) string { return withLineFeeds(c.args.text(0, ",")) }

// isNothing reports whether the home engine's join, merge and reverse take a text for a missing value.
func isNothing(s string) bool { return s == "null" || s == "undefined" }

func join(c call, in input) (any, error) {
	switch {
	case js.IsArray(in.collection):
		return c.join(in.collection, joinSeparator(c))
	case isNothing(in.plain):
		return "", nil
	}
	return c.text()
}

// appendJoin prints the join of a typed array. It leaves errors to join.
func appendJoin(c call, dst []byte) ([]byte, bool) {
	if words, ok := c.input.([]string); ok && len(words) > 1 {
		return appendWords(c.r, dst, words, joinSeparator(c))
	}
	if !js.IsArray(c.input) {
		return dst, false
	}
	if value.Len(c.input) == 1 { // a lone string arrives bare, and may hold an array of its own
		if s, _ := js.Plain(value.At(c.input, 0)).(string); js.StartsWith(s, "[") || isNothing(s) {
			return dst, false
		}
	}
	out, err := c.objectForm().AppendJoined(c.r, dst, c.input, joinSeparator(c))
	return out, err == nil
}

// appendWords joins a host's strings without making an interface value of each.
func appendWords(r *interp.Render, dst []byte, words []string, separator string) ([]byte, bool) {
	start := len(dst)
	dst = append(dst, words[0]...)
	for _, word := range words[1:] {
		dst = append(append(dst, separator...), word...)
		if r.Reserve(len(dst)-start) != nil {
			return dst, false
		}
	}
	return dst, true
}

func reverse(c call, in input) (any, error) {
	if items, ok := value.Items(in.collection); ok {
		return c.json(list.Reverse(items))
	}
	if in.collection != nil {
		entries, err := js.Entries(c.r, in.collection)
		if err != nil {
			return nil, err
		}
		slices.Reverse(entries)
		return c.json(js.FromEntries(entries))
	}
	if isNothing(in.plain) {
		return "", nil
	}
	_, isJSON, err := c.jsonScalar(in.plain)
	if isJSON || err != nil {
		return in.plain, err
	}
	return js.Interruptibly(c.r, len(in.plain), func() string {
		characters := []rune(in.plain)
		slices.Reverse(characters)
		return string(characters)
	})
}

func unique(c call, in input) (any, error) {
	if in.collection == nil {
		return in.plain, nil
	}
	seen := map[string]bool{}
	made := budget{r: c.r}
	isNew := func(v any) (bool, error) {
		key, err := c.json(v)
		if err != nil {
			return false, err
		}
		if seen[key] {
			return false, c.r.Check()
		}
		seen[key] = true
		return true, made.spend(key)
	}
	if items, ok := value.Items(in.collection); ok {
		kept, err := list.Select(items, isNew)
		if err != nil {
			return nil, err
		}
		return c.json(kept)
	}
	entries, err := js.Entries(c.r, in.collection)
	if err != nil {
		return nil, err
	}
	var kept []js.Entry
	for _, entry := range slices.Backward(entries) {
		keep, err := isNew(entry.Value)
		if err != nil {
			return nil, err
		}
		if keep {
			kept = append(kept, entry)
		}
	}
	slices.Reverse(kept)
	return c.json(js.FromEntries(kept))
}

func objectListing(c call) (string, error) {
	listing, err := c.option("argument", objectListings)
	if listing == "" && err == nil {
		err = errors.New("it needs one of keys, values and array, as in object:keys")
	}
	return listing, err
}

func listObject(c call, in input) (any, error) {
	listing, err := objectListing(c)
	if in.collection == nil || err != nil {
		return in.plain, err
	}
	entries, err := js.Entries(c.r, in.collection)
	if err != nil {
		return nil, err
	}
	items, err := list.Map(entries, func(entry js.Entry) (any, error) {
		switch listing {
		case "keys":
			return entry.Key, c.r.Check()
		case "values":
			return entry.Value, c.r.Check()
		}
		const pairSize = 72
		return []any{entry.Key, entry.Value}, c.r.Hold(pairSize)
	})
	if err != nil {
		return nil, err
	}
	return c.json(items)
}
