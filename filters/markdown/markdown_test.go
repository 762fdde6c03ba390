package markdown_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
)

func TestMarkersAroundText(t *testing.T) {
	for want, got := range map[string]string{
		" **a b** ":         markdown.Inline(" a b ", "**", "**"),
		"  ":                markdown.Inline("  ", "**", "**"),
		"\n$$\na\nb\n$$\n":  markdown.InlineOrBlock("\na\nb\n", "$", "$$"),
		"$$\na \n$$\n \n":   markdown.Block("a \n \n", "$$", "$$"),
		"`` `a ``":          markdown.Code("`a", ""),
		"````go\n```\n````": markdown.Code("```", "go"),
		`\*a\_`:             markdown.Escape("*a_"),
		`[a](b%20\[c\])`:    markdown.Link("a", "b [c]"),
		"![a](b c)":         markdown.Image("a", "b c"),
		"[[b|a]]":           markdown.Wikilink("a", "b"),
		"a  \nb\n\nc":       markdown.HardBreaks("a \nb\n\nc"),
		"---\n\na\n\n---":   markdown.Rule("a\n", true, true),
		"---\n\n ---":       markdown.Rule(" ", true, true),
		"a\n \n---":         markdown.Rule("a\n \n", false, true),
	} {
		assert.Equal(t, want, got)
	}
}

func TestPrefixesOfLines(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		quoted, err := markdown.Quote(r, "a\n\nb", 2)
		require.NoError(t, err)
		assert.Equal(t, "> > a\n> > \n> > b", quoted)
		headings, err := markdown.Heading(r, "a\n\nb", 2)
		require.NoError(t, err)
		assert.Equal(t, "## a\n\n## b", headings)
		_, err = markdown.Quote(r, "a", 1<<30)
		require.ErrorContains(t, err, "string")
	})
}

func TestTable(t *testing.T) {
	cells := [][]string{{"née", "b"}, {"c", "long"}}
	table := markdown.Table{
		Rows:    2,
		Columns: 2,
		Cell:    func(row, column int) (string, error) { return cells[row][column], nil },
	}
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		compact, err := table.Compact(r)
		require.NoError(t, err)
		assert.Equal(t, "| née | b |\n| - | - |\n| c | long |", compact)
		aligned, err := table.Aligned(r)
		require.NoError(t, err)
		assert.Equal(t, "| née | b    |\n| --- | ---- |\n| c   | long |", aligned)
	})
	rendertest.RunCancelled(t, func(r *interp.Render) {
		_, err := table.Compact(r)
		require.ErrorIs(t, err, context.Canceled)
	})
}

func TestStripGivesTheSameForShortAndLongText(t *testing.T) {
	const (
		source = "# Tide é# x\n## **High** _water_ at [six](/t) ![i](p.png)\n- - [[Quay|the quay]] `x`\n> end "
		want   = "Tide é# x\nHigh water at six \n- the quay x\nend "
	)
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		for _, tail := range []string{".", strings.Repeat(".", 1<<19)} {
			got, err := markdown.Strip(r, source+tail)
			require.NoError(t, err)
			assert.Equal(t, want, strings.TrimSuffix(got, tail))
		}
	})
	rendertest.RunCancelled(t, func(r *interp.Render) {
		_, err := markdown.Strip(r, source)
		require.ErrorIs(t, err, context.Canceled)
	})
}
