package command

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/check"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type checkCmd struct {
	Paths  []string `arg:"" optional:"" name:"path" help:"Templates, folders of them, Web Clipper's exported JSON, or - for standard input."`
	Inline *string  `short:"e" placeholder:"TEXT" help:"A template itself."`
	JSON   bool     `help:"Print the problems as a JSON array on standard output."`
	Strict bool     `help:"Make warnings errors."`
	check.InspectFlags
}

func (*checkCmd) Help() string {
	return `Finds syntax errors, unknown tags and filters, wrong literal arguments, missing includes and parents, and what the language would ignore in silence. Exits with 1 if there is an error.

Examples:

	patois check theme/
	patois check --strict --json note.twig recipe-clipper.json
	patois check -d stencil -I shared swift5.txt`
}

func (c *checkCmd) run(ctx context.Context, con *console.Console) error {
	targets, err := c.targets(con)
	if err != nil {
		return err
	}
	var findings []check.Finding
	for _, t := range targets {
		found, err := c.check(con, t)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for _, problem := range found.Problems {
			problem.Warning = problem.Warning && !c.Strict
		}
		findings = append(findings, found)
	}
	if c.JSON {
		err = con.PrintJSON(check.ProblemRecords(findings))
	} else {
		err = check.ShowFindings(con, findings)
	}
	if failures, _ := check.CountProblems(findings); failures > 0 && (err == nil || console.IsClosedPipe(err)) {
		return console.ErrReported
	}
	return err
}

func (c *checkCmd) targets(con *console.Console) ([]check.Target, error) {
	var targets []check.Target
	if c.Inline != nil {
		targets = append(targets, check.Target{TemplateFlags: flags.TemplateFlags{Inline: c.Inline}})
	} else if len(c.Paths) == 0 {
		return nil, console.UsageErrorf("name a file or folder to check")
	}
	seen := map[string]bool{}
	for _, path := range c.Paths {
		files, root := []string{path}, ""
		if path != console.StdinPath && console.IsFolder(path) {
			var err error
			if files, err = c.templatesIn(con, path); err != nil {
				return nil, err
			}
			root = filepath.Clean(path)
		}
		for _, file := range files {
			if key := filepath.Clean(file); !seen[key] {
				seen[key] = true
				targets = append(targets, check.Target{TemplateFlags: flags.TemplateFlags{Template: file}, Root: root})
			}
		}
	}
	return targets, nil
}

// templatesIn lists the templates below a folder, by their extensions. With -d
// it takes that dialect's, or if there are none, the files of no dialect.
func (c *checkCmd) templatesIn(con *console.Console, dir string) ([]string, error) {
	var only string
	if c.Dialect != "" {
		d, err := flags.DialectNamed(c.Dialect)
		if err != nil {
			return nil, err
		}
		only = d.Name
	}
	files, err := console.FilesBelow(dir)
	if err != nil {
		return nil, err
	}
	byDialect := map[string][]string{}
	var known []string
	for _, file := range files {
		name := check.DialectOfFile(con, file)
		if byDialect[name] = append(byDialect[name], file); name != "" {
			known = append(known, file)
		}
	}
	if only != "" {
		if known = byDialect[only]; len(known) == 0 {
			known = slices.DeleteFunc(byDialect[""], func(file string) bool { return console.Extension(file) == ".json" })
		}
	}
	if len(known) == 0 {
		return nil, fmt.Errorf("there are no templates in %s; they are known by their extensions, or by -d: %s", dir, flags.DialectChoices())
	}
	return known, nil
}

// check inspects one target. A file that cannot be read is a finding, so that the others are still checked.
func (c *checkCmd) check(con *console.Console, t check.Target) (check.Finding, error) {
	flags := c.InspectFlags
	if len(flags.Include) == 0 {
		flags.Include = t.Folders()
	}
	src, err := flags.Read(con, &t.TemplateFlags)
	if err != nil {
		unread := (&grammar.Source{Name: console.ShownName(t.Template)}).Errorf(grammar.KindLoad, 0, "%w", err)
		return check.Finding{Problems: []*interp.Error{unread}}, nil
	}
	w, err := flags.WorkspaceFor(con, src)
	if err != nil {
		return check.Finding{}, err
	}
	defer w.Close()
	report := src.Inspect(w.Engine)
	found := check.Finding{Dialect: w.Dialect.Name, Problems: report.Problems}
	if !src.Export && slices.ContainsFunc(report.Problems, check.IsForeignSyntax) {
		found.ParsesAs, err = flags.OtherDialects(src, w.Dialect.Name)
	}
	return found, err
}
