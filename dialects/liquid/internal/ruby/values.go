// Package ruby gives values the meaning that they have in Liquid, whose home
// engine is written in Ruby: truth, look-up, comparison, arithmetic and text.
//
// Besides the values of package value there are a [Range] and a [BigInt].
package ruby

import (
	"math"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/interp/value"
)

// A Range holds the integers from First to Last, and none if Last is the smaller.
// It is not a list to package value, since it prints and indexes unlike one.
type Range struct{ First, Last int64 }

// Opaque marks the type as the dialect's own.
func (Range) Opaque() {}

// Native returns the integers as a list.
func (r Range) Native() any { return integers{r} }

// Len returns the number of integers, or the largest int if there are more.
func (r Range) Len() int {
	if r.Last < r.First {
		return 0
	}
	return int(min(uint64(r.Last-r.First), math.MaxInt-1)) + 1
}

// integers is a range as a value.Sequence.
type integers struct{ of Range }

func (s integers) Len() int     { return s.of.Len() }
func (s integers) At(i int) any { return s.of.First + int64(i) }

// A BigInt is an integer that does not fit an int64.
type BigInt struct{ n *big.Int }

// Opaque marks the type as the dialect's own.
func (BigInt) Opaque() {}

// Native returns the nearest float.
func (b BigInt) Native() any {
	f, _ := b.n.Float64()
	return f
}

// Size returns the bytes that the digits take.
func (b BigInt) Size() int { return b.n.BitLen() / 8 }

// A Drop is an object that has its keys and nothing else: no size, and no first pair.
type Drop interface {
	value.Object
	Drop()
}

// Plain returns an item of an array or hash as the interpreter would give it to a
// filter: a Go value as its text or JSON form, and HTML as a string.
func Plain(item any) any {
	if markup, isHTML := item.(value.HTML); isHTML {
		return string(markup)
	}
	return value.Plain(item)
}

// IsHash reports whether v is an object other than a [Drop].
func IsHash(v any) bool {
	_, isDrop := v.(Drop)
	return !isDrop && value.KindOf(v) == value.KindObject
}

// IsArray reports whether v is a list.
func IsArray(v any) bool { return value.KindOf(v) == value.KindList }

// Truth reports whether v is neither nil nor false.
func Truth(v any) bool {
	b, isBool := v.(bool)
	return v != nil && (b || !isBool)
}

// TypeName names the type of a value for a message, as in "an array".
func TypeName(v any) string {
	switch v.(type) {
	case nil:
		return "nil"
	case Range:
		return "a range"
	case BigInt:
		return "an integer"
	case float64:
		return "a float"
	}
	switch {
	case IsArray(v):
		return "an array"
	case IsHash(v):
		return "a hash"
	}
	return value.KindOf(v).String()
}

// Size returns the items, characters or keys of a value, and false if it has no size.
// The size of an integer is the bytes that it takes.
func Size(v any) (int64, bool) {
	const wordBytes = 8
	switch v := v.(type) {
	case string:
		return int64(utf8.RuneCountInString(v)), true
	case Range:
		return int64(v.Len()), true
	case int64:
		return wordBytes, true
	case BigInt:
		return int64(v.n.BitLen()+7) / 8, true
	}
	if IsArray(v) || IsHash(v) {
		return int64(value.Len(v)), true
	}
	return 0, false
}

// First returns the first item, character, end or pair of a value, and false if its type has none.
func First(v any) (any, bool) {
	switch v := v.(type) {
	case string:
		_, size := utf8.DecodeRuneInString(v)
		return v[:size], true
	case Range:
		return v.First, true
	}
	if IsHash(v) {
		v = Pairs(v)
	}
	return Item(v, 0), IsArray(v)
}

// Last returns the last item, character or end of a value, and false if its type has none.
func Last(v any) (any, bool) {
	switch v := v.(type) {
	case string:
		_, size := utf8.DecodeLastRuneInString(v)
		return v[len(v)-size:], true
	case Range:
		return v.Last, true
	}
	return Item(v, -1), IsArray(v)
}

// Item returns an item of an array, counting from the end if i is negative, or nil if there is none.
func Item(array any, i int64) any {
	if !IsArray(array) {
		return nil
	}
	length := int64(value.Len(array))
	if i < 0 {
		i += length
	}
	if i < 0 || i >= length {
		return nil
	}
	return value.At(array, int(i))
}

// Pairs returns the [key, value] pairs of a hash as a list.
func Pairs(hash any) value.Sequence { return &pairs{hash: hash, keys: value.Keys(hash)} }

type pairs struct {
	hash any
	keys []string
}

func (p *pairs) Len() int { return len(p.keys) }

func (p *pairs) At(i int) any {
	member, _ := value.Get(p.hash, p.keys[i])
	return []any{p.keys[i], member}
}

// Each returns the items of an array, a range or a hash as a list, and false for any other value.
func Each(v any) (list any, ok bool) {
	if r, isRange := v.(Range); isRange {
		return r.Native(), true
	}
	switch {
	case IsArray(v):
		return v, true
	case IsHash(v):
		return Pairs(v), true
	}
	return nil, false
}

// Space holds the characters that are white space.
const Space = " \t\n\v\f\r"

// stripped holds the characters that stripping and trim marks remove.
const stripped = Space + "\x00"

// StripLeft removes white space and NUL from the start of s.
func StripLeft(s string) string { return strings.TrimLeft(s, stripped) }

// StripRight removes white space and NUL from the end of s.
func StripRight(s string) string { return strings.TrimRight(s, stripped) }

// Strip removes white space and NUL from both ends of s.
func Strip(s string) string { return strings.Trim(s, stripped) }

// IsEmpty reports whether v is "", an empty array or an empty hash.
func IsEmpty(v any) bool {
	if s, isString := v.(string); isString {
		return s == ""
	}
	return (IsArray(v) || IsHash(v)) && value.Len(v) == 0
}

// IsBlank reports whether v is empty, nil, false or a string of white space.
func IsBlank(v any) bool {
	if s, isString := v.(string); isString {
		return strings.TrimLeft(s, Space) == ""
	}
	return !Truth(v) || IsEmpty(v)
}
