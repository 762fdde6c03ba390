package number

import (
	"math"
	"math/big"
)

// Pow is math.Pow, but correctly rounded for a whole exponent of moderate size,
// as in JavaScript, PHP and .NET. math.Pow rounds at every multiplication, which shows
// within 15 digits in such sums as compound interest.
func Pow(base, exponent float64) float64 {
	const (
		largest   = 1 << 20
		precision = 128 // bits
	)
	rough := math.Pow(base, exponent)
	n := math.Abs(exponent)
	isModerateWhole := n == math.Trunc(n) && n > 0 && n <= largest
	isOrdinary := rough != 0 && !math.IsInf(rough, 0) && !math.IsNaN(rough)
	if !isModerateWhole || !isOrdinary || exponent == 2 { // a square is rounded only once anyway
		return rough
	}
	power := big.NewFloat(1).SetPrec(precision)
	square := big.NewFloat(base).SetPrec(precision)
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
