package regex_test

import (
	"context"
	"encoding/json"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A record is a generated pattern and input, with what ICU 72, Mono or Node 20 made of them.
type record struct {
	Pattern, Flags, Input string
	Invalid               bool
	Matches               []match
}

type match struct {
	At     int
	Groups []*string // nil for a group that took no part
}

func findAll(t require.TestingT, r *interp.Render, re *regex.Regexp, input string) []match {
	matches := []match{}
	err := re.Each(r, input, func(m *regex.Match) bool {
		groups := make([]*string, m.Groups()+1)
		for n := range groups {
			if text, tookPart := m.Group(n); tookPart {
				groups[n] = &text
			}
		}
		matches = append(matches, match{At: m.Start, Groups: groups})
		return true
	})
	require.NoError(t, err)
	return matches
}

func withLetters(flags regex.Flags, letters string) regex.Flags {
	meanings := map[rune]regex.Flags{'i': regex.IgnoreCase, 'm': regex.Multiline, 's': regex.DotAll, 'u': regex.Unicode}
	for _, letter := range letters {
		flags |= meanings[letter]
	}
	if flags&regex.Unicode != 0 {
		flags &^= regex.Units
	}
	return flags
}

func TestRecordedMatches(t *testing.T) {
	for file, syntax := range map[string]regex.Flags{
		"icu.jsonl":        regex.ICU,
		"dotnet.jsonl":     regex.Units,
		"javascript.jsonl": regex.JavaScript | regex.Units,
	} {
		content, err := os.ReadFile("testdata/" + file)
		require.NoError(t, err)
		rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
			for line := range strings.Lines(string(content)) {
				var want record
				require.NoError(t, json.Unmarshal([]byte(line), &want))
				flags := withLetters(syntax, want.Flags)
				re, err := regex.Compile(r, want.Pattern, flags)
				if want.Invalid {
					require.ErrorContains(t, err, "is not valid", line)
					require.EqualError(t, regex.Check(want.Pattern, flags), err.Error())
					continue
				}
				require.NoError(t, err, line)
				assert.Equal(t, want.Matches, findAll(t, r, re, want.Input), line)
			}
		})
	}
}

func TestSubstitute(t *testing.T) {
	const js = regex.JavaScript | regex.Units
	notations := map[regex.Flags]regex.Notation{
		js:                regex.NotationJavaScript,
		js | regex.Sticky: regex.NotationJavaScript,
		regex.Units:       regex.NotationDotNet,
		regex.ICU:         regex.NotationICU,
	}
	for _, c := range []struct {
		flags                             regex.Flags
		pattern, input, replacement, want string
	}{
		{flags: js, pattern: `(?<x>b)`, input: "abc", replacement: "[$`$<x>$'$$$2]", want: "a[abc$$2]c"},
		{flags: js, pattern: `x`, input: "abc", replacement: "y", want: "abc"},
		{flags: js | regex.Sticky, pattern: `a`, input: "aaba", replacement: "x", want: "xxba"},
		{flags: regex.Units, pattern: `(?<x>a)(b)`, input: "ab", replacement: "$1${x}$_", want: "baab"},
		{flags: regex.Units, pattern: `(?<5>a)`, input: "ab", replacement: "[$5]", want: "[a]b"},
		{flags: regex.Units, pattern: `[^\x00-\x7f]`, input: "a😀", replacement: "?", want: "a??"},
		{flags: regex.Units, pattern: `[\uD800-\uDBFF]`, input: "a😀", replacement: "", want: "a\uFFFD"},
		{flags: regex.ICU, pattern: `(?<x>a)(b)`, input: "ab", replacement: `$2\$$1x`, want: "b$ax"},
		{flags: regex.ICU, pattern: `(?m)$`, input: "a\r\nb", replacement: ";", want: "a;\r\nb;"},
	} {
		rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
			re, err := regex.Compile(r, c.pattern, c.flags)
			require.NoError(t, err)
			got, err := re.Substitute(r, c.input, true, c.replacement, notations[c.flags])
			require.NoError(t, err)
			assert.Equal(t, c.want, got, c.pattern)
			appended, err := re.AppendSubstitute(r, []byte(">"), c.input, true, c.replacement, notations[c.flags])
			require.NoError(t, err)
			assert.Equal(t, ">"+c.want, string(appended), c.pattern)
		})
	}
}

func TestPatternsThatGrowTooLargeAreRefused(t *testing.T) {
	for _, pattern := range []string{
		strings.Repeat(`\b`, 30_000),
		strings.Repeat("[", 1000) + "a" + strings.Repeat("]", 1000),
		"[a" + strings.Repeat("&&a", 1000) + "]",
	} {
		require.ErrorContains(t, regex.Check(pattern, regex.ICU), "too complex")
	}
}

// runAway runs a match that would take years.
func runAway(r *interp.Render) error {
	re, err := regex.Compile(r, `(a+)+$`, regex.JavaScript)
	if err != nil {
		return err
	}
	return re.Each(r, strings.Repeat("a", 60)+"!", func(*regex.Match) bool { return true })
}

func TestSlowMatchEndsAtItsLimit(t *testing.T) {
	for _, limit := range []time.Duration{10 * time.Millisecond, 150 * time.Millisecond} {
		rendertest.Run(t, interp.Limits{RegexTime: limit}, func(r *interp.Render) {
			var passed *grammar.LimitError
			require.ErrorAs(t, runAway(r), &passed)
			assert.Equal(t, "RegexTime", passed.Field)
		})
	}
}

func TestSlowMatchEndsWithTheContext(t *testing.T) {
	rendertest.RunCancellable(t, interp.Limits{RegexTime: 3 * time.Second}, func(r *interp.Render, cancel func()) {
		time.AfterFunc(300*time.Millisecond, cancel)
		require.ErrorIs(t, runAway(r), context.Canceled)
	})
}
