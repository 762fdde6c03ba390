package assist

import (
	"reflect"
	"slices"
	"sort"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A block is a tag with a body.
type block struct {
	tag grammar.TagInfo
	// parts holds the opening tag, each clause's tag and, if the block is closed, the end tag.
	parts []Range
	word  Range // the tag's name
}

// spanAt returns the index of the first span that ends after an offset.
func spanAt(spans []grammar.Span, offset int) int {
	return sort.Search(len(spans), func(i int) bool { return spans[i].End > offset })
}

// codeAround returns the tag or output that holds an offset, with its delimiters.
// Among lines of tags it is one line's tag. Without spans, it is the whole text.
func codeAround(spans []grammar.Span, offset, length int) Range {
	i := spanAt(spans, offset)
	if i == len(spans) {
		return Range{End: length}
	}
	first := i
	for first > 0 && spans[first].Class != "delimiter" && spans[first].Class != "tag" {
		first--
	}
	isFirstTag := first > 0 && spans[first].Class == "tag" && spans[first-1].Class == "delimiter"
	if isFirstTag {
		first--
	}
	last := i
	for last+1 < len(spans) && spans[last+1].Class != "tag" {
		last++
		if spans[last].Class == "delimiter" {
			break
		}
	}
	return Range{Start: min(spans[first].Start, offset), End: spans[last].End}
}

// pairTags matches the tags of a text with their clauses and end tags.
// It returns the blocks that are closed, and those that are still open, the outermost first.
func (t *Template) pairTags(text string, report *interp.Report) (closed, open []block) {
	tags := map[string]grammar.TagInfo{}
	for _, tag := range t.Engine.Tags() {
		tags[tag.Name] = tag
	}
	bodiless := map[int]bool{}
	findBodiless(reflect.ValueOf(report.Tree), bodiless)

	for _, span := range report.Spans {
		if span.Class != "tag" {
			continue
		}
		word := text[span.Start:span.End]
		code := codeAround(report.Spans, span.Start, len(text))
		last := len(open) - 1
		if last >= 0 && slices.Contains(open[last].tag.Clauses, word) {
			open[last].parts = append(open[last].parts, code)
			continue
		}
		if tag := tags[word]; tag.End != "" && !bodiless[span.Start] {
			open = append(open, block{tag: tag, parts: []Range{code}, word: Range{Start: span.Start, End: span.End}})
			continue
		}
		for i, b := range slices.Backward(open) {
			if b.tag.End == word {
				b.parts = append(b.parts, code)
				closed = append(closed, b)
				open = open[:i]
				break
			}
		}
	}
	return closed, open
}

// findBodiless notes the offsets of the tags below a node that could open a block and do not.
func findBodiless(v reflect.Value, offsets map[int]bool) {
	switch v.Kind() {
	case reflect.Interface:
		findBodiless(v.Elem(), offsets)
	case reflect.Pointer:
		node, isNode := v.Interface().(grammar.Node)
		if !isNode || v.IsNil() {
			return
		}
		if shaped, ok := node.(grammar.Shaped); ok && shaped.Shape().NoBody {
			offsets[node.Position().Offset] = true
		}
		findBodiless(v.Elem(), offsets)
	case reflect.Slice:
		for i := range v.Len() {
			findBodiless(v.Index(i), offsets)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanInterface() {
				findBodiless(field, offsets)
			}
		}
	default:
	}
}
