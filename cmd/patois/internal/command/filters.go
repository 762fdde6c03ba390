package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type filtersCmd struct {
	Filter string `arg:"" optional:"" help:"One filter or function, or a group of functions such as \"string\"."`
	flags.Language
	JSON bool `help:"Print a JSON array."`
}

func (*filtersCmd) Help() string {
	return `Each entry has the arguments, a line of description, and an example with its result.

Examples:

	patois filters -d twig
	patois filters -d twig replace
	patois filters -d mindtouch list`
}

// A funcRecord describes a filter or function. It is also one entry of filters --json.
type funcRecord struct {
	Name    string `json:"name"`
	Kind    string `json:"kind"`
	Params  string `json:"params"`
	Doc     string `json:"doc"`
	Example string `json:"example"`
	Result  string `json:"result"`
}

func funcRecords(engine *interp.Engine) []funcRecord {
	var records []funcRecord
	add := func(kind string, funcs []interp.Func) {
		for _, f := range funcs {
			records = append(records, funcRecord{
				Name:    f.Name,
				Kind:    kind,
				Params:  f.Params,
				Doc:     f.Doc,
				Example: f.Example,
				Result:  f.Result,
			})
		}
	}
	add("filter", engine.Filters())
	add("function", engine.Functions())
	return records
}

func (c *filtersCmd) run(_ context.Context, call *flags.Call) error {
	w, err := c.Open(call)
	if err != nil {
		return err
	}
	defer w.Close()
	records := funcRecords(w.Engine)
	if c.Filter != "" {
		records, err = selectFuncs(records, c.Filter, &w.Dialect)
		if err != nil {
			return err
		}
	}
	if c.JSON {
		return call.PrintJSON(records)
	}
	colours := call.Palette(call.Stdout)
	var entries []string
	for _, record := range records {
		entries = append(entries, record.text(colours))
	}
	return call.Print(strings.Join(entries, "\n"))
}

// selectFuncs keeps the records that have a name, or whose group has it, in any case.
func selectFuncs(records []funcRecord, name string, dialect *interp.Dialect) ([]funcRecord, error) {
	var selected []funcRecord
	var names []string
	for _, record := range records {
		names = append(names, record.Name)
		group, _, _ := strings.Cut(record.Name, ".")
		if strings.EqualFold(record.Name, name) || strings.EqualFold(group, name) {
			selected = append(selected, record)
		}
	}
	if len(selected) > 0 {
		return selected, nil
	}
	advice := grammar.Suggest(name, slices.Values(names))
	if known := dialect.FilterAdvice[name]; known != "" {
		advice = ": " + known
	}
	return nil, console.UsageErrorf("%s has no filter or function %q%s", dialect.Name, name, advice)
}

// text returns the record's signature, and indented below it the rest.
func (r funcRecord) text(colours console.Palette) string {
	lines := []string{colours.Paint(console.Bold, r.Name) + r.Params}
	if r.Doc != "" {
		lines = append(lines, r.Doc)
	}
	if r.Example != "" {
		const label = "gives "
		result := indentLaterLines(quoteIfUnclear(r.Result), len(label))
		lines = append(lines, r.Example, colours.Paint(console.Faint, label)+result)
	}
	return indentLaterLines(strings.Join(lines, "\n"), 4) + "\n"
}

func indentLaterLines(text string, spaces int) string {
	return strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", spaces))
}

// quoteIfUnclear quotes a result whose ends could not be seen otherwise.
func quoteIfUnclear(result string) string {
	if result == "" || strings.TrimSpace(result) != result {
		return fmt.Sprintf("%q", result)
	}
	return result
}
