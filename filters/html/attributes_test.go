package html_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/interp"
)

func TestAttributesKeepTheirOrder(t *testing.T) {
	for markup, want := range map[string]string{
		`<a HREF="/?a&amp;b" class=x id>1</a>`:               "href class id",
		`<a y=1 x=2>1</a><a x=2 y=1>2</a><a y=1 x=2>3</a>`:   "y x x y y x",
		`<p><b z=1 a=2>one<p>copied`:                         "z a z a",
		`<a z=1 a=2 z=3>repeated</a>`:                        "z a",
		`<noscript><a z=1 a=2>1</a></noscript>`:              "z a",
		`<svg><title/><a z=1 a=2></a></svg><i z=1 a=2>1</i>`: "z a z a",
		`<script>"<a a=2 z=1>"</script><a z=1 a=2>1</a>`:     "z a",
	} {
		body, err := html.ParseFragment(new(interp.Limits{}.WithDefaults()), markup)
		require.NoError(t, err)
		var names []string
		for n := range body.Descendants() {
			for _, attribute := range n.Attr {
				names = append(names, attribute.Key)
			}
		}
		assert.Equal(t, want, strings.Join(names, " "), markup)
	}
}

func TestParsingStopsWithTheContext(t *testing.T) {
	rendertest.RunCancelled(t, func(r *interp.Render) {
		_, err := html.ParseIn(r, "<p>a")
		require.ErrorIs(t, err, context.Canceled)
		_, err = html.ParseFragmentIn(r, "<p>a")
		require.ErrorIs(t, err, context.Canceled)
		_, err = html.ParseContext(r.Context(), r.Limits(), "<p>a")
		require.ErrorIs(t, err, context.Canceled)
	})
}
