package check

import (
	"fmt"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// A Record is one entry of check --json.
type Record struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Severity string   `json:"severity"`
	Kind     string   `json:"kind"`
	Message  string   `json:"message"`
	Dialect  string   `json:"dialect,omitempty"`
	ParsesAs []string `json:"parses_as,omitempty"`
}

// Records returns a record for each problem. The result is never nil, so that it is an array in JSON.
func Records(findings []Finding) []Record {
	records := []Record{}
	for _, found := range findings {
		for _, problem := range found.Problems {
			records = append(records, Record{
				File:     problem.Pos.Filename,
				Line:     problem.Pos.Line,
				Column:   problem.Pos.Column,
				Severity: problem.Severity(),
				Kind:     string(problem.Kind),
				Message:  console.NameFlags(problem.Msg),
				Dialect:  found.Dialect,
				ParsesAs: found.ParsesAs,
			})
		}
	}
	return records
}

// Show writes the problems to standard error and a summary to standard output.
func Show(con *console.Console, findings []Finding) error {
	templates := 0
	for _, found := range findings {
		if !found.isProject {
			templates++
		}
		for _, problem := range found.Problems {
			con.Warn(problem)
		}
		if len(found.ParsesAs) > 0 {
			name := console.Printable(found.Problems[0].Pos.Filename)
			con.Notef("%s: note: this fails as %s but parses as %s; try -d %s",
				name, found.Dialect, strings.Join(found.ParsesAs, " and as "), found.ParsesAs[0])
		}
	}
	var counts []string
	for _, severity := range []string{"error", "warning", "hint"} {
		if n := countProblems(findings, severity); n > 0 {
			counts = append(counts, pluralize(n, severity))
		}
	}
	if len(counts) == 0 {
		counts = []string{"no problems"}
	}
	checked := pluralize(templates, "template")
	if templates == 0 {
		checked = "the project file"
	}
	summary := fmt.Sprintf("checked %s: %s\n", checked, strings.Join(counts, ", "))
	if needed := wikiFunctions(findings); len(needed) > 0 {
		summary = "needs these functions of a wiki server: " + strings.Join(needed, ", ") + "\n" + summary
	}
	return con.Print(summary)
}

// Failed reports whether one of the problems is an error.
func Failed(findings []Finding) bool { return countProblems(findings, "error") > 0 }

func countProblems(findings []Finding, severity string) int {
	count := 0
	for _, found := range findings {
		for _, problem := range found.Problems {
			if problem.Severity() == severity {
				count++
			}
		}
	}
	return count
}

// pluralize returns a number with a noun that agrees with it.
func pluralize(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
