// Package text measures, cuts, joins and changes the case of strings.
//
// JavaScript and .NET count UTF-16 units, and Swift counts grapheme clusters.
// Strings stay UTF-8 here, whichever way they are counted.
package text

import (
	"cmp"
	"unicode/utf16"
	"unicode/utf8"
)

func isASCII(s string) bool {
	var all byte
	for i := range len(s) {
		all |= s[i]
	}
	return all < utf8.RuneSelf
}

// Units returns the length of s in UTF-16 units.
func Units(s string) int {
	if isASCII(s) {
		return len(s)
	}
	n := 0
	for _, r := range s {
		n += utf16.RuneLen(r)
	}
	return n
}

// SliceUnits returns the UTF-16 units from one offset up to another, as far as
// s has them. Half a surrogate pair becomes U+FFFD.
func SliceUnits(s string, from, to int) string {
	if from >= to {
		return ""
	}
	start, cutStart := byteOffset(s, max(from, 0))
	end, cutEnd := byteOffset(s, max(to, 0))
	const (
		pairSize = 4 // bytes of a character that takes two units
		half     = string(utf8.RuneError)
	)
	before, after := "", ""
	if cutStart {
		before = half
		start += pairSize
	}
	if cutEnd {
		after = half
	}
	return before + s[start:max(start, end)] + after
}

// byteOffset finds a UTF-16 offset. Inside a pair, it gives the pair's start and true.
func byteOffset(s string, units int) (offset int, insidePair bool) {
	for i, r := range s {
		size := utf16.RuneLen(r)
		if units < size {
			return i, units > 0
		}
		units -= size
	}
	return len(s), false
}

// CompareUnits orders two strings by their UTF-16 units.
func CompareUnits(a, b string) int {
	i := 0
	for i < len(a) && i < len(b) && a[i] == b[i] {
		i++
	}
	if i == len(a) || i == len(b) {
		return cmp.Compare(len(a), len(b))
	}
	// UTF-8 orders by code point. UTF-16 differs only in putting U+E000 to U+FFFF,
	// which start with the byte 0xEE or 0xEF, after the surrogate pairs.
	rank := func(c byte) int {
		if c == 0xEE || c == 0xEF {
			return int(c) + 0x100
		}
		return int(c)
	}
	return cmp.Compare(rank(a[i]), rank(b[i]))
}
