package library

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp/value"
)

func mergeFilters() []filter {
	return []filter{{
		name:      "merge",
		params:    ":value[,value…]",
		doc:       "Appends values, or the items of arrays, to an array.",
		example:   `{{ '["oak"]' | merge:("elm", "ash") }}`,
		result:    `["oak","elm","ash"]`,
		maxArgs:   anyNumber,
		typedArgs: true,
		run:       merge,
		review:    reviewMerge,
	}}
}

func reviewMerge(c call) []Remark {
	if s, _ := c.args.quoted(0); len(c.args) == 1 && strings.Contains(s, ",") && !strings.Contains(s, `"`) {
		return remark(EngineDepends, "merge splits a single argument at its commas only in knap-0.6")
	}
	return nil
}

func merge(c call) (any, error) {
	in, err := c.engineInput()
	if err != nil {
		return nil, err
	}
	items, isArray := value.Items(in.collection)
	if !isArray || js.IsLoneScalar(c.input) {
		s, err := c.text()
		if err != nil {
			return nil, err
		}
		if s == "" || isNothing(s) {
			return "[]", c.r.Warnf(`merge adds nothing to empty or missing input; set value ?? "[]" first`)
		}
		if !isArray {
			items = []any{s}
		}
	}
	items = slices.Clone(items)
	itemsOf := c.clipperItems
	if c.knap {
		itemsOf = c.knapItems
	}
	for _, arg := range c.args {
		more, err := itemsOf(arg)
		if err != nil {
			return nil, err
		}
		if err := c.r.Limits().CheckItems(len(items) + len(more)); err != nil {
			return nil, err
		}
		items = append(items, more...)
	}
	return c.json(items)
}

// clipperItems gives what one argument adds. Scalars become strings, as in the home engine.
func (c call) clipperItems(arg any) ([]any, error) {
	collection := arg
	if s, ok := arg.(string); ok {
		var err error
		collection, err = parseCollection(c.r, s)
		if err != nil {
			return nil, err
		}
	}
	if items, ok := value.Items(collection); ok {
		return list.Map(items, func(item any) (any, error) {
			if !js.IsScalar(js.Plain(item)) {
				return item, c.r.Check()
			}
			return c.heldString(item)
		})
	}
	s, err := c.argumentString(arg)
	if err != nil {
		return nil, err
	}
	if len(c.args) > 1 || js.IsObject(arg) || strings.Count(s, `"`) < 2 {
		return []any{s}, nil
	}
	return c.splitList(s, listSyntax{quotes: `"`})
}

// knapItems gives what one argument adds in Knap, where everything becomes text first.
func (c call) knapItems(arg any) ([]any, error) {
	s, err := c.argumentString(arg)
	switch {
	case err != nil || js.IsArray(arg) && s == "":
		return nil, err
	case js.IsArray(arg) || len(c.args) == 1 && strings.Contains(s, ","):
		return c.splitList(s, listSyntax{quotes: `"'`, nests: true, keepsEmpty: true})
	}
	return []any{s}, nil
}

func (c call) argumentString(arg any) (string, error) {
	if parts, ok := arg.(Parts); ok {
		return ArgumentText(parts), nil
	}
	return c.stringOf(arg)
}

// heldString is stringOf for one of many items.
func (c call) heldString(v any) (string, error) {
	s, err := c.stringOf(v)
	if err != nil {
		return "", err
	}
	made := budget{r: c.r}
	return s, made.spend(s)
}

// A listSyntax says which commas of a text do not separate items.
type listSyntax struct {
	quotes     string
	nests      bool // brackets protect commas too, and so does a backslash
	keepsEmpty bool
}

// splitList cuts s at its commas, and trims and unquotes the pieces.
func (c call) splitList(s string, syntax listSyntax) ([]any, error) {
	var pieces []any
	made := budget{r: c.r}
	for more := true; more; {
		end := syntax.firstComma(s)
		piece := js.TrimSpace(s[:end])
		more = end < len(s)
		s = s[min(end+1, len(s)):]
		if err := made.spend(piece); err != nil {
			return nil, err
		}
		if js.StartsWith(piece, syntax.quotes) {
			pieces = append(pieces, unquote(piece))
		} else if piece != "" || syntax.keepsEmpty {
			pieces = append(pieces, piece)
		}
	}
	return pieces, nil
}

// firstComma returns the offset of the first comma that separates items, or the length of s.
func (syntax listSyntax) firstComma(s string) int {
	var quote byte
	depth := 0
	for i := 0; i < len(s); i++ {
		c := s[i]
		switch {
		case syntax.nests && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case strings.IndexByte(syntax.quotes, c) >= 0:
			quote = c
		case syntax.nests && strings.IndexByte("([{", c) >= 0:
			depth++
		case syntax.nests && strings.IndexByte(")]}", c) >= 0:
			depth = max(depth-1, 0)
		case c == ',' && depth == 0:
			return i
		}
	}
	return len(s)
}
