package command

import (
	"context"
	"embed"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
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

func (c *completionCmd) run(_ context.Context, con *console.Console) error {
	script, err := completionScripts.ReadFile("completions/patois." + c.Shell)
	if err != nil {
		return err
	}
	return con.Write("", script)
}

// The scripts call "patois __complete WORD…" with the words up to the cursor.
// It answers with one choice a line, each with a tab and its description if it
// has one, or else with a line that leaves paths to the shell.
const (
	completeWord    = "__complete"
	completeFiles   = ":files"
	completeFolders = ":folders"
)

func complete(con *console.Console, words []string) error {
	parser, err := newParser(commands(), io.Discard)
	if err != nil || len(words) == 0 {
		return err
	}
	var before []string
	for i, word := range words {
		if flag, text, ok := strings.Cut(word, "="); ok && strings.HasPrefix(flag, "--") && !slices.Contains(words[:i], "--") {
			before = append(before, flag, text)
		} else {
			before = append(before, word)
		}
	}
	before, word := before[:len(before)-1], before[len(before)-1]
	var out strings.Builder
	for _, choice := range choicesAfter(parser.Model.Node, before, word) {
		if strings.HasPrefix(choice, word) || choice == completeFiles || choice == completeFolders {
			out.WriteString(choice + "\n")
		}
	}
	return con.Print(out.String())
}

// choicesAfter lists what may follow the words before. Word is what has been typed of it.
func choicesAfter(root *kong.Node, before []string, word string) []string {
	node := root
	for _, child := range root.Children {
		if len(before) > 0 && child.Name == before[0] {
			node = child
		}
	}
	flags := slices.Concat(node.AllFlags(true)...)
	var choices []string
	for _, flag := range flags {
		if len(before) > 0 && !flag.IsBool() && isSpelling(before[len(before)-1], flag) {
			return valueChoices(flag.Value, flag.PlaceHolder, before)
		}
		choices = append(choices, "--"+flag.Name+"\t"+flag.Help)
	}
	switch {
	case strings.HasPrefix(word, "-"):
		return choices
	case len(node.Positional) > 0:
		return valueChoices(node.Positional[0], "", before)
	}
	choices = nil
	for _, child := range node.Children {
		choices = append(choices, child.Name+"\t"+child.Help)
	}
	return choices
}

func isSpelling(word string, flag *kong.Flag) bool {
	return word == "--"+flag.Name || flag.Short != 0 && word == "-"+string(flag.Short)
}

// valueChoices lists the values of a flag, or of an argument, which has no placeholder.
func valueChoices(v *kong.Value, placeholder string, before []string) []string {
	switch v.Name {
	case "dialect":
		var names []string
		for _, d := range dialects.All(dialects.Settings{}) {
			names = append(names, d.Name+"\t"+d.Summary)
		}
		return names
	case "filter":
		return filterChoices(before)
	case "trim":
		return []string{"nothing", "smart", "all", "legacy"}
	case "format":
		return []string{"json", "jsonl", "yaml", "toml", "csv", "tsv", "env"}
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

// filterChoices lists the filters and functions of the dialect that the words name.
func filterChoices(words []string) []string {
	var flag dialectFlag
	for i, word := range words[1:] {
		if words[i] == "-d" || words[i] == "--dialect" {
			flag.Dialect = word
		}
	}
	w, err := flag.engine()
	if err != nil {
		return nil
	}
	var names []string
	for _, r := range funcRecords(w.Engine) {
		names = append(names, r.Name+"\t"+r.Doc)
	}
	return names
}
