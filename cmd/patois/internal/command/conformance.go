package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/conformance"
)

type conformanceCmd struct {
	Paths   []string       `arg:"" optional:"" name:"path" help:"Files of cases in JSON Lines or YAML, or folders of them (default: the built-in cases)."`
	Dialect string         `short:"d" placeholder:"NAME" help:"Run only this dialect's cases, and give it to those that name none."`
	Match   *regexp.Regexp `name:"run" placeholder:"REGEX" help:"Run only the cases whose dialect/topic/name matches."`
	JSON    bool           `help:"Print the result as a JSON object."`
}

func (*conformanceCmd) Help() string {
	return `A case is a template with its data and the exact output expected. Its dialect comes from its "dialect" field, else its folder's name, else -d. Exits with 1 if a case fails.

Examples:

	patois conformance
	patois conformance -d stencil --run whitespace
	patois conformance -d twig my-cases.yaml`
}

// A score counts the cases of a topic, a dialect or a whole run.
type score struct {
	Dialect string `json:"dialect,omitempty"`
	Topic   string `json:"topic,omitempty"`
	Passed  int    `json:"passed"`
	Failed  int    `json:"failed"`
}

// A caseFailure is a case that did not give what it expects.
type caseFailure struct {
	Dialect string `json:"dialect"`
	Topic   string `json:"topic"`
	Name    string `json:"name"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	// Want is nil if an error was expected, and Got if there was one.
	Want  *string `json:"want"`
	Got   *string `json:"got"`
	Error string  `json:"error,omitempty"`

	template string
}

// A scoreboard is the result of a run.
type scoreboard struct {
	score
	Topics   []score       `json:"topics"`
	Failures []caseFailure `json:"failures"`
}

func (c *conformanceCmd) run(ctx context.Context, con *console.Console) error {
	cases, err := c.cases(con)
	if err != nil {
		return err
	}
	if c.Match != nil {
		cases = slices.DeleteFunc(cases, func(k *conformance.Case) bool { return !c.Match.MatchString(path.Join(k.Dialect, k.Topic, k.Name)) })
	}
	if len(cases) == 0 {
		return errors.New("there are no cases to run")
	}
	slices.SortStableFunc(cases, func(a, b *conformance.Case) int {
		return cmp.Or(strings.Compare(a.Dialect, b.Dialect), strings.Compare(a.Topic, b.Topic))
	})
	board := scoreboard{Failures: []caseFailure{}}
	for _, result := range runCases(ctx, cases) {
		board.add(result)
	}
	if c.JSON {
		err = con.PrintJSON(board)
	} else {
		err = con.Print(board.text(con.Palette(con.Stdout)))
	}
	if board.Failed > 0 && (err == nil || console.IsClosedPipe(err)) {
		return console.ErrReported
	}
	return err
}

// runCases runs the cases on all cores, and returns their results in order.
func runCases(ctx context.Context, cases []*conformance.Case) []conformance.Result {
	results, workers := make([]conformance.Result, len(cases)), runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for first := range workers {
		group.Go(func() {
			for i := first; i < len(cases); i += workers {
				results[i] = conformance.Runner{}.Run(ctx, cases[i])
			}
		})
	}
	group.Wait()
	return results
}

// add counts a result. Those of one topic must come together.
func (b *scoreboard) add(r conformance.Result) {
	if n := len(b.Topics); n == 0 || b.Topics[n-1].Dialect != r.Dialect || b.Topics[n-1].Topic != r.Topic {
		b.Topics = append(b.Topics, score{Dialect: r.Dialect, Topic: r.Topic})
	}
	topic := &b.Topics[len(b.Topics)-1]
	if r.Passed() {
		b.Passed++
		topic.Passed++
		return
	}
	b.Failed++
	topic.Failed++
	failure := caseFailure{Dialect: r.Dialect, Topic: r.Topic, Name: r.Name, File: r.File, Line: r.Line, template: r.Template}
	if !r.Error {
		failure.Want = &r.Output
	}
	if r.Err != nil {
		failure.Error = r.Err.Error()
	} else {
		failure.Got = &r.Got
	}
	b.Failures = append(b.Failures, failure)
}

func (b *scoreboard) text(colours console.Palette) string {
	var out strings.Builder
	for _, failure := range b.Failures {
		out.WriteString(failure.text(colours) + "\n")
	}
	rows := [][]string{{"DIALECT", "TOPIC", "PASSED", "FAILED"}}
	row := func(s score) {
		rows = append(rows, []string{s.Dialect, s.Topic, fmt.Sprintf("%6d", s.Passed), fmt.Sprintf("%6d", s.Failed)})
	}
	var total score
	for i, topic := range b.Topics {
		row(topic)
		total = score{topic.Dialect, "(all)", total.Passed + topic.Passed, total.Failed + topic.Failed}
		if i+1 == len(b.Topics) || b.Topics[i+1].Dialect != topic.Dialect {
			row(total)
			total = score{}
		}
	}
	verdict := console.Green
	if b.Failed > 0 {
		verdict = console.Red
	}
	return out.String() + aligned(rows) + "\n" + colours.Paint(verdict, fmt.Sprintf("%d passed, %d failed", b.Passed, b.Failed)) + "\n"
}

func (f caseFailure) text(colours console.Palette) string {
	head := fmt.Sprintf("%s %s (%s:%d)\n  template: %s\n",
		colours.Paint(console.Red, "FAIL"), path.Join(f.Dialect, f.Topic)+": "+f.Name, f.File, f.Line, strconv.Quote(f.template))
	switch {
	case f.Want != nil && f.Got != nil:
		return head + "  diff (- expected, + rendered):\n" + diff(*f.Want, *f.Got, colours)
	case f.Want != nil:
		return head + fmt.Sprintf("  expected: %q\n  error:    %s\n", *f.Want, f.Error)
	case f.Got != nil:
		return head + fmt.Sprintf("  expected: an error\n  rendered: %q\n", *f.Got)
	}
	return head + fmt.Sprintf("  expected: an error in the template\n  error:    %s\n", f.Error)
}
