package batch

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/grammar"
)

// A Source gives the records of one run.
type Source struct {
	files    []string
	stream   io.Reader // the one file, open already; nil for a folder
	size     int64     // of stream, if it is known
	read     int64
	opts     datafile.Options
	warnings []*grammar.Error // not yet passed on
	serial   int
}

// A record is a [datafile.Record] with its result so far.
type record struct {
	datafile.Record
	Result
	id     recordID
	serial int // counts from 1 through all files
}

// A recordID is small, since one is kept for every name. Its number is 0 for a whole file.
type recordID struct{ file, number uint32 }

// File returns the records of one file, which must hold a list. Its size is
// 0 if it is not known. Warnings go to the results, not to opts.Warn.
func File(name string, r io.Reader, size int64, opts datafile.Options) *Source {
	return &Source{files: []string{name}, stream: r, size: size, opts: opts}
}

// Folder returns the records of the data files in a folder, by the order of
// their names. A file is one record, unless it holds a list of them. It also
// returns the entries, other than hidden ones, that are not data files.
func Folder(dir string, opts datafile.Options) (source *Source, skipped []string, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot read %s: %w", dir, withoutPath(err))
	}
	source = &Source{opts: opts}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		switch _, known := datafile.FormatOf(path); {
		case strings.HasPrefix(entry.Name(), "."):
		case (known || opts.Format != "") && isFile(path, entry):
			source.files = append(source.files, path)
		default:
			skipped = append(skipped, path)
		}
	}
	if len(source.files) == 0 {
		return nil, nil, fmt.Errorf("the folder %s holds no data files: %s", dir, datafile.FormatNames)
	}
	return source, skipped, nil
}

// isFile counts a broken link as a file, so that it fails as a record.
func isFile(path string, entry fs.DirEntry) bool {
	if entry.Type() != fs.ModeSymlink {
		return entry.Type().IsRegular()
	}
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular()
}

func withoutPath(err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

func (s *Source) records(yield func(record) bool) {
	s.opts.Warn = func(w *grammar.Error) { s.warnings = append(s.warnings, w) }
	for i, name := range s.files {
		for r, err := range s.recordsOf(name) {
			if !yield(s.record(i, r, err)) {
				return
			}
		}
	}
	if len(s.warnings) > 0 {
		yield(record{Result: Result{Warnings: s.warnings}})
	}
}

// wholeFile is the number of a record that is a file of its own.
const wholeFile = -1

func (s *Source) record(file int, from datafile.Record, err error) record {
	r := record{Record: from, id: recordID{uint32(file), uint32(max(from.Number, 0))}}
	r.Result = Result{IsRecord: from.Number != 0, Err: err, Warnings: s.warnings}
	s.warnings = nil
	if r.IsRecord {
		s.serial++
		r.serial = s.serial
	}
	if from.Number > 0 {
		r.Err = r.wrap(err)
	}
	if s.stream == nil {
		r.Progress = float64(file) / float64(len(s.files))
	} else if s.size > 0 {
		r.Progress = min(1, float64(s.read)/float64(s.size))
	}
	return r
}

type recordSeq = func(yield func(datafile.Record, error) bool)

func (s *Source) recordsOf(name string) recordSeq {
	if s.stream != nil {
		return datafile.Records(name, counter{s.stream, &s.read}, s.opts)
	}
	return func(yield func(datafile.Record, error) bool) {
		whole := datafile.Record{Number: wholeFile, Pos: grammar.Position{Filename: name, Line: 1, Column: 1}}
		file, err := os.Open(name)
		if err != nil {
			yield(whole, fmt.Errorf("cannot read %s: %w", name, withoutPath(err)))
			return
		}
		defer func() { _ = file.Close() }() // it is only read
		for r, err := range datafile.Records(name, file, s.opts) {
			if single := (*datafile.NotListError)(nil); errors.As(err, &single) {
				whole.Value = single.Value
				r, err = whole, nil
			} else if r.Number == 0 {
				r = whole
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

// A counter adds up the bytes that pass through it.
type counter struct {
	io.Reader
	total *int64
}

func (c counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	*c.total += int64(n)
	return n, err
}

// label names a record in the message of another.
func (s *Source) label(id recordID) string {
	switch {
	case id.number == 0:
		return s.files[id.file]
	case len(s.files) == 1:
		return fmt.Sprintf("record %d", id.number)
	}
	return fmt.Sprintf("record %d of %s", id.number, s.files[id.file])
}

// wrap names the record beside an error that has its own place.
func (r *record) wrap(err error) error {
	switch {
	case err == nil:
		return nil
	case r.Number == wholeFile:
		return fmt.Errorf("the record %s: %w", r.Pos.Filename, err)
	}
	return fmt.Errorf("record %d (%s:%d): %w", r.Number, r.Pos.Filename, r.Pos.Line, err)
}

// errorf returns an error at the start of the record.
func (r *record) errorf(format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	located := &grammar.Error{Kind: grammar.KindData, Pos: r.Pos, Msg: cause.Error(), Err: cause}
	if r.Number != wholeFile {
		located.Msg = fmt.Sprintf("record %d: %v", r.Number, cause)
	}
	return located
}
