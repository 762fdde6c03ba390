package command

import (
	"context"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/flags"
)

type grammarCmd struct{ flags.Language }

func (*grammarCmd) Help() string {
	return `The rules are derived from the structs that do the parsing.

Example:

	patois grammar -d stencil`
}

func (c *grammarCmd) run(_ context.Context, call *flags.Call) error {
	w, err := c.Open(call)
	if err != nil {
		return err
	}
	defer w.Close()
	ebnf, err := w.Grammar()
	if err != nil {
		return err
	}
	return call.Print(strings.TrimSuffix(ebnf, "\n") + "\n")
}
