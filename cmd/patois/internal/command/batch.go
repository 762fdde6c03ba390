package command

import (
	"context"
	"errors"
	"os"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/batch"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/interp"
)

type batchCmd struct {
	flags.Template
	Each      string `required:"" placeholder:"FILE" help:"The records: a CSV, TSV, JSON Lines, JSON or YAML file that holds a list, a folder of data files, or - for standard input."`
	Name      string `required:"" placeholder:"TEMPLATE" help:"The name of each file, as a template in the same dialect. A / makes a folder."`
	OutputDir string `required:"" placeholder:"DIR" help:"The folder to write into. It is made if it is missing."`
	Overwrite bool   `help:"Replace files that exist."`
	DryRun    bool   `help:"Render and check everything, and list the files instead of writing them."`
	flags.Variables
	flags.Rendering
}

func (*batchCmd) Help() string {
	return `A record's fields are its variables, over those of --data and --set. batch.number counts the records from 1, and batch.file is the name of the record's data file without its extension.

A record that fails is reported, the others are written, and the exit status is 1.

Examples:

	patois batch letter.twig --each people.csv --name '{{ id }}.md' --output-dir letters
	patois batch post.tpl --each posts/ --data site.toml --name '{{ batch.file }}/index.html' --output-dir site --overwrite
	cat rows.jsonl | patois batch row.stencil --each - --name '{{ batch.number }}.txt' --output-dir out --dry-run`
}

func (c *batchCmd) run(ctx context.Context, call *flags.Call) error {
	con := call.Console
	if err := c.checkCall(con); err != nil {
		return err
	}
	w, err := c.Open(call, c.Path)
	if err != nil {
		return err
	}
	defer w.Close()
	job, err := c.job(con, w)
	if err != nil {
		return err
	}
	source, done, err := c.source(con, w)
	if err != nil {
		return err
	}
	defer done()
	ctx, stop := console.Interruptible(ctx)
	defer stop()
	progress := newBatchProgress(con, c.DryRun)
	err = job.Run(ctx, source, progress.add)
	if err != nil && ctx.Err() != nil {
		err = errors.New("stopped before the last record; the files that were written are whole")
	}
	return progress.finish(err)
}

func (c *batchCmd) checkCall(con *console.Console) error {
	if err := c.RequireOne(con); err != nil {
		return err
	}
	if c.Each == "" || c.Name == "" || c.OutputDir == "" {
		return console.UsageErrorf("--each, --name and --output-dir cannot be empty")
	}
	paths := append(c.DataPaths(), c.Path, c.Each)
	if i := slices.Index(paths, console.StdinPath); i >= 0 && slices.Contains(paths[i+1:], console.StdinPath) {
		return console.UsageErrorf("standard input can feed only one of the template, a data file and the records")
	}
	return nil
}

func (c *batchCmd) job(con *console.Console, w *workspace.Workspace) (_ *batch.Job, err error) {
	job := &batch.Job{NameText: c.Name, Dir: c.OutputDir, Overwrite: c.Overwrite, DryRun: c.DryRun, Timeout: c.WithTimeout}
	job.Body, err = c.Parse(con, w)
	if err != nil {
		return nil, err
	}
	if job.Name, err = c.parseName(w); err != nil {
		return nil, err
	}
	shared := c.Variables
	if !c.formatIsForData() {
		shared.Format = ""
	}
	job.Shared, err = shared.Load(con, w)
	return job, err
}

// parseName compiles --name in a dialect that escapes nothing: R&D is a fine name for a file.
func (c *batchCmd) parseName(w *workspace.Workspace) (*interp.Template, error) {
	engine, err := w.PlainEngine()
	if err != nil {
		return nil, err
	}
	return engine.Parse("<name>", c.Name)
}

// formatIsForData reports whether a file of --data needs --format, which is otherwise for --each alone.
func (c *batchCmd) formatIsForData() bool {
	return slices.ContainsFunc(c.DataPaths(), flags.LacksFormat)
}

// source opens --each. The caller calls done when it has been read.
func (c *batchCmd) source(con *console.Console, w *workspace.Workspace) (_ *batch.Source, done func(), err error) {
	opts := datafile.Options{Encoding: w.Encoding, Limits: w.Limits, Strict: w.Strict}
	var size int64
	isFolder := false
	if info, err := os.Stat(c.Each); err == nil && c.Each != console.StdinPath {
		size, isFolder = info.Size(), info.IsDir()
	}
	if !c.formatIsForData() || !isFolder && flags.LacksFormat(c.Each) {
		opts.Format = datafile.Format(c.Format)
	}
	if isFolder {
		source, skipped, err := batch.Folder(c.Each, opts)
		if len(skipped) == 1 {
			con.Warnf("%s is not a data file, and is skipped", skipped[0])
		} else if len(skipped) > 1 {
			con.Warnf("%s and %d more are not data files, and are skipped", skipped[0], len(skipped)-1)
		}
		return source, func() {}, err
	}
	file, err := con.Open(c.Each)
	if err != nil {
		return nil, nil, err
	}
	return batch.File(console.DisplayName(c.Each), file, size, opts), func() { console.CloseRead(file) }, nil
}
