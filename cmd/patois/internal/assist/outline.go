package assist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/patois/patois/interp"
)

// A Symbol is an entry of a template's outline.
type Symbol struct {
	Name string
	Kind Kind
	// Range is all that belongs to the symbol, and NameRange the part of that to show.
	Range, NameRange Range
	Children         []Symbol
}

var outlinedKinds = map[interp.DefinitionKind]Kind{
	interp.DefinesVariable: KindVariable,
	interp.DefinesMacro:    KindMacro,
	interp.DefinesBlock:    KindBlock,
}

// Outline returns the template's blocks, macros and other tags with a body, the
// variables that it sets and the templates that it names, nested as they are in the text.
func (t *Template) Outline() []Symbol {
	report := t.Inspect()
	named := map[int]Symbol{} // by the start of the name, since a lowering may compile a piece twice
	for _, d := range report.Definitions {
		if kind, isOutlined := outlinedKinds[d.Kind]; isOutlined && d.At > 0 {
			if at, isWritten := nameRange(t.Text, report.Spans, d); isWritten {
				named[at.Start] = Symbol{Name: d.Name, Kind: kind, Range: at, NameRange: at}
			}
		}
	}
	for _, link := range report.Links {
		within := Range{Start: link.At, End: codeAround(report.Spans, link.At, len(t.Text)).End}
		if at, ok := findName(t.Text, link.Name, within, false); ok {
			named[at.Start] = Symbol{Name: link.Name, Kind: KindTemplate, Range: at, NameRange: at}
		}
	}

	var symbols []Symbol
	closed, _ := t.pairTags(t.Text, report)
	for _, b := range closed {
		symbols = append(symbols, t.blockSymbol(b, named))
	}
	for _, symbol := range named {
		symbols = append(symbols, symbol)
	}
	slices.SortFunc(symbols, func(a, b Symbol) int { return cmp.Compare(a.Range.Start, b.Range.Start) })
	nested, _ := nest(symbols, len(t.Text))
	return nested
}

// blockSymbol returns the symbol of a block. If its tag defines a name, that symbol is taken out of named and used.
func (t *Template) blockSymbol(b block, named map[int]Symbol) Symbol {
	opening := b.parts[0]
	whole := Range{Start: opening.Start, End: b.parts[len(b.parts)-1].End}
	for at := b.word.End; at < opening.End; at++ {
		if symbol, ok := named[at]; ok {
			delete(named, at)
			symbol.Range = whole
			return symbol
		}
	}
	label := t.Text[b.word.Start:opening.End]
	for _, d := range t.Dialect.Syntax.Delimiters {
		if inside, ok := strings.CutSuffix(label, d.Close); ok && d.Tags {
			label = strings.TrimRight(inside, d.Marks)
			break
		}
	}
	return Symbol{Name: shorten(label), Kind: KindTag, Range: whole, NameRange: b.word}
}

// nest takes the sorted symbols that start before an offset, and gives each those inside it.
func nest(symbols []Symbol, end int) (nested, rest []Symbol) {
	for len(symbols) > 0 && symbols[0].Range.Start < end {
		symbol := symbols[0]
		symbol.Children, symbols = nest(symbols[1:], symbol.Range.End)
		nested = append(nested, symbol)
	}
	return nested, symbols
}

// A Fold is a range that an editor may hide. It ends where its end tag, closer or brace starts.
type Fold struct {
	Range     Range
	IsComment bool
}

// Folds returns the parts of blocks, the comments, and the pairs of delimiters and braces that span several lines.
func (t *Template) Folds() []Fold {
	report := t.Inspect()
	var folds []Fold
	add := func(start, end int, isComment bool) {
		if strings.Contains(t.Text[start:end], "\n") {
			folds = append(folds, Fold{Range: Range{Start: start, End: end}, IsComment: isComment})
		}
	}
	closed, _ := t.pairTags(t.Text, report)
	for _, b := range closed {
		for i, next := range b.parts[1:] {
			add(b.parts[i].Start, next.Start, false)
		}
	}
	opener := -1
	var braces []int
	for _, span := range report.Spans {
		text := t.Text[span.Start:span.End]
		switch {
		case span.Class == "comment":
			add(span.Start, span.End, true)
		case span.Class == "delimiter" && opener < 0:
			opener = span.Start
			braces = braces[:0]
		case span.Class == "delimiter":
			add(opener, span.Start, false)
			opener = -1
		case text == "{":
			braces = append(braces, span.Start)
		case text == "}" && len(braces) > 0:
			add(braces[len(braces)-1], span.Start, false)
			braces = braces[:len(braces)-1]
		}
	}
	slices.SortStableFunc(folds, func(a, b Fold) int { return cmp.Compare(a.Range.Start, b.Range.Start) })
	return folds
}
