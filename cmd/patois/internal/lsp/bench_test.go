package lsp_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// pieces are five lines of a typical template, for each extension.
var pieces = []struct{ extension, lines string }{
	{extension: "twig", lines: loopWith("upper")},
	{extension: "stencil", lines: loopWith("uppercase")},
	{extension: "tpl", lines: loopWith("upper")},
	{extension: "liquid", lines: loopWith("upcase")},
	{extension: "deki", lines: "<ul>{{ foreach (var b in boats) {\n  if (b.length > 10) {\n" +
		"    <li>string.toupper(b.name); b.port;</li>\n  }\n} }}</ul>\n"},
}

func loopWith(filter string) string {
	return "<ul>{% for b in boats %}\n  {% if b.length > 10 %}\n    <li>{{ b.name|" + filter + " }} {{ b.port }}</li>\n" +
		"  {% endif %}\n{% endfor %}</ul>\n"
}

func (e *editor) requireNoErrors(name string) {
	const hint = 4
	for _, shown := range e.diagnostics(name) {
		require.Equal(e, hint, shown.Severity, shown.Message)
	}
}

// changeAndWait writes another unknown name on the first line, and waits for the diagnostics.
func (e *editor) changeAndWait(name string, round int) {
	e.change(name, object{"range": onLine(0, 0, 99), "text": fmt.Sprintf("{{ a%d|nope%[1]d() }}", round)})
	require.NotEmpty(e, e.receive().Params.Diagnostics)
}

// BenchmarkDiagnostics measures the time from a change to its diagnostics, in a template of 2,000 lines.
func BenchmarkDiagnostics(b *testing.B) {
	for _, piece := range pieces {
		b.Run(piece.extension, func(b *testing.B) {
			e := newEditor(b, nil)
			name := "long." + piece.extension
			e.open(name, "\n"+strings.Repeat(piece.lines, 400))
			e.requireNoErrors(name)
			b.ReportAllocs()
			for round := 0; b.Loop(); round++ {
				e.changeAndWait(name, round)
			}
		})
	}
}

func liveHeap() float64 {
	runtime.GC()
	runtime.GC() // the first leaves what pools held
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1024
}

// BenchmarkMemory reports the live heap after 1,000 changes to a template of 100 lines, and after 10,000 more.
func BenchmarkMemory(b *testing.B) {
	for _, piece := range pieces {
		b.Run(piece.extension, func(b *testing.B) {
			const warmUp, changes = 1000, 10_000
			e := newEditor(b, nil)
			name := "short." + piece.extension
			e.open(name, "\n"+strings.Repeat(piece.lines, 20))
			e.requireNoErrors(name)
			for round := range warmUp {
				e.changeAndWait(name, round)
			}
			before := liveHeap()
			for b.Loop() {
				for round := range changes {
					e.changeAndWait(name, warmUp+round)
				}
			}
			after := liveHeap()
			b.ReportMetric(before, "KiB-before")
			b.ReportMetric(after, "KiB-after")
			require.Less(b, after, before+256, "the heap grows with the changes")
		})
	}
}
