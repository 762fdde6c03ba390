package clip

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// ExportDialect is the dialect of the templates in Web Clipper's exported JSON.
const ExportDialect = "twig"

// IsExport reports whether JSON, which may be malformed, is meant as an exported template.
func IsExport(raw []byte) bool {
	text, _, err := grammar.Decode("", raw, nil)
	return err == nil && strings.Contains(text, `"noteContentFormat"`)
}

// InspectExport reports on all the templates in an export together, with
// each problem at its place in the JSON.
func InspectExport(engine *interp.Engine, name string, raw []byte) *interp.Report {
	all := &interp.Report{Tree: &grammar.Body{}}
	export, err := ParseTemplate(name, raw, func(e *grammar.Error) { all.Problems = append(all.Problems, e) })
	if located := (*interp.Error)(nil); errors.As(err, &located) {
		all.Problems = append(all.Problems, located)
		return all
	}
	text, _, _ := grammar.Decode(name, raw, nil) // ParseTemplate has decoded it once
	file, literals := &grammar.Source{Name: name, Text: text}, stringLiterals(text)
	keys := partKeys(export)
	for i, part := range export.Parts() {
		report := engine.Inspect(part.Name, console.DecodedText(part.Text))
		origin := literals[keys[i]].origins(strings.HasPrefix(keys[i], "/properties/"))
		for _, problem := range report.Problems {
			moved := file.Errorf(problem.Kind, origin[min(problem.Pos.Offset, len(origin)-1)], "%s", problem.Msg)
			moved.Warning, moved.Msg = problem.Warning, fmt.Sprintf("%s (in %s)", problem.Msg, strings.TrimPrefix(part.Name, name+"#"))
			all.Problems = append(all.Problems, moved)
		}
		if report.Tree != nil && part.Text != "" {
			all.Tree.Nodes = append(all.Tree.Nodes, report.Tree)
		}
		all.Variables, all.Filters = sortedUnion(all.Variables, report.Variables), sortedUnion(all.Filters, report.Filters)
	}
	slices.SortStableFunc(all.Problems, func(a, b *interp.Error) int { return a.Pos.Offset - b.Pos.Offset })
	return all
}

func sortedUnion(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(append(a, b...))))
}

// partKeys says where each of [Template.Parts] stands in the JSON.
func partKeys(export *Template) []string {
	keys := []string{"/noteContentFormat"}
	for i := range export.Properties {
		keys = append(keys, fmt.Sprintf("/properties/%d/value", i))
	}
	return append(keys, "/noteNameFormat", "/path", "/context")
}

// A jsonLiteral is a string as it is written between its quotes, and its offset in the file.
type jsonLiteral struct {
	text string
	at   int
}

// stringLiterals finds the string values of valid JSON, by paths such as "/properties/0/value".
func stringLiterals(text string) map[string]jsonLiteral {
	literals, decoder := map[string]jsonLiteral{}, json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var visit func(path string)
	visit = func(path string) {
		start := int(decoder.InputOffset())
		token, _ := decoder.Token() // the text is valid
		switch token := token.(type) {
		case string:
			start += strings.IndexByte(text[start:], '"') + 1
			literals[path] = jsonLiteral{text[start : decoder.InputOffset()-1], start}
		case json.Delim:
			for i := 0; decoder.More(); i++ {
				var key any = i
				if token == '{' {
					key, _ = decoder.Token()
				}
				visit(fmt.Sprint(path, "/", key))
			}
			_, _ = decoder.Token()
		}
	}
	visit("")
	return literals
}

// origins returns the offset in the file of each byte of the literal's value,
// and last that of its end. Web Clipper escapes a property's \" and \n twice.
func (l jsonLiteral) origins(twice bool) []int {
	var decoded []byte
	var origin []int
	for i := 0; i < len(l.text); {
		r, size := jsonRune(l.text[i:])
		for decoded = utf8.AppendRune(decoded, r); len(origin) < len(decoded); {
			origin = append(origin, l.at+i)
		}
		i += size
	}
	var kept []int
	for i := 0; i < len(decoded); i++ {
		kept = append(kept, origin[i])
		if twice && (bytes.HasPrefix(decoded[i:], []byte(`\"`)) || bytes.HasPrefix(decoded[i:], []byte(`\n`))) {
			i++
		}
	}
	return append(kept, l.at+len(l.text))
}

// jsonRune reads one character of a valid JSON string.
func jsonRune(text string) (r rune, size int) {
	const escape = len(`\u0000`)
	unit := func(at int) rune {
		n, _ := strconv.ParseUint(text[at+2:at+escape], 16, 16)
		return rune(n)
	}
	switch {
	case text[0] != '\\':
		return utf8.DecodeRuneInString(text)
	case text[1] != 'u':
		return rune("\b\f\n\r\t\"\\/"[strings.IndexByte(`bfnrt"\/`, text[1])]), 2
	case strings.HasPrefix(text[escape:], `\u`):
		if r = utf16.DecodeRune(unit(0), unit(escape)); r != utf8.RuneError {
			return r, 2 * escape
		}
	}
	return unit(0), escape
}
