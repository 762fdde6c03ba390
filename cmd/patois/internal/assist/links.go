package assist

import (
	"io/fs"
	"iter"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Bounds on the work for one question. A folder may be a whole home directory.
const (
	mostLinkedTemplates = 32
	mostFolderEntries   = 5000
)

// A linkedTemplate is another template that has been read.
type linkedTemplate struct {
	interp.Link
	text   string
	report *interp.Report
}

// linkedTemplates yields the templates that a report names, then those that they name, and so on.
func (t *Template) linkedTemplates(report *interp.Report) iter.Seq[*linkedTemplate] {
	return func(yield func(*linkedTemplate) bool) {
		queue := slices.Clone(report.Links)
		seen := map[string]bool{}
		for ; len(queue) > 0 && len(seen) < mostLinkedTemplates; queue = queue[1:] {
			link := queue[0]
			if link.FS == nil || seen[link.Name] {
				continue
			}
			seen[link.Name] = true
			text, err := t.readLinked(link)
			if err != nil {
				continue // checking that file reports why
			}
			linked := &linkedTemplate{Link: link, text: text, report: t.inspect(text)}
			if !yield(linked) {
				return
			}
			queue = append(queue, linked.report.Links...)
		}
	}
}

func (t *Template) readLinked(link interp.Link) (string, error) {
	file, err := link.FS.Open(link.Path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it is only read
	raw, err := interp.ReadAtMost(file, t.Engine.Limits().TemplateSize)
	if err != nil {
		return "", err
	}
	text, _, err := grammar.Decode(link.Path, raw, nil)
	return text, err
}

// fileOf returns the name of a link's file, as the engine's messages have it.
func fileOf(link interp.Link) string {
	if folder, ok := link.FS.(interp.Folder); ok {
		return filepath.Join(folder.Path(), filepath.FromSlash(link.Path))
	}
	return link.Path
}

// linkAt returns the link whose name the cursor is on.
func (t *Template) linkAt(c *cursor) (interp.Link, bool) {
	for _, link := range t.Inspect().Links {
		if link.Name == t.slice(c.word) && c.code.Start <= link.At && link.At <= c.word.Start {
			return link, true
		}
	}
	return interp.Link{}, false
}

// templateItems offers the names of the templates in the folders.
func (t *Template) templateItems(c *cursor) []Item {
	var items []Item
	offered := map[string]bool{}
	for _, folder := range t.Folders {
		for _, file := range t.templateFiles(folder) {
			name := t.nameOfFile(folder, file)
			if offered[name] || fileOf(interp.Link{FS: folder, Path: file}) == t.Name {
				continue
			}
			offered[name] = true
			item := newItem(name, KindTemplate, c.word)
			item.Detail = file
			if c.quote == 0 {
				item.Text = `"` + name + `"`
			}
			items = append(items, item)
		}
	}
	return items
}

// templateFiles lists the files of a folder that have one of the dialect's extensions, or that of this template.
// A folder that is not on disk holds nothing but templates.
func (t *Template) templateFiles(folder fs.FS) []string {
	_, isOnDisk := folder.(interp.Folder)
	isTemplate := func(file string) bool {
		hasExtension := func(extension string) bool { return strings.HasSuffix(file, extension) }
		return !isOnDisk || path.Ext(file) == path.Ext(t.Name) || slices.ContainsFunc(t.Dialect.Extensions, hasExtension)
	}
	var files []string
	entries := 0
	for queue := []string{"."}; len(queue) > 0 && entries < mostFolderEntries; queue = queue[1:] {
		listed, _ := fs.ReadDir(folder, queue[0]) // a directory that cannot be read has nothing to offer
		entries += len(listed)
		for _, entry := range listed {
			file := path.Join(queue[0], entry.Name())
			switch {
			case strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules":
			case entry.IsDir():
				queue = append(queue, file)
			case isTemplate(file):
				files = append(files, file)
			}
		}
	}
	return files
}

// nameOfFile returns the shortest name by which the dialect finds a file.
func (t *Template) nameOfFile(folder fs.FS, file string) string {
	if t.Dialect.Resolve == nil {
		return file
	}
	dir, base := path.Split(strings.TrimSuffix(file, path.Ext(file)))
	for _, name := range []string{dir + strings.TrimPrefix(base, "_"), dir + base} {
		if resolved, err := t.Dialect.Resolve(folder, name); err == nil && resolved == file {
			return name
		}
	}
	return file
}
