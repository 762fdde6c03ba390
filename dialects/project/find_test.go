package project_test

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/project"
)

// enter makes files in a new repository, which is the working directory for the rest of the test.
func enter(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir(".git", 0o755))
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o755))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o644))
	}
}

func symlink(t *testing.T, target, link string) {
	t.Helper()
	if err := os.Symlink(target, link); err != nil {
		t.Skip("symbolic links cannot be made here:", err)
	}
}

// foundFrom returns the path of the project file that applies to a directory, or "".
func foundFrom(t *testing.T, reader project.Reader, dir string) string {
	t.Helper()
	file, err := reader.Find(dir)
	require.NoError(t, err)
	if file == nil {
		return ""
	}
	return filepath.ToSlash(file.Path)
}

func TestFindTakesTheNearestFileInTheRepository(t *testing.T) {
	enter(t, map[string]string{"patois.yaml": "", "a/patois.yaml": "", "a/b/c/x": "", "d/x": "", "repo/.git": ""})
	assert.Equal(t, "a/patois.yaml", foundFrom(t, project.Reader{}, "a/b/c"))
	assert.Equal(t, "patois.yaml", foundFrom(t, project.Reader{}, "d"))
	assert.Empty(t, foundFrom(t, project.Reader{}, "repo/sub"))

	t.Chdir("a/b/c")
	var looked []string
	reader := project.Reader{OnLook: func(path string) { looked = append(looked, filepath.ToSlash(path)) }}
	assert.Equal(t, "../../patois.yaml", foundFrom(t, reader, "."))
	assert.Equal(t, []string{"patois.yaml", "../patois.yaml", "../../patois.yaml"}, looked)
}

func TestFindSkipsAnotherUsersFile(t *testing.T) {
	if runtime.GOOS == "windows" || os.Geteuid() != 0 {
		t.Skip("only root can give a file away")
	}
	enter(t, map[string]string{"patois.yaml": "", "a/patois.yaml": "not: read"})
	require.NoError(t, os.Chown("a/patois.yaml", 1234, 1234))
	skipped := ""
	assert.Equal(t, "patois.yaml", foundFrom(t, project.Reader{OnSkip: func(path string) { skipped = path }}, "a"))
	assert.Equal(t, "a/patois.yaml", skipped)
}

func TestAFoundFileStaysInItsDirectory(t *testing.T) {
	enter(t, map[string]string{"private/data.json": "{}", "site/parts/x": ""})
	private, err := filepath.Abs("private")
	require.NoError(t, err)
	symlink(t, "../private", "site/out")
	symlink(t, "parts", "site/in")
	write := func(text string) { require.NoError(t, os.WriteFile("site/patois.yaml", []byte(text), 0o644)) }

	for _, text := range []string{
		"include: [../private]",
		"include: [parts/../..]",
		"include: ['" + private + "']",
		"include: [out]",
		"data:    [out/data.json]",
	} {
		write(text)
		_, err := project.Reader{}.Find("site")
		require.ErrorContains(t, err, "patois.yaml:1:11: ", text)
		require.ErrorContains(t, err, "leads out of this file's directory")
		_, err = project.Reader{}.Load("site/patois.yaml")
		require.NoError(t, err, "a chosen file is trusted")
	}
	write("include: [., in, parts/../parts]")
	assert.NotEmpty(t, foundFrom(t, project.Reader{}, "site"))
}

func TestNamedPathsMustExist(t *testing.T) {
	enter(t, map[string]string{"patois.yaml": "include: [gone]\ndata: [.]"})
	_, err := project.Reader{}.Load("patois.yaml")
	require.EqualError(t, err, `patois.yaml:1:11: "gone" does not exist`+"\n"+
		`patois.yaml:2:8: "." is a directory, not a data file`)
	_, err = project.Reader{}.Load("other.yaml")
	require.ErrorIs(t, err, os.ErrNotExist)
}

func TestClaims(t *testing.T) {
	file, err := project.Reader{}.Parse("site/patois.yaml", []byte(`
dialect: twig
data: [site.yaml]
files: ["*.html", "*.yaml", "mail/*.txt", "docs/**/a?.md", "/top.css", "raw/"]`))
	require.NoError(t, err)
	for path, want := range map[string]bool{
		"site/a.html":         true,
		"site/x/y/a.html":     true,
		"site/a.htm":          false,
		"site/mail/a.txt":     true,
		"site/mail/x/a.txt":   false,
		"site/x/mail/a.txt":   false,
		"site/docs/a1.md":     true,
		"site/docs/x/y/a2.md": true,
		"site/docs/x/b2.md":   false,
		"site/top.css":        true,
		"site/x/top.css":      false,
		"site/raw/x/y":        true,
		"site/deploy.yaml":    true,
		"site/site.yaml":      false,
		"site/patois.yaml":    false,
	} {
		assert.Equal(t, want, file.Claims(path), path)
	}
}
