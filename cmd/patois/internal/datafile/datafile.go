// Package datafile reads data files as people save them: JSON, JSON with
// comments, JSON Lines, YAML, TOML, CSV, TSV, .env and Markdown with front
// matter, in any encoding.
//
// [Decode] and [Read] give a whole file as one value, made of *value.Map, []any,
// int64, float64, bool, string and nil. [Records] gives a list item by item.
// Every error is a located *grammar.Error, and what is guessed or lost is a warning.
package datafile

import (
	"io"
	"io/fs"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Options adjust the reading of one file. The zero value detects everything.
type Options struct {
	// Format overrides the file's extension. Without either, the text decides.
	Format Format
	// Encoding is that of a file without a byte order mark; nil detects it.
	Encoding encoding.Encoding
	// Table says how CSV and TSV are read.
	Table TableOptions
	// List is the dotted path of the list whose items [Records] yields, if the
	// file is not a list itself. [WholeFile] makes the file one record.
	List string
	// ForSwiftGen adds hints for the YAML that SwiftGen reads in another way.
	ForSwiftGen bool
	// Limits bound the size, the nesting and the growth through YAML aliases.
	Limits interp.Limits
	// Warn, if set, is called with each warning and hint.
	Warn func(*grammar.Error)
	// Strict turns warnings into errors. Hints stay hints.
	Strict bool

	chunk int // replaces chunkSize, so that a test can cut a stream anywhere
}

// Decode returns the data in the bytes of a file. The name is used in
// messages, and its extension gives the format.
func Decode(name string, raw []byte, opts Options) (any, error) {
	in := newInput(name, opts)
	if err := in.load(raw); err != nil {
		return nil, err
	}
	format, err := in.settleFormat()
	if err != nil {
		return nil, err
	}
	data, err := in.readWhole(format)
	if err := in.takeError(err); err != nil {
		return nil, in.explainForeignFormat(err)
	}
	return data, nil
}

// Read is [Decode] on all that r holds. It stops reading at the limit on size.
func Read(name string, r io.Reader, opts Options) (any, error) {
	in := newInput(name, opts)
	if file, ok := r.(fs.File); ok { // spares reading a file that is too large
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > int64(in.limits.DataSize) {
			return nil, in.limitError(0, in.limits.CheckDataSize(-1))
		}
	}
	raw, err := interp.ReadAtMost(r, in.limits.DataSize)
	if err != nil {
		return nil, in.readError(err)
	}
	return Decode(name, raw, opts)
}

// readWhole returns the one value of a file that is wholly in the window.
func (in *input) readWhole(format Format) (any, error) {
	switch format {
	case JSON:
		return in.readJSON()
	case JSONC:
		if err := in.standardizeJSON(); err != nil {
			return nil, err
		}
		return in.readJSON()
	case YAML:
		data, _, err := in.readYAML()
		return data, err
	case TOML:
		return in.readTOML()
	case Env:
		return in.readEnv()
	case Markdown:
		return in.readMarkdown()
	}
	return in.collectItems(format)
}

// collectItems returns the rows or lines of a file as a list, or the first error among them.
func (in *input) collectItems(format Format) (any, error) {
	items := []any{}
	var itemErr error
	err := in.emitItems(format, func(_ grammar.Position, item any, err error) bool {
		items = append(items, item)
		itemErr = err
		return err == nil
	})
	if itemErr != nil {
		return nil, itemErr
	}
	return items, err
}
