package check

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A Target is one template to check.
type Target struct {
	flags.TemplateFlags
	Root string // the folder of the call that it was found in, if any
}

// A Finding is what check learned of one target.
type Finding struct {
	Dialect  string
	Problems []*interp.Error
	ParsesAs []string // the other dialects that accept it, if its own does not
}

// DialectOfFile returns the name of the dialect of a file in a folder, or "".
func DialectOfFile(con *console.Console, path string) string {
	if console.Extension(path) == ".json" {
		if raw, err := con.ReadData(path, interp.Limits{DataSize: interp.Limits{}.WithDefaults().TemplateSize}); err == nil && clip.IsExport(raw) {
			return clip.ExportDialect
		}
		return ""
	}
	d, _ := dialects.ForFile(path, dialects.Settings{})
	return d.Name
}

// Folders lists where a target's includes may be: its own folder, and each
// above it up to the root, since a partial names others as the page that includes it would.
func (t Target) Folders() []string {
	if t.Root == "" {
		return nil
	}
	dirs := []string{filepath.Dir(t.Template)}
	for dir := dirs[0]; dir != t.Root && dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		dirs = append(dirs, dir)
	}
	return dirs
}

// IsForeignSyntax reports whether a problem could come of reading a file in the wrong dialect.
func IsForeignSyntax(problem *interp.Error) bool {
	return !problem.Warning && (problem.Kind == grammar.KindSyntax || problem.Kind == grammar.KindUnknown)
}

// OtherDialects names the dialects besides own that read all of a source's tags without complaint.
func (f *InspectFlags) OtherDialects(src *source, own string) ([]string, error) {
	var names []string
	for _, d := range dialects.All(dialects.Settings{}) {
		if d.Name == own {
			continue
		}
		engine, err := interp.New(d, interp.WithLimits(f.Limits()), interp.WithEncoding(f.Encoding.Encoding))
		if err != nil {
			return nil, err
		}
		report := src.Inspect(engine)
		complains := slices.ContainsFunc(report.Problems, func(e *interp.Error) bool { return e.Kind != grammar.KindLoad })
		if !complains && report.Tree != nil && len(report.Spans) > 0 && !slices.ContainsFunc(report.Tree.Nodes, hidesTag) {
			names = append(names, d.Name)
		}
	}
	return names, nil
}

// hidesTag reports whether a node is text only because its dialect lacks the delimiters in it.
func hidesTag(node grammar.Node) bool {
	text, ok := node.(*grammar.Text)
	return ok && slices.ContainsFunc([]string{"{{", "{%", "{!", "<%"}, func(open string) bool { return strings.Contains(text.Text, open) })
}
