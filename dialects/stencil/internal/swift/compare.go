package swift

import (
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// Compare gives the result of a comparison. Only numbers have an order, and
// they are narrowed to 32 bits first.
func Compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	x, aIsNumber := ToFloat(a)
	y, bIsNumber := ToFloat(b)
	if aIsNumber && bIsNumber {
		holds := op.HoldsFor(float64(float32(x)), float64(float32(y)))
		if float32(x) == float32(y) && a != b {
			return holds, warnOfNarrowing(r, op, a, b)
		}
		return holds, nil
	}
	if op != tree.Equal && op != tree.NotEqual {
		return false, warnOfOrderedText(r, a, b)
	}
	if aIsNumber && spells(b, x) || bIsNumber && spells(a, y) {
		r.Hintf("text is never equal to a number, even with the same digits; put the number in quotes")
	}
	return equalScalars(a, b) == (op == tree.Equal), nil
}

// warnOfNarrowing warns if a and b, which are equal in 32 bits, are different
// integers, and that changes the result.
func warnOfNarrowing(r *interp.Render, op tree.Op, a, b any) error {
	x, aIsInt := a.(int64)
	y, bIsInt := b.(int64)
	if !aIsInt || !bIsInt {
		return nil
	}
	order := 1
	if x < y {
		order = -1
	}
	if op.Holds(order) == op.Holds(0) {
		return nil
	}
	return r.Warnf("%d and %d count as equal, because numbers are compared as 32-bit floats", x, y)
}

// warnOfOrderedText reports text on a side of <, <=, > or >=, which is then always false.
func warnOfOrderedText(r *interp.Render, a, b any) error {
	first, aIsText := a.(string)
	second, bIsText := b.(string)
	switch {
	case !aIsText && !bIsText:
		return nil
	case isNumeric(a) && isNumeric(b):
		if !aIsText {
			first = second
		}
		return r.Warnf("%s is text, which has no order, so this comparison is false; "+
			"give the data a number here (for CSV, a column type)", grammar.Quote(first))
	case aIsText && bIsText:
		r.Hintf("text has no order, so this comparison is always false")
	}
	return nil
}

// isNumeric reports whether v is a number, or text that starts with one, as "1,200" does.
func isNumeric(v any) bool {
	s, isText := v.(string)
	if !isText {
		_, isNumber := ToFloat(v)
		return isNumber
	}
	s = strings.TrimSpace(s)
	_, length := number.Leading(s)
	return length > 0 && strings.Trim(s[length:], "0123456789.,") == ""
}

// spells reports whether v is text that reads as the number f.
func spells(v any, f float64) bool {
	s, isText := v.(string)
	if !isText {
		return false
	}
	read, ok := number.Parse(s)
	return ok && float32(read) == float32(f)
}

// equalScalars compares strings, booleans and missing values. All else is unequal.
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

// In reports whether args[0] is an item of the array args[1], or a part of that string.
func In(r *interp.Render, args []any) (any, error) {
	part := args[0]
	whole := args[1]
	if s, ok := whole.(string); ok {
		sub, isString := part.(string)
		if !isString {
			return false, nil
		}
		return Contains(r, s, sub)
	}
	switch {
	case part == nil:
		return whole == nil, nil
	case IsDictionary(whole):
		r.Hintf(`"in" is always false for a dictionary; test dictionary[key] in its place`)
		return false, nil
	case value.KindOf(whole) != value.KindList:
		return false, nil
	}
	return hasItem(r, whole, part)
}

func hasItem(r *interp.Render, list, wanted any) (bool, error) {
	x, isNumber := ToFloat(wanted)
	for i := range value.Len(list) {
		if err := r.Check(); err != nil {
			return false, err
		}
		item := value.Plain(value.At(list, i))
		if y, ok := ToFloat(item); ok && isNumber && x == y || equalScalars(wanted, item) {
			return true, nil
		}
	}
	return false, nil
}
