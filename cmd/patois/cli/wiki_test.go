package cli_test

import (
	"archive/zip"
	"io"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func wikiPage(body string) string {
	return `<content type="application/x.deki-text" title="t"><body>` + body + `</body></content>`
}

func (files fileTree) zipTo(t *testing.T, path string) {
	t.Helper()
	file, err := os.Create(path)
	require.NoError(t, err)
	archive := zip.NewWriter(file)
	for name, text := range files {
		entry, err := archive.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(entry, text)
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	require.NoError(t, file.Close())
}

// enterWiki makes an export, unpacked as wiki and packed as wiki.mtarc.
func enterWiki(t *testing.T) {
	t.Helper()
	export := fileTree{
		"package.xml": "<manifest/>",
		"absolute/Template%3aShop/Price/page.xml": wikiPage("{{ $0 * 2 }}"),
		"relative/Home/page.xml":                  wikiPage(`{{ template("Shop/Price", [21]) }}`),
		"relative/Live/page.xml":                  wikiPage(`{{ wiki.getpage("a") }} {{ wiki.getsearch("b") }}`),
		"relative/Wrong/page.xml":                 wikiPage(`{{ 1 + }} {{ wiki.getpage("a") }}`),
	}
	fileTree{}.enter(t)
	export.writeTo(t, "wiki")
	export.zipTo(t, "wiki.mtarc")
}

func TestPagesCallTheTemplatesOfTheirExport(t *testing.T) {
	enterWiki(t)
	invoke(t, "render", "wiki/relative/Home/page.xml").prints(t, "42")
	for _, export := range []string{"wiki", "wiki.mtarc"} {
		invoke(t, "render", "-d", "deki", "-I", export, "-e", `{{ template("shop/price", [4]) }}`).prints(t, "8")
	}
	invoke(t, "render", "wiki.mtarc").fails(t, 2, "is a wiki export", "-I wiki.mtarc")

	fileTree{"relative/Nosy/page.xml": wikiPage(`{{ template("package.xml") }}`)}.writeTo(t, "wiki")
	invoke(t, "render", "wiki/relative/Nosy/page.xml").fails(t, 1, "cannot load")
}

func TestCheckListsWhatAnExportNeeds(t *testing.T) {
	enterWiki(t)
	for _, export := range []string{"wiki", "wiki.mtarc"} {
		got := invoke(t, "check", export)
		assert.Equal(t, 1, got.status)
		assert.Contains(t, got.stdout, "needs these functions of a wiki server: wiki.getpage, wiki.getsearch\n")
		assert.Contains(t, got.stdout, "checked 4 templates: 1 error")
		assert.Contains(t, got.stderr, export+"/relative/Wrong/page.xml:1:")
	}
	assert.Contains(t, invoke(t, "check", ".").stdout, "checked 8 templates")
}

func TestABadArchiveIsRefused(t *testing.T) {
	fileTree{"text.mtarc": "not a zip"}.enter(t)
	fileTree{"../page.xml": wikiPage("")}.zipTo(t, "climbs.mtapp")
	fileTree{"a.txt": ""}.zipTo(t, "empty.mtarc")
	for _, export := range []string{"text.mtarc", "climbs.mtapp", "empty.mtarc", "gone.mtarc"} {
		assert.Equal(t, []string{export + ":1:1 error load"}, problemsOf(t, export))
	}
	invoke(t, "render", "-d", "deki", "-e", "", "-I", "climbs.mtapp").fails(t, 1, "leads outside")
}
