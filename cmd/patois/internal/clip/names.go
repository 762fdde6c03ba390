package clip

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/grammar"
)

// chooseStem returns the path of a note within the vault, without its extension.
// A note that exists under a name which Windows cannot hold stays the one that is added to.
func chooseStem(vault *os.Root, folder, name string, behavior Behavior) (string, error) {
	names, err := pathNames(folder, name)
	if err != nil {
		return "", err
	}
	asRendered := filepath.Join(names...)
	if behavior != Create && exists(vault, asRendered+noteExtension) {
		return asRendered, nil
	}
	return filepath.Join(fitForWindows(names)...), nil
}

// pathNames returns the folders from the vault's top to a note, and last its
// name. A page's text may be in folder, so it can lead to no hidden folder,
// such as that of Obsidian's settings.
func pathNames(folder, name string) ([]string, error) {
	var names []string
	for part := range strings.FieldsFuncSeq(folder, func(r rune) bool { return r == '/' || r == '\\' }) {
		part = strings.TrimSpace(strings.Map(dropForbidden, part))
		switch {
		case part == "..":
			return nil, fmt.Errorf(`the note's path %s has "..", which could lead out of the vault`, grammar.Quote(folder))
		case part == "" || part == ".":
			continue
		case part[0] == '.':
			part = "_" + part[1:]
		}
		names = append(names, shorten(part))
	}
	return append(names, shorten(name)), nil
}

func dropForbidden(r rune) rune {
	if unicode.IsControl(r) || strings.ContainsRune(atomicfile.WindowsForbids, r) {
		return -1
	}
	return r
}

// shorten cuts a name so that it fits in 255 bytes with a number and the extension.
func shorten(name string) string {
	const maxSize = 245
	return strings.ToValidUTF8(name[:min(len(name), maxSize)], "")
}

// fitForWindows changes the names that Windows cannot hold, as Web Clipper does
// there. It is done on every system, since a vault may be synced to Windows.
func fitForWindows(names []string) []string {
	fitted := make([]string, len(names))
	for i, name := range names {
		fitted[i] = cmp.Or(strings.TrimRight(name, ". "), "Untitled")
		if atomicfile.IsWindowsDevice(fitted[i]) {
			fitted[i] = "_" + fitted[i]
		}
	}
	return fitted
}
