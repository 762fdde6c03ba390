package command

import (
	"context"
	"fmt"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/check"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

type varsCmd struct {
	flags.Template
	JSON bool `help:"Print a JSON object of four arrays."`
	flags.Inspection
}

func (*varsCmd) Help() string {
	return `The variables are those that the template reads and does not define itself. The templates are the
includes and parents that it names with a literal.

Examples:

	patois vars page.tpl
	patois vars --json -d twig -e '{{ title|upper }}'`
}

func (c *varsCmd) run(_ context.Context, call *flags.Call) error {
	report, err := inspectTemplate(call, &c.Template, &c.Inspection)
	if err != nil {
		return err
	}
	lists := []struct {
		title string
		names []string
	}{
		{title: "variables", names: report.Variables},
		{title: "filters", names: report.Filters},
		{title: "functions", names: report.Functions},
		{title: "templates", names: report.Templates},
	}
	if c.JSON {
		object := &value.Map{}
		for _, list := range lists {
			object.Set(list.title, append([]string{}, list.names...)) // an array even if it is empty
		}
		return call.PrintJSON(object)
	}
	var text strings.Builder
	for _, list := range lists {
		if len(list.names) > 0 {
			fmt.Fprintf(&text, "%s:\n  %s\n", list.title, strings.Join(list.names, "\n  "))
		}
	}
	return call.Print(text.String())
}

// inspectTemplate returns the report on the one template of vars or ast, and shows its problems.
func inspectTemplate(call *flags.Call, template *flags.Template, inspection *flags.Inspection) (*interp.Report, error) {
	if err := template.RequireOne(call.Console); err != nil {
		return nil, err
	}
	checker := &check.Checker{Console: call.Console, Workspaces: call.Workspaces, Request: inspection.Request(call, "")}
	return checker.Inspect(check.Target{Path: template.Path, Inline: template.Inline})
}
