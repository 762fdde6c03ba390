package xml_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

const fleet = `<fleet xmlns:s="urn:sea">` +
	`<boat no="4" xml:lang="en-GB"><crew age="29">Bram</crew> and <crew age="52">Anke</crew><!--sold--></boat>` +
	`<boat no="9"><crew>Ida</crew><s:flag s:kind="red"/></boat>` +
	`<boat/><dock>north<b/>side</dock></fleet>`

// label names a node of the fleet as testdata/paths.txt does.
func label(n *xml.Node) string {
	switch {
	case n.Kind == xml.Attribute:
		return "@" + n.Name + "=" + n.Text
	case n.Kind != xml.Element:
		return "'" + n.Text + "'"
	case n.Name == "crew":
		return "crew:" + n.LeadingText()
	}
	number, _ := n.Attr("no")
	return n.Name + number
}

func TestSelectAgreesWithDotNet(t *testing.T) {
	table, err := os.ReadFile("testdata/paths.txt")
	require.NoError(t, err)
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		top, err := xml.Parse(r, fleet)
		require.NoError(t, err)
		for line := range strings.Lines(string(table)) {
			if strings.HasPrefix(line, "#") {
				continue
			}
			path, want, _ := strings.Cut(line, " =>")
			found, err := (&xml.Cursor{Node: top}).Select(r, path, nil)
			var got []string
			for _, c := range found {
				got = append(got, label(c.Node))
			}
			if err != nil {
				got = []string{"error"}
			}
			assert.Equal(t, strings.TrimSpace(want), strings.Join(got, " "), path)
		}
	})
}
