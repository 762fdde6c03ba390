package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type dialectsCmd struct {
	JSON bool `help:"Print a JSON array."`
}

func (c *dialectsCmd) run(_ context.Context, con *console) error {
	type record struct {
		Name       string   `json:"name"`
		Aliases    []string `json:"aliases"`
		Extensions []string `json:"extensions"`
		Summary    string   `json:"summary"`
	}
	var records []record
	rows := [][]string{{"DIALECT", "ALIASES", "EXTENSIONS", "LANGUAGE"}}
	for _, d := range dialects.All(dialects.Settings{}) {
		records = append(records, record{d.Name, append([]string{}, d.Aliases...), d.Extensions, d.Summary})
		rows = append(rows, []string{d.Name, strings.Join(d.Aliases, ", "), strings.Join(d.Extensions, ", "), d.Summary})
	}
	if c.JSON {
		return con.printJSON(records)
	}
	return con.print(aligned(rows))
}

// aligned lays out rows of cells as columns.
func aligned(rows [][]string) string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(w, strings.Join(row, "\t")) // a Builder never fails
	}
	_ = w.Flush()
	return b.String()
}

// dialectFlag chooses the dialect of a command that has no template.
type dialectFlag struct {
	Dialect string `short:"d" placeholder:"NAME" help:"twig, stencil, pubvana or mindtouch (required)."`
}

func (f *dialectFlag) engine() (*workspace, error) {
	if f.Dialect == "" {
		return nil, usageErrorf("choose a dialect with -d: %s", dialectChoices())
	}
	d, err := dialectNamed(f.Dialect)
	if err != nil {
		return nil, err
	}
	engine, err := interp.New(d)
	return &workspace{Engine: engine, dialect: d}, err
}

type grammarCmd struct{ dialectFlag }

func (*grammarCmd) Help() string {
	return `The rules are derived from the structs that do the parsing.

Example:

	patois grammar -d stencil`
}

func (c *grammarCmd) run(_ context.Context, con *console) error {
	w, err := c.engine()
	if err != nil {
		return err
	}
	ebnf, err := w.Grammar()
	if err != nil {
		return err
	}
	return con.print(strings.TrimSuffix(ebnf, "\n") + "\n")
}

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

func (c *filtersCmd) run(_ context.Context, con *console) error {
	w, err := c.engine()
	if err != nil {
		return err
	}
	records := funcRecords(w.Engine)
	if c.Filter != "" {
		if records, err = c.choose(records, &w.dialect); err != nil {
			return err
		}
	}
	if c.JSON {
		return con.printJSON(records)
	}
	colours := con.palette(con.Stdout)
	var entries []string
	for _, r := range records {
		entries = append(entries, r.entry(colours))
	}
	return con.print(strings.Join(entries, "\n"))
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
	return nil, usageErrorf("%s has no filter or function %q%s", d.Name, c.Filter, advice)
}

func (r funcRecord) entry(colours palette) string {
	const indent = "    "
	lines := []string{colours.paint(bold, r.Name) + r.Params, r.Doc}
	if r.Example != "" {
		lines = append(lines, r.Example, colours.paint(faint, "gives ")+strings.ReplaceAll(shownResult(r.Result), "\n", "\n      "))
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
