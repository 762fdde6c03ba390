package docs_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var (
	// localLink captures the file and the fragment of a link that has no scheme.
	localLink = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	// What looks like a link inside code, or inside a generated table, is none.
	notProse    = regexp.MustCompile("(?s)<!-- generated.*?<!-- end|```.*?```|``.*?``|`[^`]*`")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)
)

// anchors lists the fragments that GitHub gives to the headings of a page.
func anchors(page string) []string {
	var names []string
	for _, m := range heading.FindAllStringSubmatch(page, -1) {
		name := notInAnchor.ReplaceAllString(strings.ToLower(m[1]), "")
		names = append(names, strings.ReplaceAll(name, " ", "-"))
	}
	return names
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		prose := notProse.ReplaceAllString(readFile(t, page), "")
		for _, link := range localLink.FindAllStringSubmatch(prose, -1) {
			target := page
			if file := link[1]; file != "" {
				target = filepath.Join(filepath.Dir(page), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
				continue
			}
			if fragment := link[2]; fragment != "" {
				assert.Contains(t, anchors(readFile(t, target)), fragment, "%s links to %s", page, target)
			}
		}
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	_, table, _ := strings.Cut(readFile(t, readme), "\n## The manual\n")
	for _, page := range pages(t) {
		if page != readme {
			assert.Contains(t, table, "](docs/"+page+")", "the README's table lacks %s", page)
		}
	}
}
