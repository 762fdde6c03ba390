package clip

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// ParseTypes reads a JSON object from the names of properties to their types.
// A vault's .obsidian/types.json, which has that under "types", is read too.
func ParseTypes(file string, raw []byte, warn func(*grammar.Error)) (map[string]string, error) {
	src, root, err := readJSON(file, raw, warn)
	if err != nil {
		return nil, err
	}
	if inner, _ := value.Get(root, "types"); value.KindOf(inner) == value.KindObject {
		root = inner
	}
	var f fields
	if kind := value.KindOf(root); kind != value.KindObject {
		f.fail(fmt.Errorf("the types of properties must be an object, but this is %s", kind))
	}
	types := map[string]string{}
	for _, name := range value.Keys(root) {
		types[name] = f.propertyType(name, f.text(root, name))
	}
	if f.err != nil {
		return nil, src.Errorf(grammar.KindData, 0, "%w", f.err)
	}
	return types, nil
}

// frontMatter writes the properties with their rendered values. It is valid YAML whatever those hold.
func (c *Clipper) frontMatter(properties []Property, values []string) string {
	if len(properties) == 0 {
		return ""
	}
	var b strings.Builder
	isOverridden := overridden(properties)
	for i, p := range properties {
		if !isOverridden(i) {
			b.WriteString(yamlKey(p.Name) + ":" + c.yamlValue(p, values[i]) + "\n")
		}
	}
	return "---\n" + b.String() + "---\n"
}

// yamlValue is what follows the colon.
func (c *Clipper) yamlValue(p Property, text string) string {
	kind, trimmed := cmp.Or(c.Types[p.Name], p.Type), strings.TrimSpace(text)
	switch {
	case kind == "checkbox":
		return " " + strconv.FormatBool(trimmed == "1" || strings.EqualFold(trimmed, "true"))
	case trimmed == "":
		return ""
	case kind == "number":
		return yamlNumber(text)
	case kind == "multitext":
		return yamlList(trimmed)
	case kind != "date" && kind != "datetime":
		return " " + quoted(text)
	}
	t, ok := date.ParseJS(trimmed, c.Now.Location())
	switch {
	case !ok || strings.Contains(p.Value, "|date:"):
		return " " + plainIfSafe(trimmed)
	case kind == "date":
		return " " + t.Format("2006-01-02")
	}
	return " " + t.Format("2006-01-02T15:04:05-07:00")
}

func yamlNumber(text string) string {
	f, length := number.Leading(strings.Map(func(r rune) rune {
		if r != '.' && r != '-' && !isDigit(r) {
			return -1
		}
		return r
	}, text))
	if length == 0 || math.IsInf(f, 0) {
		return ""
	}
	if f == 0 { // also -0
		return " 0"
	}
	return " " + strconv.FormatFloat(f, 'f', -1, 64)
}

func yamlList(text string) string {
	var b strings.Builder
	for _, item := range listItems(text) {
		if item != "" {
			b.WriteString("\n  - " + quoted(item))
		}
	}
	return b.String()
}

// listItems reads a JSON list that starts with a string, or else splits at the commas outside [[…]].
func listItems(text string) []string {
	var items []string
	var list []json.RawMessage
	if strings.HasPrefix(text, `["`) && json.Unmarshal([]byte(text), &list) == nil {
		for _, raw := range list {
			var item string
			if json.Unmarshal(raw, &item) != nil {
				item = string(raw)
			}
			items = append(items, item)
		}
		return items
	}
	end, inLink := len(text), false
	for i := len(text) - 1; i >= 0; i-- {
		switch {
		case strings.HasPrefix(text[i:], "]]"):
			inLink = true
		case text[i] == '[':
			inLink = false
		case text[i] == ',' && !inLink:
			items, end = append(items, strings.TrimSpace(text[i+1:end])), i
		}
	}
	items = append(items, strings.TrimSpace(text[:end]))
	slices.Reverse(items)
	return items
}

func yamlKey(name string) string {
	special := name == "" || isDigit(rune(name[0])) || isKeyword(name) || strings.ContainsFunc(name, unicode.IsSpace) ||
		strings.ContainsAny(name, `:{}[],&*#?|<>=!%@\-`) || strings.ContainsAny(name[:1], "\"'`~")
	switch {
	case strings.ContainsFunc(name, needsEscape):
	case !special:
		return name
	case strings.Contains(name, `"`):
		return "'" + strings.ReplaceAll(name, "'", "''") + "'"
	}
	return quoted(name)
}

// plainIfSafe quotes trimmed text only if YAML would refuse it, or read it as something else.
func plainIfSafe(text string) string {
	if strings.ContainsAny(text[:1], "-?:,[]{}#&*!|>'\"%@`~=<") || isKeyword(text) || strings.ContainsFunc(text, needsEscape) ||
		strings.Contains(text+" ", ": ") || strings.Contains(text, " #") {
		return quoted(text)
	}
	return text
}

func quoted(text string) string {
	b := []byte{'"'}
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case r == '\n':
			b = append(b, `\n`...)
		case r != '\t' && needsEscape(r):
			b = fmt.Appendf(b, `\u%04X`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return string(b) + `"`
}

// needsEscape reports whether YAML forbids a character, or takes it for a line break.
func needsEscape(r rune) bool {
	return unicode.IsControl(r) || strings.ContainsRune("\u2028\u2029\uFEFF\uFFFE\uFFFF", r)
}

func isKeyword(s string) bool {
	return slices.Contains([]string{"true", "false", "null", "yes", "no", "on", "off"}, strings.ToLower(s))
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }
