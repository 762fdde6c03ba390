package library

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

var listStyles = []string{"task", "numbered", "numbered-task"}

// outlineFilters put a marker before each line or item.
func outlineFilters() []filter {
	return []filter{{
		name:    "blockquote",
		doc:     "Quotes each line of text or each item of an array; a nested array goes one level deeper.",
		example: `{{ "ebb\nflow" | blockquote }}`,
		result:  "> ebb\n> flow",
		run:     onInput(blockquote),
	}, {
		name:    "callout",
		params:  "[:type,title,fold]",
		doc:     "Makes a callout, of type info by default; a fold of true closes it and false opens it.",
		example: `{{ "Reef early" | callout:("tip", "Wind", true) }}`,
		result:  "> [!tip]- Wind\n> Reef early",
		maxArgs: 3,
		run:     onText(callout),
		review:  reviewFold,
	}, {
		name:    "footnote",
		doc:     "Makes footnotes of an array, numbered, or of an object, named by its keys.",
		example: `{{ '["Atlas","Log"]' | footnote }}`,
		result:  "[^1]: Atlas\n\n[^2]: Log",
		run:     onInput(footnote),
	}, {
		name:           "list",
		params:         "[:task|numbered|numbered-task]",
		doc:            "Makes a list of an array; a nested array is indented by a tab.",
		example:        `{{ '["sand","varnish"]' | list:task }}`,
		result:         "- [ ] sand\n- [ ] varnish",
		maxArgs:        1,
		refusesSurplus: true,
		options:        listStyles,
		run:            onInput(writeList),
		check:          checkWith(readListStyle),
	}}
}

// An outlineItem is an item that is not an array, with its place.
type outlineItem struct {
	text     string
	depth    int // from 1
	position int // among all items of its array, from 1
	number   int // the same without the nested arrays
}

// An outline writes the items of nested arrays, one a line.
type outline struct {
	call
	line func(outlineItem) (string, error)
	out  []byte
}

func (c call) writeOutline(array any, line func(outlineItem) (string, error)) (string, error) {
	o := outline{call: c, line: line}
	err := o.write(array, 1)
	return string(o.out), err
}

func (o *outline) write(array any, depth int) error {
	if err := descend(o.r, depth, value.Len(array)); err != nil {
		return err
	}
	place := outlineItem{depth: depth}
	for i := range value.Len(array) {
		if i > 0 {
			o.out = append(o.out, '\n')
		}
		var err error
		place.position++
		if item := js.Plain(value.At(array, i)); js.IsArray(item) {
			err = o.write(item, depth+1)
		} else {
			place.number++
			err = o.writeItem(item, place)
		}
		if err != nil {
			return err
		}
		if err := o.r.Reserve(len(o.out)); err != nil {
			return err
		}
	}
	return nil
}

func (o *outline) writeItem(item any, place outlineItem) error {
	var err error
	place.text, err = o.stringOf(item)
	if err != nil {
		return err
	}
	line, err := o.line(place)
	o.out = append(o.out, line...)
	return err
}

func blockquote(c call, in input) (any, error) {
	if js.IsArray(in.collection) {
		return c.writeOutline(in.collection, func(item outlineItem) (string, error) {
			return markdown.Quote(c.r, item.text, item.depth)
		})
	}
	s, err := c.reprinted(in.plain)
	if in.collection != nil {
		s, err = js.IndentedJSON().String(c.r, in.collection)
	}
	if err != nil {
		return nil, err
	}
	return markdown.Quote(c.r, s, 1)
}

// foldMarker returns what follows a callout's type, and whether the argument is one that callout knows.
func foldMarker(fold string) (marker string, known bool) {
	switch strings.ToLower(fold) {
	case "true":
		return "-", true
	case "false":
		return "+", true
	}
	return "", fold == "" || fold == "null"
}

const unknownFold = "callout ignores the fold %s: it must be true or false"

func reviewFold(c call) []Remark {
	fold := c.args.text(2, "")
	if _, known := foldMarker(fold); !known && js.IsScalar(c.args[2]) {
		return remark(CheckWarning, unknownFold, grammar.Quote(fold))
	}
	return nil
}

func callout(c call, in string) (string, error) {
	fold := c.args.text(2, "")
	marker, known := foldMarker(fold)
	if !known {
		if err := c.r.Warnf(unknownFold, grammar.Quote(fold)); err != nil {
			return "", err
		}
	}
	head := "> [!" + cmp.Or(c.args.text(0, ""), "info") + "]" + marker
	if title := c.args.text(1, ""); title != "" {
		head += " " + title
	}
	body, err := markdown.Quote(c.r, in, 1)
	return head + "\n" + body, err
}

func footnote(c call, in input) (any, error) {
	if in.collection == nil {
		return in.plain, nil
	}
	notes, err := js.Entries(c.r, in.collection)
	if err != nil {
		return nil, err
	}
	number := 0
	return joinEach(c, notes, "\n\n", func(note js.Entry) (string, error) {
		number++
		label := strconv.Itoa(number)
		if js.IsObject(in.collection) {
			label = kebab(note.Key)
		}
		s, err := c.stringOf(note.Value)
		return "[^" + label + "]: " + s, err
	})
}

func readListStyle(c call) (string, error) { return c.option("style", listStyles) }

func writeList(c call, in input) (any, error) {
	style, err := readListStyle(c)
	if err != nil {
		return nil, err
	}
	line := func(item outlineItem) (string, error) {
		marker := "- "
		if strings.HasPrefix(style, "numbered") {
			marker = strconv.Itoa(c.listNumber(item)) + ". "
		}
		if strings.HasSuffix(style, "task") {
			marker += "[ ] "
		}
		return strings.Repeat("\t", item.depth-1) + marker + item.text, nil
	}
	switch {
	case js.IsArray(in.collection):
		return c.writeOutline(in.collection, line)
	case in.collection != nil:
		return c.writeOutline([]any{in.collection}, line)
	case in.plain == "":
		return "", nil
	}
	s, err := c.reprinted(in.plain)
	if err != nil {
		return nil, err
	}
	return line(outlineItem{text: s, depth: 1, position: 1, number: 1})
}

// listNumber returns the number before an item. Knap gives every nested item a 1,
// and counts a nested array as an item of the outer one.
func (c call) listNumber(item outlineItem) int {
	switch {
	case !c.knap:
		return item.number
	case item.depth > 1:
		return 1
	}
	return item.position
}
