// Package check finds the mistakes in templates without rendering them.
//
// A [Checker] turns the paths of a call into targets ([Checker.Targets]) and
// each target into findings ([Checker.Check]). [Show] and [Records] present them.
package check

import (
	"slices"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A Checker inspects templates.
type Checker struct {
	Console    *console.Console
	Workspaces *workspace.Opener
	// Request holds what the command line says about all templates. Its Template is not used.
	Request workspace.Request

	seen map[string]bool // the project files that have been checked, and their problems
}

// A Finding is what was learned of one target.
type Finding struct {
	// Dialect is "" for a file that could not be read.
	Dialect  string
	Problems []*interp.Error
	// ParsesAs lists the other dialects that accept the template, if its own does not.
	ParsesAs []string

	wikiFunctions []string // what it calls that only a wiki server has
	isProject     bool     // it is about a project file, and so does not count as a template
}

// Check inspects one target. The findings are the target's own and, the first
// time that it is met, that of its project file. A file that cannot be read is
// a finding and not an error, so that the other targets are still checked.
func (c *Checker) Check(target Target) ([]Finding, error) {
	if c.isProjectFile(target.Path) {
		return c.checkProjectFile(target.Path)
	}
	if workspace.IsWikiArchive(target.Path) {
		return c.checkArchive(target.Path)
	}
	src, err := c.read(target)
	if err != nil {
		return []Finding{unreadable(target.Path, err)}, nil
	}
	w, err := c.Workspaces.Open(c.requestFor(src))
	if err != nil {
		return c.projectFailure(err)
	}
	defer w.Close()
	findings := c.checkDeclarations(w)

	report := src.inspect(w.Engine)
	c.suggestInclude(src, report.Problems)
	var parsesAs []string
	if !src.isClipperExport && slices.ContainsFunc(report.Problems, src.suggestsOtherDialect) {
		parsesAs, err = c.otherDialects(src, w.Dialect.Name)
		if err != nil {
			return nil, err
		}
	}
	found := c.newFinding(w, src.name, report)
	found.ParsesAs = parsesAs
	return append(findings, found), nil
}

// unreadable returns the finding for a file that cannot be read.
func unreadable(path string, err error) Finding {
	problem := (&grammar.Source{Name: console.DisplayName(path)}).Errorf(grammar.KindLoad, 0, "%w", err)
	return Finding{Problems: []*interp.Error{problem}}
}

// newFinding returns the finding for the report on a template. A problem that
// lies in another file, as in a declared tag, is kept only the first time.
func (c *Checker) newFinding(w *workspace.Workspace, name string, report *interp.Report) Finding {
	found := Finding{Dialect: w.Dialect.Name}
	if w.Dialect.Name == workspace.WikiDialect {
		found.wikiFunctions = mindtouch.WikiFunctions(w.Engine, report)
	}
	for _, problem := range report.Problems {
		if problem.Pos.Filename == name || c.isFirstTime(problem.Error()) {
			found.Problems = append(found.Problems, problem)
		}
	}
	if w.Strict {
		makeWarningsErrors(found.Problems)
	}
	return found
}

func makeWarningsErrors(problems []*interp.Error) {
	for _, problem := range problems {
		if !problem.IsHint() {
			problem.Warning = false
		}
	}
}

// Inspect returns the report on one template, and shows its problems. It
// fails if one of them is an error, other than an include that is missing.
func (c *Checker) Inspect(target Target) (*interp.Report, error) {
	src, err := c.read(target)
	if err != nil {
		return nil, err
	}
	w, err := c.Workspaces.Open(c.requestFor(src))
	if err != nil {
		return nil, err
	}
	defer w.Close()
	report := src.inspect(w.Engine)
	c.suggestInclude(src, report.Problems)
	for _, problem := range report.Problems {
		if isMissingFile(problem) {
			problem.Warning = true
		}
		c.Console.Warn(problem)
	}
	if report.Failed() {
		return nil, console.ErrReported
	}
	return report, nil
}
