package web_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/interp"
)

func TestXMLExpandsNoDeclaredEntities(t *testing.T) {
	file := filepath.Join(t.TempDir(), "entity.txt")
	require.NoError(t, os.WriteFile(file, []byte("text"), 0o600))
	s := newSite(t, answerCafe)
	for _, declaration := range []string{
		`SYSTEM "` + file + `"`,
		`SYSTEM "` + s.url + `"`,
		`"&b;&b;"> <!ENTITY b "&e;&e;"`,
	} {
		source := `<!DOCTYPE r SYSTEM "` + s.url + `" [<!ENTITY e ` + declaration + `>]><r>&e;</r>`
		_, err := withSource(t.Context(), "web.xml(source)", source, interp.Limits{}, mindtouch.WithAllowedHosts(s.host))
		require.ErrorContains(t, err, "entity &e;")
	}
	assert.Zero(t, s.requests.Load())
}

func TestXMLAtAndPastItsLimits(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("<q>", depth) + strings.Repeat("</q>", depth) }
	grouped := func(depth int) string { return strings.Repeat("(", depth) + "." + strings.Repeat(")", depth) }
	const search = "#(<a/>)[source]"
	for name, c := range map[string]struct {
		script, fits, passes string
		limits               interp.Limits
		field                string
	}{
		"XML depth": {script: "#web.xml(source)", fits: nested(1000), passes: nested(1001), field: "DataDepth"},
		"HTML depth": {
			script: "#web.html(source)",
			fits:   nested(998),
			passes: strings.Repeat("<q>", 100_000),
			field:  "DataDepth",
		},
		"nodes": {
			script: "#web.xml(source)",
			fits:   "<a><b/><b/></a>",
			passes: "<a><b/><b/><b/></a>",
			limits: interp.Limits{Items: 3},
			field:  "Items",
		},
		"path nesting": {script: search, fits: grouped(256), passes: grouped(100_000), field: "Nesting"},
		"path length": {
			script: search,
			fits:   strings.Repeat("./", 500) + ".",
			passes: strings.Repeat("./", 100_000) + ".",
			field:  "Nesting",
		},
		"path work": {
			script: `#web.xml("<a>` + strings.Repeat("<b/>", 100) + `</a>")[source]`,
			fits:   "//*",
			passes: "//*[count(//*[count(//*[count(//*) > 0]) > 0]) > 0]",
			limits: interp.Limits{Steps: 100_000},
			field:  "Steps",
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := withSource(t.Context(), c.script, c.fits, c.limits)
			require.NoError(t, err)
			_, err = withSource(t.Context(), c.script+` !! "caught"`, c.passes, c.limits)
			require.ErrorContains(t, err, "Limits."+c.field)
		})
	}
}

func TestSharedNodesMeetALimit(t *testing.T) {
	const vast = `var d = <q>"x"</q>; foreach(var i in num.series(1, 64)) { let d = <q>d; d</q> } `
	limits := interp.Limits{Steps: 100_000, String: 100_000, Memory: math.MaxInt}
	uses := []string{`xml.text(d)`, `d["//none"]`, `d["//q"]`, `d["q[. = 'y']"]`, `xml.format(d)`, `web.link("/", d)`}
	for _, use := range uses {
		_, err := withSource(t.Context(), vast+use, "", limits)
		require.ErrorContains(t, err, "limit reached", use)
	}
}

func TestOnePathServesManyRendersAndNamespaces(t *testing.T) {
	engine, err := interp.New(mindtouch.Dialect())
	require.NoError(t, err)
	template, err := engine.Parse("t", `{{
var doc = web.xml("<r><t xmlns='a'>a</t><t xmlns='b'>b</t></r>");
xml.text(doc, "p:t[string-length() = 1]", {p: uri})
}}`)
	require.NoError(t, err)
	var renders sync.WaitGroup
	for _, uri := range strings.Split("abababab", "") {
		renders.Go(func() {
			got, err := template.RenderString(t.Context(), map[string]any{"uri": uri})
			assert.Equal(t, []any{uri, nil}, []any{got, err})
		})
	}
	renders.Wait()
}
