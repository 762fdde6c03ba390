package play

import (
	"errors"
	"maps"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/interp"
)

// A problem is an error, a warning or a hint. Its span covers the word at fault, and has its severity as class.
type problem struct {
	span
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// A problemList gathers problems once each, though inspecting and rendering may both find one.
type problemList struct {
	files map[string]File // by the name that an error gives
	all   []problem
}

// maxProblems is more than anyone reads, and few enough to list on each key press.
const maxProblems = 100

func newProblemList(templates map[string]File) *problemList {
	return &problemList{files: maps.Clone(templates), all: []problem{}}
}

// addFile lets the list locate problems in a text that is not a template.
func (l *problemList) addFile(file File) { l.files[file.Name] = file }

// add adds a problem unless the list is full.
func (l *problemList) add(e *interp.Error) {
	if len(l.all) < maxProblems {
		l.addOnce(e)
	}
}

// addFailure adds the error that ended the render, however full the list is. It may be several, joined.
func (l *problemList) addFailure(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for i, part := range joined.Unwrap() {
			if i == 0 || len(l.all) < maxProblems {
				l.addFailure(part)
			}
		}
		return
	}
	located, ok := errors.AsType[*interp.Error](err)
	if !ok {
		located = &interp.Error{Msg: err.Error()}
	}
	l.addOnce(located)
}

func (l *problemList) addOnce(e *interp.Error) {
	if located := l.locate(e); !slices.Contains(l.all, located) {
		l.all = append(l.all, located)
	}
}

// hasPlace reports whether the list has a problem that starts where e does.
func (l *problemList) hasPlace(e *interp.Error) bool {
	located := l.locate(e)
	return slices.ContainsFunc(l.all, func(p problem) bool { return p.File == located.File && p.From == located.From })
}

func (l *problemList) locate(e *interp.Error) problem {
	file, isOpen := l.files[e.Pos.Filename]
	if !isOpen {
		file.Name = e.Pos.Filename
	}
	_, word, _ := e.Excerpt()
	from := editorOffset(file.Text, e.Pos.Offset)
	return problem{
		span:    span{From: from, To: from + max(editorLength(word), 1), Class: e.Severity()},
		File:    file.Name,
		Line:    e.Pos.Line,
		Column:  e.Pos.Column,
		Message: console.NameFlags(e.Msg),
	}
}
