package play

import (
	"context"
	"fmt"
	"io/fs"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/grammar"
)

// Gather adds to c.Start the partials that it reaches in some folders: those that
// its templates name, and those that a render with its data loads. The rest of
// the folders stays unknown to the playground.
func (c *Config) Gather(ctx context.Context, folders []fs.FS, enc encoding.Encoding) error {
	for {
		var found []partial
		watched := make([]fs.FS, len(folders))
		for i, folder := range folders {
			watched[i] = watchedFolder{FS: folder, found: &found}
		}
		if _, err := c.render(ctx, &renderRequest{Document: *c.Start}, watched); err != nil {
			return err
		}
		before := len(c.Start.Templates)
		for _, p := range found {
			if err := c.Start.addPartial(p, enc); err != nil {
				return err
			}
		}
		if len(c.Start.Templates) == before {
			return nil
		}
	}
}

// A partial is a file that the engine has looked for and found.
type partial struct {
	folder fs.FS
	name   string
	size   int64
}

// A watchedFolder notes the files that are found in it. The engine looks with Stat.
type watchedFolder struct {
	fs.FS
	found *[]partial
}

// Stat implements [fs.StatFS].
func (w watchedFolder) Stat(name string) (fs.FileInfo, error) {
	info, err := fs.Stat(w.FS, name)
	if err == nil && info.Mode().IsRegular() {
		*w.found = append(*w.found, partial{folder: w.FS, name: name, size: info.Size()})
	}
	return info, err
}

// addPartial opens a partial as a tab, unless it is open.
func (d *Document) addPartial(p partial, enc encoding.Encoding) error {
	if slices.ContainsFunc(d.Templates, func(f File) bool { return f.Name == p.name }) {
		return nil
	}
	if p.size > maxRequest {
		return fmt.Errorf("%s: %w", p.name, errTooLarge)
	}
	raw, err := fs.ReadFile(p.folder, p.name)
	if err != nil {
		return err
	}
	text, _, err := grammar.Decode(p.name, raw, enc)
	d.Templates = append(d.Templates, File{Name: p.name, Text: text})
	return err
}
