package cases

import (
	"fmt"
	"path"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/conformance"
)

// A Scoreboard is the result of a run. It is also the form of conformance --json.
type Scoreboard struct {
	Passed   int       `json:"passed"`
	Failed   int       `json:"failed"`
	Topics   []score   `json:"topics"`
	Failures []failure `json:"failures"`
}

// A score counts the cases of one topic.
type score struct {
	Dialect string `json:"dialect,omitempty"`
	Topic   string `json:"topic,omitempty"`
	Passed  int    `json:"passed"`
	Failed  int    `json:"failed"`
}

// A failure is a case that did not give what it expects.
type failure struct {
	Dialect string `json:"dialect"`
	Topic   string `json:"topic"`
	Name    string `json:"name"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	// Want is nil if an error was expected, and Got is nil if there was one.
	Want  *string `json:"want"`
	Got   *string `json:"got"`
	Error string  `json:"error,omitempty"`

	template string
}

// add counts a result. The results of one topic must be added one after another.
func (b *Scoreboard) add(result conformance.Result) {
	last := len(b.Topics) - 1
	if last < 0 || b.Topics[last].Dialect != result.Dialect || b.Topics[last].Topic != result.Topic {
		b.Topics = append(b.Topics, score{Dialect: result.Dialect, Topic: result.Topic})
		last++
	}
	if result.Passed() {
		b.Passed++
		b.Topics[last].Passed++
		return
	}
	b.Failed++
	b.Topics[last].Failed++
	b.Failures = append(b.Failures, newFailure(result))
}

func newFailure(result conformance.Result) failure {
	f := failure{
		Dialect:  result.Dialect,
		Topic:    result.Topic,
		Name:     result.Name,
		File:     result.File,
		Line:     result.Line,
		template: result.Template,
	}
	if !result.Error {
		f.Want = &result.Output
	}
	if result.Err != nil {
		f.Error = result.Err.Error()
	} else {
		f.Got = &result.Got
	}
	return f
}

// Text returns each failure, then a table of the topics, then the sum.
func (b *Scoreboard) Text(colours console.Palette) string {
	var out strings.Builder
	for _, f := range b.Failures {
		out.WriteString(f.text(colours) + "\n")
	}
	verdict := console.Green
	if b.Failed > 0 {
		verdict = console.Red
	}
	out.WriteString(b.table() + "\n")
	out.WriteString(colours.Paint(verdict, fmt.Sprintf("%d passed, %d failed", b.Passed, b.Failed)) + "\n")
	return out.String()
}

// table has a row for each topic, and after a dialect's topics a row of their sums.
func (b *Scoreboard) table() string {
	rows := [][]string{{"DIALECT", "TOPIC", "PASSED", "FAILED"}}
	var sum score
	for i, topic := range b.Topics {
		rows = append(rows, topic.row())
		sum = score{
			Dialect: topic.Dialect,
			Topic:   "(all)",
			Passed:  sum.Passed + topic.Passed,
			Failed:  sum.Failed + topic.Failed,
		}
		if i+1 == len(b.Topics) || b.Topics[i+1].Dialect != topic.Dialect {
			rows = append(rows, sum.row())
			sum = score{}
		}
	}
	return console.Table(rows)
}

func (s score) row() []string {
	return []string{s.Dialect, console.Printable(s.Topic), fmt.Sprintf("%6d", s.Passed), fmt.Sprintf("%6d", s.Failed)}
}

func (f failure) text(colours console.Palette) string {
	title := console.Printable(fmt.Sprintf("%s: %s (%s:%d)", path.Join(f.Dialect, f.Topic), f.Name, f.File, f.Line))
	head := fmt.Sprintf("%s %s\n  template: %q\n", colours.Paint(console.Red, "FAIL"), title, f.template)
	switch {
	case f.Want != nil && f.Got != nil:
		return head + "  diff (- expected, + rendered):\n" + diff(*f.Want, *f.Got, colours)
	case f.Want != nil:
		return head + fmt.Sprintf("  expected: %q\n  error:    %s\n", *f.Want, console.Printable(f.Error))
	case f.Got != nil:
		return head + fmt.Sprintf("  expected: an error\n  rendered: %q\n", *f.Got)
	default:
		return head + fmt.Sprintf("  expected: another error\n  error:    %s\n", console.Printable(f.Error))
	}
}
