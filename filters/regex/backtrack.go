package regex

import (
	"context"
	"errors"
	"slices"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/patois/patois/interp"
)

// quickTime is how long regexp2 may look for one match on the render's goroutine.
//
// A running match heeds nothing but its own timeout. So one that needs longer
// starts again on another goroutine, which the render leaves behind if its context ends.
const quickTime = 100 * time.Millisecond

// backtrack finds the matches from a byte offset on with regexp2.
func (re *Regexp) backtrack(r *interp.Render, state *search, from int, visit func(*Match) bool) error {
	if err := state.decode(r, re); err != nil {
		return err
	}
	next := from // the index of the rune at which the next search starts
	if len(state.offsets) > 0 {
		next, _ = slices.BinarySearch(state.offsets, int32(from))
	}
	var failure error
	more := true
	accept := func(view regexp2.MatchView) bool {
		start, length, _ := view.GroupRange(0)
		if re.flags&Sticky != 0 && start != next {
			return false
		}
		next = start + max(length, 1)
		state.setBounds(view)
		more, failure = state.report(r, visit)
		return more
	}
	for more && next <= len(state.runes) {
		err := re.engine.FindRunesMatches(state.runes, next, accept)
		if errors.Is(err, regexp2.ErrMatchTimeout) && r.Limits().RegexTime > quickTime {
			more, err = re.findSlowly(r, state.runes, next, accept)
		} else {
			more = false
		}
		if err != nil {
			return explainFailure(r, err)
		}
	}
	return failure
}

// findSlowly looks for one match with all the time that the limits allow, and returns what accept says of it.
func (re *Regexp) findSlowly(
	r *interp.Render, runes []rune, from int, accept func(regexp2.MatchView) bool,
) (bool, error) {
	ctx := r.Context()
	timeout := r.Limits().RegexTime
	if deadline, ok := ctx.Deadline(); ok {
		timeout = min(timeout, max(time.Until(deadline), 0)+quickTime)
	}
	engine, err := re.newEngine(timeout)
	if err != nil {
		return false, err
	}
	found := make(chan regexp2.MatchView)
	ended := make(chan error, 1)
	// A view is valid only while its callback runs, so the callback waits until this function returns.
	returned := make(chan struct{})
	defer close(returned)
	go func() {
		ended <- engine.FindRunesMatches(runes, from, func(view regexp2.MatchView) bool {
			select {
			case found <- view:
				<-returned
			case <-returned:
			}
			return false
		})
	}()
	select {
	case view := <-found:
		return accept(view), nil
	case err := <-ended:
		return false, err
	case <-ctx.Done():
		return false, context.Cause(ctx)
	}
}

// explainFailure turns an error of regexp2 into the reason for which the render stops.
func explainFailure(r *interp.Render, err error) error {
	if stopped := r.Check(); stopped != nil {
		return stopped
	}
	if errors.Is(err, regexp2.ErrMatchTimeout) || errors.Is(err, regexp2.ErrBacktrackingStackLimit) {
		return r.Limits().RegexError()
	}
	return err
}

// decode fills runes and offsets from the input.
func (s *search) decode(r *interp.Render, re *Regexp) error {
	const bytesPerRune = 4
	if len(s.Input) > cap(s.runes) {
		if err := r.Hold(len(s.Input) * bytesPerRune); err != nil {
			return err
		}
	}
	s.runes = slices.Grow(s.runes[:0], len(s.Input))[:len(s.Input)]
	s.offsets = s.offsets[:0]
	var allBits byte
	for i := range s.runes {
		s.runes[i] = rune(s.Input[i])
		allBits |= s.Input[i]
	}
	if allBits < utf8.RuneSelf {
		return nil
	}
	s.runes = s.runes[:0]
	s.offsets = slices.Grow(s.offsets, len(s.Input)+1)
	for i, c := range s.Input {
		if re.flags&Units != 0 && utf16.RuneLen(c) == 2 {
			high, low := utf16.EncodeRune(c)
			s.runes = append(s.runes, high, low)
			s.offsets = append(s.offsets, int32(i), int32(i+2))
		} else {
			s.runes = append(s.runes, c)
			s.offsets = append(s.offsets, int32(i))
		}
	}
	s.offsets = append(s.offsets, int32(len(s.Input)))
	if re.shifted {
		for i, unit := range s.runes {
			s.runes[i] = shiftUnit(unit)
		}
	}
	return r.Check()
}

// setBounds copies the places of the groups from a match of regexp2, as byte offsets.
func (s *search) setBounds(view regexp2.MatchView) {
	for i, number := range s.numbers {
		start, length, tookPart := view.GroupRange(number)
		end := start + length
		switch {
		case !tookPart:
			start, end = -1, -1
		case len(s.offsets) > 0:
			start, end = int(s.offsets[start]), int(s.offsets[end])
		}
		s.bounds[2*i], s.bounds[2*i+1] = start, end
	}
}
