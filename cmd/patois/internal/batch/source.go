package batch

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A Source gives the records of one run.
type Source struct {
	files    []string
	stream   *countingReader // the one file, open already; nil for a folder
	size     int64           // of stream, if it is known
	opts     datafile.Options
	warnings []*grammar.Error // not yet passed on
	serial   int              // of the latest record
}

// File returns the records of one file. Its size is 0 if it is not known.
// Warnings go to the results, not to opts.Warn.
func File(name string, r io.Reader, size int64, opts datafile.Options) *Source {
	return &Source{files: []string{name}, stream: &countingReader{Reader: r}, size: size, opts: opts}
}

// Folder returns the records of the data files in a folder, by the order of
// their names. A file is one record, unless it holds a list of them. It also
// returns the entries, other than hidden ones and the project file, that are not data files.
func Folder(dir string, opts datafile.Options) (source *Source, skipped []string, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot read %s: %w", dir, console.WithoutPath(err))
	}
	var files []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") || entry.Name() == project.FileName {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		if _, known := datafile.FormatOf(path); (known || opts.Format != "") && isFile(path, entry) {
			files = append(files, path)
		} else {
			skipped = append(skipped, path)
		}
	}
	if opts.Format == "" {
		var documents []string
		files, documents = separateDocuments(files)
		skipped = append(skipped, documents...)
	}
	if len(files) == 0 {
		return nil, nil, fmt.Errorf("the folder %s holds no data files: %s", dir, datafile.FormatNames)
	}
	return &Source{files: files, opts: opts}, skipped, nil
}

// isFile counts a broken link as a file, so that it fails as a record.
func isFile(path string, entry fs.DirEntry) bool {
	if entry.Type() != fs.ModeSymlink {
		return entry.Type().IsRegular()
	}
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular()
}

// separateDocuments sets apart Markdown without front matter, such as a README,
// if it lies among data files of other formats.
func separateDocuments(files []string) (data, documents []string) {
	if !slices.ContainsFunc(files, func(path string) bool { return !isMarkdown(path) }) {
		return files, nil
	}
	for _, path := range files {
		if isMarkdown(path) && lacksFrontMatter(path) {
			documents = append(documents, path)
		} else {
			data = append(data, path)
		}
	}
	return data, documents
}

func isMarkdown(path string) bool {
	format, _ := datafile.FormatOf(path)
	return format == datafile.Markdown
}

// lacksFrontMatter is false for a file that cannot be read, so that it fails as a record.
func lacksFrontMatter(path string) bool {
	const headSize = 255
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it is only read
	head, err := interp.ReadAtMost(file, headSize)
	return err == nil && !datafile.HasFrontMatter(head)
}

// records yields the records of all files, and the errors and warnings that belong to no record.
func (s *Source) records(yield func(record) bool) {
	s.opts.Warn = func(w *grammar.Error) { s.warnings = append(s.warnings, w) }
	columnTypes := s.opts.Table.Types
	for i, name := range s.files {
		for read, err := range s.recordsOf(name) {
			// The header of the only file is known by its first record, so a misspelt column writes nothing.
			if s.stream != nil && read.Number != 0 && s.serial == 0 && columnTypes.CheckUsed() != nil {
				break
			}
			if !yield(s.newRecord(i, read, err)) {
				return
			}
		}
	}
	if err := columnTypes.CheckUsed(); err != nil || len(s.warnings) > 0 {
		yield(record{Result: Result{Err: err, Warnings: s.warnings}})
	}
}

func (s *Source) newRecord(file int, read datafile.Record, err error) record {
	r := record{
		Record: read,
		Result: Result{IsRecord: read.Number != 0, Err: err, Warnings: s.warnings},
		id:     recordID{file: uint32(file), number: uint32(max(read.Number, 0))},
	}
	s.warnings = nil
	if r.IsRecord {
		s.serial++
		r.serial = s.serial
	}
	if read.Number > 0 {
		r.Err = r.wrapError(err)
	}
	if s.stream == nil {
		r.Progress = float64(file) / float64(len(s.files))
	} else if s.size > 0 {
		r.Progress = min(1, float64(s.stream.count)/float64(s.size))
	}
	return r
}

// recordsOf yields the records of one file. In a folder, a file that holds no
// list is one record, and one that cannot be read is a record that fails.
func (s *Source) recordsOf(name string) iter.Seq2[datafile.Record, error] {
	return func(yield func(datafile.Record, error) bool) {
		whole := datafile.Record{Number: wholeFile, Pos: grammar.Position{Filename: name, Line: 1, Column: 1}}
		inFolder := s.stream == nil
		var reader io.Reader = s.stream
		if inFolder {
			file, err := os.Open(name)
			if err != nil {
				yield(whole, fmt.Errorf("cannot read %s: %w", name, console.WithoutPath(err)))
				return
			}
			defer func() { _ = file.Close() }() // it is only read
			reader = file
		}
		for read, err := range datafile.Records(name, reader, s.opts) {
			if single, ok := errors.AsType[*datafile.NotListError](err); ok && (inFolder || single.IsRecord) {
				whole.Value = single.Value
				read, err = whole, nil
			} else if inFolder && read.Number == 0 {
				read = whole
			}
			if !yield(read, err) {
				return
			}
		}
	}
}

// A countingReader counts the bytes that pass through it.
type countingReader struct {
	io.Reader
	count int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

// describe names a record in the message of another.
func (s *Source) describe(id recordID) string {
	switch {
	case id.number == 0:
		return s.files[id.file]
	case len(s.files) == 1:
		return fmt.Sprintf("record %d", id.number)
	}
	return fmt.Sprintf("record %d of %s", id.number, s.files[id.file])
}
