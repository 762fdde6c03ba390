package library

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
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
		return js.String(in.r, items[start])
	}
	return js.CompactJSON.String(in.r, items[start:end])
}
