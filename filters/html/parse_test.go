package html_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func TestParseFragmentGivesABody(t *testing.T) {
	body, err := html.ParseFragment(new(interp.Limits{}.WithDefaults()), "a<p>b")
	require.NoError(t, err)
	assert.Equal(t, []string{"body", "a", "p"}, []string{body.Data, body.FirstChild.Data, body.LastChild.Data})
}

func TestParseLimits(t *testing.T) {
	var distinct strings.Builder
	for i := range 400 {
		fmt.Fprintf(&distinct, "<b id=%d>", i)
	}
	for name, c := range map[string]struct {
		limits       interp.Limits
		fits, passes string
		field        string // empty if no option raises the limit
	}{
		"size":           {interp.Limits{DataSize: 4}, "abcd", "abcde", "DataSize"},
		"depth":          {interp.Limits{DataDepth: 2}, "<div><p>x", "<div><div><p>", "DataDepth"},
		"parser's depth": {interp.Limits{}, strings.Repeat("<div>", 500), strings.Repeat("<div>", 100_000), ""},
		"nodes":          {interp.Limits{Items: 3}, "<p>a<p>", "<p>a<p>b", "Items"},
		"copied formatting": {
			interp.Limits{}, strings.Repeat("<p><b>x</p>", 100) + strings.Repeat("<p>x", 20_000),
			"<p>" + distinct.String() + strings.Repeat("<p>x", 100_000), "Items",
		},
	} {
		t.Run(name, func(t *testing.T) {
			limits := c.limits.WithDefaults()
			_, err := html.ParseFragment(&limits, c.fits)
			require.NoError(t, err)
			var limit *grammar.LimitError
			_, err = html.ParseFragment(&limits, c.passes)
			require.ErrorAs(t, err, &limit)
			assert.Equal(t, c.field, limit.Field)
			_, err = html.Parse(&limits, c.passes)
			require.ErrorAs(t, err, &limit)
		})
	}
}
