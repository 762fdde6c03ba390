package command

import (
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

type dialectsCmd struct {
	JSON bool `help:"Print a JSON array."`
}

func (c *dialectsCmd) run(_ context.Context, con *console.Console) error {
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
		return con.PrintJSON(records)
	}
	return con.Print(aligned(rows))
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

func (f *dialectFlag) engine() (*flags.Workspace, error) {
	if f.Dialect == "" {
		return nil, console.UsageErrorf("choose a dialect with -d: %s", flags.DialectChoices())
	}
	d, err := flags.DialectNamed(f.Dialect)
	if err != nil {
		return nil, err
	}
	engine, err := interp.New(d)
	return &flags.Workspace{Engine: engine, Dialect: d}, err
}
