// Package treedump writes a parse tree as text.
package treedump

import (
	"github.com/alecthomas/repr"

	"github.com/patois/patois/grammar"
)

// Options add what a dump leaves out by default.
type Options struct {
	Positions bool // where each node starts
	Empty     bool // fields that hold nothing
}

// String returns the tree in Go's notation, indented, with a last line feed.
func String(tree *grammar.Body, o Options) string {
	options := []repr.Option{repr.Indent("  "), repr.OmitEmpty(!o.Empty), repr.OmitZero(!o.Empty)}
	if !o.Positions {
		options = append(options, repr.Hide[grammar.At](), repr.Hide[grammar.Position]())
	}
	return repr.String(tree, options...) + "\n"
}
