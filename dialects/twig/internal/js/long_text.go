package js

import (
	"context"
	"math/bits"
	"slices"
	"strings"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// Filters hand arrays on as JSON text, so a loop that reads lines[i] or
// lines|length would parse the same text in every pass, and one that reads
// text.length would count it. A render therefore remembers what it has learnt
// of its latest long texts.

const (
	shortestRemembered = 256
	textsPerClass      = 4
	rememberedBytes    = 16 << 20 // beyond this, a further large text pushes all others out
)

// textFacts is what has been worked out about one text.
type textFacts struct {
	text   string
	length int // in UTF-16 units, or 0 if it is not counted yet
	parsed bool
	isJSON bool
	value  any
}

// A textMemory sorts texts into classes by the power of two of their size, the
// latest first. Only work on texts of a like size can push one out.
type textMemory struct {
	classes [bits.UintSize][]*textFacts
	bytes   int
}

// Size estimates the memory of the texts and of what they were parsed to, for the render's budget.
func (m *textMemory) Size() int { return 2 * m.bytes }

func factsOf(r *interp.Render, s string) *textFacts { return interp.Local[textMemory](r).find(s) }

// find does not read a text that it knows, as Go compares strings by their addresses first.
func (m *textMemory) find(s string) *textFacts {
	class := &m.classes[bits.Len(uint(len(s)))]
	if i := slices.IndexFunc(*class, func(f *textFacts) bool { return f.text == s }); i >= 0 {
		facts := (*class)[i]
		facts.text = s // an equal copy is the one that is asked about now
		copy((*class)[1:], (*class)[:i])
		(*class)[0] = facts
		return facts
	}
	if len(*class) == textsPerClass {
		m.bytes -= len((*class)[textsPerClass-1].text)
		*class = (*class)[:textsPerClass-1]
	}
	if m.bytes > rememberedBytes && len(s) > rememberedBytes/textsPerClass {
		*m = textMemory{}
	}
	facts := &textFacts{text: s}
	*class = slices.Insert(*class, 0, facts)
	m.bytes += len(s)
	return facts
}

// Length returns the length of s in UTF-16 units.
func Length(r *interp.Render, s string) int {
	if len(s) < shortestRemembered {
		return text.Units(s)
	}
	facts := factsOf(r, s)
	if facts.length == 0 {
		facts.length = text.Units(s)
	}
	return facts.length
}

// Slice returns the UTF-16 units of s from start up to end, which must lie within it.
func Slice(r *interp.Render, s string, start, end int) string {
	if Length(r, s) == len(s) {
		return s[start:end]
	}
	return text.SliceUnits(s, start, end)
}

// ParseJSON is JSON.parse. Text that is not JSON gives false, and the error is
// a limit. The value may be shared with other calls, so it must not be changed.
func ParseJSON(r *interp.Render, s string) (v any, ok bool, err error) {
	if !mayBeJSON(s) || isLink(r, s) {
		return nil, false, nil
	}
	if len(s) < shortestRemembered {
		return r.ParseJSON(s)
	}
	facts := factsOf(r, s)
	if !facts.parsed {
		facts.value, facts.isJSON, err = r.ParseJSON(s)
		facts.parsed = err == nil
	}
	return facts.value, facts.isJSON, err
}

// ParseArray reads text that holds a JSON array.
func ParseArray(r *interp.Render, s string) (items []any, ok bool, err error) {
	if !StartsWith(s, "[") {
		return nil, false, nil
	}
	v, _, err := ParseJSON(r, s)
	items, ok = v.([]any)
	return items, ok, err
}

// StartsWith reports whether the first character of s after JSON's white space is one of these.
func StartsWith(s, characters string) bool {
	s = skipJSONSpace(s)
	return s != "" && strings.IndexByte(characters, s[0]) >= 0
}

func skipJSONSpace(s string) string {
	for s != "" && (s[0] == ' ' || s[0] == '\n' || s[0] == '\t' || s[0] == '\r') {
		s = s[1:]
	}
	return s
}

// mayBeJSON spares most plain text the cost of a failed parse.
func mayBeJSON(s string) bool {
	s = skipJSONSpace(s)
	return StartsWith(s, `[{"-`+Digits) ||
		strings.HasPrefix(s, "true") || strings.HasPrefix(s, "false") || strings.HasPrefix(s, "null")
}

// markedLinks holds the wikilinks of a render that could be taken for JSON.
type markedLinks struct{ texts map[string]bool }

// MarkLink keeps a wikilink such as [[1998]] from being read as nested arrays
// for the rest of the render (case "a linked year is one item of a list").
func MarkLink(r *interp.Render, link string) {
	links := interp.Local[markedLinks](r)
	if links.texts == nil {
		links.texts = map[string]bool{}
	}
	links.texts[link] = true
}

func isLink(r *interp.Render, s string) bool {
	return len(s) < shortestRemembered && strings.HasPrefix(s, "[[") && interp.Local[markedLinks](r).texts[s]
}

// LongText is the size in bytes from which one pass over a text can take long enough to notice.
const LongText = 1 << 20

// Interruptibly returns the result of work, which reads size bytes and must not
// use the render. Long work runs in a goroutine, so that the render can stop when
// its context ends; the goroutine then finishes its pass, and its result is dropped.
func Interruptibly[T any](r *interp.Render, size int, work func() T) (T, error) {
	if size < LongText {
		return work(), nil
	}
	return inBackground(r.Context(), work)
}

func inBackground[T any](ctx context.Context, work func() T) (result T, err error) {
	if ctx.Err() != nil {
		return result, context.Cause(ctx)
	}
	done := make(chan T, 1)
	panicked := make(chan any, 1)
	go func() {
		defer func() {
			if p := recover(); p != nil {
				panicked <- p
			}
		}()
		done <- work()
	}()
	select {
	case result = <-done:
		return result, nil
	case p := <-panicked:
		panic(p) // the render reports it
	case <-ctx.Done():
		return result, context.Cause(ctx)
	}
}
