package twig

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A span is the arguments of slice.
type span struct{ start, end int }

func sliceArguments(args arguments) (span, error) {
	const toTheEnd = 1<<31 - 1
	bounds := [2]int{0, toTheEnd}
	words := strings.Split(args.commaJoined(), ",")
	if len(args) == 0 || len(words) > len(bounds) {
		return span{}, errors.New("it takes one or two whole numbers, as in slice:1,4")
	}
	for i, word := range words {
		if word == "" { // null, or a bound left out of a quoted pair
			continue
		}
		n, err := strconv.ParseInt(word, 10, 32) // one out of range is clamped
		if errors.Is(err, strconv.ErrSyntax) {
			return span{}, fmt.Errorf("%s is not a whole number", grammar.Quote(word))
		}
		bounds[i] = int(n)
	}
	return span{bounds[0], bounds[1]}, nil
}

func (s span) within(length int) (start, end int) {
	start = list.Offset(s.start, length)
	return start, max(start, list.Offset(s.end, length))
}

func sliceFilter(in input, args arguments) (any, error) {
	bounds, err := sliceArguments(args)
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		s, err := in.text()
		start, end := bounds.within(text.Units(s))
		return text.SliceUnits(s, start, end), err
	}
	start, end := bounds.within(len(items))
	if end-start == 1 {
		return jsString(in.r, items[start])
	}
	return compactJSON.String(in.r, items[start:end])
}

// nthArguments gives the test for a position, which counts from 1.
func nthArguments(args arguments) (func(position int) bool, error) {
	pattern, wellFormed := args.commaJoined(), true
	number := func(digits string) int {
		n, err := strconv.ParseUint(digits, 10, 31) // one out of range is clamped
		wellFormed = wellFormed && !errors.Is(err, strconv.ErrSyntax)
		return int(n)
	}
	var keep func(int) bool
	if positions, size, grouped := strings.Cut(pattern, ":"); grouped {
		group, wanted := number(size), map[int]bool{}
		for digits := range strings.SplitSeq(positions, ",") {
			wanted[number(digits)] = true
		}
		keep = func(position int) bool { return group > 0 && wanted[(position-1)%group+1] }
	} else if digits, ok := strings.CutPrefix(pattern, "n+"); ok {
		from := number(digits)
		keep = func(position int) bool { return position >= from }
	} else if digits, ok := strings.CutSuffix(pattern, "n"); ok {
		step := number(digits)
		keep = func(position int) bool { return step > 0 && position%step == 0 }
	} else if pattern != "" {
		only := number(pattern)
		keep = func(position int) bool { return position == only }
	} else {
		keep = func(int) bool { return true }
	}
	if !wellFormed {
		return nil, fmt.Errorf("%s is not a pattern such as 3, 3n, n+3 or 1,2:5", grammar.Quote(pattern))
	}
	return keep, nil
}

func nthFilter(in input, args arguments) (any, error) {
	keep, err := nthArguments(args)
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		return in.text()
	}
	var kept []any
	for i, item := range items {
		if keep(i + 1) {
			kept = append(kept, item)
		}
	}
	return compactJSON.String(in.r, kept)
}
