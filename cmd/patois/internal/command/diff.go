package command

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// A lineEdit is a line that is kept (' '), removed ('-') or added ('+').
type lineEdit struct {
	mark byte
	line string
}

// diff shows the lines that differ between two texts with two lines around
// them. Lines are quoted, since the difference is often in white space.
func diff(want, got string, colours console.Palette) string {
	const around = 2
	edits := lineEdits(slices.Collect(strings.Lines(want)), slices.Collect(strings.Lines(got)))
	var b strings.Builder
	skipping := false
	for i, edit := range edits {
		near := slices.ContainsFunc(edits[max(0, i-around):min(len(edits), i+around+1)], func(e lineEdit) bool { return e.mark != ' ' })
		switch line := fmt.Sprintf("  %c %q", edit.mark, edit.line); {
		case edit.mark == '-':
			b.WriteString(colours.Paint(console.Red, line) + "\n")
		case edit.mark == '+':
			b.WriteString(colours.Paint(console.Green, line) + "\n")
		case near:
			b.WriteString(line + "\n")
		case !skipping:
			b.WriteString("    …\n")
		}
		skipping = !near
	}
	return b.String()
}

// lineEdits turns a into b. After a difference it goes on from the nearest
// pair of equal lines within reach, which keeps the time linear.
func lineEdits(a, b []string) []lineEdit {
	var edits []lineEdit
	emit := func(mark byte, lines []string) {
		for _, line := range lines {
			edits = append(edits, lineEdit{mark, line})
		}
	}
	for len(a) > 0 || len(b) > 0 {
		i, j, found := nearestEqual(a, b)
		emit('-', a[:i])
		emit('+', b[:j])
		if a, b = a[i:], b[j:]; found {
			emit(' ', a[:1])
			a, b = a[1:], b[1:]
		}
	}
	return edits
}

// nearestEqual returns the first places where a and b have the same line, or else how far it looked.
func nearestEqual(a, b []string) (i, j int, found bool) {
	const reach = 200
	for distance := range min(reach, len(a)+len(b)) {
		for i := max(0, distance-len(b)+1); i <= min(distance, len(a)-1); i++ {
			if a[i] == b[distance-i] {
				return i, distance - i, true
			}
		}
	}
	return min(reach, len(a)), min(reach, len(b)), false
}
