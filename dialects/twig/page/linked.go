package page

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// linkedData is the top objects of a page's JSON-LD, in order.
type linkedData []*value.Map

// Schemas returns the top objects of the page's JSON-LD that have a @type, such
// as "Recipe", or all of them for "". The caller must not change them. The
// error is a limit.
func (p *Page) Schemas(limits *interp.Limits, typeName string) ([]*value.Map, error) {
	linked, err := p.linkedData(reader{limits: limits})
	return linked.ofType(typeName), err
}

func (p *Page) linkedData(rd reader) (linkedData, error) {
	return p.linked.get(func() (linkedData, error) {
		d, err := p.document(rd)
		if err != nil {
			return nil, err
		}
		var linked linkedData
		for _, script := range d.filter(isLinkedDataScript) {
			v, isJSON, err := rd.parseJSON(withoutWrapping(htmltree.Text(script)))
			if err != nil {
				return nil, err
			}
			if !isJSON {
				continue
			}
			v, err = decodeEntities(rd, v)
			if err != nil {
				return nil, err
			}
			linked = linked.appendObjects(v)
		}
		return linked, nil
	})
}

func isLinkedDataScript(n *html.Node) bool {
	if n.Data != "script" {
		return false
	}
	mediaType, _, _ := strings.Cut(htmltree.Attr(n, "type"), ";")
	return strings.EqualFold(htmltree.Trim(mediaType), "application/ld+json")
}

// withoutWrapping drops the comment or CDATA marks that some pages put round a script.
func withoutWrapping(script string) string {
	script = strings.ReplaceAll(script, "<![CDATA[", "")
	script = strings.ReplaceAll(script, "]]>", "")
	start := strings.IndexAny(script, "{[")
	end := strings.LastIndexAny(script, "}]")
	if start < 0 || end < start {
		return ""
	}
	return script[start : end+1]
}

// decodeEntities decodes the HTML entities in all strings of v, in place.
func decodeEntities(rd reader, v any) (any, error) {
	switch v := v.(type) {
	case string:
		return unescape(v), rd.check()
	case []any:
		for i, item := range v {
			decoded, err := decodeEntities(rd, item)
			if err != nil {
				return nil, err
			}
			v[i] = decoded
		}
	case *value.Map:
		for key, member := range v.All() {
			decoded, err := decodeEntities(rd, member)
			if err != nil {
				return nil, err
			}
			v.Set(key, decoded)
		}
	}
	return v, nil
}

// unescape decodes the entities that end in a semicolon, so that "?a=1&copy=2" gets no ©.
func unescape(s string) string {
	pieces := strings.Split(s, "&")
	for i, piece := range pieces[1:] {
		if end := strings.IndexAny(piece, "; =/"); end < 0 || piece[end] != ';' {
			pieces[i+1] = "amp;" + piece
		}
	}
	return html.UnescapeString(strings.Join(pieces, "&"))
}

// appendObjects adds the objects of a script, with lists and graphs spread out.
func (l linkedData) appendObjects(v any) linkedData {
	switch v := v.(type) {
	case []any:
		for _, item := range v {
			l = l.appendObjects(item)
		}
	case *value.Map:
		if graph, ok := v.Get("@graph"); ok {
			return l.appendObjects(graph)
		}
		return append(l, v)
	}
	return l
}

func typesOf(object *value.Map) []any {
	declared, _ := object.Get("@type")
	switch declared := declared.(type) {
	case []any:
		return declared
	case string:
		return []any{declared}
	}
	return nil
}

// ofType lists the objects of a type, or all of them for "".
func (l linkedData) ofType(name string) linkedData {
	return slices.DeleteFunc(slices.Clone(l), func(object *value.Map) bool {
		return name != "" && !slices.Contains(typesOf(object), any(name))
	})
}

// texts lists the different strings at a path of keys, through any lists on the
// way. If no top object has the path, it may start at any depth.
func (l linkedData) texts(path ...string) []string {
	var found []string
	for _, object := range l {
		found = appendTexts(found, object, path)
	}
	if len(found) == 0 {
		for _, object := range l {
			found = appendNestedTexts(found, object, path)
		}
	}
	return withoutRepeats(found)
}

// text joins what texts finds, as Web Clipper does even for titles and URLs.
func (l linkedData) text(path ...string) string { return strings.Join(l.texts(path...), ", ") }

func appendTexts(found []string, v any, path []string) []string {
	switch v := v.(type) {
	case []any:
		for _, item := range v {
			found = appendTexts(found, item, path)
		}
	case *value.Map:
		if len(path) == 0 { // an object stands for its name
			path = []string{"name"}
		}
		member, _ := v.Get(path[0])
		return appendTexts(found, member, path[1:])
	case string:
		if len(path) == 0 && htmltree.Trim(v) != "" {
			return append(found, htmltree.Trim(v))
		}
	}
	return found
}

func appendNestedTexts(found []string, v any, path []string) []string {
	switch v := v.(type) {
	case []any:
		for _, item := range v {
			found = appendNestedTexts(found, item, path)
		}
	case *value.Map:
		for key, member := range v.All() {
			if key == path[0] {
				found = appendTexts(found, member, path[1:])
			} else {
				found = appendNestedTexts(found, member, path)
			}
		}
	}
	return found
}

func withoutRepeats(texts []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(texts, func(text string) bool {
		isRepeat := seen[text]
		seen[text] = true
		return isRepeat
	})
}
