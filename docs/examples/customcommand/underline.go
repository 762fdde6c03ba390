package main

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
)

// Underline is {% underline title %}, which prints a text with a line of = below it.
type Underline struct {
	grammar.At
	Text *twig.Expr `parser:"'underline' @@"`
}

func underline(x *interp.TagRun, tag *Underline) error {
	text, err := interp.ValueAs[string](x, tag.Text)
	if err != nil {
		return err
	}
	return x.Print(text + "\n" + strings.Repeat("=", utf8.RuneCountInString(text)))
}
