// Package regex runs the regular expressions of JavaScript, .NET and ICU, which
// backtrack, under a render's limits.
//
// [Compile] rewrites a pattern for regexp2, which does the matching. A pattern
// that never needs to backtrack is matched by a plain scan of the input instead.
package regex

import (
	"errors"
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
	// numbers has the numbers of the groups in ascending order, from 0.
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
	if len(k.pattern) > maxPatternSize {
		return nil, fmt.Errorf("the pattern is longer than %d bytes", maxPatternSize)
	}
	const stepsPerByte = 8
	if err := r.Step(stepsPerByte * len(k.pattern)); err != nil {
		return nil, err
	}
	cache := interp.Shared[interp.Cache[Flags, *Regexp]](r.Engine())
	re, err := cache.Get(k.flags, k.pattern, func(pattern string) (*Regexp, error) {
		return compile(r, key{pattern: pattern, flags: k.flags})
	})
	if err == nil {
		return re, nil
	}
	if stopped := r.Check(); stopped != nil {
		return nil, stopped
	}
	return nil, fmt.Errorf("the pattern %s is not valid: %w", grammar.Quote(k.pattern), err)
}

func compile(r *interp.Render, k key) (*Regexp, error) {
	re := &Regexp{key: k}
	var err error
	re.source, err = rewrite(r, k.pattern, k.flags)
	if err != nil {
		return nil, err
	}
	if k.flags&(Units|Literal|ICU) == Units {
		re.source, re.shifted = shiftUnits(re.source)
	}
	re.engine, err = re.newEngine(min(r.Limits().RegexTime, quickTime))
	if err != nil {
		cause, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), "error parsing regexp: "), " in `")
		return nil, errors.New(cause)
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

// rewrite returns a pattern in the syntax of regexp2.
func rewrite(r *interp.Render, pattern string, flags Flags) (string, error) {
	w := newRewriter(r, pattern, flags)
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
