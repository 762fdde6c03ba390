package batch

import (
	"fmt"

	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/grammar"
)

// wholeFile is the Number of a record that is a file of its own.
const wholeFile = -1

// A record is a [datafile.Record] with its result so far.
type record struct {
	datafile.Record
	Result
	id     recordID
	serial int // counts from 1 through all files
}

// A recordID is small, since one is kept for every name. Its number is 0 for a whole file.
type recordID struct{ file, number uint32 }

// wrapError names the record beside an error that has its own place.
func (r *record) wrapError(err error) error {
	switch {
	case err == nil:
		return nil
	case r.Number == wholeFile:
		return fmt.Errorf("the record %s: %w", r.Pos.Filename, err)
	}
	return fmt.Errorf("record %d (%s:%d): %w", r.Number, r.Pos.Filename, r.Pos.Line, err)
}

// errorf returns an error at the start of the record.
func (r *record) errorf(format string, args ...any) *grammar.Error {
	cause := fmt.Errorf(format, args...)
	located := &grammar.Error{Kind: grammar.KindData, Pos: r.Pos, Msg: cause.Error(), Err: cause}
	if r.Number != wholeFile {
		located.Msg = fmt.Sprintf("record %d: %v", r.Number, cause)
	}
	return located
}

// warnf adds a warning at the start of the record.
func (r *record) warnf(format string, args ...any) {
	warning := r.errorf(format, args...)
	warning.Warning = true
	r.Warnings = append(r.Warnings, warning)
}
