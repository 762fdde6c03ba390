package swift

import (
	"fmt"
	"math"

	"github.com/patois/patois/interp"
)

// An intRange is the array a...b, whose items are made when they are read.
type intRange struct {
	first  int64
	step   int64 // 1 or -1
	length int
}

func (r intRange) Len() int     { return r.length }
func (r intRange) At(i int) any { return r.first + int64(i)*r.step }

// Range returns the integers from args[0] to args[1], both included, in either direction.
func Range(r *interp.Render, args []any) (any, error) {
	first, err := rangeEnd(args[0])
	if err != nil {
		return nil, err
	}
	last, err := rangeEnd(args[1])
	if err != nil {
		return nil, err
	}
	span := intRange{first: first, step: 1}
	if first > last {
		span.step = -1
	}
	distance := uint64((last - first) * span.step)
	span.length = int(min(distance, math.MaxInt-1)) + 1
	return span, r.Limits().CheckItems(span.length)
}

func rangeEnd(v any) (int64, error) {
	if n, ok := v.(int64); ok {
		return n, nil
	}
	f, ok := ToFloat(v)
	if !ok || f != math.Trunc(f) || math.Abs(f) >= math.MaxInt64 {
		return 0, fmt.Errorf("the ends of a range must be whole numbers, but one is %s", Describe(v))
	}
	return int64(f), nil
}
