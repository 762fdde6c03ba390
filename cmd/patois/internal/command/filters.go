package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type filtersCmd struct {
	Filter string `arg:"" optional:"" help:"One filter or function, or a group of functions such as \"string\"."`
	dialectFlag
	JSON bool `help:"Print a JSON array."`
}

func (*filtersCmd) Help() string {
	return `Each entry has the arguments, a line of description, and an example with its result.

Examples:

	patois filters -d twig
	patois filters -d twig replace
	patois filters -d mindtouch list`
}

// A funcRecord is one entry of the filters command.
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
			records = append(records, funcRecord{f.Name, kind, f.Params, f.Doc, f.Example, f.Result})
		}
	}
	add("filter", engine.Filters())
	add("function", engine.Functions())
	return records
}

func (c *filtersCmd) run(_ context.Context, con *console.Console) error {
	w, err := c.engine()
	if err != nil {
		return err
	}
	records := funcRecords(w.Engine)
	if c.Filter != "" {
		if records, err = c.choose(records, &w.Dialect); err != nil {
			return err
		}
	}
	if c.JSON {
		return con.PrintJSON(records)
	}
	colours := con.Palette(con.Stdout)
	var entries []string
	for _, r := range records {
		entries = append(entries, r.entry(colours))
	}
	return con.Print(strings.Join(entries, "\n"))
}

// choose keeps the records that the call names, in any case.
func (c *filtersCmd) choose(records []funcRecord, d *interp.Dialect) ([]funcRecord, error) {
	var chosen []funcRecord
	var names []string
	for _, r := range records {
		group, _, _ := strings.Cut(r.Name, ".")
		if names = append(names, r.Name); strings.EqualFold(r.Name, c.Filter) || strings.EqualFold(group, c.Filter) {
			chosen = append(chosen, r)
		}
	}
	if len(chosen) > 0 {
		return chosen, nil
	}
	advice := grammar.Suggest(c.Filter, slices.Values(names))
	if known := d.FilterAdvice[c.Filter]; known != "" {
		advice = ": " + known
	}
	return nil, console.UsageErrorf("%s has no filter or function %q%s", d.Name, c.Filter, advice)
}

func (r funcRecord) entry(colours console.Palette) string {
	const indent = "    "
	lines := []string{colours.Paint(console.Bold, r.Name) + r.Params, r.Doc}
	if r.Example != "" {
		lines = append(lines, r.Example, colours.Paint(console.Faint, "gives ")+strings.ReplaceAll(shownResult(r.Result), "\n", "\n      "))
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "\n", "\n"+indent) + "\n"
}

// shownResult quotes a result whose ends could not be seen otherwise.
func shownResult(result string) string {
	if result == "" || strings.TrimSpace(result) != result {
		return fmt.Sprintf("%q", result)
	}
	return result
}
