package assist

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Info describes the name in a range. Its texts are plain, and all but Title may be empty.
type Info struct {
	Range Range
	// Title is the name as it is written, with its parameters.
	Title string
	Doc   string
	// Example is a template that uses a filter or function, and Result what that renders.
	Example, Result string
	// Value is a variable's sample value, as JSON that may be cut short.
	Value string
}

// String returns the description as plain text.
func (i Info) String() string { return i.format(func(code string) string { return code }) }

// Markdown returns the description as Markdown.
func (i Info) Markdown() string {
	i.Doc = markdownEscaper.Replace(i.Doc)
	return i.format(func(code string) string {
		fence := "```"
		for strings.Contains(code, fence) {
			fence += "`"
		}
		return fence + "\n" + code + "\n" + fence
	})
}

var markdownEscaper = strings.NewReplacer(`\`, `\\`, "<", `\<`, "*", `\*`, "[", `\[`, "`", "\\`", "&", `\&`)

func (i Info) format(asCode func(string) string) string {
	parts := []string{asCode(i.Title)}
	if i.Doc != "" {
		parts = append(parts, i.Doc)
	}
	if i.Example != "" {
		parts = append(parts, asCode(i.Example), "gives", asCode(i.Result))
	}
	if i.Value != "" {
		parts = append(parts, asCode(i.Value))
	}
	return strings.Join(parts, "\n\n")
}

// Hover describes the name at an offset. It reports false if there is none, or nothing is known of it.
func (t *Template) Hover(offset int) (Info, bool) {
	c := t.cursorAt(offset)
	if c == nil || c.word.Start == c.word.End {
		return Info{}, false
	}
	word := t.slice(c.word)
	if fn, ok := t.funcNamed(t.Engine.Filters(), word); ok && t.followsPipe(c) {
		return funcInfo(fn, c.word), true
	}
	if link, ok := t.linkAt(c); ok && link.FS != nil {
		return Info{Range: c.word, Title: link.Name, Doc: "The template " + fileOf(link) + "."}, true
	}
	if c.quote != 0 {
		return Info{}, false
	}
	p := t.probeInPlace(c)
	if tag, ok := t.tagAt(c, p); ok {
		return Info{Range: c.word, Title: tagTitle(tag), Doc: tag.Summary}, true
	}
	if info, ok := t.variableInfo(c, p); ok {
		return info, true
	}
	path := Range{Start: c.pathStart, End: c.word.End}
	if fn, ok := t.funcNamed(t.Engine.Functions(), t.slice(path)); ok {
		return funcInfo(fn, path), true
	}
	return Info{}, false
}

func funcInfo(fn interp.Func, at Range) Info {
	return Info{Range: at, Title: fn.Name + fn.Params, Doc: fn.Doc, Example: fn.Example, Result: fn.Result}
}

// tagAt returns the tag whose name or end word the cursor is on.
func (t *Template) tagAt(c *cursor, p *probe) (grammar.TagInfo, bool) {
	if len(c.keys) > 0 || !p.isTag && !t.startsTag(c) && !t.startsStatement(c) {
		return grammar.TagInfo{}, false
	}
	word := t.slice(c.word)
	for _, tag := range t.Engine.Tags() {
		if t.sameName(tag.Name, word) || tag.End == word {
			return tag, true
		}
	}
	return grammar.TagInfo{}, false
}

var definitionDocs = map[interp.DefinitionKind]string{
	interp.DefinesVariable:  "A variable that the template sets.",
	interp.DefinesItem:      "The item of a loop.",
	interp.DefinesCounter:   "A variable that describes the pass of a loop.",
	interp.DefinesParameter: "A variable that a tag gives to its body.",
	interp.DefinesMacro:     "A macro.",
	interp.DefinesBlock:     "A block.",
}

// variableInfo describes the variable, member or macro that the cursor is on.
func (t *Template) variableInfo(c *cursor, p *probe) (Info, bool) {
	keys := append(slices.Clip(c.keys), t.slice(c.word))
	inScope := p.inScope()
	if p.definition != nil {
		named := *p.definition
		named.Name = keys[0]
		inScope = []*interp.Definition{&named}
	} else if p.read == nil {
		return Info{}, false
	}
	info := Info{
		Range: c.word,
		Title: t.Text[c.pathStart:c.word.End],
		Value: t.sampleOfPath(p.Report, inScope, keys).preview(),
	}
	d := t.definitionOf(keys[0], inScope)
	if d == nil && info.Value == "" {
		_, d = t.findLinked(p.Report, keys[0], interp.DefinesMacro)
	}
	if d != nil && len(c.keys) == 0 {
		info.Doc = definitionDocs[d.Kind]
		if d.Kind == interp.DefinesMacro {
			info.Title = macroTitle(d)
		}
	}
	return info, info.Doc != "" || info.Value != ""
}

func macroTitle(d *interp.Definition) string {
	return strings.Join(append([]string{d.Name}, d.Params...), " ")
}
