// Package regex runs the regular expressions of JavaScript, .NET and ICU, which
// backtrack, under a render's limits.
package regex

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Flags select a syntax and its modes. Without JavaScript the syntax is
// .NET's, which also serves for ICU.
type Flags uint16

// The flags, which may be combined.
const (
	IgnoreCase = Flags(regexp2.IgnoreCase)
	Multiline  = Flags(regexp2.Multiline)
	DotAll     = Flags(regexp2.Singleline)
	JavaScript = Flags(regexp2.ECMAScript)
	Unicode    = Flags(regexp2.Unicode) // JavaScript's u
)

// A Regexp is a compiled pattern. It is safe to share between goroutines.
type Regexp struct{ re *regexp2.Regexp }

// A cache holds an engine's patterns. Templates choose them, so it starts again when it is full.
type cache struct {
	patterns sync.Map // key → *Regexp
	size     atomic.Int64
}

type key struct {
	pattern string
	flags   Flags
}

const (
	cachedBytes  = 1 << 20
	longest      = 1 << 16 // keeps the compiler's recursion and time in bounds
	backtracking = 1 << 25 // slots; long input needs many, and this many take 256 MiB
)

// Compile returns a pattern from the engine's cache. The error says what is wrong with it.
func Compile(r *interp.Render, pattern string, flags Flags) (*Regexp, error) {
	c, k := interp.Shared[cache](r.Engine()), key{pattern, flags}
	if known, ok := c.patterns.Load(k); ok {
		return known.(*Regexp), nil
	}
	if len(pattern) > longest {
		return nil, fmt.Errorf("the pattern is longer than %d bytes", longest)
	}
	const stepsPerByte = 8
	if err := r.Step(stepsPerByte * len(pattern)); err != nil {
		return nil, err
	}
	re, err := regexp2.Compile(pattern, regexp2.RegexOptions(flags), regexp2.OptionMaxBacktrackingStackSize(backtracking))
	if err != nil {
		cause, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), "error parsing regexp: "), " in `")
		return nil, fmt.Errorf("the pattern %s is not valid: %s", grammar.Quote(pattern), cause)
	}
	re.MatchTimeout = r.Limits().RegexTime
	const overhead = 256
	if c.size.Add(int64(len(pattern))+overhead) > cachedBytes {
		c.patterns.Clear()
		c.size.Store(0)
	}
	compiled := &Regexp{re}
	c.patterns.Store(k, compiled)
	return compiled, nil
}

// GroupNumber returns the number of a named group, or -1.
func (re *Regexp) GroupNumber(name string) int { return re.re.GroupNumberFromName(name) }

// A Match is valid only during the call that gets it.
type Match struct {
	// Input is the whole text, and Start and End the byte offsets of the match in it.
	Input      string
	Start, End int

	view    regexp2.MatchView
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

// scratch is a render's room for the runes of an input.
type scratch struct{ runes []rune }

// Each calls visit for every match in s until it returns false. The error is a limit.
func (re *Regexp) Each(r *interp.Render, s string, visit func(*Match) bool) error {
	room := interp.Local[scratch](r)
	runes := room.runes[:0]
	room.runes = nil // visit may match too
	m := &Match{Input: s}
	for _, c := range s {
		runes = append(runes, c)
	}
	if len(runes) != len(s) {
		m.offsets = runeOffsets(s)
	}
	var stopped error
	err := re.re.FindRunesMatches(runes, 0, func(view regexp2.MatchView) bool {
		m.view = view
		m.Start, m.End, _ = m.span(0)
		stopped = r.Step(1)
		return stopped == nil && visit(m)
	})
	room.runes = runes
	if errors.Is(err, regexp2.ErrMatchTimeout) || errors.Is(err, regexp2.ErrBacktrackingStackLimit) {
		return r.Limits().RegexError()
	}
	return errors.Join(err, stopped)
}

func runeOffsets(s string) []int32 {
	offsets := make([]int32, 0, utf8.RuneCountInString(s)+1)
	for i := range s {
		offsets = append(offsets, int32(i))
	}
	return append(offsets, int32(len(s)))
}

// Replace returns s with the first match, or all, replaced by what expand appends.
func (re *Regexp) Replace(r *interp.Render, s string, all bool, expand func(dst []byte, m *Match) ([]byte, error)) (string, error) {
	out, done := make([]byte, 0, len(s)), 0
	var failed error
	err := re.Each(r, s, func(m *Match) bool {
		if out, failed = expand(append(out, s[done:max(done, m.Start)]...), m); failed == nil {
			failed = r.Reserve(len(out))
		}
		done = max(done, m.End)
		return all && failed == nil
	})
	return string(append(out, s[done:]...)), errors.Join(err, failed)
}
