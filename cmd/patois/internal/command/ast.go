package command

import (
	"context"

	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/treedump"
)

type astCmd struct {
	flags.Template
	Positions bool `help:"Show where each node starts."`
	Empty     bool `help:"Show the fields that are empty too."`
	flags.Inspection
}

func (*astCmd) Help() string {
	return `The types are the structs of the dialect's grammar, which "patois grammar" shows as rules.

Examples:

	patois ast note.twig
	patois ast -d mindtouch -e '{{ 1 + 2 }}' --positions`
}

func (c *astCmd) run(_ context.Context, call *flags.Call) error {
	report, err := inspectTemplate(call, &c.Template, &c.Inspection)
	if err != nil {
		return err
	}
	return call.Print(treedump.String(report.Tree, treedump.Options{Positions: c.Positions, Empty: c.Empty}))
}
