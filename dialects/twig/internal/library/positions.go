package library

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// positionFilters pick items by their positions.
func positionFilters() []filter {
	return []filter{{
		name:    "first",
		doc:     "Gives the first item of an array.",
		example: `{{ '["oak","elm"]' | first }}`,
		result:  "oak",
		run:     func(c call) (any, error) { return c.itemAt(0) },
	}, {
		name:    "last",
		doc:     "Gives the last item of an array.",
		example: `{{ '["oak","elm"]' | last }}`,
		result:  "elm",
		run:     func(c call) (any, error) { return c.itemAt(-1) },
	}, {
		name:           "slice",
		params:         ":start[,end]",
		doc:            "Takes part of an array or of text; negative positions count from the end.",
		example:        `{{ "harbour" | slice:0,-3 }}`,
		result:         "harb",
		maxArgs:        2,
		refusesSurplus: true,
		run:            onInput(slice),
		check:          checkWith(readSpan),
		review:         reviewSpan,
	}, {
		name:   "nth",
		params: ":pattern",
		doc: "Keeps items by position from 1: the third (3), every third (3n), from the third on (n+3), " +
			"or some of each group (1,2:5).",
		example: `{{ "[1,2,3,4]" | nth:2n }}`,
		result:  "[2,4]",
		maxArgs: anyNumber,
		run:     nth,
		check:   checkNth,
		review:  reviewNth,
	}}
}

// itemAt is first and last. Web Clipper gives the item as text, and Knap as it is.
func (c call) itemAt(position int) (any, error) {
	in, err := c.engineInput()
	if err != nil {
		return nil, err
	}
	size := value.Len(in.collection)
	switch {
	case c.knap && !js.IsArray(in.collection):
		return c.input, nil
	case c.knap && size == 0:
		return nil, nil
	case !js.IsArray(in.collection) || size == 0:
		return c.text()
	}
	item := value.At(in.collection, list.Offset(position, size))
	if c.knap {
		return item, nil
	}
	return c.stringOf(item)
}

// A span is the arguments of slice.
type span struct{ start, end int }

func readSpan(c call) (span, error) {
	args := c.args
	if pair, ok := args.quoted(0); ok && len(args) == 1 && !c.knap {
		if start, end, isPair := strings.Cut(pair, ","); isPair {
			args = arguments{start, end}
		}
	}
	if len(args) == 0 {
		return span{}, errors.New("it takes one or two whole numbers, as in slice:1,4")
	}
	bounds := [2]int{0, math.MaxInt32}
	for i, arg := range args {
		f, rest, given, err := readBound(arg)
		if err == nil && rest != "" && !c.knap {
			err = fmt.Errorf("%s is not a whole number", grammar.Quote(ArgumentText(arg)))
		}
		if err != nil {
			return span{}, err
		}
		if given {
			bounds[i] = int(max(min(f, math.MaxInt32), math.MinInt32))
		}
	}
	return span{start: bounds[0], end: bounds[1]}, nil
}

// readBound reads one argument of slice, and the text that follows its digits. Null or blank text gives no bound.
func readBound(arg any) (bound float64, rest string, given bool, err error) {
	if n, ok := arg.(int64); ok {
		return float64(n), "", true, nil
	}
	text := js.TrimSpace(ArgumentText(arg))
	bound, rest, given = js.ParseInt(text)
	if !given && text != "" {
		err = fmt.Errorf("%s is not a whole number", grammar.Quote(text))
	}
	return bound, rest, given, err
}

func reviewSpan(c call) []Remark {
	for _, arg := range c.args {
		_, rest, given, _ := readBound(arg)
		switch {
		case given && rest != "" && c.knap:
			return remark(Warning, "slice ignores the %s after a whole number", grammar.Quote(rest))
		case given && strings.HasPrefix(rest, ","):
			return remark(EngineDepends, "knap-0.6 reads only the first number of a quoted pair; leave the quotes out")
		}
	}
	return nil
}

func (s span) within(length int) (start, end int) {
	start = list.Offset(s.start, length)
	return start, max(start, list.Offset(s.end, length))
}

func slice(c call, in input) (any, error) {
	bounds, err := readSpan(c)
	if err != nil {
		return nil, err
	}
	if !js.IsArray(in.collection) {
		s, err := c.text()
		if err != nil {
			return nil, err
		}
		start, end := bounds.within(js.Length(c.r, s))
		return js.Slice(c.r, s, start, end), nil
	}
	start, end := bounds.within(value.Len(in.collection))
	items := make([]any, end-start)
	for i := range items {
		items[i] = value.At(in.collection, start+i)
	}
	switch {
	case len(items) != 1:
		return c.json(items)
	case items[0] == nil && c.knap:
		return "", nil
	}
	return c.stringOf(items[0])
}

