package conformance_test

import (
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/conformance"
)

func TestSuite(t *testing.T) {
	cases, err := conformance.Suite()
	require.NoError(t, err)
	require.NotEmpty(t, cases)
	for _, c := range cases {
		t.Run(path.Join(c.Dialect, c.Topic, c.Name), func(t *testing.T) {
			result := conformance.Runner{}.Run(t.Context(), c)
			if !c.Error {
				require.NoError(t, result.Err, c.Template)
				require.Equal(t, c.Output, result.Got, c.Template)
			}
			assert.True(t, result.Passed(), "%s\nrendered %q, %v", c.Template, result.Got, result.Err)
		})
	}
}
