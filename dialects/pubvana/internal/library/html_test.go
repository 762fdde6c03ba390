package library

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStripTagsAppendsWithoutAllocating(t *testing.T) {
	stripTags := htmlFilters()[0]
	args, out := []any{"<p>Salt &amp; <b>ice</b> &#233;</p>"}, make([]byte, 0, 64)
	allocations := testing.AllocsPerRun(10, func() { out, _ = stripTags.Append(nil, append(out[:0], " > "...), args) })
	assert.Zero(t, allocations)
	assert.Equal(t, " > Salt &amp; ice &#233;", string(out))
}
