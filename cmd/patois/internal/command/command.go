// Package cli is the patois command. [Main] runs one call of it.
//
// Each command is a struct of kong flags with a run method. They share a
// console for streams and diagnostics, engineFlags for making an engine, and
// dataFlags for gathering variables.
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
	"github.com/patois/patois/grammar"
)

// The exit statuses.
const (
	exitOK     = 0
	exitFailed = 1 // a template, its data or a file is at fault
	exitUsage  = 2 // the call is wrong
)

// A runner is a command whose flags have been parsed into it. If it has a
// method "Help() string", that is the long text of its --help.
type runner interface {
	run(ctx context.Context, con *console.Console) error
}

type command struct {
	name, summary string
	flags         runner
}

func commands() []command {
	return []command{
		{"render", "Render a template.", &renderCmd{}},
		{"batch", "Render one file for each record of a data file.", &batchCmd{}},
		{"clip", "Turn a web page into a note with a Web Clipper template.", &clipCmd{}},
		{"play", "Serve a playground to the browser.", &playCmd{}},
		{"check", "Report the mistakes in templates, without data.", &checkCmd{}},
		{"vars", "List the variables, filters and templates that a template uses.", &varsCmd{}},
		{"ast", "Print the parse tree of a template.", &astCmd{}},
		{"grammar", "Print the grammar of a dialect in EBNF.", &grammarCmd{}},
		{"filters", "Describe the filters and functions of a dialect.", &filtersCmd{}},
		{"dialects", "List the dialects.", &dialectsCmd{}},
		{"conformance", "Run the built-in cases, or your own.", &conformanceCmd{}},
		{"completion", "Print the completion script for a shell.", &completionCmd{}},
	}
}

const description = `Render templates of Obsidian Web Clipper (twig, which is not Symfony's Twig), Swift Stencil (stencil), Pubvana themes (pubvana) and MindTouch DekiScript (mindtouch), as their home engines do.

Examples:

	patois render note.twig --data note.json
	patois render -d stencil -e 'Hello {{ name }}' --set name=Ada
	patois check templates/
	patois filters -d twig date

Exit status: 0 on success, 1 if a template, its data or a file is at fault, 2 for a wrong call.`

// Main runs the command with these arguments, which do not include the
// program's name, and returns its exit status.
func Main(ctx context.Context, args []string, process console.Process) int {
	con := console.New(process)
	err := dispatch(ctx, con, args)
	var wrong console.UsageError
	switch {
	case err == nil || console.IsClosedPipe(err):
		return exitOK
	case errors.As(err, &wrong):
		con.Report(err)
		con.Notef("Run %q for usage.", strings.TrimSpace("patois "+con.Command)+" --help")
		return exitUsage
	}
	con.Report(err)
	return exitFailed
}

func dispatch(ctx context.Context, con *console.Console, args []string) error {
	if len(args) == 0 {
		return console.UsageErrorf("name a command: %s", strings.Join(commandNames(), ", "))
	}
	if i := slices.IndexFunc(args, func(arg string) bool { return !utf8.ValidString(arg) }); i >= 0 {
		// Kong would replace the bytes in silence, and so write to another file than was named.
		return console.UsageErrorf("the argument %q is not UTF-8", args[i])
	}
	switch args[0] {
	case completeWord:
		return complete(con, args[1:])
	case "help":
		args = slices.Concat(args[1:], []string{"--help"})
	case "version":
		args = []string{"--version"}
	}
	return parseAndRun(ctx, con, args)
}

func parseAndRun(ctx context.Context, con *console.Console, args []string) error {
	// Kong reflects on every command that it is given, which is most of the start-up time.
	known := commands()
	if i := slices.IndexFunc(known, func(c command) bool { return c.name == args[0] }); i >= 0 {
		known, con.Command = known[i:i+1], args[0]
	} else if !strings.HasPrefix(args[0], "-") {
		return console.UsageErrorf("unknown command %q%s; the commands are %s",
			args[0], grammar.Suggest(args[0], slices.Values(commandNames())), strings.Join(commandNames(), ", "))
	}
	var help strings.Builder
	parser, err := newParser(known, &help)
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
		return console.UsageErrorf("%s", strings.TrimPrefix(err.Error(), con.Command+": "))
	}
	for _, step := range parsed.Path {
		if step.Flag != nil {
			con.Given = append(con.Given, step.Flag)
		}
	}
	return parsed.Selected().Target.Addr().Interface().(runner).run(ctx, con)
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

// newParser returns a parser of these commands that writes what --help asks for to help.
func newParser(known []command, help io.Writer) (*kong.Kong, error) {
	options := []kong.Option{
		kong.Name("patois"),
		kong.Description(description),
		kong.Writers(help, io.Discard),
		kong.Exit(func(int) {}),
		kong.WithHyphenPrefixedParameters(true), // an inline template may start with "- " or "---"
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}),
		kong.ExplicitGroups([]kong.Group{
			{Key: "data", Title: "Data:"},
			{Key: "twig", Title: "For twig:"},
			{Key: "stencil", Title: "For stencil:"},
			{Key: "mindtouch", Title: "For mindtouch:"},
			{Key: "limits", Title: "Limits:"},
		}),
	}
	for _, c := range known {
		options = append(options, kong.DynamicCommand(c.name, c.summary, "", c.flags))
	}
	var root struct {
		Version versionFlag `help:"Print the version."`
	}
	return kong.New(&root, options...)
}
