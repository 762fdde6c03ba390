package play

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A span is a highlighted range, in the units of [editorLength].
type span struct {
	From  int    `json:"from"`
	To    int    `json:"to"`
	Class string `json:"kind"`
}

// editorLength measures text as a textarea does: in UTF-16 units, with CR LF as one.
func editorLength(text string) int {
	n := -strings.Count(text, "\r\n")
	for _, r := range text {
		n += utf16.RuneLen(r)
	}
	return n
}

// editorSpans converts the lexer's spans, which count bytes.
func editorSpans(text string, spans []grammar.Span) []span {
	slices.SortStableFunc(spans, func(a, b grammar.Span) int { return a.Start - b.Start })
	converted, at, units := make([]span, 0, len(spans)), 0, 0
	for _, s := range spans {
		if s.Start < at || s.End > len(text) {
			continue
		}
		from := units + editorLength(text[at:s.Start])
		at, units = s.End, from+editorLength(text[s.Start:s.End])
		converted = append(converted, span{from, units, s.Class})
	}
	return converted
}

// A problem is an error or a warning. Its span covers the word at fault, and has its severity as class.
type problem struct {
	span
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// A problemList gathers problems once each, though inspecting and rendering may both find one.
type problemList struct {
	texts map[string]string
	all   []problem
}

// maxProblems is more than anyone reads, and few enough to list on each key press.
const maxProblems = 100

func newProblemList(doc *Document) *problemList {
	list := &problemList{texts: map[string]string{}, all: []problem{}}
	for _, file := range append(slices.Clip(doc.Templates), doc.dataFile()) {
		list.texts[file.Name] = file.Text
	}
	return list
}

func (l *problemList) add(e *interp.Error) {
	if len(l.all) < maxProblems {
		l.put(e)
	}
}

// fail adds the error that ended the render, however full the list is.
func (l *problemList) fail(err error) {
	located := &interp.Error{Msg: err.Error()}
	errors.As(err, &located)
	l.put(located)
}

func (l *problemList) put(e *interp.Error) {
	p := problem{span{Class: "error"}, e.Pos.Filename, e.Pos.Line, e.Pos.Column, console.NameFlags(e.Msg)}
	if e.Warning {
		p.Class = "warning"
	}
	text := l.texts[p.File]
	_, word, _ := e.Excerpt()
	p.From = editorLength(text[:min(e.Pos.Offset, len(text))])
	p.To = p.From + max(editorLength(word), 1)
	if !slices.Contains(l.all, p) {
		l.all = append(l.all, p)
	}
}
