package regex

import (
	"cmp"
	"errors"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/patois/patois/interp"
)

// A Match is valid only during the call that gets it.
type Match struct {
	// Input is the whole text, and Start and End the byte offsets of the match in it.
	Input      string
	Start, End int

	view    regexp2.MatchView
	runes   []rune
	offsets []int32 // of each rune; empty for ASCII
}

// Groups returns how many groups the pattern has, not counting the whole match.
func (m *Match) Groups() int { return m.view.GroupCount() - 1 }

// Group returns the text of a group, and whether it took part. Group 0 is the whole match.
func (m *Match) Group(n int) (string, bool) {
	start, end, ok := m.span(n)
	return m.Input[start:end], ok
}

func (m *Match) span(group int) (start, end int, ok bool) {
	start, length, ok := m.view.GroupRange(group)
	switch {
	case !ok:
		return 0, 0, false
	case len(m.offsets) == 0:
		return start, start + length, true
	}
	return int(m.offsets[start]), int(m.offsets[start+length]), true
}

// load makes s the input, in the room that earlier inputs left.
func (m *Match) load(s string, units bool) {
	runes, offsets := slices.Grow(m.runes[:0], len(s))[:len(s)], m.offsets[:0]
	var all byte
	for i := range runes {
		runes[i] = rune(s[i])
		all |= s[i]
	}
	if all >= utf8.RuneSelf {
		runes, offsets = runes[:0], slices.Grow(offsets, len(s)+1)
		for i, c := range s {
			if units && utf16.RuneLen(c) == 2 {
				high, low := utf16.EncodeRune(c)
				runes, offsets = append(runes, high, low), append(offsets, int32(i), int32(i+2))
			} else {
				runes, offsets = append(runes, c), append(offsets, int32(i))
			}
		}
		offsets = append(offsets, int32(len(s)))
	}
	m.Input, m.runes, m.offsets = s, runes, offsets
}

// scratch is what a render keeps from one search to the next. A search takes
// its room out while it runs, since its callback may search too.
type scratch struct {
	latest *Regexp
	match  *Match
	out    []byte
}

// Each calls visit for every match in s until it returns false. The error is a limit, or the context's.
func (re *Regexp) Each(r *interp.Render, s string, visit func(*Match) bool) error {
	room := interp.Local[scratch](r)
	m := room.match
	if room.match = nil; m == nil {
		m = new(Match)
	}
	m.load(s, re.flags&Units != 0)
	if re.shifts {
		for i, unit := range m.runes {
			m.runes[i] = shifted(unit)
		}
	}
	var stopped error
	next := 0
	err := re.re.FindRunesMatches(m.runes, 0, func(view regexp2.MatchView) bool {
		if re.flags&Sticky != 0 {
			start, length, _ := view.GroupRange(0)
			if start != next {
				return false
			}
			next += max(length, 1)
		}
		m.view = view
		m.Start, m.End, _ = m.span(0)
		// One match may take as long as a million steps, so each one looks at the context.
		stopped = cmp.Or(r.Step(1), r.Context().Err())
		return stopped == nil && visit(m)
	})
	room.match = m
	if errors.Is(err, regexp2.ErrMatchTimeout) || errors.Is(err, regexp2.ErrBacktrackingStackLimit) {
		return r.Limits().RegexError()
	}
	return cmp.Or(err, stopped, r.Context().Err())
}
