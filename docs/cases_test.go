package docs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/conformance"
	"github.com/patois/patois/dialects"
)

// origins are the columns of the table of cases in conformance.md.
var origins = []string{"recorded", "documented", "corrected", "model-written"}

// originOf says where the expected result of a case comes from.
func originOf(c *conformance.Case) string {
	if strings.HasPrefix(c.Note, "Model-written:") {
		return "model-written"
	}
	return c.Basis
}

// countRow writes the row of that table for some cases.
func countRow(label string, cases []*conformance.Case) string {
	counts := map[string]int{}
	for _, c := range cases {
		counts[originOf(c)]++
	}
	row := fmt.Sprintf("| %s | %d |", label, len(cases))
	for _, origin := range origins {
		row += fmt.Sprintf(" %d |", counts[origin])
	}
	return row + "\n"
}

func TestTheCountsOfCasesAreCurrent(t *testing.T) {
	cases, err := conformance.Suite()
	require.NoError(t, err)
	for _, c := range cases {
		require.Contains(t, origins, originOf(c), c.Name)
	}

	table := "\n| dialect | cases | " + strings.Join(origins, " | ") + " |\n"
	table += "| --- |" + strings.Repeat(" ---: |", 1+len(origins)) + "\n"
	for _, dialect := range dialects.All(dialects.Settings{}) {
		ofAnother := func(c *conformance.Case) bool { return c.Dialect != dialect.Name }
		table += countRow(dialect.Name, slices.DeleteFunc(slices.Clone(cases), ofAnother))
	}
	table += countRow("all", cases)
	checkGenerated(t, "conformance.md", "counts", table+"\n")
}
