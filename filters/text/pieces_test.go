package text_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

func TestLongTextGivesTheSameInPieces(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		for word, lower := range map[string]string{"ΟΣΟΣ ": "οσος ", "aÉ€": "aé€"} {
			long := strings.Repeat(word, 20_000)
			got, err := text.LowerInContext.Map(r, long)
			require.NoError(t, err)
			assert.Equal(t, text.MD5(strings.Repeat(lower, 20_000)), text.MD5(got), word)
			order, err := text.CompareAlphabeticalIn(r, long+"éa", long+"eb", false)
			require.NoError(t, err)
			assert.Equal(t, -1, order)
		}
	})
}

func TestLongWorkStopsWithTheContext(t *testing.T) {
	long := strings.Repeat("é", 100_000)
	rendertest.RunCancelled(t, func(r *interp.Render) {
		for name, err := range map[string]error{
			"Map":     errorOf(text.Upper.Map(r, long)),
			"Fold":    errorOf(text.FindFoldIn(r, long, "a")),
			"Count":   errorOf(text.CountClustersIn(r, long)),
			"Find":    errorOf(text.FindClustersIn(r, long, "a")),
			"Compare": errorOf(text.CompareAlphabeticalIn(r, long, long+"a", false)),
			"Replace": errorOf(text.Replace(r, long, text.Find(long, "é"), "")),
			"Split":   errorOf(text.Split(r, long, text.Find(long, "é"), len(long))),
		} {
			assert.ErrorIs(t, err, context.Canceled, name)
		}
	})
}

func errorOf[T any](_ T, err error) error { return err }

// The counts are those of Intl.Segmenter in Node.
func TestConjunctsAreOneCluster(t *testing.T) {
	for word, want := range map[string]int{"स्कूल": 2, "স্ত্রী": 1, "क्\u200Dष": 1, "क्\u200Cष": 2, "க்ஷ": 2, "अ्क": 2} {
		assert.Equal(t, want, text.CountClusters(word), word)
	}
}
