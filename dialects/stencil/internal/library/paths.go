package library

import (
	"cmp"
	"path"
	"strings"

	"github.com/patois/patois/interp"
)

// pathFilters are those of StencilSwiftKit that take a file's path apart.
func pathFilters() []interp.Func {
	return []interp.Func{
		plainKitFilter(basename, interp.Func{
			Name:    "basename",
			Doc:     "Gives the last part of a path.",
			Example: `{{ "art/icons/sun.png"|basename }}`,
			Result:  "sun.png",
		}),
		plainKitFilter(dirname, interp.Func{
			Name:    "dirname",
			Doc:     "Gives a path without its last part.",
			Example: `{{ "art/icons/sun.png"|dirname }}`,
			Result:  "art/icons",
		}),
	}
}

func basename(_ *interp.Render, s string) (string, error) {
	if s == "" {
		return "", nil
	}
	return path.Base(s), nil
}

// dirname adds ".." to a path, where it cancels a last part that is a name. Other ".." stay.
func dirname(r *interp.Render, s string) (string, error) {
	var parents []byte // each with a slash after it
	last := ""
	for name := range strings.SplitSeq(s, "/") {
		if err := r.Check(); err != nil {
			return "", err
		}
		if name == "" || name == "." {
			continue
		}
		if last != "" {
			parents = append(append(parents, last...), '/')
		}
		last = name
	}
	root := ""
	if strings.HasPrefix(s, "/") {
		root = "/"
	}
	switch last {
	case "..":
		return root + string(parents) + "../..", nil
	case "":
		return cmp.Or(root, ".."), nil
	}
	return cmp.Or(root+strings.TrimSuffix(string(parents), "/"), "."), nil
}
