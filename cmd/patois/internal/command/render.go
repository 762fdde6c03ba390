package command

import (
	"context"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/watch"
	"github.com/patois/patois/interp"
)

type renderCmd struct {
	flags.TemplateFlags
	Output string `short:"o" placeholder:"FILE" help:"Write to this file, atomically (default: standard output)."`
	Watch  bool   `short:"w" help:"Render again whenever a file that the render reads changes."`
	flags.DataFlags
	flags.PageFlags
	flags.EngineFlags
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

func (c *renderCmd) run(ctx context.Context, con *console.Console) error {
	if err := c.Settle(con); err != nil {
		return err
	}
	switch readers := c.stdinReaders(); {
	case readers > 1:
		return console.UsageErrorf("standard input can feed only one of the template, a data file and the page")
	case c.Watch && readers > 0:
		return console.UsageErrorf("--watch needs files: standard input cannot be read again")
	case c.Watch:
		return watch.Run(ctx, con, c.Output, c.render)
	}
	return c.render(ctx, con)
}

func (c *renderCmd) stdinReaders() int {
	n := 0
	for _, path := range append(c.DataPaths(), c.Template, c.Page) {
		if path == console.StdinPath {
			n++
		}
	}
	return n
}

func (c *renderCmd) render(ctx context.Context, con *console.Console) error {
	w, err := c.Open(con, c.Template)
	if err != nil {
		return err
	}
	defer w.Close()
	template, err := c.parse(con, w)
	if err != nil {
		return err
	}
	data, err := c.Load(con, &c.EngineFlags)
	if err != nil {
		return err
	}
	ctx, cancel := c.WithTimeout(ctx)
	defer cancel()
	options, err := c.RenderOptions(ctx, con, &c.EngineFlags)
	if err != nil {
		return err
	}
	return template.Render(ctx, destination{con, c.Output}, data, append(options, interp.OnWarning(con.Warn))...)
}

func (c *renderCmd) parse(con *console.Console, w *flags.Workspace) (*interp.Template, error) {
	if c.Inline != nil {
		return w.Parse(flags.InlineName, *c.Inline)
	}
	return w.ParseFile(con, c.Template)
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
