package message

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

// The results are those of PHP 8.2's MessageFormatter.
func TestPatterns(t *testing.T) {
	for _, c := range []struct {
		pattern string
		n       float64
		want    string
	}{
		{pattern: "#,##0.00", n: 1234.565, want: "1,234.56"},
		{pattern: "#,##0.###", n: 999.9995, want: "1,000"},
		{pattern: "#.#", n: 0.25, want: "0.2"},
		{pattern: "#.0", n: 0.25, want: ".2"},
		{pattern: ".##", n: 1, want: "1.0"},
		{pattern: "0.0%", n: 0.1234, want: "12.3%"},
		{pattern: "'#'0 o''c", n: 3, want: "#3 o'c"},
		{pattern: "#;(#)", n: -3, want: "(3)"},
		{pattern: "0", n: math.Inf(1), want: "∞"},
	} {
		format, ok := parseNumberFormat(c.pattern)
		require.True(t, ok, c.pattern)
		assert.Equal(t, c.want, format.format(c.n), c.pattern)
	}
}

func TestPatternsThatAreNotSupported(t *testing.T) {
	for _, pattern := range []string{"::percent", "0.0E0", "@@#", "*x#0", "0.05", "words"} {
		_, ok := parseNumberFormat(pattern)
		assert.False(t, ok, pattern)
	}
}

func TestCategoryOfALargeNumberGoesByItsLastDigits(t *testing.T) {
	assert.Equal(t, "one", categoryOf(plural.Cardinal, language.Russian, 100_000_000_021))
	assert.Equal(t, "other", categoryOf(plural.Cardinal, language.English, 100_000_000_001))
}
