package command

import (
	"context"

	"github.com/patois/patois/cmd/patois/internal/check"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
)

type checkCmd struct {
	Paths  []string `arg:"" optional:"" name:"path" help:"Templates, directories of them, exports of Web Clipper or of a MindTouch wiki, or - for standard input."`
	Inline *string  `short:"e" placeholder:"TEXT" help:"A template itself."`
	JSON   bool     `help:"Print the problems as a JSON array on standard output."`
	Strict *bool    `help:"Make warnings errors. Hints stay hints."`
	flags.Inspection
}

func (*checkCmd) Help() string {
	return `Finds syntax errors, unknown tags and filters, wrong literal arguments, missing includes and parents,
and what the language would ignore in silence. Exits with 1 if there is an error.

Examples:

	patois check theme/
	patois check --strict --json note.twig recipe-clipper.json
	patois check -d stencil -I shared swift5.txt`
}

func (c *checkCmd) run(ctx context.Context, call *flags.Call) error {
	if c.Inline == nil && len(c.Paths) == 0 {
		return console.UsageErrorf("name a file or directory to check")
	}
	request := c.Request(call, "")
	request.Strict = c.Strict
	request.MixedDialects = true
	call.Workspaces.RememberProjects()
	checker := &check.Checker{Console: call.Console, Workspaces: call.Workspaces, Request: request}

	targets, err := checker.Targets(c.Paths)
	if err != nil {
		return err
	}
	if c.Inline != nil {
		targets = append([]check.Target{{Inline: c.Inline}}, targets...)
	}
	var findings []check.Finding
	for _, target := range targets {
		if err := ctx.Err(); err != nil {
			return err
		}
		found, err := checker.Check(target)
		if err != nil {
			return err
		}
		findings = append(findings, found...)
	}
	if c.JSON {
		err = call.PrintJSON(check.Records(findings))
	} else {
		err = check.Show(call.Console, findings)
	}
	return failAfterOutput(check.Failed(findings), err)
}
