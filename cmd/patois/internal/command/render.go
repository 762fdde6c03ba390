package command

import (
	"context"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/watch"
	"github.com/patois/patois/interp"
)

type renderCmd struct {
	flags.Template
	Output     string `short:"o" placeholder:"FILE" help:"Write to this file, atomically (default: standard output)."`
	Executable bool   `help:"Make the file of --output executable."`
	Watch      bool   `short:"w" help:"Render again whenever a file that the render reads changes."`
	flags.Variables
	flags.WebPage
	flags.Rendering
}

func (*renderCmd) Help() string {
	return `The output is exactly what the template gives, with no line feed added. A failed render writes nothing.

Examples:

	patois render note.twig --data note.json
	patois render -d twig -e '{{ title|upper }}' --set title=Hello
	patois render enum.stencil --data colors.yaml --trim smart --param name=Color -o Color.swift
	patois render page.tpl --data site.toml --data posts=posts.csv -I theme -o page.html --watch
	cat rows.json | patois render report.deki --data -`
}

func (c *renderCmd) run(ctx context.Context, call *flags.Call) error {
	if err := c.RequireOne(call.Console); err != nil {
		return err
	}
	stdinReaders := console.CountStdin(append(c.DataPaths(), c.Path, c.Page)...)
	switch {
	case stdinReaders > 1:
		return console.UsageErrorf("standard input can feed only one of the template, a data file and the page")
	case c.Executable && (c.Output == "" || c.Output == console.StdinPath):
		return console.UsageErrorf("--executable needs a file: name one with --output")
	case c.Watch && stdinReaders > 0:
		return console.UsageErrorf("--watch needs files: standard input cannot be read again")
	}
	call.Executable = c.Executable
	if c.Watch {
		return watch.Run(ctx, call.Console, c.Output, func(ctx context.Context, _ *console.Console) error {
			return c.render(ctx, call)
		})
	}
	return c.render(ctx, call)
}

func (c *renderCmd) render(ctx context.Context, call *flags.Call) error {
	w, err := c.Open(call, c.Path)
	if err != nil {
		return err
	}
	defer w.Close()
	template, err := c.Parse(call.Console, w)
	if err != nil {
		return err
	}
	data, err := c.Load(call.Console, w)
	if err != nil {
		return err
	}
	ctx, cancel := c.WithTimeout(ctx)
	defer cancel()
	options, err := c.RenderOptions(call.Console, w, c.Timeout.Duration)
	if err != nil {
		return err
	}
	options = append(options, interp.OnWarning(call.Warn))
	return template.Render(ctx, destination{con: call.Console, path: c.Output}, data, options...)
}

// A destination takes the whole output in one Write, which is how a render gives it.
type destination struct {
	con  *console.Console
	path string
}

func (d destination) Write(output []byte) (int, error) {
	if err := d.con.Write(d.path, output); err != nil {
		return 0, err
	}
	return len(output), nil
}
