package library

import (
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// mapFilters make something of each item.
func mapFilters() []filter {
	return []filter{{
		name:   "map",
		params: `:item => body | :"path"`,
		doc: `Turns each item into a part of it (x => x.a), an object (x => ({k: x.a})) ` +
			`or a text (x => "#${x}").`,
		example:        `{{ '["oak","elm"]' | map:x => "#${x}" }}`,
		result:         `["#oak","#elm"]`,
		maxArgs:        1,
		refusesSurplus: true,
		run:            mapItems,
		check:          checkWith(mapPath),
	}, {
		name:    "template",
		params:  `:"…${path}…"`,
		doc:     "Fills in a text for each item, where a string item is ${str}, and puts blank lines between.",
		example: `{{ '{"name":"Wren","crew":3}' | template:"${name} has ${crew}" }}`,
		result:  "Wren has 3",
		maxArgs: 1,
		run:     onInput(fillTemplate),
		check:   checkWith(readTemplate),
	}}
}

// The dialect lowers list|map:x => body to a loop over [Library.MapItems] that
// collects the body's values. The filter then gets those as its input and
// Arrow as its argument, and only writes them as JSON.

// Arrow is the argument of a map whose body has been applied to its input.
type Arrow struct{}

// Opaque keeps the argument from being taken for an object.
func (Arrow) Opaque() {}

// Unmapped is the only item of an input that map leaves as it is. The loop must hand it on unchanged.
type Unmapped string

// Opaque keeps the text from being taken for a string item.
func (Unmapped) Opaque() {}

// UndefinedText is what a missing path gives in the body of map, and what template takes for missing.
const UndefinedText = "undefined"

// MapItems returns the items to which map applies an arrow. Text that is not JSON is one item.
func (l Library) MapItems(r *interp.Render, v any) (any, error) {
	c := call{r: r, knap: l.Knap, input: v}
	in, err := c.printedInput()
	if err != nil || js.IsArray(in.collection) {
		return in.collection, err
	}
	_, isJSON, err := c.jsonScalar(in.plain)
	if err != nil {
		return nil, err
	}
	if !isJSON && in.collection == nil {
		return []any{in.plain}, nil
	}
	s, err := c.text()
	return []any{Unmapped(s)}, err
}

// Interpolate joins the values of a text with placeholders, each by JavaScript's String.
func (l Library) Interpolate(r *interp.Render, values []any) (any, error) {
	c := call{r: r, knap: l.Knap}
	if len(values) == 1 {
		return c.stringOf(values[0])
	}
	return joinEach(c, values, "", c.stringOf)
}

// mapPath gives the path of map:"a.b", and none for an arrow.
func mapPath(c call) (keyPath, error) {
	if len(c.args) == 0 {
		return nil, errors.New(`it needs one arrow or path, as in map:item => item.name or map:"name"`)
	}
	if _, isArrow := c.args[0].(Arrow); isArrow {
		return nil, nil
	}
	return parseKeyPath(c.args.text(0, ""))
}

func mapItems(c call) (any, error) {
	path, err := mapPath(c)
	if err != nil {
		return nil, err
	}
	if path != nil {
		return c.withItems(func(items []any) (any, error) { return c.pick("map", items, path) })
	}
	if results, _ := c.input.([]any); len(results) == 1 {
		if text, ok := results[0].(Unmapped); ok {
			return string(text), nil
		}
	}
	return c.json(c.input)
}

// A Pattern is a text with ${…} placeholders. One stands between each two of its Texts.
type Pattern struct {
	Texts []string
	Paths [][]string
}

// ParsePattern finds the placeholders in s. One that accept refuses, given its name and the keys in that, is text.
func ParsePattern(s string, accept func(name string, keys []string) bool) Pattern {
	var pattern Pattern
	for at := 0; ; {
		opener := strings.Index(s[at:], "${")
		if opener < 0 {
			pattern.Texts = append(pattern.Texts, s)
			return pattern
		}
		opener += at
		start := opener + len("${")
		at = start + grammar.Run(s[start:], isPathByte)
		name := s[start:at]
		keys := strings.FieldsFunc(name, func(c rune) bool { return c == '.' || c == '[' || c == ']' })
		if name != "" && strings.HasPrefix(s[at:], "}") && accept(name, keys) {
			pattern.Texts = append(pattern.Texts, s[:opener])
			pattern.Paths = append(pattern.Paths, keys)
			s = s[at+len("}"):]
			at = 0
		}
	}
}

func isPathByte(c byte) bool {
	return grammar.IsWordByte(c) || c >= utf8.RuneSelf || strings.IndexByte(".[]@-", c) >= 0
}

func readTemplate(c call) (Pattern, error) {
	if len(c.args) == 0 {
		return Pattern{}, errors.New(`it needs a text to fill in, as in template:"${name}"`)
	}
	isPlain := func(c byte) bool { return c == '.' || grammar.IsWordByte(c) }
	return ParsePattern(c.args.text(0, ""), func(name string, _ []string) bool {
		return !c.knap || grammar.Run(name, isPlain) == len(name)
	}), nil
}

func fillTemplate(c call, in input) (any, error) {
	pattern, err := readTemplate(c)
	if err != nil {
		return nil, err
	}
	items, err := c.templateItems(in)
	if err != nil {
		return nil, err
	}
	for _, path := range pattern.Paths {
		if err := c.hintMissingPath("template", items, path); err != nil {
			return nil, err
		}
	}
	return joinEach(c, items, "\n\n", func(item any) (string, error) {
		s, err := c.fill(pattern, item)
		if err != nil {
			return "", err
		}
		return tidyLines(c.r, s)
	})
}

// templateItems returns the items of an array, or any other input as one item.
func (c call) templateItems(in input) ([]any, error) {
	items, isArray := value.Items(in.collection)
	if !isArray {
		item, isJSON, err := c.jsonScalar(in.plain)
		if err != nil {
			return nil, err
		}
		if in.collection != nil {
			item = in.collection
		} else if !isJSON {
			item = in.plain
		}
		items = []any{item}
	}
	return list.Map(items, func(item any) (any, error) {
		s, isString := js.Plain(item).(string)
		if !isString {
			return item, c.r.Check()
		}
		const objectSize = 64
		object, err := js.Interruptibly(c.r, len(s), func() *value.Map { return stringAsObject(s) })
		if err != nil {
			return nil, err
		}
		return object, c.r.Hold(objectSize * object.Len())
	})
}

var (
	stringShape = value.NewShape("str")
	// textMember matches key: value, or key: "value".
	textMember = regexp.MustCompile(`(\w+):\s*(?:"((?:\\.|[^"\\])*)"|([^,}]+))`)
)

// stringAsObject is how template sees a string: as str, and with a member for each "key: value" in it.
func stringAsObject(s string) *value.Map {
	object := stringShape.Map(s)
	if !strings.Contains(s, ":") {
		return object
	}
	for _, match := range textMember.FindAllStringSubmatch(s, -1) {
		object.Set(match[1], match[2]+match[3])
	}
	return object
}

// fill puts the text of each path of an item in its place.
func (c call) fill(pattern Pattern, item any) (string, error) {
	var b strings.Builder
	for i, path := range pattern.Paths {
		b.WriteString(pattern.Texts[i])
		v, found := c.follow(item, path)
		if !found || v == UndefinedText {
			v = ""
		}
		s, err := c.stringOf(v)
		if err != nil {
			return "", err
		}
		if err := c.r.Reserve(b.Len() + len(s)); err != nil {
			return "", err
		}
		if strings.Contains(s, `\n`) {
			c.r.Hintf(`template turns the \n in %s into a line break`, grammar.Quote(s))
		}
		b.WriteString(s)
	}
	b.WriteString(pattern.Texts[len(pattern.Paths)])
	return b.String(), c.r.Step(len(pattern.Paths))
}

// tidyLines makes line breaks of each \n, and drops blank lines.
var tidyLines = pure(func(s string) string {
	var b strings.Builder
	for line := range strings.Lines(withLineFeeds(s)) {
		if !js.IsBlank(line) {
			b.WriteString(line)
		}
	}
	return js.TrimSpace(b.String())
})
