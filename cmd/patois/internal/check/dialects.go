package check

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// suggestsOtherDialect reports whether a problem could come from reading the source in the wrong dialect.
func (s *source) suggestsOtherDialect(problem *interp.Error) bool {
	if problem.Pos.Filename != s.name { // it lies in a declared tag
		return false
	}
	return !problem.Warning && (problem.Kind == grammar.KindSyntax || problem.Kind == grammar.KindUnknown)
}

// otherDialects names the dialects, besides own, that accept a source.
func (c *Checker) otherDialects(src *source, own string) ([]string, error) {
	var names []string
	registry := c.Workspaces.Dialects
	for _, dialect := range registry.All() {
		if dialect.Name == own {
			continue
		}
		engine, err := registry.NewEngine(dialect,
			interp.WithLimits(c.Request.Limits), interp.WithEncoding(c.Request.Encoding))
		if err != nil {
			return nil, err
		}
		if acceptsAllTags(src.inspect(engine)) {
			names = append(names, dialect.Name)
		}
	}
	return names, nil
}

// acceptsAllTags reports whether a dialect found tags, left none as text, and had no complaint.
// A missing include is no complaint, since the engine was given no directories.
func acceptsAllTags(report *interp.Report) bool {
	isComplaint := func(problem *interp.Error) bool { return problem.Kind != grammar.KindLoad && !problem.IsHint() }
	if report.Tree == nil || len(report.Spans) == 0 || slices.ContainsFunc(report.Problems, isComplaint) {
		return false
	}
	return !slices.ContainsFunc(report.Tree.Nodes, isTextWithTag)
}

// isTextWithTag reports whether a node is text only because its dialect lacks the delimiters in it.
func isTextWithTag(node grammar.Node) bool {
	text, ok := node.(*grammar.Text)
	if !ok {
		return false
	}
	openers := []string{"{{", "{%", "{!", "<%"}
	return slices.ContainsFunc(openers, func(opener string) bool { return strings.Contains(text.Text, opener) })
}
