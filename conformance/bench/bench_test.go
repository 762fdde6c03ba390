package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"log"
	"os"
	"path"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
)

var update = flag.Bool("update", false, "rewrite each dialect's expected outputs, and run no test")

func TestMain(m *testing.M) {
	flag.Parse()
	if !*update {
		os.Exit(m.Run())
	}
	if err := writeOutputs(); err != nil {
		log.Fatal(err)
	}
}

func writeOutputs() error {
	for _, workload := range workloads {
		data, err := load(workload)
		if err != nil {
			return err
		}
		for _, dialect := range dialects.All(dialects.Settings{}) {
			bind, err := patois(dialect).parse(readSources(dialect.Name, workload, unchanged))
			if err != nil {
				return err
			}
			var out bytes.Buffer
			if err := bind(data, asOrdered)(&out); err != nil {
				return err
			}
			if err := os.WriteFile(path.Join("workloads", dialect.Name, workload+".out"), out.Bytes(), 0o644); err != nil {
				return err
			}
		}
	}
	return nil
}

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
	want := 0
	for _, e := range engines() {
		want += len(e.workloads) * len(e.forms)
	}
	assert.Len(t, seen, want)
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
