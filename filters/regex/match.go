package regex

import (
	"slices"
	"strings"

	"github.com/patois/patois/interp"
)

// A Match is one match of a pattern. It is valid only during the call that gets it.
type Match struct {
	// Input is the whole text, and Start and End the byte offsets of the match in it.
	Input      string
	Start, End int

	// bounds has the start and end of each group, as byte offsets, or -1 for a group that took no part.
	bounds []int
	// numbers has the number of each group in bounds, in ascending order.
	numbers []int
}

// Groups returns how many groups the pattern has, not counting the whole match.
func (m *Match) Groups() int { return len(m.numbers) - 1 }

// Group returns the text of a group, and whether it took part. Group 0 is the whole match.
func (m *Match) Group(n int) (string, bool) {
	i, exists := slices.BinarySearch(m.numbers, n)
	if !exists || m.bounds[2*i] < 0 {
		return "", false
	}
	return m.Input[m.bounds[2*i]:m.bounds[2*i+1]], true
}

// scratch is what a render keeps from one search to the next. A search takes
// what it uses out of it while it runs, since its callback may search too.
type scratch struct {
	// latest is the last pattern that the render asked for, and used has earlier ones.
	latest *Regexp
	used   map[key]*Regexp
	search *search
	out    []byte
}

// ResetLocal lets a later render use the buffers again, unless they are large. See [interp.Local].
func (s *scratch) ResetLocal() {
	const mostKept = 1 << 14
	s.latest = nil
	clear(s.used)
	if cap(s.out) > mostKept {
		s.out = nil
	}
	if s.search == nil || cap(s.search.runes) > mostKept {
		s.search = nil
		return
	}
	s.search.Input = ""
}

// A search is the state of one call of [Regexp.Each].
type search struct {
	Match
	// runes is the input as regexp2 needs it, and offsets has the byte offset
	// of each rune and of the end. For ASCII, offsets is empty.
	runes   []rune
	offsets []int32
}

// Each calls visit for every match in s until it returns false.
// It fails if a limit is passed or the render must stop.
func (re *Regexp) Each(r *interp.Render, s string, visit func(*Match) bool) error {
	kept := interp.Local[scratch](r)
	state := kept.search
	kept.search = nil
	if state == nil {
		state = new(search)
	}
	state.Input = s
	state.numbers = re.numbers
	state.bounds = slices.Grow(state.bounds[:0], 2*len(re.numbers))[:2*len(re.numbers)]
	if err := re.findAll(r, state, visit); err != nil {
		return err // the state is not kept, as an abandoned match may still be reading it
	}
	kept.search = state
	return nil
}

// findAll uses the scan as far as that goes, and regexp2 for the rest.
func (re *Regexp) findAll(r *interp.Render, state *search, visit func(*Match) bool) error {
	if !re.canScan(state.Input) {
		return re.backtrack(r, state, 0, visit)
	}
	// The budget keeps the scan linear, and ends it well within the time for one match.
	const mostWastedBytes = 1 << 22
	budget := min(4*len(state.Input), mostWastedBytes)
	for from := 0; ; from = state.End {
		switch re.scan.find(state.Input, from, state.bounds, &budget) {
		case scanExhausted:
			return nil
		case scanTooSlow:
			return re.backtrack(r, state, from, visit)
		}
		if more, err := state.report(r, visit); !more {
			return err
		}
	}
}

// canScan reports whether the scan may be used on s. It cannot match half of a
// surrogate pair, and it looks at the context only between matches.
func (re *Regexp) canScan(s string) bool {
	const maxScannedSize = 1 << 23
	if re.scan == nil || len(s) > maxScannedSize {
		return false
	}
	if re.flags&Units == 0 {
		return true
	}
	for lead := byte(0xF0); lead <= 0xF4; lead++ { // the first bytes of the characters that take two units
		if strings.IndexByte(s, lead) >= 0 {
			return false
		}
	}
	return true
}

// report passes the match that bounds describes to visit, and says whether to go on.
func (s *search) report(r *interp.Render, visit func(*Match) bool) (bool, error) {
	if err := r.Step(1); err != nil {
		return false, err
	}
	s.Start, s.End = s.bounds[0], s.bounds[1]
	return visit(&s.Match), nil
}
