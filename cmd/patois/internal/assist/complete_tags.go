package assist

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// callsFunctionsAsTags reports whether the dialect's functions are written in the place of a tag's name.
func (t *Template) callsFunctionsAsTags() bool {
	return slices.ContainsFunc(t.Dialect.Syntax.Delimiters, func(d grammar.Delimiter) bool {
		return d.Tags && d.Output != nil
	})
}

// tagItems offers the words that end or continue the innermost open block, and then every tag.
func (t *Template) tagItems(c *cursor) []Item {
	var items []Item
	if open := t.innermostOpenBlock(c); open != nil {
		for _, word := range append([]string{open.End}, open.Clauses...) {
			item := newItem(word, KindTag, c.word)
			item.Detail = "in " + open.Name
			items = append(items, item)
		}
	}
	for _, tag := range t.Engine.Tags() {
		if isName(tag.Name) {
			items = append(items, t.tagItem(c, tag))
		}
	}
	if c.delimiter.Tags && c.delimiter.Output != nil {
		items = append(items, t.funcItems(t.Engine.Functions(), KindFunction, c.word)...)
	}
	return items
}

// innermostOpenBlock returns the tag of the block that the cursor is in, or nil.
func (t *Template) innermostOpenBlock(c *cursor) *grammar.TagInfo {
	if t.nestsStatements() {
		return nil
	}
	before := t.Text[:c.word.Start] + " " + c.delimiter.Close
	_, open := t.pairTags(before, t.inspect(before))
	if len(open) == 0 {
		return nil
	}
	return &open[len(open)-1].tag
}

// tagItem offers a tag. If it opens a block and nothing follows its name yet, its end tag comes with it.
func (t *Template) tagItem(c *cursor, tag grammar.TagInfo) Item {
	item := newItem(tag.Name, KindTag, c.word)
	item.Detail = tagTitle(tag)
	item.Doc = tag.Summary
	if tag.End == "" || !t.startsTag(c) {
		return item
	}
	d := c.delimiter
	closer := d.Close
	if c.isClosed {
		closer = strings.TrimLeft(t.Text[c.word.End:c.code.End], " \t")
		if strings.TrimLeft(closer, d.Marks) != d.Close {
			return item
		}
		item.Replace.End = c.code.End
	} else {
		// An editor that pairs brackets has added the last character of the closer.
		rest := strings.TrimLeft(t.Text[c.word.End:], " ")
		if strings.HasPrefix(rest, d.Close[len(d.Close)-1:]) {
			item.Replace.End = len(t.Text) - len(rest) + 1
		}
	}
	opening := tag.Name + " "
	body := opening + " " + closer
	item.Text = body + d.Open + " " + tag.End + " " + d.Close
	item.Stops = []int{len(opening), len(body)}
	return item
}

// tagTitle shows how a tag is written, such as "if … else … endif".
func tagTitle(tag grammar.TagInfo) string {
	parts := []string{tag.Name}
	if tag.Pattern != "" {
		parts[0] = tag.Pattern
	}
	parts = append(parts, tag.Clauses...)
	if tag.End != "" {
		parts = append(parts, tag.End)
	}
	return strings.Join(parts, " … ")
}
