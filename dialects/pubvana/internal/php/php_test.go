package php

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNumeric(t *testing.T) {
	for text, want := range map[string]any{
		" 12\n": int64(12), "-.5": -0.5, "1e3": 1000.0, "9223372036854775808": float64(1 << 63),
		"": nil, "12 pots": nil, "0x1A": nil, "INF": nil,
	} {
		got, ok := Numeric(text)
		assert.Equal(t, want, got, text)
		assert.Equal(t, want != nil, ok, text)
	}
}

func TestToIntStopsAtTheEnds(t *testing.T) {
	assert.Equal(t, int64(math.MaxInt64), ToInt(1e30))
	assert.Equal(t, int64(math.MinInt64), ToInt("-1e30"))
	assert.Equal(t, int64(-2), ToInt("-2.7 cups"))
	assert.Zero(t, ToInt(math.NaN()))
}

func TestExactFloat(t *testing.T) {
	for _, v := range []any{nil, true, "", "12 kg", "-0.50", "1e20", "9007199254740992", int64(1 << 60)} {
		_, exact := exactFloat(v)
		assert.True(t, exact, "%v", v)
	}
	for _, v := range []any{"n/a", "1,200", "1 200", "$5", "9007199254740993", int64(math.MaxInt64)} {
		_, exact := exactFloat(v)
		assert.False(t, exact, "%v", v)
	}
}

func TestAppendStrippedReturnsWhatAnOpenTagTakes(t *testing.T) {
	for markup, want := range map[string][2]string{
		`a < b <i title=">">c</i>`: {"a < b c", ""},
		"We <3 clay":               {"We ", "<3 clay"},
		"a<!-- b > c":              {"a", "<!-- b > c"},
	} {
		text, unclosed := AppendStripped(nil, markup)
		assert.Equal(t, want, [2]string{string(text), unclosed})
	}
}

func TestSplitKey(t *testing.T) {
	for key, want := range map[string][]string{
		" a.b c":    {"a_b_c"},
		"a[b.c][]d": {"a", "b.c", ""},
		"a[b":       {"a_b"},
		"a[b][c":    {"a", "b"},
		"[a]":       nil,
	} {
		assert.Equal(t, want, splitKey(key), key)
	}
}
