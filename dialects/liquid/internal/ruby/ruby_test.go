package ruby_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
)

func TestStrictInteger(t *testing.T) {
	for text, want := range map[string]int64{
		" -12 ":                 -12,
		"1_000":                 1000,
		"0x1f":                  31,
		"010":                   8,
		"999999999999999999999": math.MaxInt64,
	} {
		got, err := ruby.StrictInteger(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
	for _, v := range []any{"", "1.0", "1__0", "09", "1 2", nil, 1.0, true} {
		_, err := ruby.StrictInteger(v)
		assert.Error(t, err, "%#v", v)
	}
}

func TestLeadingInteger(t *testing.T) {
	n, rest, err := ruby.LeadingInteger(" +1_2__3")
	require.NoError(t, err)
	assert.Equal(t, int64(12), n)
	assert.Equal(t, "__3", rest)
}

// The short cuts for small integers must agree with math/big, also where an int64 overflows.
func TestIntegerArithmeticIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := big.NewInt(rapid.Int64().Draw(t, "x"))
		y := big.NewInt(rapid.Int64().Filter(func(n int64) bool { return n != 0 }).Draw(t, "y"))
		check := func(operation func(a, b ruby.Number) (ruby.Number, error), exact *big.Int) {
			a, _, _ := ruby.NumberOf(x.Int64())
			b, _, _ := ruby.NumberOf(y.Int64())
			result, err := operation(a, b)
			require.NoError(t, err)
			got, _ := result.Value()
			want, _ := ruby.ParseInteger(exact.String())
			order, ok := ruby.Order(got, want)
			require.True(t, ok && order == 0, "got %v, want %v", got, exact)
		}
		ratio := new(big.Rat).SetFrac(x, y)
		quotient := new(big.Int).Div(ratio.Num(), ratio.Denom())
		check(ruby.Number.Plus, new(big.Int).Add(x, y))
		check(ruby.Number.Minus, new(big.Int).Sub(x, y))
		check(ruby.Number.Times, new(big.Int).Mul(x, y))
		check(ruby.Number.DividedBy, quotient)
		check(ruby.Number.Modulo, new(big.Int).Sub(x, new(big.Int).Mul(quotient, y)))
	})
}

func TestOrderIsExactBeyondTheDigitsOfAFloat(t *testing.T) {
	order, ok := ruby.Order(int64(1<<53+1), float64(1<<53))
	assert.True(t, ok)
	assert.Equal(t, 1, order)
	_, ok = ruby.Order(math.NaN(), int64(1))
	assert.False(t, ok)
}

func TestTheWidestRangeHasALength(t *testing.T) {
	assert.Equal(t, math.MaxInt, ruby.Range{First: math.MinInt64, Last: math.MaxInt64}.Len())
}
