package swift

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFloatsUseAnExponentBeyondTheirExactIntegers(t *testing.T) {
	for want, v := range map[string]any{
		"1000000000000000.0": 1e15,
		"1e+16":              1e16,
		"0.0001":             1e-4,
		"1e-05":              1e-5,
		"-inf":               math.Inf(-1),
		"16777216.0":         Single(1 << 24),
		"2e+07":              Single(20000000.5),
	} {
		assert.Equal(t, want, string(AppendScalar(nil, v)))
	}
}

func TestSecondsSince(t *testing.T) {
	for timestamp, want := range map[string]any{
		"2001-01-01T00:00:00Z":      int64(0),
		"2001-1-2":                  int64(86400),
		"2001-01-01T05:45:00+05:45": int64(0),
		"2001-01-01 00:01":          int64(60),
		"2000-12-31T23:59:59.75Z":   -0.25,
		"2001-13-01":                nil,
		"2001-01-01T":               nil,
	} {
		got, ok := secondsSince(referenceDate, timestamp)
		assert.Equal(t, want, got, timestamp)
		assert.Equal(t, want != nil, ok, timestamp)
	}
}

func TestBoundaryBeforeNeverSplitsACluster(t *testing.T) {
	for s, want := range map[string]int{"": 0, "abc": 2, "ab\r\n": 2, "abe\u0301": 2, "éa": 0} {
		assert.Equal(t, want, boundaryBefore(s, len(s)-1), "%q", s)
	}
}

func TestSortKeysComposesAccents(t *testing.T) {
	keys := []string{"f", "e\u0301", "e", "Z"}
	assert.Equal(t, []string{"Z", "e", "f", "e\u0301"}, sortKeys(keys))
	assert.Equal(t, "f", keys[0], "the argument must stay as it is")
}
