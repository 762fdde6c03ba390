// Package export finds templates: in a directory of partials, and in an export
// of a MindTouch wiki, packed or not.
//
// An export has a directory for each page, named as the page with its signs
// percent-encoded, as in absolute/Template%3aShop/Price/page.xml.
package export

import (
	"errors"
	"io/fs"
	"net/url"
	"path"
	"strings"
)

// pageFile is the file in a page's directory that holds its content.
const pageFile = "page.xml"

// templatePrefix starts the paths of the wiki's templates.
const templatePrefix = "Template:"

// pageRoots are the directories of an export that hold pages.
var pageRoots = []string{"absolute", "relative"}

// Resolve finds the file of a template. As in a wiki, its name ignores case, a
// leading "Template:" and slashes at its ends, and a space is an underscore. A
// partial may be named without its extension.
func Resolve(fsys fs.FS, name string) (string, error) {
	name = strings.Trim(name, "/")
	if len(name) >= len(templatePrefix) && strings.EqualFold(name[:len(templatePrefix)], templatePrefix) {
		name = strings.Trim(name[len(templatePrefix):], "/")
	}
	name = path.Clean(name)
	if !fs.ValidPath(name) {
		return name, nil // which the engine refuses
	}
	file, err := find(fsys, ".", name, partialMatchers)
	for _, pagePath := range []string{templatePrefix + name, name} {
		for _, root := range pageRoots {
			if errors.Is(err, fs.ErrNotExist) && isDir(fsys, root) {
				file, err = find(fsys, root, pagePath+"/"+pageFile, pageMatchers)
			}
		}
	}
	return file, err
}

func isDir(fsys fs.FS, name string) bool {
	info, err := fs.Stat(fsys, name)
	return err == nil && info.IsDir()
}

// A matcher reports whether the name of a file or directory will do for one that is wanted.
type matcher func(name, wanted string, isFile bool) bool

// The ways to match one step of a path, the best first.
var (
	partialMatchers = []matcher{
		func(name, wanted string, _ bool) bool { return name == wanted },
		func(name, wanted string, _ bool) bool { return isSameTitle(name, wanted) },
		func(name, wanted string, isFile bool) bool {
			return isFile && isSameTitle(strings.TrimSuffix(name, path.Ext(name)), wanted)
		},
	}
	pageMatchers = []matcher{
		func(name, wanted string, _ bool) bool { return isSameTitle(decode(name), decode(wanted)) },
	}
)

func isSameTitle(a, b string) bool {
	return strings.EqualFold(strings.ReplaceAll(a, " ", "_"), strings.ReplaceAll(b, " ", "_"))
}

// decode undoes percent-encoding, twice: an export encodes a path that the wiki has encoded already.
func decode(name string) string {
	for range 2 {
		if decoded, err := url.PathUnescape(name); err == nil {
			name = decoded
		}
	}
	return name
}

// find follows a path from a directory to a file, taking the best match at each step.
func find(fsys fs.FS, found, wanted string, matchers []matcher) (string, error) {
	for more := true; more; {
		var step string
		step, wanted, more = strings.Cut(wanted, "/")
		entries, err := fs.ReadDir(fsys, found)
		if err != nil {
			return "", err
		}
		name, ok := bestMatch(entries, step, !more, matchers)
		if !ok {
			return "", fs.ErrNotExist
		}
		found = path.Join(found, name)
	}
	return found, nil
}

func bestMatch(entries []fs.DirEntry, wanted string, isFile bool, matchers []matcher) (string, bool) {
	for _, matches := range matchers {
		for _, entry := range entries {
			isLink := entry.Type()&fs.ModeSymlink != 0 // which may lead to a file or a directory
			if (isLink || entry.IsDir() != isFile) && matches(entry.Name(), wanted, isFile) {
				return entry.Name(), true
			}
		}
	}
	return "", false
}

// VisitPages calls visit with the wiki's path and the file of each page in an export.
func VisitPages(fsys fs.FS, visit func(pagePath, file string)) error {
	for _, root := range pageRoots {
		if !isDir(fsys, root) {
			continue
		}
		err := fs.WalkDir(fsys, root, func(file string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Type().IsRegular() && strings.EqualFold(entry.Name(), pageFile) {
				within := strings.TrimPrefix(strings.TrimPrefix(path.Dir(file), root), "/")
				visit(decode(within), file)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
