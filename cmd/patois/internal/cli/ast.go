package cli

import (
	"context"

	"github.com/patois/patois/cmd/patois/internal/treedump"
)

type astCmd struct {
	templateFlags
	Positions bool `help:"Show where each node starts."`
	Empty     bool `help:"Show the fields that are empty too."`
	inspectFlags
}

func (*astCmd) Help() string {
	return `The types are the structs of the dialect's grammar, which "patois grammar" shows as rules.

Examples:

	patois ast note.twig
	patois ast -d mindtouch -e '{{ 1 + 2 }}' --positions`
}

func (c *astCmd) run(_ context.Context, con *console) error {
	report, err := c.inspectOne(con, &c.templateFlags)
	if err != nil {
		return err
	}
	return con.print(treedump.String(report.Tree, treedump.Options{Positions: c.Positions, Empty: c.Empty}))
}
