package library

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryFilterFitsTheRoomForArguments(t *testing.T) {
	for _, f := range table() {
		assert.Less(t, len(f.params), len(completedArgs{}), f.name)
		assert.Less(t, len(f.params), len(texts{}), f.name)
	}
}

func TestCheckCountKnowsOnlyTheLibrarysOwnFilters(t *testing.T) {
	for _, fn := range Filters() {
		require.Error(t, CheckCount(fn, 3), fn.Name)
		fn.Doc = "A host's filter of the same name."
		require.NoError(t, CheckCount(fn, 3), fn.Name)
	}
}

func TestTruncateWords(t *testing.T) {
	for text, want := range map[string]string{" a \n b  c": "a b", "a b ": "a b"} {
		kept, isCut := truncateWords(text, 2, "")
		assert.True(t, isCut, text)
		assert.Equal(t, want, kept, text)
	}
	for _, text := range []string{"", "  ", "a ", " a  b"} {
		_, isCut := truncateWords(text, 2, "")
		assert.False(t, isCut, text)
	}
}

func TestStartsEntity(t *testing.T) {
	for text, want := range map[string]bool{"amp;": true, "#39;": true, "#x27;": false, "frac12;": false, ";": false} {
		assert.Equal(t, want, startsEntity(text), text)
	}
}
