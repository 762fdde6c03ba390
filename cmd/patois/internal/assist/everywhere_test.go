package assist_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/assist"
	"github.com/patois/patois/conformance"
)

func requireInside(t *testing.T, template *assist.Template, inner, outer assist.Range) {
	t.Helper()
	if inner.Start < outer.Start || inner.End < inner.Start || outer.End < inner.End {
		t.Fatalf("%v is not inside %v, in %q", inner, outer, template.Text)
	}
}

func requireNested(t *testing.T, template *assist.Template, symbols []assist.Symbol, outer assist.Range) {
	t.Helper()
	for _, symbol := range symbols {
		requireInside(t, template, symbol.Range, outer)
		requireInside(t, template, symbol.NameRange, symbol.Range)
		requireNested(t, template, symbol.Children, symbol.Range)
	}
}

// TestRangesAtEveryOffset asks about every byte of a sample of the conformance templates.
// Editors refuse an item whose range misses the caret, and an outline whose ranges do not nest.
func TestRangesAtEveryOffset(t *testing.T) {
	cases, err := conformance.Suite()
	require.NoError(t, err)
	for i, c := range cases {
		const sample, longest = 40, 200
		if i%sample != 0 || len(c.Template) > longest {
			continue
		}
		template, _ := newTemplate(t, c.Dialect, c.Template)
		whole := assist.Range{End: len(template.Text)}
		requireNested(t, template, template.Outline(), whole)
		for offset := range template.Text {
			for _, item := range template.Complete(offset) {
				requireInside(t, template, item.Replace, whole)
				requireInside(t, template, assist.Range{Start: offset, End: offset}, item.Replace)
			}
			if info, ok := template.Hover(offset); ok {
				requireInside(t, template, info.Range, whole)
			}
			if place, ok := template.Definition(offset); ok && place.File == template.Name {
				requireInside(t, template, place.Range, whole)
			}
		}
	}
}
