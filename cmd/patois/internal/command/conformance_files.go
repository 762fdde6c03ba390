package command

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/conformance"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// cases returns the cases of the call, each with its dialect's own name.
func (c *conformanceCmd) cases(con *console.Console) ([]*conformance.Case, error) {
	var only string
	if c.Dialect != "" {
		d, err := flags.DialectNamed(c.Dialect)
		if err != nil {
			return nil, err
		}
		only = d.Name
	}
	cases, err := c.readAll(con, only)
	return slices.DeleteFunc(cases, func(k *conformance.Case) bool { return only != "" && k.Dialect != only }), err
}

func (c *conformanceCmd) readAll(con *console.Console, fallback string) ([]*conformance.Case, error) {
	if len(c.Paths) == 0 {
		return conformance.Suite()
	}
	var all []*conformance.Case
	for _, given := range c.Paths {
		files, err := caseFiles(given)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			cases, err := readCases(con, file, fallback)
			if err != nil {
				return nil, err
			}
			all = append(all, cases...)
		}
	}
	return all, nil
}

// caseFiles lists the files of cases that a path of the call stands for.
func caseFiles(given string) ([]string, error) {
	if given == console.StdinPath || !console.IsFolder(given) {
		return []string{given}, nil
	}
	files, err := console.FilesBelow(given)
	files = slices.DeleteFunc(files, func(file string) bool {
		format, _ := datafile.FormatOf(file)
		return format != datafile.JSONLines && format != datafile.YAML
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("there are no .jsonl or .yaml files of cases in %s", given)
	}
	return files, err
}

// readCases reads one file. Fallback is the dialect, or "", for cases that have
// no such field and whose folder names none.
func readCases(con *console.Console, file, fallback string) ([]*conformance.Case, error) {
	records, err := readRecords(con, file)
	if err != nil {
		return nil, err
	}
	if absolute, err := filepath.Abs(file); err == nil && file != console.StdinPath {
		if d, err := flags.DialectNamed(filepath.Base(filepath.Dir(absolute))); err == nil {
			fallback = d.Name
		}
	}
	var cases []*conformance.Case
	for _, record := range records {
		c, err := newCase(record, fallback)
		if err != nil {
			return nil, &interp.Error{Kind: grammar.KindData, Pos: record.Pos, Msg: err.Error()}
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// readRecords reads a list of records, or a file that is one record.
func readRecords(con *console.Console, file string) ([]datafile.Record, error) {
	raw, err := con.ReadData(file, interp.Limits{})
	if err != nil {
		return nil, err
	}
	name := console.ShownName(file)
	whole, _ := datafile.Decode(name, raw, datafile.Options{}) // Records reports the same errors
	if value.KindOf(whole) == value.KindObject && value.Len(whole) > 0 {
		return []datafile.Record{{Pos: grammar.Position{Filename: name, Line: 1, Column: 1}, Value: whole}}, nil
	}
	var records []datafile.Record
	for record, err := range datafile.Records(name, bytes.NewReader(raw), datafile.Options{Warn: con.Warn}) {
		if err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	return records, nil
}

func newCase(record datafile.Record, fallback string) (*conformance.Case, error) {
	c, err := conformance.NewCase(filepath.ToSlash(record.Pos.Filename), record.Pos.Line, record.Value)
	if err != nil {
		return nil, err
	}
	if named, _ := value.Get(record.Value, "dialect"); named != nil {
		d, err := dialects.Lookup(c.Dialect, dialects.Settings{})
		c.Dialect = d.Name
		return c, err
	}
	if c.Dialect = fallback; fallback == "" {
		return nil, errors.New(`the case has no dialect: give it a "dialect" field, put its file in a folder named after one, or use -d`)
	}
	return c, nil
}
