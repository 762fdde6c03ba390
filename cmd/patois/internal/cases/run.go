package cases

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/conformance"
	"github.com/patois/patois/interp"
)

// Run sorts the cases by dialect and topic, runs them on all cores, and returns their score.
func (s *Suite) Run(ctx context.Context, cases []*conformance.Case) *Scoreboard {
	slices.SortStableFunc(cases, func(a, b *conformance.Case) int {
		return cmp.Or(strings.Compare(a.Dialect, b.Dialect), strings.Compare(a.Topic, b.Topic))
	})
	results := make([]conformance.Result, len(cases))
	workers := runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for first := range workers {
		group.Go(func() {
			for i := first; i < len(cases); i += workers {
				results[i] = s.runner(cases[i]).Run(ctx, cases[i])
			}
		})
	}
	group.Wait()

	board := &Scoreboard{Failures: []failure{}}
	for _, result := range results {
		board.add(result)
	}
	return board
}

// runner returns the runner for a case, which knows the command's own dialects and tags.
func (s *Suite) runner(c *conformance.Case) conformance.Runner {
	registry := s.Workspaces.Dialects
	return conformance.Runner{
		Dialect: func(c *conformance.Case) (interp.Dialect, error) { return registry.Lookup(c.Dialect, c.Settings()) },
		Options: registry.Options(c.Dialect),
	}
}
