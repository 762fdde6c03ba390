package lsp

import (
	"maps"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/patois/patois/grammar"
)

// findingsIn returns what the checks of all documents found in one file, each finding once.
func (s *server) findingsIn(name string) []finding {
	var all []finding
	seen := map[finding]bool{}
	for _, docName := range slices.Sorted(maps.Keys(s.documents)) {
		for _, found := range s.documents[docName].findings[name] {
			if !seen[found] {
				seen[found] = true
				all = append(all, found)
			}
		}
	}
	return all
}

// publishChanges publishes each file whose findings differ from those that the client shows.
func (s *server) publishChanges() {
	names := slices.Collect(maps.Keys(s.published))
	for _, doc := range s.documents {
		names = slices.AppendSeq(names, maps.Keys(doc.findings))
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if !slices.Equal(s.findingsIn(name), s.published[name]) {
			s.publish(name, s.uriOf(name))
		}
	}
}

func (s *server) publish(name string, address uri.URI) {
	findings := s.findingsIn(name)
	s.published[name] = findings
	if len(findings) == 0 {
		delete(s.published, name)
	}
	params := &protocol.PublishDiagnosticsParams{URI: address, Diagnostics: make([]protocol.Diagnostic, len(findings))}
	for i, found := range findings {
		params.Diagnostics[i] = found.diagnostic()
	}
	if doc := s.documents[name]; doc != nil {
		params.Version = protocol.NewOptional(doc.version)
	}
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
}

// quickFixes offers the suggestions of the findings that touch a range.
func (s *server) quickFixes(params *protocol.CodeActionParams) any {
	actions := []protocol.CodeAction{}
	only := params.Context.Only
	if len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return actions
	}
	name := nameOf(params.TextDocument.URI)
	for _, found := range s.published[name] {
		isApart := isBefore(found.at.End, params.Range.Start) || isBefore(params.Range.End, found.at.Start)
		if found.replacement == "" || isApart {
			continue
		}
		edit := protocol.TextEdit{Range: found.at, NewText: found.replacement}
		actions = append(actions, protocol.CodeAction{
			Title:       "Change to " + grammar.Quote(found.replacement),
			Kind:        new(protocol.CodeActionKindQuickFix),
			Diagnostics: []protocol.Diagnostic{found.diagnostic()},
			IsPreferred: new(true),
			Edit:        &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{s.uriOf(name): {edit}}},
		})
	}
	return actions
}

func isBefore(a, b protocol.Position) bool {
	return a.Line < b.Line || a.Line == b.Line && a.Character < b.Character
}
