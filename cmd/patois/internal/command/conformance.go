package command

import (
	"context"
	"errors"
	"path"
	"regexp"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/cases"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/conformance"
)

type conformanceCmd struct {
	Paths   []string       `arg:"" optional:"" name:"path" help:"Files of cases in JSON Lines or YAML, or directories of them (default: the built-in cases)."`
	Dialect string         `short:"d" placeholder:"NAME" help:"Run only this dialect's cases, and give it to those that name none."`
	Match   *regexp.Regexp `name:"run" placeholder:"REGEX" help:"Run only the cases whose dialect/topic/name matches."`
	JSON    bool           `help:"Print the result as a JSON object."`
	flags.Project
}

func (*conformanceCmd) Help() string {
	return `A case is a template with its data and the exact output expected. Its dialect comes from its "dialect"
field, else its directory's name, else -d. Exits with 1 if a case fails.

Examples:

	patois conformance
	patois conformance -d stencil --run whitespace
	patois conformance -d twig my-cases.yaml`
}

func (c *conformanceCmd) run(ctx context.Context, call *flags.Call) error {
	dialect, err := call.Workspaces.DialectName(c.Dialect)
	if err != nil {
		return err
	}
	call.Workspaces.RememberProjects()
	suite := &cases.Suite{Console: call.Console, Workspaces: call.Workspaces, Dialect: dialect, Project: c.Choice()}
	if len(c.Paths) == 0 && c.Config == "" {
		suite.Project.None = true // the built-in cases belong to no project
	}
	chosen, err := suite.Read(c.Paths)
	if err != nil {
		return err
	}
	if c.Match != nil {
		chosen = slices.DeleteFunc(chosen, func(each *conformance.Case) bool {
			return !c.Match.MatchString(path.Join(each.Dialect, each.Topic, each.Name))
		})
	}
	if len(chosen) == 0 {
		return errors.New("there are no cases to run")
	}
	board, err := suite.Run(ctx, chosen)
	if err != nil {
		return err
	}
	if c.JSON {
		err = call.PrintJSON(board)
	} else {
		err = call.Print(board.Text(call.Palette(call.Stdout)))
	}
	return failAfterOutput(board.Failed > 0, err)
}
