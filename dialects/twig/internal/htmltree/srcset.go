package htmltree

import (
	"strconv"
	"strings"
)

// WidestSource returns the URL in a srcset that has the greatest width, such as
// 800w. It is "" if no entry gives a width.
func WidestSource(srcset string) string {
	widest := ""
	greatest := 0
	fields := strings.Fields(srcset)
	for i := 0; i+1 < len(fields); i++ {
		// A URL may hold commas, so an entry ends at the comma after its descriptor.
		descriptor, next, _ := strings.Cut(fields[i+1], ",")
		width, ok := parseDescriptor(descriptor)
		if !ok {
			continue
		}
		if width > greatest {
			widest = strings.TrimLeft(fields[i], ",")
			greatest = width
		}
		fields[i+1] = next
	}
	return widest
}

// parseDescriptor reads a width, or a density such as 2x, whose width is 0.
func parseDescriptor(descriptor string) (width int, ok bool) {
	if digits, isWidth := strings.CutSuffix(descriptor, "w"); isWidth {
		width, err := strconv.Atoi(digits)
		return width, err == nil
	}
	number, isDensity := strings.CutSuffix(descriptor, "x")
	_, err := strconv.ParseFloat(number, 64)
	return 0, isDensity && err == nil
}
