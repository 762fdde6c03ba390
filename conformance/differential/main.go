// Differential compares the twig dialect's engine knap-0.6 with the npm package
// that it follows, on generated templates and data.
//
//	npm install --prefix DIR --no-package-lock knap@0.6.0
//	go run ./conformance/differential -knap DIR -n 10000 -seed 1
//
// The two agree on a sample if they give the same text, or if both fail. Each
// difference is shrunk, and then counted under one of the kinds in known.go or
// printed. The status is 1 if a difference is of no known kind, or if fewer than
// 97% of the samples agree.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

const leastAgreement = 97 // percent

func main() {
	directory := flag.String("knap", ".", "the `directory` whose node_modules holds knap")
	count := flag.Int("n", 300, "how many samples to generate")
	seed := flag.Uint64("seed", 1, "the seed of the first sample; each further one has the next")
	flag.Parse()
	if err := run(context.Background(), *directory, *seed, *count); err != nil {
		fmt.Fprintln(os.Stderr, "differential:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, directory string, seed uint64, count int) error {
	ours, err := newPatois(ctx)
	if err != nil {
		return err
	}
	theirs, err := startKnap(ctx, directory)
	if err != nil {
		return err
	}
	err = compare(os.Stdout, comparison{ours: ours, theirs: theirs.render}, seed, count)
	return errors.Join(err, theirs.stop())
}

// An outcome is what an engine made of a sample.
type outcome struct {
	Output string `json:"output"`
	Error  string `json:"error"`
}

func (o outcome) agreesWith(other outcome) bool {
	return (o.Error != "") == (other.Error != "") && o.Output == other.Output
}

// A renderer renders a template with data in JSON. Its error is a fault of the test, not of the template.
type renderer func(template, data string) (outcome, error)

func newPatois(ctx context.Context) (renderer, error) {
	clock := func() time.Time { return time.Now().UTC() }
	engine, err := interp.New(twig.DialectFor(twig.Knap06), interp.WithClock(clock))
	if err != nil {
		return nil, err
	}
	return func(template, data string) (outcome, error) {
		variables, err := value.ParseJSON(data, value.JSONOptions{})
		if err != nil {
			return outcome{}, fmt.Errorf("reading the generated data: %w", err)
		}
		parsed, err := engine.Parse("template", template)
		if err != nil {
			return outcomeOf("", err)
		}
		return outcomeOf(parsed.RenderString(ctx, variables))
	}, nil
}

// outcomeOf takes an error for an outcome, unless it is a panic.
func outcomeOf(output string, err error) (outcome, error) {
	var located *interp.Error
	switch {
	case err == nil:
		return outcome{Output: output}, nil
	case errors.As(err, &located) && located.Kind != grammar.KindPanic:
		return outcome{Error: err.Error()}, nil
	}
	return outcome{}, err
}

// A comparison holds the two engines.
type comparison struct{ ours, theirs renderer }

// A difference is a sample on which the engines disagree.
type difference struct {
	template, data      string
	ours, theirs        outcome
	hasUnsuitedArgument bool
}

// try returns nil if the engines agree.
func (c comparison) try(s *sample) (*difference, error) {
	d := &difference{template: s.template.String(), data: s.data(), hasUnsuitedArgument: s.template.hasUnsuitedArgument()}
	var err error
	d.ours, err = c.ours(d.template, d.data)
	if err != nil {
		return nil, fmt.Errorf("%q with %s: %w", d.template, d.data, err)
	}
	d.theirs, err = c.theirs(d.template, d.data)
	if err != nil || d.ours.agreesWith(d.theirs) {
		return nil, err
	}
	return d, nil
}

// shrink leaves out each optional part of a sample without which the engines still disagree.
func (c comparison) shrink(s *sample, d *difference) (*difference, error) {
	for _, p := range s.template.optionalParts() {
		p.omitted = true
		smaller, err := c.try(s)
		if err != nil {
			return nil, err
		}
		if smaller == nil {
			p.omitted = false
		} else {
			d = smaller
		}
	}
	return d, nil
}

// compare writes the unknown differences and a summary. It fails if the engines differ too much.
func compare(w io.Writer, c comparison, seed uint64, count int) error {
	const unknown = "of no known kind"
	kinds := map[string]int{}
	agreed := 0
	for i := range uint64(count) {
		s := generate(seed + i)
		d, err := c.try(s)
		if err != nil {
			return err
		}
		if d == nil {
			agreed++
			continue
		}
		d, err = c.shrink(s, d)
		if err != nil {
			return err
		}
		kind := cmp.Or(knownKind(d), unknown)
		kinds[kind]++
		if kind == unknown {
			_, _ = fmt.Fprintf(w, "seed %d: %q\n  data    %s\n  patois  %q %s\n  knap    %q %s\n",
				seed+i, d.template, d.data, d.ours.Output, d.ours.Error, d.theirs.Output, d.theirs.Error)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(kinds)) {
		_, _ = fmt.Fprintf(w, "%6d differ: %s\n", kinds[kind], kind)
	}
	_, _ = fmt.Fprintf(w, "%6d of %d agree (%.2f%%)\n", agreed, count, 100*float64(agreed)/float64(count))
	switch {
	case kinds[unknown] > 0:
		return fmt.Errorf("%d differences are %s", kinds[unknown], unknown)
	case 100*agreed < leastAgreement*count:
		return fmt.Errorf("fewer than %d%% agree", leastAgreement)
	}
	return nil
}
