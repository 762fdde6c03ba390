package cli

import (
	"context"

	"github.com/alecthomas/repr"

	"github.com/patois/patois/grammar"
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
	options := []repr.Option{repr.Indent("  "), repr.OmitEmpty(!c.Empty), repr.OmitZero(!c.Empty)}
	if !c.Positions {
		options = append(options, repr.Hide[grammar.At](), repr.Hide[grammar.Position]())
	}
	return con.print(repr.String(report.Tree, options...) + "\n")
}
