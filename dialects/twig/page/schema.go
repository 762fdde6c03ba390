package page

import (
	"slices"
	"strconv"
	"strings"

	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// schemaVariable reads a name that starts with "schema:". Web Clipper flattens
// the objects into entries of text; this finds the same entry without building the others.
func (p *Page) schemaVariable(r *interp.Render, name string) (any, bool, error) {
	linked, err := p.linkedData(readerFor(r))
	if err != nil {
		return nil, false, err
	}
	err = r.Step(len(linked) / elementsPerStep)
	if err != nil {
		return nil, false, err
	}
	path := syntax.ParsePath(name)
	entry, err := asStoredEntry(r, linked.entry(path.Dotted()))
	if err != nil {
		return nil, false, err
	}
	picked, err := applyPicks(r, entry, path.Picks)
	return picked, picked != nil, err
}

// asStoredEntry gives a value as it comes back from an entry of text: a number
// or boolean stays text, and a string that holds JSON is parsed.
func asStoredEntry(r *interp.Render, v any) (any, error) {
	switch v := v.(type) {
	case string:
		if strings.HasPrefix(v, "[") || strings.HasPrefix(v, "{") {
			parsed, isJSON, err := r.ParseJSON(v)
			if isJSON || err != nil {
				return parsed, err
			}
		}
	case bool, int64, float64:
		return r.Text(v)
	}
	return v, nil
}

// applyPicks follows each [n].path or [*].path in turn. It gives nil where there is no list to pick from.
func applyPicks(r *interp.Render, v any, picks []*syntax.Pick) (any, error) {
	if len(picks) == 0 {
		return v, nil
	}
	list, isList := v.([]any)
	if !isList {
		return nil, nil
	}
	pick := picks[0]
	keys := make([]string, len(pick.Keys))
	for i, key := range pick.Keys {
		keys[i] = key.Name
	}
	if pick.Index != "*" {
		item, _ := value.Follow(list, append([]string{pick.Index}, keys...)...)
		return applyPicks(r, item, picks[1:])
	}
	err := r.Step(len(list) / elementsPerStep)
	if err != nil {
		return nil, err
	}
	all := []any{}
	for _, item := range list {
		member, _ := value.Follow(item, keys...)
		member, err = applyPicks(r, member, picks[1:])
		if err != nil {
			return nil, err
		}
		if member != nil {
			all = append(all, member)
		}
	}
	return all, nil
}

// entry finds "@Type:path", "[position]:path", or a path alone, or gives nil.
func (l linkedData) entry(name string) any {
	owner, path, hasOwner := strings.Cut(name, ":")
	if typeName, isType := strings.CutPrefix(owner, "@"); isType && hasOwner && typeName != "" {
		return l.entryOfType(typeName, path)
	}
	for i, object := range l {
		if hasOwner && typesOf(object) == nil && owner == "["+strconv.Itoa(i)+"]" {
			return entryIn(object, path)
		}
	}
	if name == "" || strings.Contains(name, "@") {
		return nil
	}
	for _, object := range l {
		types := typesOf(object)
		if len(types) == 0 {
			continue
		}
		if path, ok := pathEndingIn(object, name); ok {
			typeName, _ := types[0].(string)
			return l.entryOfType(typeName, path)
		}
	}
	return nil
}

// entryOfType reads a path in the last object of a type that has it.
func (l linkedData) entryOfType(typeName, path string) any {
	for _, object := range slices.Backward(l.ofType(typeName)) {
		if v := entryIn(object, path); v != nil {
			return v
		}
	}
	return nil
}

// entryIn finds the value whose keys, joined by dots, give path. Unlike
// [value.Follow] it cannot split the path first, because a key may hold dots.
func entryIn(v any, path string) any {
	if path == "" {
		return v
	}
	object, isObject := v.(*value.Map)
	if !isObject {
		return nil
	}
	for key, member := range object.All() {
		rest, startsPath := strings.CutPrefix(path, key)
		if !startsPath || key == "" || rest != "" && rest[0] != '.' {
			continue
		}
		if found := entryIn(member, strings.TrimPrefix(rest, ".")); found != nil {
			return found
		}
	}
	return nil
}

// pathEndingIn finds a path as it is, or behind the prefix of a key such as "dc:title".
func pathEndingIn(object *value.Map, path string) (string, bool) {
	if entryIn(object, path) != nil {
		return path, true
	}
	first, rest, _ := strings.Cut(path, ".")
	for key, member := range object.All() {
		if strings.HasSuffix(key, ":"+first) && entryIn(member, rest) != nil {
			return key + path[len(first):], true
		}
	}
	return "", false
}
