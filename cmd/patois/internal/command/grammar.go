package command

import (
	"context"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
)

type grammarCmd struct{ dialectFlag }

func (*grammarCmd) Help() string {
	return `The rules are derived from the structs that do the parsing.

Example:

	patois grammar -d stencil`
}

func (c *grammarCmd) run(_ context.Context, con *console.Console) error {
	w, err := c.engine()
	if err != nil {
		return err
	}
	ebnf, err := w.Grammar()
	if err != nil {
		return err
	}
	return con.Print(strings.TrimSuffix(ebnf, "\n") + "\n")
}
