package number

import (
	"math"
	"math/big"
)

// Pow is math.Pow, but correctly rounded for a whole exponent of moderate size,
// as the home engines' is. math.Pow rounds at every multiplication, which shows
// within 15 digits in such sums as compound interest.
func Pow(base, exponent float64) float64 {
	const largest, precision = 1 << 20, 128
	rough, n := math.Pow(base, exponent), math.Abs(exponent)
	if exponent == 2 || n != math.Trunc(n) || n > largest || n == 0 || rough == 0 || math.IsInf(rough, 0) || math.IsNaN(rough) {
		return rough
	}
	power, square := big.NewFloat(1).SetPrec(precision), big.NewFloat(base).SetPrec(precision)
	for bits := int(n); bits > 0; bits >>= 1 {
		if bits&1 == 1 {
			power.Mul(power, square)
		}
		square.Mul(square, square)
	}
	if exponent < 0 {
		power.Quo(big.NewFloat(1), power)
	}
	f, _ := power.Float64()
	return f
}
