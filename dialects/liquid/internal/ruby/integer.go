package ruby

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
)

// maxDigits bounds a number, which Liquid itself does not. One operation on
// numbers of this size takes some milliseconds, and cannot be interrupted.
const maxDigits = 20_000

var errTooManyDigits = &grammar.LimitError{What: "a number would have more than %d digits", Max: maxDigits}

// integerValue returns n as an int64 if it fits, and otherwise as a [BigInt].
func integerValue(n *big.Int) (any, error) {
	const maxBits = maxDigits * 10 / 3
	switch {
	case n.IsInt64():
		return n.Int64(), nil
	case n.BitLen() > maxBits:
		return nil, errTooManyDigits
	}
	return BigInt{n}, nil
}

// ParseInteger reads decimal digits after an optional sign, as an int64 or a [BigInt].
func ParseInteger(digits string) (any, error) {
	if len(digits) > maxDigits {
		return nil, errTooManyDigits
	}
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return n, nil
	}
	n, ok := new(big.Int).SetString(digits, 10)
	if !ok {
		return int64(0), nil
	}
	return integerValue(n)
}

// LeadingInteger reads the integer that starts s, or 0, and returns the rest.
// White space and a sign may come first, and "_" may stand between digits.
func LeadingInteger(s string) (n any, rest string, err error) {
	s = strings.TrimLeft(s, Space)
	end := 0
	if strings.HasPrefix(s, "-") || strings.HasPrefix(s, "+") {
		end++
	}
	for next := end; next < len(s) && grammar.IsDigit(s[next]); {
		end = next + grammar.Run(s[next:], grammar.IsDigit)
		next = end
		if strings.HasPrefix(s[end:], "_") {
			next++
		}
	}
	n, err = ParseInteger(strings.ReplaceAll(s[:end], "_", ""))
	return n, s[end:], err
}

// StrictInteger returns an integer, or a string that is wholly one in any of
// Ruby's notations. A value beyond int64 gives the nearest int64.
func StrictInteger(v any) (int64, error) {
	text, isString := v.(string)
	switch v.(type) {
	case int64, BigInt:
		return clamp(v), nil
	}
	if !isString {
		return 0, fmt.Errorf("expected an integer, found %s", TypeName(v))
	}
	if len(text) > maxDigits {
		return 0, errTooManyDigits
	}
	n, ok := new(big.Int).SetString(strings.Trim(text, Space), 0)
	if !ok {
		return 0, fmt.Errorf("expected an integer, found the text %s", grammar.Quote(text))
	}
	return clamp(BigInt{n}), nil
}

// LooseInteger is Ruby's to_i: nil is 0, a float is truncated and a string gives
// its leading integer. A value beyond int64 gives the nearest int64.
func LooseInteger(v any) (int64, error) {
	switch v := v.(type) {
	case nil:
		return 0, nil
	case int64, BigInt:
		return clamp(v), nil
	case string:
		n, _, err := LeadingInteger(v)
		return clamp(n), err
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return 0, errNotFinite
		}
		n, _ := big.NewFloat(v).Int64()
		return n, nil
	}
	return 0, fmt.Errorf("expected an integer, found %s", TypeName(v))
}

func clamp(integer any) int64 {
	switch n := integer.(type) {
	case int64:
		return n
	case BigInt:
		nearest, _ := new(big.Float).SetInt(n.n).Int64()
		return nearest
	}
	return 0
}

// Bit returns one bit of an integer in two's complement.
func Bit(integer any, position int64) int64 {
	if position < 0 {
		return 0
	}
	if n, isBig := integer.(BigInt); isBig {
		return int64(n.n.Bit(int(min(position, math.MaxInt32))))
	}
	return clamp(integer) >> position & 1
}

// NewRange returns the range between two integers, strings or nils.
func NewRange(first, last any) (Range, error) {
	var ends [2]int64
	for i, end := range [2]any{first, last} {
		switch end.(type) {
		case nil, int64, string, BigInt:
		default:
			return Range{}, fmt.Errorf("the end of a range must be an integer, but it is %s", TypeName(end))
		}
		n, err := LooseInteger(end)
		if err != nil {
			return Range{}, err
		}
		if _, isSmall := end.(int64); !isSmall && (n == math.MaxInt64 || n == math.MinInt64) {
			return Range{}, fmt.Errorf("the end of a range must be an integer of at most %d", int64(math.MaxInt64))
		}
		ends[i] = n
	}
	return Range{First: ends[0], Last: ends[1]}, nil
}
