package cases

import (
	"fmt"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// diff shows the lines that differ between two texts, with two lines around
// them. Lines are quoted, since the difference is often in white space.
func diff(want, got string, colours console.Palette) string {
	const (
		contextLines = 2
		gap          = "    …\n"
	)
	unified, err := udiff.ToUnifiedDiff("", "", want, udiff.Lines(want, got), contextLines)
	if err != nil { // the edits do not fit the text that they were made from
		return fmt.Sprintf("  - %q\n  + %q\n", want, got)
	}
	var out strings.Builder
	unshown := want // what follows the last line that was shown
	nextLine := 1   // the number of its first line
	skipLine := func() {
		_, unshown, _ = strings.Cut(unshown, "\n")
		nextLine++
	}
	for _, hunk := range unified.Hunks {
		if hunk.FromLine > nextLine {
			out.WriteString(gap)
		}
		for nextLine < hunk.FromLine {
			skipLine()
		}
		for _, line := range hunk.Lines {
			out.WriteString(formatLine(line, colours) + "\n")
			if line.Kind != udiff.Insert {
				skipLine()
			}
		}
	}
	if unshown != "" {
		out.WriteString(gap)
	}
	return out.String()
}

func formatLine(line udiff.Line, colours console.Palette) string {
	switch line.Kind {
	case udiff.Delete:
		return colours.Paint(console.Red, fmt.Sprintf("  - %q", line.Content))
	case udiff.Insert:
		return colours.Paint(console.Green, fmt.Sprintf("  + %q", line.Content))
	default:
		return fmt.Sprintf("    %q", line.Content)
	}
}
