package command

import (
	"context"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
)

type dialectsCmd struct {
	JSON bool `help:"Print a JSON array."`
}

// A dialectRecord is one entry of dialects --json.
type dialectRecord struct {
	Name       string   `json:"name"`
	Aliases    []string `json:"aliases"`
	Extensions []string `json:"extensions"`
	Summary    string   `json:"summary"`
}

func (c *dialectsCmd) run(_ context.Context, call *flags.Call) error {
	var records []dialectRecord
	for _, dialect := range call.Workspaces.Dialects.All() {
		records = append(records, dialectRecord{
			Name:       dialect.Name,
			Aliases:    append([]string{}, dialect.Aliases...), // an array even if it is empty
			Extensions: append([]string{}, dialect.Extensions...),
			Summary:    dialect.Summary,
		})
	}
	if c.JSON {
		return call.PrintJSON(records)
	}
	rows := [][]string{{"DIALECT", "ALIASES", "EXTENSIONS", "LANGUAGE"}}
	for _, r := range records {
		rows = append(rows, []string{r.Name, strings.Join(r.Aliases, ", "), strings.Join(r.Extensions, ", "), r.Summary})
	}
	return call.Print(console.Table(rows))
}
