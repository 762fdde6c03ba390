package command

import (
	"context"
	"fmt"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/check"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/interp/value"
)

type varsCmd struct {
	flags.TemplateFlags
	JSON bool `help:"Print a JSON object of four arrays."`
	check.InspectFlags
}

func (*varsCmd) Help() string {
	return `The variables are those that the template reads and does not define itself. The templates are the includes and parents that it names with a literal.

Examples:

	patois vars page.tpl
	patois vars --json -d twig -e '{{ title|upper }}'`
}

func (c *varsCmd) run(_ context.Context, con *console.Console) error {
	report, err := c.InspectOne(con, &c.TemplateFlags)
	if err != nil {
		return err
	}
	lists := []struct {
		title string
		names []string
	}{{"variables", report.Variables}, {"filters", report.Filters}, {"functions", report.Functions}, {"templates", report.Templates}}
	object := &value.Map{}
	var text strings.Builder
	for _, list := range lists {
		object.Set(list.title, append([]string{}, list.names...))
		if len(list.names) > 0 {
			fmt.Fprintf(&text, "%s:\n  %s\n", list.title, strings.Join(list.names, "\n  "))
		}
	}
	if c.JSON {
		return con.PrintJSON(object)
	}
	return con.Print(text.String())
}
