package datafile

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// WholeFile is the [Options.List] that makes a file that holds an object one record.
const WholeFile = "."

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
// next record, if one can be found. A valid file that holds no list gives an
// error whose cause is a [*NotListError].
//
// CSV, TSV, JSON Lines and JSON lists are streamed: memory does not grow with
// the number of records, and the limit on size applies to each record alone.
func Records(name string, r io.Reader, opts Options) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		in := newInput(name, opts)
		if err := in.openStream(r); err != nil {
			yield(Record{}, err)
			return
		}
		count := 0
		stopped := false
		err := in.emitRecords(func(pos grammar.Position, item any, err error) bool {
			if in.fatalErr != nil {
				return false
			}
			count++
			record := Record{Number: count, Pos: pos}
			err = in.takeError(err)
			if err == nil {
				record.Value = item
			}
			stopped = !yield(record, err)
			return !stopped
		})
		if err := in.takeError(err); err != nil && !stopped {
			yield(Record{}, in.explainForeignFormat(err))
		}
	}
}

// An emitFunc takes a record, or its error, and reports whether more are wanted.
type emitFunc func(pos grammar.Position, item any, err error) bool

func (in *input) emitRecords(emit emitFunc) error {
	format, err := in.settleFormat()
	if err != nil {
		return err
	}
	if in.opts.List == "" {
		return in.emitItems(format, emit)
	}
	in.objectStarts = map[*value.Map]int{}
	err = in.emitItems(format, func(pos grammar.Position, document any, err error) bool {
		if err != nil {
			return emit(pos, nil, err)
		}
		items, err := in.namedList(document, pos)
		if err != nil {
			return emit(pos, nil, err)
		}
		return in.emitEach(items, pos, emit)
	})
	single, isSingle := errors.AsType[*NotListError](err)
	if !isSingle {
		return err
	}
	start := in.src.Position(0)
	items, err := in.namedList(single.Value, start)
	if err != nil {
		return err
	}
	if format == JSON || format == JSONC {
		in.noteJSONStarts(items)
	}
	in.emitEach(items, start, emit)
	return nil
}

// emitItems emits the items of the outermost list.
func (in *input) emitItems(format Format, emit emitFunc) error {
	switch format {
	case JSON:
		return in.emitJSONItems(emit)
	case JSONLines:
		return in.emitJSONLines(emit)
	case CSV, TSV:
		return in.emitRows(format, emit)
	}
	if err := in.readToEnd(); err != nil {
		return err
	}
	switch format {
	case JSONC:
		if err := in.standardizeJSON(); err != nil {
			return err
		}
		return in.emitJSONItems(emit)
	case YAML:
		return in.emitYAMLItems(emit)
	}
	data, err := in.readWhole(format)
	if err := in.takeError(err); err != nil {
		return err
	}
	return in.errorf(0, "%w", &NotListError{Value: data, IsRecord: format == Markdown})
}

// namedList returns the items at [Options.List] in a document that starts at pos.
func (in *input) namedList(document any, pos grammar.Position) ([]any, error) {
	if in.opts.List == WholeFile {
		return []any{document}, nil
	}
	member, found := value.Get(document, in.opts.List) // a key may hold dots
	if !found {
		member, found = value.Follow(document, strings.Split(in.opts.List, ".")...)
	}
	if items, isList := member.([]any); isList {
		return items, nil
	}
	problem := fmt.Sprintf("the data has no %s", grammar.Quote(in.opts.List))
	if found {
		problem = fmt.Sprintf("%s is %s, not a list", grammar.Quote(in.opts.List), value.KindOf(member))
	}
	if paths := listPaths(document); len(paths) > 0 {
		problem += "; try " + listFlags(paths)
	}
	return nil, &grammar.Error{Kind: grammar.KindData, Pos: pos, Msg: problem}
}

// emitEach emits items, each at its own place if that is known, and reports whether more are wanted.
func (in *input) emitEach(items []any, fallback grammar.Position, emit emitFunc) bool {
	for _, item := range items {
		pos := fallback
		object, _ := item.(*value.Map)
		if start, known := in.objectStarts[object]; known {
			pos = in.src.Position(start)
		}
		if !emit(pos, item, nil) {
			return false
		}
	}
	return true
}

// A NotListError is the cause of the error of [Records] for a valid file that holds no list.
type NotListError struct {
	// Value is what the file holds instead.
	Value any
	// IsRecord says that the file is plainly meant as one record, as a note is.
	IsRecord bool
}

func (e *NotListError) Error() string {
	problem := fmt.Sprintf("the data is %s, but a list of records is needed", value.KindOf(e.Value))
	if value.KindOf(e.Value) != value.KindObject {
		return problem
	}
	choice := "--list KEY"
	if paths := listPaths(e.Value); len(paths) > 0 {
		choice = listFlags(paths)
	}
	return fmt.Sprintf("%s; name the list with %s, or make the file one record with --list %s", problem, choice, WholeFile)
}

// listPaths returns the dotted paths of the lists of objects near the top of a document.
func listPaths(document any) []string {
	const maxDepth = 4
	return appendListPaths(nil, document, "", maxDepth)
}

func appendListPaths(paths []string, data any, prefix string, depthLeft int) []string {
	const maxPaths = 3
	object, isObject := data.(*value.Map)
	if !isObject || depthLeft == 0 {
		return paths
	}
	for key, member := range object.All() {
		if len(paths) == maxPaths {
			break
		}
		if items, _ := member.([]any); len(items) > 0 && value.KindOf(items[0]) == value.KindObject {
			paths = append(paths, prefix+key)
		}
		paths = appendListPaths(paths, member, prefix+key+".", depthLeft-1)
	}
	return paths
}

func listFlags(paths []string) string {
	flags := slices.Clone(paths)
	for i, path := range paths {
		if !isBareKey(path) {
			path = grammar.Quote(path)
		}
		flags[i] = "--list " + path
	}
	return strings.Join(flags, " or ")
}
