// Package command holds the subcommands of patois, one in each file. [Main] runs one call.
//
// A subcommand is a struct of kong flags with a run method. It embeds the groups
// of package flags that it shares with others, gets its engine from package
// workspace, and reaches streams and files through package console.
package command

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/kong"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/grammar"
)

// The exit statuses.
const (
	ExitOK     = 0
	ExitFailed = 1 // a template, its data or a file is at fault
	ExitUsage  = 2 // the command line is wrong
)

// A runner is a subcommand whose flags have been parsed into it. If it has a
// method "Help() string", that is the long text of its --help.
type runner interface {
	run(ctx context.Context, call *flags.Call) error
}

// A subcommand is an entry in the list that --help prints.
type subcommand struct {
	name    string
	summary string
	runner  runner
}

func subcommands() []subcommand {
	return []subcommand{
		{name: "render", runner: &renderCmd{}, summary: "Render a template."},
		{name: "batch", runner: &batchCmd{}, summary: "Render one file for each record of a data file."},
		{name: "clip", runner: &clipCmd{}, summary: "Turn a web page into a note with a Web Clipper template."},
		{name: "play", runner: &playCmd{}, summary: "Serve a playground to the browser."},
		{name: "lsp", runner: &lspCmd{}, summary: "Serve an editor, by the Language Server Protocol."},
		{name: "check", runner: &checkCmd{}, summary: "Report the mistakes in templates, without data."},
		{name: "vars", runner: &varsCmd{}, summary: "List the variables, filters and templates that a template uses."},
		{name: "ast", runner: &astCmd{}, summary: "Print the parse tree of a template."},
		{name: "grammar", runner: &grammarCmd{}, summary: "Print the grammar of a dialect in EBNF."},
		{name: "filters", runner: &filtersCmd{}, summary: "Describe the filters and functions of a dialect."},
		{name: "dialects", runner: &dialectsCmd{}, summary: "List the dialects."},
		{name: "conformance", runner: &conformanceCmd{}, summary: "Run the built-in cases, or your own."},
		{name: "completion", runner: &completionCmd{}, summary: "Print the completion script for a shell."},
	}
}

func subcommandNames() []string {
	var names []string
	for _, sub := range subcommands() {
		names = append(names, sub.name)
	}
	return names
}

const description = `Render templates of Obsidian Web Clipper (twig, which is not Symfony's Twig), Swift Stencil
(stencil), Pubvana themes (pubvana), MindTouch DekiScript (mindtouch) and Shopify's Liquid (liquid), with the
output that their own engines give.

Examples:

	patois render note.twig --data note.json
	patois render -d stencil -e 'Hello {{ name }}' --set name=Ada
	patois check templates/
	patois filters -d twig date

Exit status: 0 on success, 1 if a template, its data or a file is at fault, 2 for a usage error.`

// Main runs the command with the dialects of a registry, and returns its exit
// status. The arguments do not include the program's name.
func Main(ctx context.Context, args []string, process console.Process, registry *workspace.Registry) int {
	con := console.New(process)
	err := dispatch(ctx, con, registry, args)
	if err == nil || console.IsClosedPipe(err) {
		return ExitOK
	}
	con.Report(err)
	if !console.IsUsageError(err) {
		return ExitFailed
	}
	help := "patois --help"
	if len(args) > 0 && slices.Contains(subcommandNames(), args[0]) {
		help = "patois " + args[0] + " --help"
	}
	con.Notef("Run %q for usage.", help)
	return ExitUsage
}

func dispatch(ctx context.Context, con *console.Console, registry *workspace.Registry, args []string) error {
	if len(args) == 0 {
		return console.UsageErrorf("name a command: %s", strings.Join(subcommandNames(), ", "))
	}
	for _, arg := range args {
		// Kong would silently replace the bytes, and so write to another file than was named.
		if !utf8.ValidString(arg) {
			return console.UsageErrorf("the argument %q is not UTF-8", arg)
		}
	}
	switch args[0] {
	case completeWord:
		return complete(con, registry, args[1:])
	case "render":
		if plain := parsePlainRender(args[1:]); plain != nil {
			return plain.run(ctx, flags.NewCall(con, registry))
		}
	case "help":
		args = slices.Concat(args[1:], []string{"--help"})
	case "version":
		args = []string{"--version"}
	}
	return parseAndRun(ctx, con, registry, args)
}

func parseAndRun(ctx context.Context, con *console.Console, registry *workspace.Registry, args []string) error {
	needed, err := subcommandsFor(args[0])
	if err != nil {
		return err
	}
	var help strings.Builder
	parser, err := newParser(needed, registry, &help)
	if err != nil {
		return err
	}
	parsed, err := parser.Parse(args)
	switch {
	case help.Len() > 0:
		return con.Print(help.String())
	case errors.Is(err, errVersion):
		return con.Print("patois " + version() + "\n")
	case err != nil:
		return console.UsageErrorf("%s", strings.TrimPrefix(err.Error(), args[0]+": "))
	}
	selected := parsed.Selected().Target.Addr().Interface().(runner)
	call := flags.NewCall(con, registry)
	call.DialectFlags = flags.DialectFlags(parsed)
	return selected.run(ctx, call)
}

// subcommandsFor returns the subcommand that the first argument names, or all if it is a flag.
// Kong reflects on each one that it is given, which would be most of the start-up time.
func subcommandsFor(first string) ([]subcommand, error) {
	all := subcommands()
	if strings.HasPrefix(first, "-") {
		return all, nil
	}
	names := subcommandNames()
	if i := slices.Index(names, first); i >= 0 {
		return all[i : i+1], nil
	}
	return nil, console.UsageErrorf("unknown command %q%s; the commands are %s",
		first, grammar.Suggest(first, slices.Values(names)), strings.Join(names, ", "))
}

// newParser returns a parser of some subcommands. It writes what --help asks for to help.
func newParser(known []subcommand, registry *workspace.Registry, help io.Writer) (*kong.Kong, error) {
	options := []kong.Option{
		kong.Name("patois"),
		kong.Description(description),
		kong.Writers(help, io.Discard),
		kong.Exit(func(int) {}),
		kong.WithHyphenPrefixedParameters(true), // an inline template may start with "- " or "---"
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}),
		kong.ExplicitGroups(flags.Groups()),
		kong.ValueFormatter(func(flag *kong.Value) string {
			if flag.Name == "dialect" {
				return flag.Help + " The dialects are " + strings.Join(registry.Names(), ", ") + "."
			}
			return flag.Help
		}),
	}
	for _, sub := range known {
		options = append(options, kong.DynamicCommand(sub.name, sub.summary, "", sub.runner))
	}
	var root struct {
		Version versionFlag `help:"Print the version."`
	}
	return kong.New(&root, options...)
}

// failAfterOutput returns the error of a command that has printed its findings, given that of the printing.
// Bad findings fail the command even if the reader of the output has left.
func failAfterOutput(failed bool, printErr error) error {
	if failed && (printErr == nil || console.IsClosedPipe(printErr)) {
		return console.ErrReported
	}
	return printErr
}
