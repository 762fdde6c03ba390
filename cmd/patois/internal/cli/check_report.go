package cli

import (
	"fmt"
	"strings"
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

func problemRecords(findings []finding) []problemRecord {
	records := []problemRecord{}
	for _, found := range findings {
		for _, problem := range found.problems {
			severity := "error"
			if problem.Warning {
				severity = "warning"
			}
			at := problem.Pos
			records = append(records, problemRecord{
				at.Filename, at.Line, at.Column, severity, string(problem.Kind), problem.Msg, found.dialect, found.parsesAs,
			})
		}
	}
	return records
}

// showFindings writes the problems to standard error and a summary to standard output.
func showFindings(con *console, findings []finding) error {
	for _, found := range findings {
		for _, problem := range found.problems {
			con.warn(problem)
		}
		if len(found.parsesAs) > 0 {
			con.notef("%s: note: this fails as %s but parses as %s; try -d %s",
				found.problems[0].Pos.Filename, found.dialect, strings.Join(found.parsesAs, " and as "), found.parsesAs[0])
		}
	}
	var counts []string
	failures, warnings := countProblems(findings)
	if failures > 0 {
		counts = append(counts, counted(failures, "error"))
	}
	if warnings > 0 {
		counts = append(counts, counted(warnings, "warning"))
	}
	if len(counts) == 0 {
		counts = []string{"no problems"}
	}
	return con.print(fmt.Sprintf("checked %s: %s\n", counted(len(findings), "template"), strings.Join(counts, ", ")))
}

func countProblems(findings []finding) (failures, warnings int) {
	for _, found := range findings {
		for _, problem := range found.problems {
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
