// Package regex runs the regular expressions of JavaScript, .NET and ICU, which
// backtrack, under a render's limits.
package regex

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/dlclark/regexp2/v2"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Flags select a syntax and its modes. Without JavaScript or ICU the syntax is .NET's.
type Flags uint16

// The flags, which may be combined.
const (
	IgnoreCase = Flags(regexp2.IgnoreCase)
	Multiline  = Flags(regexp2.Multiline)
	DotAll     = Flags(regexp2.Singleline)
	JavaScript = Flags(regexp2.ECMAScript)
	Unicode    = Flags(regexp2.Unicode) // JavaScript's u

	ICU     Flags = 1 << 12 // .NET's syntax with ICU's named classes
	Sticky  Flags = 1 << 13 // JavaScript's y: each match must start where the last one ended
	Literal Flags = 1 << 14 // the pattern is plain text
	// Units matches by UTF-16 units, as JavaScript does without its u. Half a
	// surrogate pair is then two of its character's four bytes, which is not valid UTF-8.
	Units Flags = 1 << 15

	ownFlags = ICU | Sticky | Literal | Units
)

// A Regexp is a compiled pattern. It is safe to share between goroutines.
type Regexp struct {
	key
	re     *regexp2.Regexp
	shifts bool // see shiftUnits
}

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
func Compile(r *interp.Render, pattern string, flags Flags) (re *Regexp, err error) {
	room, k := interp.Local[scratch](r), key{pattern, flags}
	if room.latest == nil || room.latest.key != k { // a loop mostly asks for the same one again
		room.latest, err = interp.Shared[cache](r.Engine()).get(r, k)
	}
	return room.latest, err
}

func (c *cache) get(r *interp.Render, k key) (*Regexp, error) {
	if known, ok := c.patterns.Load(k); ok {
		return known.(*Regexp), nil
	}
	pattern := k.pattern
	if len(pattern) > longest {
		return nil, fmt.Errorf("the pattern is longer than %d bytes", longest)
	}
	const stepsPerByte = 8
	if err := r.Step(stepsPerByte * len(pattern)); err != nil {
		return nil, err
	}
	source, shifts := pattern, false
	switch {
	case k.flags&Literal != 0:
		source = regexp2.Escape(pattern)
	case k.flags&ICU != 0:
		source = fromICU(pattern)
	case k.flags&Units != 0:
		source, shifts = shiftUnits(pattern)
	}
	re, err := regexp2.Compile(source, regexp2.RegexOptions(k.flags&^ownFlags), regexp2.OptionMaxBacktrackingStackSize(backtracking))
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
	compiled := &Regexp{key: k, re: re, shifts: shifts}
	c.patterns.Store(k, compiled)
	return compiled, nil
}

// groupNumber returns the number of a named group, or -1.
func (re *Regexp) groupNumber(name string) int { return re.re.GroupNumberFromName(name) }
