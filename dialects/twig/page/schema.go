package page

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/JohannesKaufmann/dom"
	"golang.org/x/net/html"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// linkedData is the top objects of a page's JSON-LD, in order.
type linkedData []*value.Map

// Schemas returns the top objects of the page's JSON-LD that have a @type, such
// as "Recipe", or all of them for "". The caller must not change them. The
// error is a limit.
func (p *Page) Schemas(limits *interp.Limits, typeName string) ([]*value.Map, error) {
	linked, err := p.linkedData(limits)
	return linked.ofType(typeName), err
}

func (p *Page) linkedData(limits *interp.Limits) (linkedData, error) {
	return p.linked.get(func() (linkedData, error) {
		d, err := p.document(limits)
		if err != nil {
			return nil, err
		}
		var linked linkedData
		for _, script := range d.all("script") {
			if kind, _, _ := strings.Cut(attribute(script, "type"), ";"); !strings.EqualFold(trim(kind), "application/ld+json") {
				continue
			}
			v, err := parseJSON(limits, unwrapped(dom.CollectText(script)))
			if err != nil {
				return nil, err
			}
			linked = linked.with(decodeEntities(v))
		}
		return linked, nil
	})
}

// unwrapped drops the comment or CDATA marks that some pages put round a script.
func unwrapped(script string) string {
	script = strings.NewReplacer("<![CDATA[", "", "]]>", "").Replace(script)
	start, end := strings.IndexAny(script, "{["), strings.LastIndexAny(script, "}]")
	if start < 0 || end < start {
		return ""
	}
	return script[start : end+1]
}

// parseJSON gives nil for text that is not JSON. The error is a limit.
func parseJSON(limits *interp.Limits, text string) (any, error) {
	v, err := value.ParseJSON(text, value.JSONOptions{MaxDepth: limits.DataDepth})
	switch {
	case errors.Is(err, value.ErrTooDeep):
		return nil, limits.CheckDataDepth(limits.DataDepth + 1)
	case err != nil:
		return nil, nil
	}
	return v, nil
}

func decodeEntities(v any) any {
	switch v := v.(type) {
	case string:
		return html.UnescapeString(withBareAmpersandsEscaped(v))
	case []any:
		for i, item := range v {
			v[i] = decodeEntities(item)
		}
	case *value.Map:
		for key, member := range v.All() {
			v.Set(key, decodeEntities(member))
		}
	}
	return v
}

// withBareAmpersandsEscaped keeps "?a=1&copy=2" from being read as holding a ©.
func withBareAmpersandsEscaped(s string) string {
	pieces := strings.Split(s, "&")
	for i, piece := range pieces[1:] {
		if end := strings.IndexAny(piece, "; =/"); end < 0 || piece[end] != ';' {
			pieces[i+1] = "amp;" + piece
		}
	}
	return strings.Join(pieces, "&")
}

// with adds the objects of a script, with lists and graphs spread out.
func (l linkedData) with(v any) linkedData {
	switch v := v.(type) {
	case []any:
		for _, item := range v {
			l = l.with(item)
		}
	case *value.Map:
		if graph, ok := v.Get("@graph"); ok {
			return l.with(graph)
		}
		return append(l, v)
	}
	return l
}

func typesOf(object *value.Map) []any {
	switch v, _ := object.Get("@type"); v := v.(type) {
	case []any:
		return v
	case string:
		return []any{v}
	}
	return nil
}

func (l linkedData) ofType(name string) linkedData {
	return slices.DeleteFunc(slices.Clone(l), func(object *value.Map) bool {
		return name != "" && !slices.Contains(typesOf(object), any(name))
	})
}

// texts lists the strings at a path in all objects, through any lists on the way.
func (l linkedData) texts(path string) []string {
	var found []string
	var walk func(v any, path string)
	walk = func(v any, path string) {
		switch v := v.(type) {
		case []any:
			for _, item := range v {
				walk(item, path)
			}
		case *value.Map:
			key, rest, _ := strings.Cut(path, ".")
			member, _ := v.Get(key)
			walk(member, rest)
		case string:
			if path == "" && trim(v) != "" {
				found = append(found, trim(v))
			}
		}
	}
	for _, object := range l {
		walk(object, path)
	}
	return found
}

