package assist

import (
	"slices"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// probeName is written at the cursor. It must be a plain name in every dialect, and no author's.
const probeName = "zqprobeqz"

// A probe is the report on a text that has probeName in place of the cursor's path.
// Offsets up to there are those of the real text.
type probe struct {
	*interp.Report
	text string

	// What the name became. At most one is set.
	read       *tree.Var
	definition *interp.Definition
	isTemplate bool
	isTag      bool
}

func (p *probe) wasFound() bool {
	return p.read != nil || p.definition != nil || p.isTemplate || p.isTag
}

// tryProbe inspects the text with probeName between two parts.
func (t *Template) tryProbe(before, after string) *probe {
	p := &probe{text: before + probeName + after}
	p.Report = t.inspect(p.text)
	if i := slices.IndexFunc(p.Links, func(link interp.Link) bool { return link.Name == probeName }); i >= 0 {
		p.isTemplate = true
		return p
	}
	if i := slices.IndexFunc(p.Definitions, func(d *interp.Definition) bool { return d.Name == probeName }); i >= 0 {
		p.definition = p.Definitions[i]
		return p
	}
	if i := slices.IndexFunc(p.Reads, func(read *tree.Var) bool { return read.Name == probeName }); i >= 0 {
		p.read = p.Reads[i]
		return p
	}
	p.isTag = p.classAt(len(before)) == "tag"
	return p
}

// classAt returns the class of the span that holds an offset, or "".
func (p *probe) classAt(offset int) string {
	for _, span := range p.Spans {
		if span.Start <= offset && offset < span.End {
			return span.Class
		}
	}
	return ""
}

// probeInPlace changes nothing but the cursor's path. If the code is not closed, it closes it.
func (t *Template) probeInPlace(c *cursor) *probe {
	if !c.isClosed {
		return t.probeCutShort(c)
	}
	after := t.Text[c.word.End:]
	if c.quote != 0 && t.quoteAfter(c) == 0 {
		after = string(c.quote) + after
	}
	return t.tryProbe(t.Text[:c.pathStart], after)
}

// probeCutShort drops the code after the cursor, and closes the string, the brackets and the delimiter.
func (t *Template) probeCutShort(c *cursor) *probe {
	var closers []byte
	if c.quote != 0 {
		closers = append(closers, c.quote)
	}
	for _, closer := range slices.Backward(c.brackets) {
		closers = append(closers, closer)
	}
	return t.tryProbe(t.Text[:c.pathStart], string(closers)+" "+c.delimiter.Close+t.Text[c.code.End:])
}

// probeAlone replaces the tag or statement at the cursor with an output of the probe, which shows the scope there.
func (t *Template) probeAlone(c *cursor) *probe {
	rest := t.Text[c.code.End:]
	if t.nestsStatements() {
		return t.tryProbe(t.Text[:c.statementStart]+" ", strings.Repeat(" }", c.braces)+" "+c.delimiter.Close+rest)
	}
	before := t.Text[:c.code.Start]
	// Among lines of tags, those above may define variables. The blocks that they leave open end with the tag.
	if lineStart := strings.LastIndexByte(t.Text[:c.pathStart], '\n'); c.delimiter.Tags && lineStart > c.code.Start {
		before = t.Text[:lineStart] + " " + c.delimiter.Close
	}
	for _, d := range t.Dialect.Syntax.Delimiters {
		if d.Output != nil && !d.Tags {
			return t.tryProbe(before+d.Open+" ", " "+d.Close+rest)
		}
	}
	return t.probeCutShort(c)
}

// probeHalfTyped tries ever larger repairs of the code at the cursor, until the engine makes something of the probe.
// It returns nil if the cursor is not in code after all, but in a comment or a raw block.
func (t *Template) probeHalfTyped(c *cursor) *probe {
	p := t.probeInPlace(c)
	if p.wasFound() {
		return p
	}
	isCode := len(p.Spans) == 0 || p.classAt(c.code.Start) == "delimiter"
	if !isCode || p.classAt(c.pathStart) == "comment" {
		return nil
	}
	if c.isClosed {
		p = t.probeCutShort(c)
	}
	if !p.wasFound() && c.quote == 0 {
		p = t.probeAlone(c)
	}
	return p
}

// inScope returns the definitions that the probe can see, the latest first.
func (p *probe) inScope() []*interp.Definition {
	if p.read == nil {
		return nil
	}
	return p.InScope(p.read)
}

// definitionOf returns the first of some definitions that has a name, or nil.
func (t *Template) definitionOf(name string, definitions []*interp.Definition) *interp.Definition {
	for _, d := range definitions {
		if t.sameName(d.Name, name) {
			return d
		}
	}
	return nil
}
