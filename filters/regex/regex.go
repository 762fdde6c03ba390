// Package regex runs the regular expressions of JavaScript, .NET and ICU, which
// backtrack, under a render's limits.
//
// [Compile] rewrites a pattern for regexp2, which does the matching. A pattern
// that never needs to backtrack is matched by a plain scan of the input instead.
package regex

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/syntax"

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

	ICU     Flags = 1 << 12 // ICU's syntax, which Foundation uses
	Sticky  Flags = 1 << 13 // JavaScript's y: each match must start where the last one ended
	Literal Flags = 1 << 14 // the pattern is plain text
	// Units matches by UTF-16 units, as .NET does, and JavaScript without its u. Half
	// a surrogate pair is then two of its character's four bytes, which is not valid UTF-8.
	Units Flags = 1 << 15

	ownFlags = ICU | Sticky | Literal | Units
)

// A Regexp is a compiled pattern. It is safe to share between goroutines.
type Regexp struct {
	key
	// source is the pattern in the syntax of regexp2, and engine is that compiled.
	source string
	engine *regexp2.Regexp
	// scan, if not nil, finds the same matches faster.
	scan *scan
	// shifted says that the input must be shifted as the source was; see [shiftUnits].
	shifted bool
	// The groups are behind a pointer so that a Regexp stays comparable.
	*groups
}

// groups describes the capturing groups of a pattern.
type groups struct {
	// numbers has their numbers in ascending order, from 0.
	numbers  []int
	hasNames bool
}

type key struct {
	pattern string
	flags   Flags
}

const (
	// maxPatternSize keeps the compiler's recursion and time in bounds.
	maxPatternSize = 1 << 16
	// maxBacktrackingSlots is generous, since long input needs many. This many take 256 MiB.
	maxBacktrackingSlots = 1 << 25
)

// Compile returns a compiled pattern, from the engine's cache if it is there.
// The error says what is wrong with the pattern, or that the render must stop.
func Compile(r *interp.Render, pattern string, flags Flags) (*Regexp, error) {
	kept := interp.Local[scratch](r)
	k := key{pattern: pattern, flags: flags}
	if kept.latest != nil && kept.latest.key == k { // a loop mostly asks for the same one again
		return kept.latest, nil
	}
	re := kept.used[k]
	if re == nil {
		var err error
		re, err = compileCached(r, k)
		if err != nil {
			return nil, err
		}
	}
	kept.remember(re)
	return re, nil
}

// remember notes a pattern as the latest, and moves the one before it to the others in use.
func (s *scratch) remember(re *Regexp) {
	const mostInUse = 128
	if s.latest != nil {
		if s.used == nil || len(s.used) > mostInUse {
			s.used = map[key]*Regexp{}
		}
		s.used[s.latest.key] = s.latest
	}
	s.latest = re
}

// compileCached asks the engine's cache. It charges for compiling even if the
// cache has the pattern, so that the limit on steps does not depend on earlier renders.
func compileCached(r *interp.Render, k key) (*Regexp, error) {
	const stepsPerByte = 8
	if err := r.Step(stepsPerByte * min(len(k.pattern), maxPatternSize)); err != nil {
		return nil, err
	}
	cache := interp.Shared[interp.Cache[Flags, *Regexp]](r.Engine())
	re, err := cache.Get(k.flags, k.pattern, func(pattern string) (*Regexp, error) {
		return compile(key{pattern: pattern, flags: k.flags}, min(r.Limits().RegexTime, quickTime), r.Check)
	})
	if stopped := r.Check(); stopped != nil {
		return nil, stopped
	}
	return re, err
}

// Check returns the error that [Compile] would give for a pattern, for code that has no render.
func Check(pattern string, flags Flags) error {
	_, err := compile(key{pattern: pattern, flags: flags}, quickTime, func() error { return nil })
	return err
}

// compile builds a pattern whose matches get a timeout. It gives up when check fails.
func compile(k key, timeout time.Duration, check func() error) (*Regexp, error) {
	if len(k.pattern) > maxPatternSize {
		return nil, fmt.Errorf("the pattern is longer than %d bytes", maxPatternSize)
	}
	re := &Regexp{key: k, groups: &groups{}}
	var err error
	re.source, err = rewrite(k.pattern, k.flags, check)
	if err != nil {
		return nil, describeMistake(k.pattern, err)
	}
	if k.flags&(Units|Literal|ICU) == Units {
		re.source, re.shifted = shiftUnits(re.source)
	}
	re.engine, err = re.newEngine(timeout)
	if err != nil {
		return nil, describeMistake(k.pattern, err)
	}
	re.numbers = re.engine.GetGroupNumbers()
	re.hasNames = slices.ContainsFunc(re.engine.GetGroupNames(), func(name string) bool {
		return name != "" && !grammar.IsDigit(name[0])
	})
	if k.flags&Sticky == 0 && !re.shifted {
		re.scan = newScan(re.source, syntax.ParseOptions{
			RegexOptions:         syntax.RegexOptions(k.flags &^ ownFlags),
			MaintainCaptureOrder: k.flags&(ICU|JavaScript) != 0,
		})
	}
	return re, nil
}

// describeMistake words an error in terms of the pattern as written. regexp2 would quote the rewritten one.
func describeMistake(pattern string, err error) error {
	cause, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), "error parsing regexp: "), " in `")
	return fmt.Errorf("the pattern %s is not valid: %s", grammar.Quote(pattern), cause)
}

// rewrite returns a pattern in the syntax of regexp2.
func rewrite(pattern string, flags Flags, check func() error) (string, error) {
	w := newRewriter(check, pattern, flags)
	switch {
	case flags&Literal != 0:
		return regexp2.Escape(pattern), nil
	case flags&JavaScript != 0:
		return pattern, nil
	case flags&ICU != 0:
		return w.run(icuRewriter{rewriter: w}.rewriteItem)
	}
	return w.run(dotNetRewriter{rewriter: w}.rewriteItem)
}

// newEngine compiles the source with a time limit for each match.
func (re *Regexp) newEngine(timeout time.Duration) (*regexp2.Regexp, error) {
	options := []regexp2.CompileOption{
		regexp2.RegexOptions(re.flags &^ ownFlags),
		regexp2.OptionMaxBacktrackingStackSize(maxBacktrackingSlots),
	}
	if re.flags&ICU != 0 { // .NET numbers named groups last (case "a named group is numbered where it stands")
		options = append(options, regexp2.OptionMaintainCaptureOrder())
	}
	engine, err := regexp2.Compile(re.source, options...)
	if err != nil {
		return nil, err
	}
	engine.MatchTimeout = timeout
	return engine, nil
}
