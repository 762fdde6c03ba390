package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"
)

// An entry is one engine on one workload with one form of data.
type entry struct {
	Engine   string `json:"engine"`
	Workload string `json:"workload"`
	Data     string `json:"data"`
	NS       int64  `json:"ns"`
	Allocs   int64  `json:"allocs"`
	ParseNS  int64  `json:"parse_ns"`

	isPeer bool
	render timer
	parse  *timer // shared by the forms of one engine and workload
}

// entries prepares every entry, and checks its output against the expected one.
func entries() ([]*entry, error) {
	contestants := engines()
	var all []*entry
	for _, workload := range workloads {
		data, err := load(workload)
		if err != nil {
			return nil, err
		}
		for _, e := range contestants {
			if !slices.Contains(e.workloads, workload) {
				continue
			}
			parse := parseTimer(e, workload)
			for _, form := range e.forms {
				prepared, err := prepare(e, workload, form, data)
				if err != nil {
					return nil, fmt.Errorf("%s on %s as %s: %w", e.name, workload, form, err)
				}
				prepared.parse = parse
				all = append(all, prepared)
			}
		}
	}
	return all, nil
}

func parseTimer(e engine, workload string) *timer {
	if e.directory == "" {
		return &timer{}
	}
	src := readSources(e.directory, workload, unchanged)
	return &timer{run: func() error {
		_, err := e.parse(src)
		return err
	}}
}

func prepare(e engine, workload, form string, data *dataset) (*entry, error) {
	edit := unchanged
	if e.isPeer && form == asStruct {
		edit = withGoNames
	}
	bind, err := e.parse(readSources(e.directory, workload, edit))
	if err != nil {
		return nil, err
	}
	render, out := bind(data, form), new(bytes.Buffer)
	if err := render(out); err != nil {
		return nil, err
	}
	if want := read(e.like + "/" + workload + ".out"); out.String() != want {
		return nil, fmt.Errorf("the output differs from the expected one:\n%.300q\nwant\n%.300q", out, want)
	}
	prepared := &entry{Engine: e.name, Workload: workload, Data: form, isPeer: e.isPeer}
	prepared.render.run = func() error {
		out.Reset()
		return render(out)
	}
	return prepared, nil
}

// A timer samples one job.
type timer struct {
	run           func() error
	times, allocs []int64 // for one run, in each sample
}

// sample repeats the job for at least the span. Garbage is collected first, so
// that a job pays for its own and not for the last one's.
func (t *timer) sample(span time.Duration) error {
	if t.run == nil {
		return nil
	}
	runtime.GC()
	var before, after runtime.MemStats
	if err := t.run(); err != nil { // refills pools and caches
		return err
	}
	runtime.ReadMemStats(&before)
	runs, start := int64(0), time.Now()
	for batch := int64(1); time.Since(start) < span; batch += runs / 8 {
		for range batch {
			if err := t.run(); err != nil {
				return err
			}
		}
		runs += batch
	}
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	t.times = append(t.times, elapsed.Nanoseconds()/runs)
	t.allocs = append(t.allocs, int64(after.Mallocs-before.Mallocs)/runs)
	return nil
}

// best is the smallest sample. On a shared machine noise only adds, and lasts
// long enough to move the median of one entry and not of the next.
func best(samples []int64) int64 {
	if len(samples) == 0 {
		return 0
	}
	return slices.Min(samples)
}

// measure samples every job once a round, so that a slow moment of the machine
// falls on all alike. The order changes, because what ran just before a job can
// move its time by a third.
func measure(all []*entry, rounds int, span time.Duration) error {
	var timers []*timer
	for _, e := range all {
		timers = append(timers, &e.render)
		if !slices.Contains(timers, e.parse) {
			timers = append(timers, e.parse)
		}
	}
	for range rounds {
		for _, i := range rand.Perm(len(timers)) {
			if err := timers[i].sample(span); err != nil {
				return err
			}
		}
	}
	for _, e := range all {
		e.NS = best(e.render.times)
		e.Allocs = best(e.render.allocs)
		e.ParseNS = best(e.parse.times)
	}
	return nil
}
