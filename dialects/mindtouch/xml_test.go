package mindtouch_test

import (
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
	for _, declaration := range []string{`SYSTEM "` + file + `"`, `SYSTEM "` + s.url + `"`, `"&b;&b;"> <!ENTITY b "&e;&e;"`} {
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
		flag                 string
	}{
		"XML depth":    {"#web.xml(source)", nested(1000), nested(1001), interp.Limits{}, "--max-data-depth"},
		"HTML depth":   {"#web.html(source)", nested(998), strings.Repeat("<q>", 100_000), interp.Limits{}, "--max-data-depth"},
		"nodes":        {"#web.xml(source)", "<a><b/><b/></a>", "<a><b/><b/><b/></a>", interp.Limits{Items: 3}, "--max-items"},
		"path nesting": {search, grouped(256), grouped(100_000), interp.Limits{}, "--max-nesting"},
		"path length":  {search, strings.Repeat("./", 500) + ".", strings.Repeat("./", 100_000) + ".", interp.Limits{}, "--max-nesting"},
		"path work": {
			`#web.xml("<a>` + strings.Repeat("<b/>", 100) + `</a>")[source]`, "//*", "//*[count(//*[count(//*[count(//*) > 0]) > 0]) > 0]",
			interp.Limits{Steps: 100_000}, "--max-steps",
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := withSource(t.Context(), c.script, c.fits, c.limits)
			require.NoError(t, err)
			_, err = withSource(t.Context(), c.script+` !! "caught"`, c.passes, c.limits)
			require.ErrorContains(t, err, c.flag)
		})
	}
}

func TestSharedNodesMeetALimit(t *testing.T) {
	const vast = `var d = <q>"x"</q>; foreach(var i in [1,2,3,4,5,6,7,8]) foreach(var j in [1,2,3,4,5,6,7,8]) { let d = <q>d; d</q> } `
	for _, use := range []string{`xml.text(d)`, `d["//none"]`, `d["//q"]`, `d["q[. = 'y']"]`, `xml.format(d)`, `web.link("/", d)`} {
		_, err := withSource(t.Context(), vast+use, "", interp.Limits{Steps: 100_000, String: 100_000})
		require.ErrorContains(t, err, "limit reached", use)
	}
}

func TestOnePathServesManyRendersAndNamespaces(t *testing.T) {
	engine, err := interp.New(mindtouch.Dialect())
	require.NoError(t, err)
	template, err := engine.Parse("t", `{{ xml.text(web.xml("<r><t xmlns='a'>a</t><t xmlns='b'>b</t></r>"), "p:t[string-length() = 1]", {p: uri}) }}`)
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
