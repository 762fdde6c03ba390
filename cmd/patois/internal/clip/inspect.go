package clip

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// InspectExport reports on all the templates in an export together, with
// each problem at its place in the JSON.
func InspectExport(engine *interp.Engine, name string, raw []byte) *interp.Report {
	all := &interp.Report{Tree: &grammar.Body{}}
	addProblem := func(problem *grammar.Error) { all.Problems = append(all.Problems, problem) }
	export, err := ParseExport(name, raw, addProblem)
	if located, ok := errors.AsType[*grammar.Error](err); ok {
		addProblem(located)
		return all
	}
	for _, t := range export.Templates {
		for _, part := range t.Parts() {
			t.inspectPart(engine, part, all)
		}
		for _, property := range t.Properties {
			if _, problem := t.typeOf(property, nil); problem != nil {
				addProblem(problem)
			}
		}
		all.Problems = append(all.Problems, t.triggerHints()...)
		all.Problems = append(all.Problems, t.invalidPatterns(context.Background())...)
	}
	slices.SortStableFunc(all.Problems, func(a, b *interp.Error) int { return a.Pos.Offset - b.Pos.Offset })
	return all
}

// inspectPart adds the report on one part to all.
func (t *Template) inspectPart(engine *interp.Engine, part Part, all *interp.Report) {
	if part.Text == "" {
		return
	}
	report := engine.Inspect(part.Name, console.DecodedText(part.Text))
	src := t.file.embed(part)
	label := strings.TrimPrefix(part.Name, t.file.src.Name+"#")
	for _, problem := range report.Problems {
		if problem.Pos.Filename == part.Name {
			moved := src.Errorf(problem.Kind, problem.Pos.Offset, "%s (in %s)", problem.Msg, label)
			moved.Warning = problem.Warning
			moved.Err = problem.Err
			problem = moved
		}
		all.Problems = append(all.Problems, problem)
	}
	if report.Tree != nil {
		all.Tree.Nodes = append(all.Tree.Nodes, report.Tree)
	}
	all.Variables = sortedUnion(all.Variables, report.Variables)
	all.Filters = sortedUnion(all.Filters, report.Filters)
}

func sortedUnion(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}
