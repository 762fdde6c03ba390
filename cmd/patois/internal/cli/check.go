package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type checkCmd struct {
	Paths  []string `arg:"" optional:"" name:"path" help:"Templates, folders of them, Web Clipper's exported JSON, or - for standard input."`
	Inline *string  `short:"e" placeholder:"TEXT" help:"A template itself."`
	JSON   bool     `help:"Print the problems as a JSON array on standard output."`
	Strict bool     `help:"Make warnings errors."`
	inspectFlags
}

func (*checkCmd) Help() string {
	return `Finds syntax errors, unknown tags and filters, wrong literal arguments, missing includes and parents, and what the language would ignore in silence. Exits with 1 if there is an error.

Examples:

	patois check theme/
	patois check --strict --json note.twig recipe-clipper.json
	patois check -d stencil -I shared swift5.txt`
}

// A target is one template to check.
type target struct {
	templateFlags
	root string // the folder of the call that it was found in, if any
}

// A finding is what check learned of one target.
type finding struct {
	dialect  string
	problems []*interp.Error
	parsesAs []string // the other dialects that accept it, if its own does not
}

func (c *checkCmd) run(ctx context.Context, con *console) error {
	targets, err := c.targets(con)
	if err != nil {
		return err
	}
	var findings []finding
	for _, t := range targets {
		found, err := c.check(con, t)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for _, problem := range found.problems {
			problem.Warning = problem.Warning && !c.Strict
		}
		findings = append(findings, found)
	}
	if c.JSON {
		err = con.printJSON(problemRecords(findings))
	} else {
		err = showFindings(con, findings)
	}
	if failures, _ := countProblems(findings); failures > 0 && (err == nil || isClosedPipe(err)) {
		return errReported
	}
	return err
}

func (c *checkCmd) targets(con *console) ([]target, error) {
	var targets []target
	if c.Inline != nil {
		targets = append(targets, target{templateFlags: templateFlags{Inline: c.Inline}})
	} else if len(c.Paths) == 0 {
		return nil, usageErrorf("name a file or folder to check")
	}
	seen := map[string]bool{}
	for _, path := range c.Paths {
		files, root := []string{path}, ""
		if path != stdinPath && isFolder(path) {
			var err error
			if files, err = c.templatesIn(con, path); err != nil {
				return nil, err
			}
			root = filepath.Clean(path)
		}
		for _, file := range files {
			if key := filepath.Clean(file); !seen[key] {
				seen[key] = true
				targets = append(targets, target{templateFlags{Template: file}, root})
			}
		}
	}
	return targets, nil
}

// templatesIn lists the templates below a folder, by their extensions. With -d
// it takes that dialect's, or if there are none, the files of no dialect.
func (c *checkCmd) templatesIn(con *console, dir string) ([]string, error) {
	var only string
	if c.Dialect != "" {
		d, err := dialectNamed(c.Dialect)
		if err != nil {
			return nil, err
		}
		only = d.Name
	}
	files, err := filesBelow(dir)
	if err != nil {
		return nil, err
	}
	byDialect := map[string][]string{}
	var known []string
	for _, file := range files {
		name := dialectOfFile(con, file)
		if byDialect[name] = append(byDialect[name], file); name != "" {
			known = append(known, file)
		}
	}
	if only != "" {
		if known = byDialect[only]; len(known) == 0 {
			known = slices.DeleteFunc(byDialect[""], func(file string) bool { return extension(file) == ".json" })
		}
	}
	if len(known) == 0 {
		return nil, fmt.Errorf("there are no templates in %s; they are known by their extensions, or by -d: %s", dir, dialectChoices())
	}
	return known, nil
}

// dialectOfFile returns the name of the dialect of a file in a folder, or "".
func dialectOfFile(con *console, path string) string {
	if extension(path) == ".json" {
		if raw, err := con.readData(path, interp.Limits{DataSize: interp.Limits{}.WithDefaults().TemplateSize}); err == nil && isExport(raw) {
			return exportDialect
		}
		return ""
	}
	d, _ := dialects.ForFile(path, dialects.Settings{})
	return d.Name
}

// folders lists where a target's includes may be: its own folder, and each
// above it up to the root, since a partial names others as the page that includes it would.
func (t target) folders() []string {
	if t.root == "" {
		return nil
	}
	dirs := []string{filepath.Dir(t.Template)}
	for dir := dirs[0]; dir != t.root && dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		dirs = append(dirs, dir)
	}
	return dirs
}

// check inspects one target. A file that cannot be read is a finding, so that the others are still checked.
func (c *checkCmd) check(con *console, t target) (finding, error) {
	flags := c.inspectFlags
	if len(flags.Include) == 0 {
		flags.Include = t.folders()
	}
	src, err := flags.read(con, &t.templateFlags)
	if err != nil {
		unread := (&grammar.Source{Name: shownName(t.Template)}).Errorf(grammar.KindLoad, 0, "%w", err)
		return finding{problems: []*interp.Error{unread}}, nil
	}
	w, err := flags.workspaceFor(con, src)
	if err != nil {
		return finding{}, err
	}
	defer w.close()
	report := src.inspect(w.Engine)
	found := finding{dialect: w.dialect.Name, problems: report.Problems}
	if !src.export && slices.ContainsFunc(report.Problems, isForeignSyntax) {
		found.parsesAs, err = flags.otherDialects(src, w.dialect.Name)
	}
	return found, err
}

// isForeignSyntax reports whether a problem could come of reading a file in the wrong dialect.
func isForeignSyntax(problem *interp.Error) bool {
	return !problem.Warning && (problem.Kind == grammar.KindSyntax || problem.Kind == grammar.KindUnknown)
}

// otherDialects names the dialects besides own that read all of a source's tags without complaint.
func (f *inspectFlags) otherDialects(src *source, own string) ([]string, error) {
	var names []string
	for _, d := range dialects.All(dialects.Settings{}) {
		if d.Name == own {
			continue
		}
		engine, err := interp.New(d, interp.WithLimits(f.limits()), interp.WithEncoding(f.Encoding.Encoding))
		if err != nil {
			return nil, err
		}
		report := src.inspect(engine)
		complains := slices.ContainsFunc(report.Problems, func(e *interp.Error) bool { return e.Kind != grammar.KindLoad })
		if !complains && report.Tree != nil && len(report.Spans) > 0 && !slices.ContainsFunc(report.Tree.Nodes, hidesTag) {
			names = append(names, d.Name)
		}
	}
	return names, nil
}

// hidesTag reports whether a node is text only because its dialect lacks the delimiters in it.
func hidesTag(node grammar.Node) bool {
	text, ok := node.(*grammar.Text)
	return ok && slices.ContainsFunc([]string{"{{", "{%", "{!", "<%"}, func(open string) bool { return strings.Contains(text.Text, open) })
}
