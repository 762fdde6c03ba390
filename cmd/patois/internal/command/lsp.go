package command

import (
	"context"

	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/lsp"
)

type lspCmd struct {
	Stdio bool `help:"Accepted because some editors pass it. Standard input and output are always used."`
	flags.Inspection
}

func (*lspCmd) Help() string {
	return `Speaks the Language Server Protocol on standard input and output. An editor starts it, and gets
diagnostics, completion, hover, definitions, an outline, folding and colours. It renders and fetches nothing.

The flags apply to every document. Without them, a document's extension and its project file decide.`
}

func (c *lspCmd) run(ctx context.Context, call *flags.Call) error {
	if _, err := call.Workspaces.DialectName(c.Dialect); err != nil {
		return err
	}
	request := c.Request(call, "")
	request.MixedDialects = true
	return lsp.Serve(ctx, call.Stdin, call.Stdout, lsp.Options{
		Dialects: call.Workspaces.Dialects,
		Request:  request,
		Version:  version(),
	})
}