// A Series is an argument of nth that the grammar reads as a pattern: 3n or n+3.
type Series struct {
	// Number is the distance between the positions, or with From the first of them.
	Number int
	From   bool
}

// Opaque keeps the series from being taken for an object.
func (Series) Opaque() {}

func (s Series) holds(position int) bool {
	if s.From {
		return position >= s.Number
	}
	return s.Number > 0 && position%s.Number == 0
}

var errNthPattern = errors.New("it takes a pattern such as 3, 3n, n+3 or 1,2:5")

// readNth gives the test for a position, which counts from 1.
func readNth(c call) (func(position int) bool, error) {
	args := c.args
	if text, ok := args.quoted(0); ok && len(args) == 1 {
		args = nthArgumentsIn(text)
	}
	if len(args) == 0 || len(args) == 1 && args[0] == nil {
		return func(int) bool { return true }, nil
	}
	last := args[len(args)-1]
	if group, ok := last.(Parts); ok && len(group) == 2 {
		return readNthGroup(c, slices.Concat(args[:len(args)-1], arguments(group)))
	}
	if series, ok := last.(Series); ok && len(args) == 1 {
		return series.holds, nil
	}
	if only, ok := countIn(last); ok && len(args) == 1 {
		return func(position int) bool { return position == only }, nil
	}
	return nil, errNthPattern
}

// readNthGroup reads the numbers of 1,2:5: the positions, and last the size of a group.
func readNthGroup(c call, args arguments) (func(position int) bool, error) {
	numbers := make([]int, len(args))
	for i, arg := range args {
		n, ok := countIn(arg)
		if !ok || n == 0 && c.knap {
			return nil, errNthPattern
		}
		numbers[i] = n
	}
	size := numbers[len(numbers)-1]
	positions := numbers[:len(numbers)-1]
	slices.Sort(positions)
	return func(position int) bool {
		if size == 0 {
			return false
		}
		_, wanted := slices.BinarySearch(positions, (position-1)%size+1)
		return wanted
	}, nil
}

// countIn reads a whole number that is not negative, or its digits.
func countIn(arg any) (int, bool) {
	if n, ok := arg.(int64); ok {
		return int(min(n, math.MaxInt32)), n >= 0
	}
	return readCount(js.TrimSpace(ArgumentText(arg)))
}

// nthArgumentsIn reads a pattern that comes as text, from the data or in quotes, as the grammar reads a bare one.
func nthArgumentsIn(text string) arguments {
	text = strings.Join(strings.FieldsFunc(text, js.IsSpace), "")
	if step, ok := readCount(strings.TrimSuffix(text, "n")); ok && strings.HasSuffix(text, "n") {
		return arguments{Series{Number: step}}
	}
	if from, ok := readCount(strings.TrimPrefix(text, "n+")); ok && strings.HasPrefix(text, "n+") {
		return arguments{Series{Number: from, From: true}}
	}
	if text == "" {
		return nil
	}
	var args arguments
	for word := range strings.SplitSeq(text, ",") {
		if position, size, grouped := strings.Cut(word, ":"); grouped {
			args = append(args, Parts{position, size})
		} else {
			args = append(args, word)
		}
	}
	return args
}

func checkNth(c call) error {
	if _, quoted := c.args.quoted(0); quoted && c.knap {
		return fmt.Errorf("%w, without quotes", errNthPattern)
	}
	_, err := readNth(c)
	return err
}

func reviewNth(c call) []Remark {
	if c.args[0] == int64(0) && len(c.args) == 1 {
		return remark(Hint, "nth counts from 1, so position 0 keeps nothing")
	}
	if _, quoted := c.args.quoted(0); quoted && !c.knap {
		return remark(EngineDepends, "knap-0.6 refuses a pattern of nth in quotes")
	}
	return nil
}

func nth(c call) (any, error) {
	keep, err := readNth(c)
	if err != nil {
		return nil, err
	}
	in, err := c.engineInput()
	if err != nil {
		return nil, err
	}
	items, isArray := value.Items(in.collection)
	if !isArray && c.knap {
		return c.input, nil
	}
	if !isArray {
		return c.text()
	}
	position := 0
	kept, err := list.Select(items, func(any) (bool, error) {
		position++
		return keep(position), c.r.Check()
	})
	if c.knap || err != nil {
		return kept, err
	}
	return c.json(kept)
}
