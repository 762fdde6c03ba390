package main

import (
	"bytes"
	"encoding/json"
	"path"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Running at all means that every engine's output was right.
func TestEveryEntryIsCheckedAndReported(t *testing.T) {
	var out bytes.Buffer
	require.NoError(t, run(&out, true, 1, time.Millisecond))
	seen := map[string]bool{}
	for line := range bytes.Lines(out.Bytes()) {
		var e entry
		require.NoError(t, json.Unmarshal(line, &e))
		assert.Positive(t, e.NS, "%s", line)
		seen[path.Join(e.Engine, e.Workload, e.Data)] = true
	}
	const dialects, others = 5, 5
	assert.Len(t, seen, len(workloads)*(dialects*3+others*2))
}

func TestWrongOutputIsRefused(t *testing.T) {
	data, err := load("table")
	require.NoError(t, err)
	data.structs.Rows[0].Name = "changed"
	_, err = prepare(engine{like: "stencil", parse: parseHandwritten}, "table", asStruct, data)
	assert.ErrorContains(t, err, "differs")
}

// Benchmark runs the same entries under go test, for profiles.
func Benchmark(b *testing.B) {
	all, err := entries()
	require.NoError(b, err)
	for _, e := range all {
		for job, run := range map[string]func() error{"render": e.render.run, "parse": e.parse.run} {
			if run == nil {
				continue
			}
			b.Run(path.Join(job, e.Workload, e.Data, e.Engine), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := run(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
