package cli

import (
	"context"

	"github.com/patois/patois/interp"
)

type renderCmd struct {
	templateFlags
	Output string `short:"o" placeholder:"FILE" help:"Write to this file, atomically (default: standard output)."`
	Watch  bool   `short:"w" help:"Render again whenever a file that the render reads changes."`
	dataFlags
	pageFlags
	engineFlags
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

func (c *renderCmd) run(ctx context.Context, con *console) error {
	if err := c.settle(con); err != nil {
		return err
	}
	switch readers := c.stdinReaders(); {
	case readers > 1:
		return usageErrorf("standard input can feed only one of the template, a data file and the page")
	case c.Watch && readers > 0:
		return usageErrorf("--watch needs files: standard input cannot be read again")
	case c.Watch:
		return watch(ctx, con, c.Output, c.render)
	}
	return c.render(ctx, con)
}

func (c *renderCmd) stdinReaders() int {
	n := 0
	for _, path := range append(c.dataPaths(), c.Template, c.Page) {
		if path == stdinPath {
			n++
		}
	}
	return n
}

func (c *renderCmd) render(ctx context.Context, con *console) error {
	w, err := c.open(con, c.Template)
	if err != nil {
		return err
	}
	defer w.close()
	template, err := c.parse(con, w)
	if err != nil {
		return err
	}
	data, err := c.load(con, &c.engineFlags)
	if err != nil {
		return err
	}
	ctx, cancel := c.withTimeout(ctx)
	defer cancel()
	options, err := c.renderOptions(ctx, con, &c.engineFlags)
	if err != nil {
		return err
	}
	return template.Render(ctx, destination{con, c.Output}, data, append(options, interp.OnWarning(con.warn))...)
}

func (c *renderCmd) parse(con *console, w *workspace) (*interp.Template, error) {
	if c.Inline != nil {
		return w.Parse(inlineName, *c.Inline)
	}
	return w.parseFile(con, c.Template)
}

// A destination takes the whole output in one Write, which is how a render gives it.
type destination struct {
	con  *console
	path string
}

func (d destination) Write(output []byte) (int, error) {
	if err := d.con.write(d.path, output); err != nil {
		return 0, err
	}
	return len(output), nil
}
