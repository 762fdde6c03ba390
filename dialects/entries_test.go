package dialects

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEntriesDescribeTheirDialects(t *testing.T) {
	for _, e := range entries {
		d := e.build(Settings{})
		assert.Equal(t, d.Name, e.name)
		assert.Equal(t, d.Aliases, e.aliases, e.name)
		assert.Equal(t, d.Extensions, e.extensions, e.name)
	}
}
