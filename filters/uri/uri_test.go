package uri_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/patois/patois/filters/uri"
)

func TestDecode(t *testing.T) {
	for in, want := range map[string]struct {
		text       string
		wellFormed bool
	}{
		"": {"", true}, "a+b": {"a+b", true}, "%41%e9": {"A\xe9", true},
		"%": {"%", false}, "%4": {"%4", false}, "%%41": {"%A", false}, "%4g": {"%4g", false},
	} {
		text, wellFormed := uri.Decode(in)
		assert.Equal(t, want.text, text, in)
		assert.Equal(t, want.wellFormed, wellFormed, in)
	}
}

func TestParams(t *testing.T) {
	want := []uri.Param{{Key: "a b", Value: "1=&"}, {Key: "c", Bare: true}, {Key: "d"}}
	assert.Equal(t, want, slices.Collect(uri.Params("a+b=1=%26&&c&d=")))
}
