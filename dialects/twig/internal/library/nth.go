package library

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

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
	return js.CompactJSON.String(in.r, kept)
}
