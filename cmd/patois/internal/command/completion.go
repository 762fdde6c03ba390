package command

import (
	"context"
	"embed"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/twig"
)

//go:embed completions
var completionScripts embed.FS

type completionCmd struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

func (*completionCmd) Help() string {
	return `Put the line for your shell in its start-up file:

	source <(patois completion bash)    # ~/.bashrc
	source <(patois completion zsh)     # ~/.zshrc
	patois completion fish | source     # ~/.config/fish/config.fish`
}

func (c *completionCmd) run(_ context.Context, call *flags.Call) error {
	script, err := completionScripts.ReadFile("completions/patois." + c.Shell)
	if err != nil {
		return err
	}
	return call.Print(string(script))
}

// The scripts call "patois __complete WORD…" with the words up to the cursor.
// It answers with one choice a line, each with a tab and its description if it
// has one, or else with a line that leaves paths to the shell.
const (
	completeWord    = "__complete"
	completeFiles   = ":files"
	completeFolders = ":folders"
)

// complete answers a script's call. The last word is the one under the cursor.
func complete(con *console.Console, registry *workspace.Registry, words []string) error {
	parser, err := newParser(subcommands(), registry, io.Discard)
	if err != nil || len(words) == 0 {
		return err
	}
	words = splitFlagValues(words)
	line := &commandLine{
		call:   flags.NewCall(con, registry),
		before: words[:len(words)-1],
		typed:  words[len(words)-1],
	}
	var out strings.Builder
	for _, choice := range line.choices(parser.Model.Node) {
		if strings.HasPrefix(choice, line.typed) || choice == completeFiles || choice == completeFolders {
			out.WriteString(choice + "\n")
		}
	}
	return con.Print(out.String())
}

// splitFlagValues makes two words of each --flag=value.
func splitFlagValues(words []string) []string {
	var split []string
	for i, word := range words {
		flag, text, hasValue := strings.Cut(word, "=")
		if hasValue && strings.HasPrefix(flag, "--") && !slices.Contains(words[:i], "--") {
			split = append(split, flag, text)
		} else {
			split = append(split, word)
		}
	}
	return split
}

// A commandLine is a call that is still being typed.
type commandLine struct {
	call   *flags.Call
	before []string // the words before the cursor
	typed  string   // what has been typed of the word under it
}

// choices lists all that may stand under the cursor, whatever has been typed there.
func (l *commandLine) choices(root *kong.Node) []string {
	node := root
	for _, child := range root.Children {
		if len(l.before) > 0 && child.Name == l.before[0] {
			node = child
		}
	}
	var flagChoices []string
	for _, flag := range slices.Concat(node.AllFlags(true)...) {
		if len(l.before) > 0 && !flag.IsBool() && namesFlag(l.before[len(l.before)-1], flag) {
			return l.valueChoices(flag.Value, flag.PlaceHolder)
		}
		flagChoices = append(flagChoices, "--"+flag.Name+"\t"+flag.Help)
	}
	if strings.HasPrefix(l.typed, "-") {
		return flagChoices
	}
	if len(node.Positional) > 0 {
		return l.valueChoices(node.Positional[0], "")
	}
	var commandChoices []string
	for _, child := range node.Children {
		commandChoices = append(commandChoices, child.Name+"\t"+child.Help)
	}
	return commandChoices
}

func namesFlag(word string, flag *kong.Flag) bool {
	return word == "--"+flag.Name || flag.Short != 0 && word == "-"+string(flag.Short)
}

// valueChoices lists the values of a flag, or of an argument, which has no placeholder.
func (l *commandLine) valueChoices(v *kong.Value, placeholder string) []string {
	switch v.Name {
	case "dialect":
		var names []string
		for _, dialect := range l.call.Workspaces.Dialects.All() {
			names = append(names, dialect.Name+"\t"+dialect.Summary)
		}
		return names
	case "filter":
		return l.filterChoices()
	case "trim":
		return []string{"nothing", "smart", "all", "legacy"}
	case "engine":
		return []string{string(twig.Clipper17), string(twig.Knap06)}
	case "escape":
		return []string{"html", "none"}
	case "format":
		return []string{"json", "jsonc", "jsonl", "yaml", "toml", "csv", "tsv", "env", "markdown"}
	case "encoding":
		return []string{"utf-8", "utf-16le", "utf-16be", "windows-1252"}
	case "url":
		return nil
	}
	switch {
	case v.Enum != "":
		return slices.DeleteFunc(v.EnumSlice(), func(choice string) bool { return choice == "" })
	case v.Flag == nil, strings.Contains(placeholder, "FILE"):
		return []string{completeFiles}
	case strings.Contains(placeholder, "DIR"):
		return []string{completeFolders}
	}
	return nil
}

// filterChoices lists the filters and functions of the dialect that the line names.
func (l *commandLine) filterChoices() []string {
	language := flags.Language{Dialect: l.valueOf("-d", "--dialect")}
	language.Config = l.valueOf("--config")
	language.NoConfig = slices.Contains(l.before, "--no-config")
	w, err := language.Open(l.call)
	if err != nil {
		return nil
	}
	defer w.Close()
	var names []string
	for _, record := range funcRecords(w.Engine) {
		names = append(names, record.Name+"\t"+record.Doc)
	}
	return names
}

// valueOf returns the word after the last of a flag's spellings, or "".
func (l *commandLine) valueOf(spellings ...string) string {
	for i := len(l.before) - 2; i >= 0; i-- {
		if slices.Contains(spellings, l.before[i]) {
			return l.before[i+1]
		}
	}
	return ""
}
