package dialects_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/conformance"
	"github.com/patois/patois/interp/value"
)

// seed adds some of a dialect's recorded cases to a fuzz target.
func seed(f *testing.F, name string, add func(c *conformance.Case)) {
	f.Helper()
	cases, err := conformance.Suite()
	require.NoError(f, err)
	const longest = 300
	for _, c := range cases {
		if c.Dialect == name && len(c.Template) <= longest {
			add(c)
		}
	}
}

func fuzzParser(f *testing.F, name string) {
	f.Helper()
	engine := guarded(f, name)
	seed(f, name, func(c *conformance.Case) { f.Add(c.Template) })
	f.Fuzz(func(t *testing.T, text string) {
		report := engine.Inspect("t", strings.NewReader(text))
		for _, problem := range report.Problems {
			requireLocated(t, problem)
		}
		for i := 1; i < len(report.Spans); i++ {
			require.LessOrEqual(t, report.Spans[i-1].End, report.Spans[i].Start)
		}
	})
}

func fuzzRenderer(f *testing.F, name string) {
	f.Helper()
	engine := guarded(f, name)
	seed(f, name, func(c *conformance.Case) {
		data, err := c.Data.MarshalJSON()
		require.NoError(f, err)
		f.Add(c.Template, string(data))
	})
	f.Fuzz(func(t *testing.T, text, json string) {
		data, err := value.ParseJSON(json, value.JSONOptions{})
		if err != nil {
			data = sample(t)
		}
		_, err = parseAndRender(engine, text, data)
		requireLocated(t, err)
	})
}

func FuzzParseTwig(f *testing.F)       { fuzzParser(f, "twig") }
func FuzzParseStencil(f *testing.F)    { fuzzParser(f, "stencil") }
func FuzzParsePubvana(f *testing.F)    { fuzzParser(f, "pubvana") }
func FuzzParseMindtouch(f *testing.F)  { fuzzParser(f, "mindtouch") }
func FuzzParseLiquid(f *testing.F)     { fuzzParser(f, "liquid") }
func FuzzRenderTwig(f *testing.F)      { fuzzRenderer(f, "twig") }
func FuzzRenderStencil(f *testing.F)   { fuzzRenderer(f, "stencil") }
func FuzzRenderPubvana(f *testing.F)   { fuzzRenderer(f, "pubvana") }
func FuzzRenderMindtouch(f *testing.F) { fuzzRenderer(f, "mindtouch") }
func FuzzRenderLiquid(f *testing.F)    { fuzzRenderer(f, "liquid") }
