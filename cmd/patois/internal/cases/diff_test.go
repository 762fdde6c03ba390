package cases

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDiffMarksTheLinesThatItLeavesOut(t *testing.T) {
	got := diff("a\n1\n2\n3\n4\n5\n6\nb\n7\n8\n9\n", "A\n1\n2\n3\n4\n5\n6\n7\n8\n9\n", false)
	assert.Equal(t, `  - "a\n"
  + "A\n"
    "1\n"
    "2\n"
    …
    "5\n"
    "6\n"
  - "b\n"
    "7\n"
    "8\n"
    …
`, got)
}

func TestDiffShowsALastLineFeed(t *testing.T) {
	assert.Equal(t, "  - \"a\\n\"\n  + \"a\"\n", diff("a\n", "a", false))
	assert.Equal(t, "  + \"a\"\n", diff("", "a", false))
}
