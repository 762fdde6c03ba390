// Bench runs four workloads through patois, other Go template engines and
// plain Go, in one process, and prints how long each takes.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

func main() {
	asJSON := flag.Bool("json", false, "print one JSON object a line")
	rounds := flag.Int("rounds", 17, "samples of each entry, of which the best counts")
	span := flag.Duration("span", 15*time.Millisecond, "the length of one sample")
	flag.Parse()
	if err := run(os.Stdout, *asJSON, *rounds, *span); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(w io.Writer, asJSON bool, rounds int, span time.Duration) error {
	if rounds < 1 || span < time.Millisecond {
		return fmt.Errorf("%d rounds of %s measure nothing", rounds, span)
	}
	all, err := entries()
	if err == nil {
		err = measure(all, rounds, span)
	}
	if err != nil {
		return err
	}
	if !asJSON {
		return printTable(w, all)
	}
	for _, e := range all {
		if err := json.NewEncoder(w).Encode(e); err != nil {
			return err
		}
	}
	return nil
}

func printTable(w io.Writer, all []*entry) error {
	const micro = 1000.0
	all = slices.Clone(all)
	order := func(e *entry) int {
		return slices.Index(workloads, e.Workload)*len(forms) + slices.Index(forms, e.Data)
	}
	slices.SortStableFunc(all, func(a, b *entry) int { return order(a) - order(b) })
	var text strings.Builder
	text.WriteString("workload\tdata\tengine\trender µs\tallocs\tfastest peer ÷ this\tparse µs\t\n")
	for _, e := range all {
		fmt.Fprintf(&text, "%s\t%s\t%s\t%.1f\t%d\t%.1f\t%.1f\t\n", e.Workload, e.Data, e.Engine,
			float64(e.NS)/micro, e.Allocs, float64(fastestPeer(all, e))/float64(e.NS), float64(e.ParseNS)/micro)
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	if _, err := io.WriteString(table, text.String()); err != nil {
		return err
	}
	return table.Flush()
}

// fastestPeer is the best time of another interpreter on the same job.
// Ordered maps are set against maps.
func fastestPeer(all []*entry, e *entry) int64 {
	var times []int64
	for _, peer := range all {
		sameData := peer.Data == e.Data || peer.Data == asMap && e.Data == asOrdered
		if peer.isPeer && peer.Workload == e.Workload && sameData {
			times = append(times, peer.NS)
		}
	}
	return slices.Min(times)
}
