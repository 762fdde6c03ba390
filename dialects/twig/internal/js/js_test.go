package js

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestParseNumberReadsTheWholeText(t *testing.T) {
	for text, want := range map[string]float64{
		"": 0, " \u00a0": 0, " 1.5\n": 1.5, "-2e1": -20, "0x1F": 31, "0b11": 3, "-Infinity": math.Inf(-1),
	} {
		assert.Equal(t, NumberText(want), NumberText(ParseNumber(text)), "%q", text)
	}
	for _, text := range []string{"1,5", "7 knots", "0x", "-0x1", "1_000", "0x1_0", "inf", "."} {
		assert.True(t, math.IsNaN(ParseNumber(text)), text)
	}
}

func TestParseFloatAndParseIntReadTheStart(t *testing.T) {
	f, rest, ok := ParseFloat(" -1.5e1, 2")
	assert.Equal(t, []any{-15.0, ", 2", true}, []any{f, rest, ok})
	f, rest, ok = ParseInt(" -1.5e1")
	assert.Equal(t, []any{-1.0, ".5e1", true}, []any{f, rest, ok})
	_, _, ok = ParseFloat("$5")
	assert.False(t, ok)
	_, _, ok = ParseInt("-")
	assert.False(t, ok)
}

func TestScalarsPrintAsDoubles(t *testing.T) {
	for want, v := range map[string]any{
		"2": 2.0, "0": math.Copysign(0, -1), "1e+21": 1e21, "1e-7": 1e-7, "0.000001": 1e-6, "NaN": math.NaN(),
		"9007199254740991": int64(1<<53 - 1), "1234567890123456800": int64(1234567890123456789), "true": true,
	} {
		assert.Equal(t, want, string(AppendScalar(nil, v)))
	}
}

func TestTruth(t *testing.T) {
	for _, v := range []any{nil, false, int64(0), 0.0, math.NaN(), "", []any{}} {
		assert.False(t, Truth(v), "%#v", v)
	}
	for _, v := range []any{"0", "false", "[]", " ", []any{nil}, map[string]any{}} {
		assert.True(t, Truth(v), "%#v", v)
	}
}

func TestIntegerKeysComeFirst(t *testing.T) {
	keys := strings.Fields("b 10 01 2 -1 4294967295 0 a")
	assert.Equal(t, strings.Fields("0 2 10 b 01 -1 4294967295 a"), orderKeys(keys))
	assert.Equal(t, "b", keys[0], "the argument stays as it is")
}

func TestLongTextsPushOutOnlyTextsOfALikeSize(t *testing.T) {
	var memory textMemory
	long := strings.Repeat("a", 1<<12)
	facts := memory.find(long)
	for i := range 4 * textsPerClass {
		memory.find(strings.Repeat("b", 1<<10+i))
	}
	assert.Same(t, facts, memory.find(long))
	for i := range textsPerClass {
		memory.find(strings.Repeat("c", 1<<12+i))
	}
	assert.NotSame(t, facts, memory.find(long))
	assert.Less(t, memory.bytes, 2*textsPerClass*len(long))
}

func TestWorkInTheBackgroundIsLeftWhenTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	defer close(release)
	_, err := inBackground(ctx, func() bool {
		cancel()
		<-release
		return true
	})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAPanicInTheBackgroundReachesTheCaller(t *testing.T) {
	assert.PanicsWithValue(t, "oops", func() { _, _ = inBackground(t.Context(), func() bool { panic("oops") }) })
}
