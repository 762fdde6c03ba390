package message

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

// otherKeyword names the branch that every plural and select must have.
const otherKeyword = "other"

// byKeyword returns the first branch with a keyword, or else the branch other.
func (p *placeholder) byKeyword(keyword string) []part {
	for _, b := range p.branches {
		if b.relation == 0 && b.keyword == keyword {
			return b.parts
		}
	}
	return p.byKeyword(otherKeyword)
}

// byCount returns the branch of a plural for a number: one for exactly that
// number, or else that for its category in a locale.
func (p *placeholder) byCount(locale string, n float64) []part {
	for _, b := range p.branches {
		if b.relation == '=' && b.number == n {
			return b.parts
		}
	}
	rules := plural.Cardinal
	if p.kind == "selectordinal" {
		rules = plural.Ordinal
	}
	return p.byKeyword(categoryOf(rules, language.Make(locale), n-p.offset))
}

// byRange returns the last branch of a choice whose limit a number reaches, or else the first.
func (p *placeholder) byRange(n float64) []part {
	chosen := p.branches[0]
	for _, b := range p.branches[1:] {
		if n < b.number || n == b.number && b.relation == '<' {
			break
		}
		chosen = b
	}
	return chosen.parts
}

var categories = [...]string{
	plural.Other: otherKeyword,
	plural.Zero:  "zero",
	plural.One:   "one",
	plural.Two:   "two",
	plural.Few:   "few",
	plural.Many:  "many",
}

// categoryOf returns the plural category of a number as # writes it, with at most three decimals.
func categoryOf(rules *plural.Rules, locale language.Tag, n float64) string {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return otherKeyword
	}
	whole, fraction := roundedDigits(n, 0, plainNumber.mostDecimals)
	// The rules look at the last digits only, and at whether the number is small.
	const digitsSeen = 7
	if len(whole) > digitsSeen {
		whole = "1" + whole[len(whole)-digitsSeen:]
	}
	fraction = strings.TrimRight(fraction, "0")
	integer, _ := strconv.Atoi(whole) // no digits are 0
	decimals, _ := strconv.Atoi(fraction)
	return categories[rules.MatchPlural(locale, integer, len(fraction), len(fraction), decimals, decimals)]
}

// formatOrdinal writes a number as in 21st.
func formatOrdinal(n float64) string {
	suffixes := map[string]string{"one": "st", "two": "nd", "few": "rd", otherKeyword: "th"}
	return wholeNumber.format(n) + suffixes[categoryOf(plural.Ordinal, language.English, math.RoundToEven(n))]
}
