package project_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

// BenchmarkHundredTags reads a file of 100 tags, makes the engine, and renders one of them.
func BenchmarkHundredTags(b *testing.B) {
	var text strings.Builder
	text.WriteString("dialect: stencil\ntags:\n")
	for i := range 100 {
		fmt.Fprintf(&text, `
  - syntax: card%d <title> [tone <tone>] [with <options:pairs>]
    summary: A box with a heading.
    body: true
    clauses: [footer%[1]d]
    template: |-
      <div class="{{ tone|default:"plain" }}"><h2>{{ title }}</h2>{{ body }}</div>`, i)
	}
	b.ReportAllocs()
	for b.Loop() {
		file, err := parse(text.String())
		require.NoError(b, err)
		engine, err := interp.New(stencil.Dialect(), file.Options()...)
		require.NoError(b, err)
		template, err := engine.Parse("page", `{% card5 "Tides" %}a{% endcard5 %}`)
		require.NoError(b, err)
		_, err = template.RenderString(b.Context(), nil)
		require.NoError(b, err)
	}
}
