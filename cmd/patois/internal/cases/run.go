package cases

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/conformance"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Run sorts the cases by dialect and topic, runs them on all cores, and returns their score.
// It fails if a project file or its data cannot be read.
func (s *Suite) Run(ctx context.Context, cases []*conformance.Case) (*Scoreboard, error) {
	slices.SortStableFunc(cases, func(a, b *conformance.Case) int {
		return cmp.Or(strings.Compare(a.Dialect, b.Dialect), strings.Compare(a.Topic, b.Topic))
	})
	setups := map[setupKey]*setup{}
	for _, c := range cases {
		if setups[keyOf(c)] != nil {
			continue
		}
		made, err := s.newSetup(c)
		if err != nil {
			return nil, err
		}
		defer made.workspace.Close()
		setups[keyOf(c)] = made
	}

	results := make([]conformance.Result, len(cases))
	workers := runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for first := range workers {
		group.Go(func() {
			for i := first; i < len(cases); i += workers {
				results[i] = setups[keyOf(cases[i])].run(ctx, cases[i])
			}
		})
	}
	group.Wait()

	board := &Scoreboard{Failures: []failure{}}
	for _, result := range results {
		board.add(result)
	}
	return board, nil
}

// A setup is what the command and the project file give the cases of one file and dialect.
type setup struct {
	registry  *workspace.Registry
	workspace *workspace.Workspace
	data      *value.Map
}

type setupKey struct {
	file    string
	dialect string
}

func keyOf(c *conformance.Case) setupKey { return setupKey{file: c.File, dialect: c.Dialect} }

func (s *Suite) newSetup(c *conformance.Case) (*setup, error) {
	w, err := s.Workspaces.Open(workspace.Request{
		Template:       c.File,
		Dialect:        c.Dialect,
		Project:        s.Project,
		DefaultInclude: []string{}, // a case has its own partials, and cannot read the files beside it
		MixedDialects:  true,
	})
	if err != nil {
		return nil, err
	}
	data, err := (&flags.Variables{}).Load(s.Console, w)
	if err != nil {
		w.Close()
		return nil, err
	}
	return &setup{registry: s.Workspaces.Dialects, workspace: w, data: data}, nil
}

// run runs one case. Its own settings, partials and variables win over the project's.
func (s *setup) run(ctx context.Context, c *conformance.Case) conformance.Result {
	if s.data.Len() > 0 {
		withData := *c
		withData.Data = s.data.Clone()
		if c.Data != nil {
			for name, v := range c.Data.All() {
				withData.Data.Set(name, v)
			}
		}
		c = &withData
	}
	runner := conformance.Runner{Dialect: s.dialect, Options: slices.Concat(s.workspace.Options, s.workspace.Escaping())}
	return runner.Run(ctx, c)
}

func (s *setup) dialect(c *conformance.Case) (interp.Dialect, error) {
	settings := c.Settings()
	ofProject := s.workspace.Settings
	settings.Trim = cmp.Or(settings.Trim, ofProject.Trim)
	settings.Engine = cmp.Or(settings.Engine, ofProject.Engine)
	settings.FlatScope = settings.FlatScope || ofProject.FlatScope
	settings.WikiPage = settings.WikiPage || ofProject.WikiPage
	return s.registry.Lookup(c.Dialect, settings)
}
