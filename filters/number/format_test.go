package number_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/filters/number"
)

func TestShortDecimalsPrintAsStrconvDoes(t *testing.T) {
	always := func(float64, int) bool { return true }
	rapid.Check(t, func(t *rapid.T) {
		scale := rapid.SampledFrom([]float64{10, 100, 1000, 10000}).Draw(t, "scale")
		f := float64(rapid.Int64Range(-1e13, 1e13).Draw(t, "digits")) / scale
		for _, digits := range []int{0, 14, 15} {
			format := number.Format{Digits: digits, Plain: always}
			require.Equal(t, strconv.FormatFloat(f, 'f', -1, 64), string(format.Append(nil, f)))
		}
	})
}
