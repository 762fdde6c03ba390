package main

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

// latex returns Stencil with << >>, <% %> and <# #>, since LaTeX is full of braces.
func latex() interp.Dialect {
	dialect := stencil.Dialect()
	dialect.Name = "latex"
	dialect.Summary = "Stencil with angle brackets, for LaTeX"
	dialect.Aliases = nil
	dialect.Extensions = []string{".ltx"}

	angles := strings.NewReplacer("{", "<", "}", ">")
	delimiters := slices.Clone(dialect.Syntax.Delimiters)
	for i, delimiter := range delimiters {
		delimiters[i].Open = angles.Replace(delimiter.Open)
		delimiters[i].Close = angles.Replace(delimiter.Close)
	}
	dialect.Syntax.Delimiters = delimiters
	return dialect
}
