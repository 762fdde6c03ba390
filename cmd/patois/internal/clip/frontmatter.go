package clip

import (
	"cmp"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
)

// The types of properties.
const (
	typeText     = "text"
	typeList     = "multitext"
	typeNumber   = "number"
	typeCheckbox = "checkbox"
	typeDate     = "date"
	typeDateTime = "datetime"
)

// typeOf returns the type that a property is written as, and a warning if the
// type that it was given is unknown. Overrides may be nil.
func (t *Template) typeOf(p Property, overrides map[string]string) (string, *grammar.Error) {
	known := []string{typeText, typeList, typeNumber, typeCheckbox, typeDate, typeDateTime}
	given := cmp.Or(overrides[p.Name], t.types[p.Name], p.Type)
	switch {
	case given == "tags" || given == "aliases": // Obsidian's own kinds of list
		return typeList, nil
	case given == "" && (p.Name == "tags" || p.Name == "aliases" || p.Name == "cssclasses"):
		return typeList, nil // Obsidian reads these only as lists
	case given == "":
		return typeText, nil
	case slices.Contains(known, given):
		return given, nil
	}
	// Plugins add types, and Web Clipper writes those as text.
	return typeText, t.file.warningf(p.Value.path,
		"property %q has the unknown type %q, so it is written as text; the types are %s",
		p.Name, given, strings.Join(known, ", "))
}

// frontMatter writes the properties with their rendered values. It is valid YAML whatever those hold.
func (c *Clipper) frontMatter(t *Template, values []string) (string, error) {
	if len(t.Properties) == 0 {
		return "", nil
	}
	messages := c.newReporter()
	var lines strings.Builder
	for i, p := range t.Properties {
		if p.isOverridden {
			continue
		}
		kind, problem := t.typeOf(p, c.Types)
		messages.report(problem)
		messages.report(t.checkValue(p, kind, strings.TrimSpace(values[i])))
		lines.WriteString(yamlKey(p.Name) + ":" + c.yamlValue(p, kind, values[i]) + "\n")
	}
	return "---\n" + lines.String() + "---\n", messages.err()
}

// oneNumber matches text whose digits are one number, with any marks between thousands.
var oneNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\D*(\d+|[1-9]\d{0,2}([, '’\x{A0}\x{202F}]\d{3})+)?(\.\d+)?\D*$`)
})

// checkValue returns a message if a property's type changes what its value says, and else nil.
func (t *Template) checkValue(p Property, kind, text string) *grammar.Error {
	switch {
	case kind == typeText && p.Name == "tags" && strings.Contains(text, ","):
		return t.file.warningf(p.Value.path,
			`Obsidian does not read tags that are joined by commas; give "tags" the type multitext`)
	case kind == typeNumber && !oneNumber().MatchString(text):
		return t.file.warningf(p.Value.path,
			"property %q is a number, so %s becomes %q; cut the text down to one number with a decimal point",
			p.Name, grammar.Quote(text), strings.TrimSpace(yamlNumber(text)))
	case kind == typeCheckbox && slices.Contains([]string{"yes", "y", "on", "checked"}, strings.ToLower(text)):
		return t.file.hintf(p.Value.path,
			"property %q is a checkbox, so %q becomes false; only true and 1 tick it", p.Name, text)
	}
	return nil
}

// yamlValue returns what follows the colon.
func (c *Clipper) yamlValue(p Property, kind, text string) string {
	trimmed := strings.TrimSpace(text)
	switch {
	case kind == typeCheckbox:
		return " " + strconv.FormatBool(trimmed == "1" || strings.EqualFold(trimmed, "true"))
	case trimmed == "":
		return ""
	case kind == typeNumber:
		return yamlNumber(text)
	case kind == typeList:
		return yamlList(trimmed)
	case kind == typeText:
		return " " + doubleQuote(text)
	}
	moment, isDate := date.ParseJS(trimmed, c.Now.Location())
	switch {
	case !isDate || strings.Contains(p.Value.Text, "|date:"): // a format of the template's own stays
		return " " + quoteIfNeeded(trimmed)
	case kind == typeDate:
		return " " + moment.Format("2006-01-02")
	}
	return " " + moment.Format("2006-01-02T15:04:05-07:00")
}

// yamlNumber drops all but digits, points and minus signs, as Web Clipper does, and writes the leading number.
func yamlNumber(text string) string {
	kept := strings.Map(func(r rune) rune {
		if r != '.' && r != '-' && !isDigit(r) {
			return -1
		}
		return r
	}, text)
	leading, length := number.Leading(kept)
	if length == 0 || math.IsInf(leading, 0) {
		return ""
	}
	if leading == 0 { // also -0
		return " 0"
	}
	return " " + strconv.FormatFloat(leading, 'f', -1, 64)
}

func yamlList(text string) string {
	items, isJSON := jsonItems(text)
	if !isJSON {
		items = splitOutsideLinks(text)
	}
	var lines strings.Builder
	for _, item := range items {
		if item != "" {
			lines.WriteString("\n  - " + doubleQuote(item))
		}
	}
	return lines.String()
}

// jsonItems reads a JSON list that starts with a string. An item of another kind stays JSON.
func jsonItems(text string) (items []string, ok bool) {
	var list []json.RawMessage
	if !strings.HasPrefix(text, `["`) || json.Unmarshal([]byte(text), &list) != nil {
		return nil, false
	}
	for _, raw := range list {
		var item string
		if json.Unmarshal(raw, &item) != nil {
			item = string(raw)
		}
		items = append(items, item)
	}
	return items, true
}

// splitOutsideLinks splits at the commas outside [[…]]. It goes from the end,
// since it is the closing brackets that make a link.
func splitOutsideLinks(text string) []string {
	var items []string
	end := len(text)
	inLink := false
	for i := len(text) - 1; i >= 0; i-- {
		switch {
		case strings.HasPrefix(text[i:], "]]"):
			inLink = true
		case text[i] == '[':
			inLink = false
		case text[i] == ',' && !inLink:
			items = append(items, strings.TrimSpace(text[i+1:end]))
			end = i
		}
	}
	items = append(items, strings.TrimSpace(text[:end]))
	slices.Reverse(items)
	return items
}