func (l linkedData) first(path string) string { return cmp.Or(l.texts(path)...) }

// schema reads what follows "schema:". The home engine flattens the objects
// into entries of text; this finds the same entry without building the others.
func (p *Page) schema(r *interp.Render, key string) (any, bool, error) {
	linked, err := p.linkedData(r.Limits())
	if err != nil {
		return nil, false, err
	}
	name, index, path, picks := cutIndex(key)
	v := linked.entry(name)
	switch entry := v.(type) {
	case string:
		if strings.HasPrefix(entry, "[") || strings.HasPrefix(entry, "{") {
			if v, err = parseJSON(r.Limits(), entry); v == nil {
				v = entry
			}
		}
	case bool, int64, float64:
		v, err = r.Text(entry)
	}
	if picks {
		v = pick(v, index, path)
	}
	return v, v != nil, err
}

// cutIndex splits a key at its first [n] or [*] that ends a step.
func cutIndex(key string) (name, index, path string, found bool) {
	for i := range len(key) {
		if key[i] != '[' {
			continue
		}
		inside := key[i+1:]
		after, all := strings.CutPrefix(inside, "*")
		if !all {
			after = strings.TrimLeft(inside, "0123456789")
		}
		if index = inside[:len(inside)-len(after)]; index != "" && (after == "]" || strings.HasPrefix(after, "].")) {
			return key[:i], index, strings.TrimPrefix(after[1:], "."), true
		}
	}
	return key, "", "", false
}

func pick(v any, index, path string) any {
	list, ok := v.([]any)
	if !ok {
		return nil
	}
	if index != "*" {
		if i, err := strconv.Atoi(index); err == nil && i < len(list) {
			return follow(list[i], path)
		}
		return nil
	}
	picked := []any{}
	for _, item := range list {
		if v := follow(item, path); v != nil {
			picked = append(picked, v)
		}
	}
	return picked
}

// follow reads a path, which may pick from further lists, in an item of a list.
func follow(v any, path string) any {
	name, index, rest, picks := cutIndex(path)
	if v = at(v, name); picks {
		return pick(v, index, rest)
	}
	return v
}

// at reads a path of keys, which may hold dots themselves.
func at(v any, path string) any {
	object, ok := v.(*value.Map)
	if path == "" {
		return v
	} else if !ok {
		return nil
	}
	for _, key := range object.Keys() {
		if rest, ok := strings.CutPrefix(path, key); ok && key != "" && (rest == "" || rest[0] == '.') {
			member, _ := object.Get(key)
			if found := at(member, strings.TrimPrefix(rest, ".")); found != nil {
				return found
			}
		}
	}
	return nil
}

// entry finds "@Type:path", "[position]:path", or a path alone, or gives nil.
func (l linkedData) entry(name string) any {
	owner, path, owned := strings.Cut(name, ":")
	if typeName, ok := strings.CutPrefix(owner, "@"); ok && owned && typeName != "" {
		return l.typed(typeName, path)
	}
	for i, object := range l {
		if typesOf(object) == nil && owned && owner == "["+strconv.Itoa(i)+"]" {
			return at(object, path)
		}
	}
	if name == "" || strings.Contains(name, "@") {
		return nil
	}
	for _, object := range l {
		if types := typesOf(object); len(types) > 0 {
			if path, ok := pathEndingIn(object, name); ok {
				typeName, _ := types[0].(string)
				return l.typed(typeName, path)
			}
		}
	}
	return nil
}

// typed reads a path in the last object of a type that has it.
func (l linkedData) typed(typeName, path string) any {
	for _, object := range slices.Backward(l.ofType(typeName)) {
		if v := at(object, path); v != nil {
			return v
		}
	}
	return nil
}

// pathEndingIn finds a path as it is, or behind the prefix of a key such as "dc:title".
func pathEndingIn(object *value.Map, path string) (string, bool) {
	if at(object, path) != nil {
		return path, true
	}
	first, rest, _ := strings.Cut(path, ".")
	for key, member := range object.All() {
		if strings.HasSuffix(key, ":"+first) && at(member, rest) != nil {
			return key + path[len(first):], true
		}
	}
	return "", false
}
