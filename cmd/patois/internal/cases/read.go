// Package cases is the work behind "patois conformance": a [Suite] reads files
// of cases and runs them, and a [Scoreboard] presents the results.
package cases

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/conformance"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Suite reads and runs cases.
type Suite struct {
	Console    *console.Console
	Workspaces *workspace.Opener
	// Dialect, if set, is the name of the only dialect whose cases are kept, and of the cases that name none.
	Dialect string
	// Project chooses the project file. The nearest is that of the file that a case stands in.
	Project workspace.ProjectChoice
}

// Read returns the cases in files and directories, or without any the built-in
// cases. The Dialect of each is a dialect's name, never an alias.
func (s *Suite) Read(paths []string) ([]*conformance.Case, error) {
	all, err := s.readAll(paths)
	if s.Dialect != "" {
		all = slices.DeleteFunc(all, func(c *conformance.Case) bool { return c.Dialect != s.Dialect })
	}
	return all, err
}

func (s *Suite) readAll(paths []string) ([]*conformance.Case, error) {
	if len(paths) == 0 {
		return conformance.Suite()
	}
	var all []*conformance.Case
	for _, path := range paths {
		files, err := s.caseFiles(path)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			cases, err := s.readFile(file)
			if err != nil {
				return nil, err
			}
			all = append(all, cases...)
		}
	}
	return all, nil
}

// caseFiles lists the files of cases that a path of the call stands for.
func (s *Suite) caseFiles(path string) ([]string, error) {
	if path == console.StdinPath || !console.IsFolder(path) {
		return []string{path}, nil
	}
	files, err := console.FilesBelow(path)
	if err != nil {
		return nil, err
	}
	files = slices.DeleteFunc(files, func(file string) bool {
		format, _ := datafile.FormatOf(file)
		return format != datafile.JSONLines && format != datafile.YAML || s.belongsToProject(file)
	})
	if len(files) == 0 {
		return nil, fmt.Errorf("there are no .jsonl or .yaml files of cases in %s", path)
	}
	return files, nil
}

// belongsToProject reports whether a file is a project file or one of its data files, and so holds no cases.
func (s *Suite) belongsToProject(file string) bool {
	if filepath.Base(file) == project.FileName {
		return true
	}
	nearest, _ := s.Workspaces.Project(workspace.Request{Template: file, Project: s.Project}) // Run reports the error
	return nearest != nil && (file == filepath.Clean(nearest.Path) || slices.Contains(nearest.Data, file))
}

func (s *Suite) readFile(file string) ([]*conformance.Case, error) {
	records, err := s.readRecords(file)
	if err != nil {
		return nil, err
	}
	fallback, err := s.defaultDialect(file)
	if err != nil {
		return nil, err
	}
	var cases []*conformance.Case
	for _, record := range records {
		c, err := s.newCase(record, fallback)
		if err != nil {
			return nil, &interp.Error{Kind: grammar.KindData, Pos: record.Pos, Msg: err.Error()}
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// defaultDialect returns the dialect, or "", of the cases in a file that name none.
func (s *Suite) defaultDialect(file string) (string, error) {
	if absolute, err := filepath.Abs(file); err == nil && file != console.StdinPath {
		if name, err := s.Workspaces.DialectName(filepath.Base(filepath.Dir(absolute))); err == nil {
			return name, nil
		}
	}
	if s.Dialect != "" {
		return s.Dialect, nil
	}
	nearest, err := s.Workspaces.Project(workspace.Request{Template: file, Project: s.Project})
	if nearest == nil {
		return "", err
	}
	return nearest.Dialect, nil
}

// readRecords reads a list of records, or a file that is one record.
func (s *Suite) readRecords(file string) ([]datafile.Record, error) {
	raw, err := s.Console.ReadData(file, interp.Limits{})
	if err != nil {
		return nil, err
	}
	name := console.DisplayName(file)
	whole, _ := datafile.Decode(name, raw, datafile.Options{}) // Records reports the same errors
	if value.KindOf(whole) == value.KindObject && value.Len(whole) > 0 {
		return []datafile.Record{{Pos: grammar.Position{Filename: name, Line: 1, Column: 1}, Value: whole}}, nil
	}
	var records []datafile.Record
	for record, err := range datafile.Records(name, bytes.NewReader(raw), datafile.Options{Warn: s.Console.Warn}) {
		if err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	return records, nil
}

func (s *Suite) newCase(record datafile.Record, fallback string) (*conformance.Case, error) {
	c, err := conformance.NewCase(filepath.ToSlash(record.Pos.Filename), record.Pos.Line, record.Value)
	if err != nil {
		return nil, err
	}
	if named, _ := value.Get(record.Value, "dialect"); named != nil {
		dialect, err := s.Workspaces.Dialects.Lookup(c.Dialect, dialects.Settings{})
		c.Dialect = dialect.Name
		return c, err
	}
	if fallback == "" {
		return nil, errors.New(`the case has no dialect: give it a "dialect" field, ` +
			`put its file in a directory named after one, or use -d`)
	}
	c.Dialect = fallback
	return c, nil
}
