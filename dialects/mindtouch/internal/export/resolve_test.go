package export_test

import (
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch/internal/export"
)

func TestResolve(t *testing.T) {
	files := fstest.MapFS{
		"Card":                               {},
		"card.deki":                          {},
		"Boat/Crew_list.html":                {},
		"absolute/Template%3aCard/page.xml":  {},
		"absolute/Template%3aA_b/C/page.xml": {},
		"absolute/Guide/page.xml":            {},
		"absolute/Template%3AGuide/page.xml": {},
		"relative/Help%20Desk/page.xml":      {},
	}
	for name, want := range map[string]string{
		"card":             "Card",
		"CARD.deki":        "card.deki",
		"/boat/crew list/": "Boat/Crew_list.html",
		"template:a b/c":   "absolute/Template%3aA_b/C/page.xml",
		"Guide":            "absolute/Template%3AGuide/page.xml",
		"Help_Desk":        "relative/Help%20Desk/page.xml",
	} {
		got, err := export.Resolve(files, name)
		require.NoError(t, err, name)
		assert.Equal(t, want, got)
	}
	for _, name := range []string{"Boat", "A_b", "Card/More", "", "page"} {
		_, err := export.Resolve(files, name)
		require.ErrorIs(t, err, fs.ErrNotExist, name)
	}
}
