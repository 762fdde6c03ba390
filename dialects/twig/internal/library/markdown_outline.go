package library

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func outlineFilters() []interp.Func {
	return []interp.Func{{
		Name: "blockquote", Doc: "Quotes each line of text or each item of an array; a nested array goes one level deeper.",
		Example: `{{ "ebb\nflow" | blockquote }}`, Result: "> ebb\n> flow",
		Call: onInput(blockquoteFilter),
	}, {
		Name: "callout", Params: "[:type,title,fold]", Doc: "Makes a callout, of type info by default; a fold of true closes it and false opens it.",
		Example: `{{ "Reef early" | callout:("tip", "Wind", true) }}`, Result: "> [!tip]- Wind\n> Reef early",
		Call: onInput(calloutFilter),
	}, {
		Name: "footnote", Doc: "Makes footnotes of an array, numbered, or of an object, named by its keys.",
		Example: `{{ '["Atlas","Log"]' | footnote }}`, Result: "[^1]: Atlas\n\n[^2]: Log",
		Call: onInput(footnoteFilter),
	}, {
		Name: "list", Params: "[:task|numbered|numbered-task]", Doc: "Makes a list of an array; a nested array is indented by a tab.",
		Example: `{{ '["sand","varnish"]' | list:task }}`, Result: "- [ ] sand\n- [ ] varnish",
		Call: onInput(listFilter), Check: checkWith(listArgument),
	}}
}

// An outline writes the items of nested arrays, one a line.
type outline struct {
	r *interp.Render
	// line gets the text of an item, its depth from 1 and its number among its siblings.
	line func(text string, depth, number int) (string, error)
	out  []byte
}

func (o outline) of(array any) (string, error) {
	err := o.write(array, 1)
	return string(o.out), err
}

func (o *outline) write(array any, depth int) error {
	err, number := o.r.Limits().CheckDataDepth(depth), 0
	for i, size := 0, value.Len(array); i < size && err == nil; i++ {
		if i > 0 {
			o.out = append(o.out, '\n')
		}
		if item := value.At(array, i); isArray(item) {
			err = o.write(item, depth+1)
		} else {
			number++
			err = o.writeItem(item, depth, number)
		}
		err = cmp.Or(err, o.r.Reserve(len(o.out)), o.r.Step(1))
	}
	return err
}

func (o *outline) writeItem(item any, depth, number int) error {
	s, err := js.String(o.r, item)
	if err == nil {
		s, err = o.line(s, depth, number)
	}
	o.out = append(o.out, s...)
	return err
}

func blockquoteFilter(in input, _ arguments) (any, error) {
	quote := func(s string, depth, _ int) (string, error) { return markdown.Quote(in.r, s, depth) }
	if isArray(in.whole) {
		return outline{r: in.r, line: quote}.of(in.whole)
	}
	s := in.plain()
	if in.whole != nil {
		var err error
		if s, err = js.IndentedJSON().String(in.r, in.whole); err != nil {
			return nil, err
		}
	}
	return markdown.Quote(in.r, s, 1)
}

func calloutFilter(in input, args arguments) (any, error) {
	s, err := in.text()
	if err != nil {
		return nil, err
	}
	head := "> [!" + cmp.Or(args.text(0, ""), "info") + "]"
	switch strings.ToLower(args.text(2, "")) {
	case "true":
		head += "-"
	case "false":
		head += "+"
	}
	if title := args.text(1, ""); title != "" {
		head += " " + title
	}
	body, err := markdown.Quote(in.r, s, 1)
	return head + "\n" + body, err
}

func footnoteFilter(in input, _ arguments) (any, error) {
	if in.whole == nil {
		return in.text()
	}
	notes, number := entriesOf(in.whole), 0
	return joinEach(in.r, notes.Keys(), "\n\n", func(key string) (string, error) {
		note, _ := notes.Get(key)
		if number++; isArray(in.whole) {
			key = strconv.Itoa(number)
		}
		s, err := js.String(in.r, note)
		return "[^" + kebab(key) + "]: " + s, err
	})
}

type listStyle struct{ numbered, task bool }

func listArgument(args arguments) (listStyle, error) {
	switch style := args.commaJoined(); style {
	case "", "task", "numbered", "numbered-task":
		return listStyle{strings.HasPrefix(style, "numbered"), strings.HasSuffix(style, "task")}, nil
	}
	return listStyle{}, errors.New("the style must be task, numbered or numbered-task")
}

func (style listStyle) line(s string, depth, number int) (string, error) {
	marker := "- "
	if style.numbered {
		marker = strconv.Itoa(number) + ". "
	}
	if style.task {
		marker += "[ ] "
	}
	return strings.Repeat("\t", depth-1) + marker + s, nil
}

func listFilter(in input, args arguments) (any, error) {
	style, err := listArgument(args)
	if err != nil {
		return nil, err
	}
	if isArray(in.whole) {
		return outline{r: in.r, line: style.line}.of(in.whole)
	}
	s, err := in.text()
	if s == "" || err != nil {
		return s, err
	}
	return style.line(s, 1, 1)
}
