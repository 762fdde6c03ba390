package stencil

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// truth counts a number as true only above zero.
func truth(v any) bool {
	if s, ok := v.(string); ok {
		return s != ""
	}
	if f, ok := swift.ToFloat(v); ok {
		return f > 0
	}
	if kind := value.KindOf(v); kind == value.KindList || kind == value.KindObject {
		return value.IsStruct(v) || value.Len(v) > 0
	}
	return v != nil
}

// compare narrows numbers to float32, as the home engine does. Only numbers have an order.
func compare(_ *interp.Render, op tree.Op, a, b any) (any, error) {
	if x, ok := swift.ToFloat(a); ok {
		if y, ok := swift.ToFloat(b); ok {
			return op.HoldsFor(float64(float32(x)), float64(float32(y))), nil
		}
	}
	if op != tree.Equal && op != tree.NotEqual {
		return false, nil
	}
	return equalScalars(a, b) == (op == tree.Equal), nil
}

func equalScalars(a, b any) bool {
	switch a := a.(type) {
	case string:
		s, ok := b.(string)
		return ok && text.Equivalent(a, s)
	case nil, bool:
		return a == b
	}
	return false
}

func isIn(_ *interp.Render, args []any) (any, error) {
	part, whole := args[0], args[1]
	if s, ok := whole.(string); ok {
		sub, isString := part.(string)
		return isString && text.ContainsClusters(s, sub), nil
	}
	if part == nil || value.KindOf(whole) != value.KindList {
		return part == nil && whole == nil, nil
	}
	x, isNumber := swift.ToFloat(part)
	for i := range value.Len(whole) {
		item := value.At(whole, i)
		if y, ok := swift.ToFloat(item); ok && isNumber && x == y || equalScalars(part, item) {
			return true, nil
		}
	}
	return false, nil
}

func makeRange(r *interp.Render, args []any) (any, error) {
	var ends [2]int64
	for i, arg := range args {
		f, ok := swift.ToFloat(arg)
		n, isInt := arg.(int64)
		if !isInt && (!ok || f != math.Trunc(f) || math.Abs(f) >= math.MaxInt64) {
			return nil, fmt.Errorf("the ends of a range must be whole numbers, but one is %s", value.KindOf(arg))
		}
		if ends[i] = n; !isInt {
			ends[i] = int64(f)
		}
	}
	span := swift.IntRange{First: ends[0], Step: 1}
	if ends[0] > ends[1] {
		span.Step = -1
	}
	distance := uint64((ends[1] - ends[0]) * span.Step)
	span.Size = int(min(distance, math.MaxInt-1)) + 1
	return span, r.Limits().CheckItems(span.Size)
}

func member(_ *interp.Render, of any, key string) (any, bool, error) {
	s, isString := of.(string)
	size := value.Len(of)
	if isString {
		size = text.CountClusters(s)
	} else if value.KindOf(of) != value.KindList {
		return nil, false, nil
	}
	i, err := strconv.Atoi(key)
	switch key {
	case "count":
		return int64(size), true, nil
	case "first":
		i, err = 0, nil
	case "last":
		i, err = size-1, nil
	}
	switch exists := err == nil && i >= 0 && i < size; {
	case !exists:
		return nil, false, nil
	case isString:
		return clusterAt(s, i), true, nil
	}
	return value.At(of, i), true, nil
}

func clusterAt(s string, i int) swift.Character {
	for _, cluster := range text.Clusters(s) {
		if i--; i < 0 {
			return swift.Character(cluster)
		}
	}
	return ""
}

// index also serves .count, which is a dictionary's size even if it has such a key.
func index(r *interp.Render, of, subscript any) (any, bool, error) {
	if subscript == nil {
		return nil, false, errors.New("the subscript in brackets is missing")
	}
	key, err := r.Text(subscript)
	if err != nil {
		return nil, false, err
	}
	if key == "count" && value.KindOf(of) == value.KindObject && !value.IsStruct(of) {
		return int64(value.Len(of)), true, nil
	}
	if v, found := value.Get(of, key); found {
		return v, true, nil
	}
	return member(r, of, key)
}

// items gives a dictionary's pairs sorted by key, and a struct's as declared.
func items(_ *interp.Render, v any) (any, error) {
	keys := value.Keys(v)
	if !value.IsStruct(v) {
		keys = swift.SortedKeys(keys)
	}
	pairs := make([]any, len(keys))
	for i, key := range keys {
		item, _ := value.Get(v, key)
		pairs[i] = value.Tuple{key, item}
	}
	return pairs, nil
}
