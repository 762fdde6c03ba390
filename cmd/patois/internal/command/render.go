package command

import (
	"context"
	"fmt"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/deadline"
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
	if err := c.pointToClip(call); err != nil {
		return err
	}
	call.Executable = c.Executable
	if c.Watch {
		// The process goes on after a render, so one that is over its time is awaited and not abandoned.
		return watch.Run(ctx, call.Console, c.Output, func(ctx context.Context, _ *console.Console) error {
			ctx, cancel := c.WithTimeout(ctx)
			defer cancel()
			return c.render(ctx, call, func() error { return context.Cause(ctx) })
		})
	}
	ctx, cancel := c.WithTimeout(ctx)
	defer cancel()
	return deadline.Enforce(ctx, func(commit func() error) error { return c.render(ctx, call, commit) })
}

// pointToClip catches a Web Clipper export that is given as the template. With -d it
// is rendered as the text that it is, and without -d it is a usage error in any case.
func (c *renderCmd) pointToClip(call *flags.Call) error {
	if console.Extension(c.Path) != ".json" || !console.IsRegularFile(c.Path) { // a pipe can be read only once
		return nil
	}
	raw, err := call.ReadData(c.Path, interp.Limits{DataSize: c.Limits().TemplateSize})
	if err != nil || !clip.IsExport(raw) {
		return nil // parsing reports a file that cannot be read
	}
	advice := fmt.Sprintf("%s is an export from Web Clipper; make a note of it with: patois clip URL -t %[1]s", c.Path)
	if c.Dialect == "" {
		return console.UsageErrorf("%s", advice)
	}
	call.Hintf("%s", advice)
	return nil
}

// render reads everything and renders once. It writes the output only if mayWrite returns nil.
func (c *renderCmd) render(ctx context.Context, call *flags.Call, mayWrite func() error) error {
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
	options, err := c.RenderOptions(call.Console, w, c.Timeout.Duration)
	if err != nil {
		return err
	}
	options = append(options, interp.OnWarning(call.Warn))
	return template.Render(ctx, destination{con: call.Console, path: c.Output, mayWrite: mayWrite}, data, options...)
}

// A destination takes the whole output in one Write, which is how a render gives it.
type destination struct {
	con      *console.Console
	path     string
	mayWrite func() error
}

func (d destination) Write(output []byte) (int, error) {
	if err := d.mayWrite(); err != nil {
		return 0, err
	}
	if err := d.con.Write(d.path, output); err != nil {
		return 0, err
	}
	return len(output), nil
}
