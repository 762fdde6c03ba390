package command

import (
	"context"

	"github.com/patois/patois/cmd/patois/internal/check"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/treedump"
)

type astCmd struct {
	flags.TemplateFlags
	Positions bool `help:"Show where each node starts."`
	Empty     bool `help:"Show the fields that are empty too."`
	check.InspectFlags
}

func (*astCmd) Help() string {
	return `The types are the structs of the dialect's grammar, which "patois grammar" shows as rules.

Examples:

	patois ast note.twig
	patois ast -d mindtouch -e '{{ 1 + 2 }}' --positions`
}

func (c *astCmd) run(_ context.Context, con *console.Console) error {
	report, err := c.InspectOne(con, &c.TemplateFlags)
	if err != nil {
		return err
	}
	return con.Print(treedump.String(report.Tree, treedump.Options{Positions: c.Positions, Empty: c.Empty}))
}
