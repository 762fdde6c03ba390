package check

import (
	"fmt"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// A problemRecord is one entry of check --json.
type problemRecord struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Severity string   `json:"severity"`
	Kind     string   `json:"kind"`
	Message  string   `json:"message"`
	Dialect  string   `json:"dialect,omitempty"`
	ParsesAs []string `json:"parses_as,omitempty"`
}

func ProblemRecords(findings []Finding) []problemRecord {
	records := []problemRecord{}
	for _, found := range findings {
		for _, problem := range found.Problems {
			severity := "error"
			if problem.Warning {
				severity = "warning"
			}
			at := problem.Pos
			records = append(records, problemRecord{
				at.Filename, at.Line, at.Column, severity, string(problem.Kind), problem.Msg, found.Dialect, found.ParsesAs,
			})
		}
	}
	return records
}

// ShowFindings writes the problems to standard error and a summary to standard output.
func ShowFindings(con *console.Console, findings []Finding) error {
	for _, found := range findings {
		for _, problem := range found.Problems {
			con.Warn(problem)
		}
		if len(found.ParsesAs) > 0 {
			con.Notef("%s: note: this fails as %s but parses as %s; try -d %s",
				found.Problems[0].Pos.Filename, found.Dialect, strings.Join(found.ParsesAs, " and as "), found.ParsesAs[0])
		}
	}
	var counts []string
	failures, warnings := CountProblems(findings)
	if failures > 0 {
		counts = append(counts, counted(failures, "error"))
	}
	if warnings > 0 {
		counts = append(counts, counted(warnings, "warning"))
	}
	if len(counts) == 0 {
		counts = []string{"no problems"}
	}
	return con.Print(fmt.Sprintf("checked %s: %s\n", counted(len(findings), "template"), strings.Join(counts, ", ")))
}

func CountProblems(findings []Finding) (failures, warnings int) {
	for _, found := range findings {
		for _, problem := range found.Problems {
			if problem.Warning {
				warnings++
			} else {
				failures++
			}
		}
	}
	return failures, warnings
}

// counted returns a number with a noun that agrees with it.
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
