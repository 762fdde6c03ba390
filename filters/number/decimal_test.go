package number_test

import (
	"math"
	"math/big"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/filters/number"
)

func TestExactRoundsAsRationalsDo(t *testing.T) {
	ties := rapid.Map(rapid.Int64Range(0, 1<<53), func(n int64) float64 { return float64(n) / 16 })
	rapid.Check(t, func(t *rapid.T) {
		f := rapid.OneOf(ties, rapid.Float64Range(0, 1e21)).Draw(t, "f")
		places := rapid.IntRange(0, 30).Draw(t, "places")
		got := number.Fixed{Places: places, Point: "."}.AppendExact(nil, f)
		assert.Equal(t, new(big.Rat).SetFloat64(f).FloatString(places), string(got))
	})
}

func TestRoundTripFormatReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := rapid.Float64Range(1e-300, 1e300).Draw(t, "f")
		text, err := number.FormatDotNet(f, "R")
		require.NoError(t, err)
		back, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err)
		assert.Equal(t, math.Float64bits(f), math.Float64bits(back), text)
	})
}

func TestCustomFormatKeepsToItsBound(t *testing.T) {
	formats := rapid.StringOfN(rapid.SampledFrom([]rune(`00##.,%‰;E+-'"\ é`)), 4, 20, -1)
	rapid.Check(t, func(t *rapid.T) {
		format := formats.Draw(t, "format")
		text, err := number.FormatDotNet(rapid.Float64().Draw(t, "f"), format)
		require.NoError(t, err)
		assert.LessOrEqual(t, len(text), 420+4*len(format))
	})
}
