// Package flags holds the groups of flags that several commands share, as structs
// with kong's tags. A command embeds the groups that it takes.
//
// [Template] names the template, [Source] says how it is read and [Rendering] how
// it is rendered; the last two make a [workspace.Request]. [Variables] gathers the data.
package flags

import (
	"slices"

	"github.com/alecthomas/kong"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
)

// A Call is what a command runs with, besides its own flags.
type Call struct {
	*console.Console
	// Workspaces knows the dialects, and makes the engine for a template.
	Workspaces *workspace.Opener
	// DialectFlags are the flags on the command line that suit only one dialect.
	DialectFlags []workspace.DialectFlag
}

// dialectGroups are the groups of flags that are named after the one dialect that takes them.
var dialectGroups = []string{"twig", "stencil", "mindtouch"}

// Groups returns the headings under which --help lists the flags.
func Groups() []kong.Group {
	groups := []kong.Group{{Key: "data", Title: "Data:"}}
	for _, dialect := range dialectGroups {
		groups = append(groups, kong.Group{Key: dialect, Title: "For " + dialect + ":"})
	}
	return append(groups, kong.Group{Key: "limits", Title: "Limits:"})
}

// NewCall returns a call that has no [Call.DialectFlags] yet.
func NewCall(con *console.Console, registry *workspace.Registry) *Call {
	return &Call{Console: con, Workspaces: workspace.NewOpener(con, registry)}
}

// DialectFlags returns the flags on a parsed command line that suit only one dialect.
func DialectFlags(parsed *kong.Context) []workspace.DialectFlag {
	var found []workspace.DialectFlag
	for _, step := range parsed.Path {
		flag := step.Flag
		if flag != nil && flag.Group != nil && slices.Contains(dialectGroups, flag.Group.Key) {
			found = append(found, workspace.DialectFlag{Name: flag.Name, Dialect: flag.Group.Key})
		}
	}
	return found
}
