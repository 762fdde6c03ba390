package datafile

import (
	"slices"
	"strings"
)

// delimiters are those that a table may have without naming it, the likeliest first.
const delimiters = ",;\t|"

// NoHeader is the [TableOptions.HeaderLine] that makes every row a record, with the keys column1, column2 and so on.
const NoHeader = -1

// TableOptions say how CSV and TSV are read. The zero value detects the layout and keeps all cells as text.
type TableOptions struct {
	// Delimiter is the character between cells.
	Delimiter string
	// HeaderLine is the line of the header, from 1, or [NoHeader]. The lines above it are skipped.
	HeaderLine int
	// Types, if set, converts the cells of some columns.
	Types *ColumnTypes
}

func (o TableOptions) describesLayout() bool { return o.Delimiter != "" || o.HeaderLine != 0 }

// findLayout settles the delimiter and the header of the table at pos. It moves
// to the place from which the sample's offsets count.
func (in *input) findLayout(format Format) (sample, error) {
	candidates := in.candidateDelimiters(format)
	if err := in.skipToHeaderLine(); err != nil {
		return sample{}, err
	}
	in.loadRow(rowSyntax{delimiter: candidates[0]}, nil) // however long it is, the sample needs all of it
	samples := make([]sample, len(candidates))
	for i, delimiter := range candidates {
		samples[i] = takeSample(delimiter, in.text[in.pos:], in.atEnd())
		if in.opts.Table.HeaderLine == 0 {
			samples[i].header = samples[i].findHeader()
		}
	}
	if len(samples) == 1 || format == TSV && samples[0].hasColumns() {
		return samples[0], nil
	}
	return in.chooseSample(samples, format), nil
}

// candidateDelimiters returns those that the table may have, first the one that its format names.
func (in *input) candidateDelimiters(format Format) []string {
	in.skip("\r\n")
	declared, isDeclared := in.readSeparatorLine()
	switch {
	case in.opts.Table.Delimiter != "":
		return []string{in.opts.Table.Delimiter}
	case isDeclared:
		return []string{declared}
	case format == TSV:
		return []string{"\t", ",", ";"}
	}
	return strings.Split(delimiters, "")
}

// readSeparatorLine reads the line "sep=;" by which a file names its delimiter, if it is at pos.
func (in *input) readSeparatorLine() (delimiter string, found bool) {
	line := in.restOfLine()
	name, rest, _ := strings.Cut(strings.TrimPrefix(line, `"`), "=")
	if !strings.EqualFold(name, "sep") || rest == "" {
		return "", false
	}
	delimiter, padding := rest[:1], rest[1:]
	if delimiter == `"` || delimiter == "\r" || delimiter > "~" || strings.Trim(padding, "\"\r "+delimiters) != "" {
		return "", false
	}
	in.skipLine()
	return delimiter, true
}

func (in *input) skipLine() {
	size := in.loadRecord(lineSize)
	in.pos = min(in.pos+size+1, len(in.text))
}

func (in *input) skipToHeaderLine() error {
	line := in.opts.Table.HeaderLine
	for in.position().Line < line && in.skip("") {
		in.skipLine()
	}
	if line > 1 && !in.skip("") {
		return in.errorf(in.pos, "the file ends before line %d, which --header names", line)
	}
	return nil
}

// chooseSample returns the sample whose delimiter explains the table best.
// The first is that of the format's own delimiter.
func (in *input) chooseSample(samples []sample, format Format) sample {
	native := samples[0]
	if len(native.rows) == 0 { // there is nothing but its delimiter and white space
		return native
	}
	ranked := slices.DeleteFunc(slices.Clone(samples), func(s sample) bool {
		return slices.ContainsFunc(samples, s.hidesHeaderOf)
	})
	slices.SortStableFunc(ranked, func(a, b sample) int { return slices.Compare(b.score(), a.score()) })
	best := ranked[0]
	if !best.hasColumns() {
		in.hintAtTitle(best, best.rowBelowLikelyTitle())
		return best
	}
	isOneColumn := !native.hasColumns() && native.countRowsBelow(0, row.isSplit) == 0
	if isOneColumn && best.couldBeOneColumn() {
		if header := native.rows[0].cells[0].text; header != strings.ToLower(header) { // titles have capitals
			in.hintAtTitle(native, 1)
		}
		return native
	}
	const rowCounts = 2 // the items of a score that count rows
	if format == TSV || len(ranked) > 1 && slices.Equal(ranked[1].score()[:rowCounts], best.score()[:rowCounts]) {
		in.warnf(in.pos, "the delimiter is unclear and is taken to be %q; name it with --delimiter", best.delimiter)
	}
	return best
}

// hintAtTitle says that the header of a single column may be a title above row i, unless i is 0.
func (in *input) hintAtTitle(s sample, i int) {
	if i == 0 {
		return
	}
	line := in.position().Line + strings.Count(in.text[in.pos:in.pos+s.rows[i].offset], "\n")
	in.hintf(in.pos+s.rows[0].offset,
		"this is taken for the header of a single column; if it is a title, add --header %d", line)
}
