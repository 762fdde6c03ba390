package assist

import (
	"slices"
	"strings"

	"github.com/patois/patois/interp"
)

// An Item is something that may be typed at a place.
type Item struct {
	Label string
	Kind  Kind
	// Detail is a short line, such as the parameters or a sample value, and Doc a description.
	Detail, Doc string
	// Text takes the place of Replace. For a tag that opens a block it includes the end tag.
	Replace Range
	Text    string
	// Stops are the offsets in Text at which the author goes on typing, in order.
	Stops []int
	// WordEnd is where Replace would end for an editor that writes only the Label.
	WordEnd int
}

// Complete returns what may be typed at an offset, the likeliest first.
// It leaves it to the editor to choose among them by what has been typed.
func (t *Template) Complete(offset int) []Item {
	c := t.cursorAt(offset)
	if c == nil {
		return nil
	}
	if filters := t.Engine.Filters(); t.followsPipe(c) && len(filters) > 0 {
		return t.funcItems(filters, KindFilter, c.word)
	}
	if t.startsTag(c) {
		return t.tagItems(c)
	}
	p := t.probeHalfTyped(c)
	switch {
	case p == nil:
		return nil
	case p.isTag:
		return t.tagItems(c)
	case p.isTemplate:
		return t.templateItems(c)
	case p.definition != nil && p.definition.Kind == interp.DefinesBlock:
		return t.blockItems(p, c.word)
	case p.definition != nil || c.quote != 0: // the author is making up a name or a text
		return nil
	case len(c.keys) > 0:
		return t.memberItems(p, c)
	}
	items := t.variableItems(p, c.word)
	if t.startsStatement(c) {
		items = append(items, t.tagItems(c)...)
	}
	if !t.callsFunctionsAsTags() {
		items = append(items, t.funcItems(t.Engine.Functions(), KindFunction, c.word)...)
	}
	return items
}

func newItem(name string, kind Kind, replace Range) Item {
	return Item{Label: name, Kind: kind, Replace: replace, Text: name, WordEnd: replace.End}
}

// funcItems offers filters or functions. One that needs parentheses gets them, unless they are there.
func (t *Template) funcItems(funcs []interp.Func, kind Kind, replace Range) []Item {
	hasParentheses := strings.HasPrefix(t.Text[replace.End:], "(")
	items := make([]Item, len(funcs))
	for i, fn := range funcs {
		item := newItem(fn.Name, kind, replace)
		item.Detail = fn.Name + fn.Params
		item.Doc = fn.Doc
		if strings.HasPrefix(fn.Params, "(") && !hasParentheses {
			item.Text += "()"
			if !strings.HasPrefix(fn.Params, "()") {
				item.Stops = []int{len(item.Text) - len(")")}
			}
		}
		items[i] = item
	}
	return items
}

// variableItems offers the variables in scope, then those of the data, the macros of
// other templates, and last the names that the template already expects from its data.
func (t *Template) variableItems(p *probe, replace Range) []Item {
	var items []Item
	offered := map[string]bool{probeName: true}
	offer := func(name string, kind Kind, detail func() string) {
		key := name
		if t.Dialect.Rules.FoldNames {
			key = strings.ToLower(name)
		}
		if isName(name) && !offered[key] {
			offered[key] = true
			item := newItem(name, kind, replace)
			item.Detail = shorten(detail())
			items = append(items, item)
		}
	}
	inScope := p.inScope()
	offerVariable := func(name string) {
		offer(name, KindVariable, func() string { return t.sampleOfPath(p.Report, inScope, []string{name}).preview() })
	}
	offerMacro := func(d *interp.Definition) { offer(d.Name, KindMacro, func() string { return macroTitle(d) }) }

	for _, d := range inScope {
		if d.Kind == interp.DefinesMacro {
			offerMacro(d)
		} else {
			offerVariable(d.Name)
		}
	}
	for _, name := range (sample{value: t.Data, known: t.Data != nil}).keys() {
		offerVariable(name)
	}
	for linked := range t.linkedTemplates(p.Report) {
		for _, d := range linked.report.Definitions {
			if d.Kind == interp.DefinesMacro {
				offerMacro(d)
			}
		}
	}
	for _, name := range p.Variables {
		// A name that is defined somewhere is out of scope here, and not the data's.
		if t.definitionOf(name, p.Definitions) == nil {
			offerVariable(name)
		}
	}
	return items
}

// memberItems offers the members of the sample before the dot. Without one, it offers the functions of a family.
func (t *Template) memberItems(p *probe, c *cursor) []Item {
	inScope := p.inScope()
	var items []Item
	for _, key := range t.sampleOfPath(p.Report, inScope, c.keys).keys() {
		item := newItem(key, KindMember, c.word)
		item.Detail = shorten(t.sampleOfPath(p.Report, inScope, append(slices.Clip(c.keys), key)).preview())
		items = append(items, item)
	}
	if len(items) > 0 {
		return items
	}
	family := t.Text[c.pathStart:c.word.Start]
	functions := slices.DeleteFunc(t.Engine.Functions(), func(fn interp.Func) bool {
		return len(fn.Name) <= len(family) || !t.sameName(fn.Name[:len(family)], family)
	})
	return t.funcItems(functions, KindFunction, Range{Start: c.pathStart, End: c.word.End})
}

// blockItems offers the blocks of the templates that this one names, such as its parent.
func (t *Template) blockItems(p *probe, replace Range) []Item {
	var items []Item
	offered := map[string]bool{}
	for linked := range t.linkedTemplates(p.Report) {
		for _, d := range linked.report.Definitions {
			if d.Kind == interp.DefinesBlock && !offered[d.Name] {
				offered[d.Name] = true
				item := newItem(d.Name, KindBlock, replace)
				item.Detail = linked.Path
				items = append(items, item)
			}
		}
	}
	return items
}
