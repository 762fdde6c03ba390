package lsp

import (
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/patois/patois/cmd/patois/internal/assist"
	"github.com/patois/patois/cmd/patois/internal/check"
	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A finding is a problem as the editor shows it.
type finding struct {
	at       protocol.Range
	severity protocol.DiagnosticSeverity
	kind     grammar.Kind
	message  string
	// replacement, unless it is "", mends the problem when it is written in place of the range.
	replacement string
}

var severities = map[string]protocol.DiagnosticSeverity{
	"error":   protocol.DiagnosticSeverityError,
	"warning": protocol.DiagnosticSeverityWarning,
	"hint":    protocol.DiagnosticSeverityHint,
}

func (f finding) diagnostic() protocol.Diagnostic {
	return protocol.Diagnostic{
		Range:    f.at,
		Severity: f.severity,
		Code:     protocol.String(f.kind),
		Source:   protocol.NewOptional("patois"),
		Message:  protocol.String(f.message),
	}
}

// refresh checks each document that has changed, or whose files have, and publishes what is new.
func (s *server) refresh() {
	var edited []*document
	checkedAny := false
	for _, doc := range s.documents {
		needsSetting := doc.setting == nil || s.anyChanged(doc.setting.files)
		if doc.checkedEdit != doc.edit {
			edited = append(edited, doc)
		} else if !needsSetting && !s.anyChanged(doc.checkedFiles) {
			continue
		}
		checkedAny = true
		doc.checkedEdit = doc.edit
		doc.findings = nil
		s.logFailure(doc.name, func() error {
			if needsSetting {
				s.replaceSetting(doc)
			}
			return s.check(doc)
		})
	}
	// Every edit is answered, even if it changed no finding.
	for _, doc := range edited {
		s.publish(doc.name, doc.uri)
	}
	if checkedAny {
		s.publishChanges()
	}
}

// check finds the problems of a document, and of the files that it is checked with.
func (s *server) check(doc *document) error {
	st := doc.setting
	files, stop := s.recordReads(st.con)
	defer stop()
	doc.checkedFiles = files

	problems := slices.Clone(st.problems)
	switch {
	case s.isProjectFile(doc) || console.Extension(doc.path) == ".json" && clip.IsExport([]byte(doc.text)):
		checker := &check.Checker{Console: st.con, Workspaces: workspace.NewOpener(st.con, s.Dialects), Request: s.Request}
		findings, err := checker.Check(check.Target{Path: doc.path})
		if err != nil {
			return err
		}
		for _, found := range findings {
			problems = append(problems, found.Problems...)
		}
	case st.workspace != nil && st.failure != nil:
		problems = append(problems, problemsWithoutProject(doc)...)
	case st.workspace != nil:
		problems = append(problems, doc.template().Inspect().Problems...)
	case st.failure != nil && len(problems) == 0:
		return st.failure
	}
	doc.findings = s.findingsOf(problems)
	return nil
}

// problemsWithoutProject returns the problems of a template whose project file has a mistake.
// Unknown names and missing files are left out, since that file may supply them.
func problemsWithoutProject(doc *document) []*interp.Error {
	problems := slices.DeleteFunc(doc.template().Inspect().Problems, func(problem *interp.Error) bool {
		return problem.Kind == grammar.KindUnknown || problem.Kind == grammar.KindLoad
	})
	reason, _, _ := strings.Cut(doc.setting.failure.Error(), "\n")
	source := &grammar.Source{Name: doc.name, Text: doc.text}
	return append(problems, source.Errorf(grammar.KindLoad, 0, "the project file is not used: %s", reason))
}

// locatedParts returns the located errors that an error is, or joins.
func locatedParts(err error) []*interp.Error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var problems []*interp.Error
		for _, part := range joined.Unwrap() {
			problems = append(problems, locatedParts(part)...)
		}
		return problems
	}
	if problem, ok := errors.AsType[*interp.Error](err); ok {
		return []*interp.Error{problem}
	}
	return nil
}

// findingsOf locates problems in their files.
func (s *server) findingsOf(problems []*interp.Error) map[string][]finding {
	findings := map[string][]finding{}
	texts := map[string]*indexedText{}
	for _, problem := range problems {
		name := problem.Pos.Filename
		if s.documents[name] == nil {
			name = absolute(name)
		}
		if texts[name] == nil {
			texts[name] = s.textOf(name)
		}
		at, replacement := assist.Locate(texts[name].text, problem)
		findings[name] = append(findings[name], finding{
			at:          texts[name].rangeOf(at),
			severity:    severities[problem.Severity()],
			kind:        problem.Kind,
			message:     validText(problem.Msg),
			replacement: replacement,
		})
	}
	return findings
}
