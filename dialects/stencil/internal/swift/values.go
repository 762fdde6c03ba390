// Package swift holds what Swift does with values: its types that Go lacks, and
// how it prints, compares and looks into them. Its exported functions that take
// a Render are the dialect's [interp.Rules].
package swift

import "github.com/patois/patois/interp/value"

// A Single is Swift's Float, the type of every literal that is not an integer.
type Single float32

// Opaque keeps the value from becoming a float64.
func (Single) Opaque() {}

// Native is what Go code gets in place of the value.
func (s Single) Native() any { return value.Of(float32(s)) }

// A Character is one grapheme cluster out of a string. It is not a string.
type Character string

// Opaque keeps the value from becoming a string.
func (Character) Opaque() {}

// Native is what Go code gets in place of the value.
func (c Character) Native() any { return string(c) }

// Size returns the length in bytes. A cluster can be of any length.
func (c Character) Size() int { return len(c) }

// ToFloat returns a number of any of the three types.
func ToFloat(v any) (float64, bool) {
	if s, ok := v.(Single); ok {
		return float64(s), true
	}
	return value.Number(v)
}

// Truth reports whether a condition holds for a value. A number is true only above zero.
func Truth(v any) bool {
	if s, ok := v.(string); ok {
		return s != ""
	}
	if f, ok := ToFloat(v); ok {
		return f > 0
	}
	if isCollection(v) {
		return value.IsStruct(v) || value.Len(v) > 0
	}
	return v != nil
}

func isCollection(v any) bool {
	kind := value.KindOf(v)
	return kind == value.KindList || kind == value.KindObject
}

// IsDictionary reports whether v is an object other than a Go struct.
func IsDictionary(v any) bool { return value.KindOf(v) == value.KindObject && !value.IsStruct(v) }

// Describe names the type of a value for a message, in the language's words.
func Describe(v any) string {
	switch v.(type) {
	case nil:
		return "missing"
	case Single:
		return "a number"
	case Character:
		return "a character"
	}
	switch kind := value.KindOf(v); kind {
	case value.KindList:
		return "an array"
	case value.KindObject:
		return "a dictionary"
	default:
		return kind.String()
	}
}
