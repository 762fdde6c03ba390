// Package datafile reads data files as people save them: JSON, JSON Lines,
// YAML, TOML, CSV, TSV and .env, in whatever encoding.
//
// [Decode] and [Read] give a whole file as one value, made of *value.Map, []any,
// int64, float64, bool, string and nil. [Records] gives a list item by item.
// Every error is a located *grammar.Error, and what is guessed or lost is a warning.
package datafile

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"math"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Options adjust the reading of one file. The zero value detects everything.
type Options struct {
	// Format overrides the file's extension. Without either, the text decides.
	Format Format
	// Encoding is that of a file without a byte order mark; nil detects it.
	Encoding encoding.Encoding
	// Limits bound the size, the nesting and the growth through YAML aliases.
	Limits interp.Limits
	// Warn, if set, hears of what is guessed or lost.
	Warn func(*grammar.Error)
	// Strict makes what would be a warning an error.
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
	v, err := in.decode()
	if err = in.settle(err); err != nil {
		return nil, err
	}
	return v, nil
}

// Read is [Decode] on all that r holds. It stops reading at the limit on size.
func Read(name string, r io.Reader, opts Options) (any, error) {
	in := newInput(name, opts)
	var raw bytes.Buffer
	if size := sizeOf(r); size > 0 {
		if err := in.limits.CheckDataSize(size); err != nil {
			return nil, in.limit(0, err)
		}
		raw.Grow(size + bytes.MinRead)
	}
	most := min(int64(in.limits.DataSize), math.MaxInt64-1)
	if _, err := raw.ReadFrom(io.LimitReader(r, most+1)); err != nil {
		return nil, in.unreadable(err)
	}
	return Decode(name, raw.Bytes(), opts)
}

// sizeOf returns the size of a regular file, and 0 for any other reader.
func sizeOf(r io.Reader) int {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return int(min(info.Size(), math.MaxInt))
		}
	}
	return 0
}

// A Record is one item of a list.
type Record struct {
	// Number counts from 1. It is 0 beside an error that belongs to no one record.
	Number int
	// Pos is the line and column where the record starts.
	Pos   grammar.Position
	Value any
}

// Records yields the items of a file that holds a list: rows, lines, the items
// of a JSON or YAML list, or YAML documents. After an error it goes on with the
// next record, if one can be found.
//
// CSV, TSV, JSON Lines and JSON are streamed: memory does not grow with the
// number of records, and the limit on size applies to each record alone.
func Records(name string, r io.Reader, opts Options) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		in := newInput(name, opts)
		if err := in.open(r); err != nil {
			yield(Record{}, err)
			return
		}
		number, stopped := 0, false
		err := in.records(func(pos grammar.Position, v any, err error) bool {
			if in.failed != nil {
				return false
			}
			number++
			if err = in.settle(err); err != nil {
				v = nil
			}
			stopped = !yield(Record{number, pos, v}, err)
			return !stopped
		})
		if err = in.settle(err); err != nil && !stopped {
			yield(Record{}, err)
		}
	}
}

// An emit takes a record, or its error, and reports whether more are wanted.
type emit func(pos grammar.Position, v any, err error) bool

func (in *input) decode() (any, error) {
	format, err := in.format()
	if err != nil {
		return nil, err
	}
	return in.whole(format)
}

func (in *input) whole(format Format) (any, error) {
	switch format {
	case JSON:
		return in.json()
	case YAML:
		v, _, err := in.yaml()
		return v, err
	case TOML:
		return in.toml()
	case Env:
		return in.env()
	}
	list := []any{}
	var bad error
	err := in.list(format, func(_ grammar.Position, v any, err error) bool {
		list, bad = append(list, v), err
		return err == nil
	})
	if bad != nil {
		return nil, bad
	}
	return list, err
}

func (in *input) records(emit emit) error {
	format, err := in.format()
	if err != nil {
		return err
	}
	return in.list(format, emit)
}

func (in *input) list(format Format, emit emit) error {
	switch format {
	case JSON:
		return in.jsonItems(emit)
	case JSONLines:
		return in.jsonLines(emit)
	case YAML:
		return in.yamlItems(emit)
	case CSV, TSV:
		return in.rows(format, emit)
	}
	if err := in.readAll(); err != nil {
		return err
	}
	return in.notList(in.whole(format))
}

// A NotListError is the cause of the error of [Records] for a valid file that holds no list.
type NotListError struct {
	// Value is what the file holds instead.
	Value any
}

func (e *NotListError) Error() string {
	return fmt.Sprintf("the data is %s, but a list of records is needed", value.KindOf(e.Value))
}

func (in *input) notList(v any, err error) error {
	if err = in.settle(err); err != nil {
		return err
	}
	return in.errorf(0, "%w", &NotListError{v})
}
