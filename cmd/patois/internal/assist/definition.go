package assist

import (
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A Place is a range in a file, which is named as in the engine's messages.
type Place struct {
	File  string
	Range Range
}

// Definition returns where the name at an offset is defined: a template, a variable, a macro,
// a declared tag or filter, or for a block, the block that it overrides.
func (t *Template) Definition(offset int) (Place, bool) {
	c := t.cursorAt(offset)
	if c == nil {
		return Place{}, false
	}
	if c.quote == 0 && c.word.Start == c.word.End && offset < len(t.Text) && isQuote(t.Text[max(offset, 0)]) {
		c = t.cursorAt(offset + 1) // the opening quote belongs to the string
	}
	if c == nil || c.word.Start == c.word.End {
		return Place{}, false
	}
	if link, ok := t.linkAt(c); ok && link.FS != nil {
		return Place{File: fileOf(link)}, true
	}
	word := t.slice(c.word)
	if t.followsPipe(c) {
		return t.declaredFilter(word)
	}
	p := t.probeInPlace(c)
	if tag, ok := t.tagAt(c, p); ok {
		return t.declaredTag(tag.Name)
	}
	switch {
	case p.definition != nil && p.definition.Kind == interp.DefinesBlock:
		if linked, d := t.findLinked(p.Report, word, interp.DefinesBlock); d != nil {
			return linked.placeOf(d), true
		}
		return Place{File: t.Name, Range: c.word}, true
	case p.definition != nil:
		return Place{File: t.Name, Range: c.word}, true
	case p.read != nil:
		if place, ok := t.variableDefinition(c, p); ok {
			return place, true
		}
	}
	if t.nestsStatements() { // where a declared filter is a function
		return t.declaredFilter(t.Text[c.pathStart:c.word.End])
	}
	return Place{}, false
}

// variableDefinition finds the variable that the cursor's path starts with, here or in a template that this one runs.
func (t *Template) variableDefinition(c *cursor, p *probe) (Place, bool) {
	name := t.slice(c.word)
	if len(c.keys) > 0 {
		name = c.keys[0]
	}
	d := t.definitionOf(name, p.inScope())
	if d == nil {
		linked, d := t.findLinked(p.Report, name, interp.DefinesMacro, interp.DefinesVariable)
		if d == nil {
			return Place{}, false
		}
		return linked.placeOf(d), true
	}
	at, _ := nameRange(p.text, p.Spans, d)
	// The definition may follow its use, as a comprehension's does.
	if at.Start > c.pathStart {
		shift := c.word.End - c.pathStart - len(probeName)
		at = Range{Start: at.Start + shift, End: at.End + shift}
	}
	return Place{File: t.Name, Range: at}, true
}

// findLinked returns the nearest definition of a name, of one of some kinds, in the templates that a report names.
func (t *Template) findLinked(
	report *interp.Report, name string, kinds ...interp.DefinitionKind,
) (*linkedTemplate, *interp.Definition) {
	for linked := range t.linkedTemplates(report) {
		for _, d := range linked.report.Definitions {
			if t.sameName(d.Name, name) && slices.Contains(kinds, d.Kind) {
				return linked, d
			}
		}
	}
	return nil, nil
}

func (l *linkedTemplate) placeOf(d *interp.Definition) Place {
	at, _ := nameRange(l.text, l.report.Spans, d)
	return Place{File: fileOf(l.Link), Range: at}
}

// nameRange returns where a definition's name is written. If its tag does not
// hold the name, as with a loop's counter, the range is empty and at the definition.
func nameRange(text string, spans []grammar.Span, d *interp.Definition) (at Range, isWritten bool) {
	offset := min(d.At, len(text))
	within := codeAround(spans, offset, len(text))
	isItem := d.Kind == interp.DefinesItem
	if isItem {
		within.End = offset
	} else {
		within.Start = offset
		// The tag's own word is not the name, even in {% block block %}.
		if i := spanAt(spans, offset); i < len(spans) && spans[i].Class == "tag" {
			within.Start = min(spans[i].End, within.End)
		}
	}
	if found, ok := findName(text, d.Name, within, isItem); ok && d.Kind != interp.DefinesCounter {
		return found, true
	}
	return Range{Start: offset, End: offset}, false
}

func (t *Template) declaredTag(name string) (Place, bool) {
	for _, tag := range t.DeclaredTags {
		if at, ok := findName(tag.Syntax.Text, name, Range{End: len(tag.Syntax.Text)}, false); ok && at.Start == 0 {
			return placeIn(tag.Syntax, at), true
		}
	}
	return Place{}, false
}

func (t *Template) declaredFilter(name string) (Place, bool) {
	for _, filter := range t.DeclaredFilters {
		if t.sameName(filter.Name, name) {
			return placeIn(filter.Template, Range{}), true
		}
	}
	return Place{}, false
}

// placeIn locates a range of a source, which may be embedded in a file.
func placeIn(source *grammar.Source, r Range) Place {
	start := source.Position(r.Start)
	return Place{File: start.Filename, Range: Range{Start: start.Offset, End: source.Position(r.End).Offset}}
}
