package command

import (
	"context"
	"errors"
	"os"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/cmd/patois/internal/batch"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
)

type batchCmd struct {
	flags.Template
	Each       string `required:"" placeholder:"FILE" help:"The records: a data file that holds a list, a directory of data files or notes, or - for standard input."`
	List       string `placeholder:"PATH" help:"Where the list is inside that file, such as data.items; or . to make the file one record."`
	Name       string `required:"" placeholder:"TEMPLATE" help:"The name of each file, as a template in the same dialect. A / makes a directory."`
	OutputDir  string `required:"" placeholder:"DIR" help:"The directory to write into. It is made if it is missing."`
	Overwrite  bool   `help:"Replace files that exist."`
	SkipEmpty  bool   `help:"Write no file for a record whose output is empty or only white space."`
	Executable bool   `help:"Make the files executable."`
	DryRun     bool   `help:"Render and check everything, and list the files instead of writing them."`
	flags.Variables
	flags.Rendering
}

func (*batchCmd) Help() string {
	return "A record's fields are its variables, over those of --data and --set. batch.number counts the records " +
		"from 1, and batch.file is the name of the record's data file without its extension." + `

A record that fails is reported, the others are written, and the exit status is 1.

Examples:

	patois batch letter.twig --each people.csv --name '{{ id }}.md' --output-dir letters
	patois batch post.tpl --each posts/ --data site.toml --name '{{ batch.file }}/index.html' --output-dir site
	patois batch boat.twig --each fleet.json --list data.boats --name '{{ id }}.md' --output-dir boats --overwrite
	cat rows.jsonl | patois batch row.stencil --each - --name '{{ batch.number }}.txt' --output-dir out --dry-run`
}

func (c *batchCmd) run(ctx context.Context, call *flags.Call) error {
	con := call.Console
	if err := c.checkFlags(con); err != nil {
		return err
	}
	w, err := c.Open(call, c.Path)
	if err != nil {
		return err
	}
	defer w.Close()
	job, err := c.newJob(con, w)
	if err != nil {
		return err
	}
	source, closeSource, err := c.openRecords(con, w)
	if err != nil {
		return err
	}
	defer closeSource()
	ctx, stop := console.Interruptible(ctx)
	defer stop()
	progress := batch.NewProgress(con, c.DryRun)
	err = job.Run(ctx, source, progress.Add)
	if err != nil && ctx.Err() != nil {
		err = errors.New("stopped before the last record; the files that were written are whole")
	}
	return progress.Finish(err)
}

func (c *batchCmd) checkFlags(con *console.Console) error {
	if err := c.RequireOne(con); err != nil {
		return err
	}
	if c.Each == "" || c.Name == "" || c.OutputDir == "" {
		return console.UsageErrorf("--each, --name and --output-dir cannot be empty")
	}
	if console.CountStdin(append(c.DataPaths(), c.Path, c.Each)...) > 1 {
		return console.UsageErrorf("standard input can feed only one of the template, a data file and the records")
	}
	return nil
}

func (c *batchCmd) newJob(con *console.Console, w *workspace.Workspace) (*batch.Job, error) {
	body, err := c.Parse(con, w)
	if err != nil {
		return nil, err
	}
	plain, err := w.PlainEngine() // which escapes nothing: R&D is a fine name for a file
	if err != nil {
		return nil, err
	}
	const nameLabel = "<name>"
	name, err := plain.Parse(nameLabel, c.Name)
	if err != nil {
		return nil, err
	}
	variables := c.Variables
	if !c.formatIsForData() {
		variables.Format = ""
	}
	shared, err := variables.LoadShared(con, w)
	if err != nil {
		return nil, err
	}
	return &batch.Job{
		Body:          body,
		Name:          name,
		NameText:      c.Name,
		NameVariables: plain.Inspect(nameLabel, console.DecodedText(c.Name)).Variables,
		Shared:        shared,
		Dir:           c.OutputDir,
		Writer:        atomicfile.Writer{Inputs: &con.Inputs, Executable: c.Executable},
		Overwrite:     c.Overwrite,
		SkipEmpty:     c.SkipEmpty,
		DryRun:        c.DryRun,
		Strict:        w.Strict,
		Timeout:       c.WithTimeout,
	}, nil
}

// formatIsForData reports whether a file of --data needs --format, which is otherwise for --each alone.
func (c *batchCmd) formatIsForData() bool {
	return slices.ContainsFunc(c.DataPaths(), flags.LacksFormat)
}

// openRecords opens --each. The caller calls closeSource when the records have been read.
func (c *batchCmd) openRecords(
	con *console.Console, w *workspace.Workspace,
) (source *batch.Source, closeSource func(), err error) {
	opts := c.ReadOptions(con, w)
	opts.List = c.List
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
