package xml_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

func TestParseRefusesWhatIsNotWellFormed(t *testing.T) {
	for text, cause := range map[string]string{
		"":                    "there is no element",
		"<a/><b/>":            "second top element",
		"<a/>x":               "text outside",
		"<a>":                 "<a> is never closed",
		"<a></b>":             "</b> does not close <a>",
		"<a x='1' x='2'/>":    "the same attribute twice",
		"<a>&undeclared;</a>": "&undeclared;",
		"<a>\n<b c=d/></a>":   "line 2",
	} {
		rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
			_, err := xml.Parse(r, text)
			require.ErrorIs(t, err, xml.ErrMalformed, text)
			assert.ErrorContains(t, err, cause)
		})
	}
}

func TestParseHTMLAddsAndMovesNothing(t *testing.T) {
	for text, want := range map[string]string{
		"<P CLASS=a>x<BR>y":                  `<p class="a">x<br />y</p>`,
		"<table><tr><td>1":                   "<table><tr><td>1</td></tr></table>",
		"<b><i>x</b>y</i>":                   "<b><i>x</i></b>y",
		`<option selected value="" a=1 a=2>`: `<option selected="selected" value="" a="1" />`,
		"<script>a<b</script>":               "<script>a&lt;b</script>",
	} {
		rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
			nodes, err := xml.ParseHTML(r, text)
			require.NoError(t, err)
			got, err := (&xml.Style{}).String(r, nodes...)
			require.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
}

func TestIndentStopsAtText(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		top, err := xml.Parse(r, "<a><b><c/>x<d><e/></d></b><f><g/></f></a>")
		require.NoError(t, err)
		got, err := (&xml.Style{Indent: " "}).String(r, top)
		require.NoError(t, err)
		assert.Equal(t, "<a>\n <b>\n  <c />x<d><e /></d></b>\n <f>\n  <g />\n </f>\n</a>", got)
	})
}

func TestTagAttributes(t *testing.T) {
	assert.Equal(t, []xml.TagAttribute{
		{Name: "Href", Value: "x/y", NameAt: 3, ValueAt: 8},
		{Name: "on", NameAt: 12, ValueAt: 14, Bare: true},
		{Name: "t", Value: `a>"`, NameAt: 15, ValueAt: 20},
	}, slices.Collect(xml.TagAttributes(`<a Href=x/y on t = 'a>"'/>`)))
}
