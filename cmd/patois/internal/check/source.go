package check

import (
	"bytes"
	"io"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
)

// A source is a target that has been read.
type source struct {
	Target
	name            string // for messages
	raw             []byte
	isClipperExport bool // it is Web Clipper's JSON, with templates inside
}

// read reads a target. Of one that is too large it keeps one byte more than the limit, for the engine to refuse.
func (c *Checker) read(target Target) (*source, error) {
	if target.Inline != nil {
		raw, err := io.ReadAll(console.DecodedText(*target.Inline))
		return &source{Target: target, name: console.InlineName, raw: raw}, err
	}
	file, err := c.Console.Open(target.Path)
	if err != nil {
		return nil, err
	}
	defer console.CloseRead(file)
	limit := c.Request.Limits.WithDefaults().TemplateSize
	raw, err := interp.ReadAtMost(file, limit)
	if err != nil {
		return nil, console.ReadError(target.Path, err)
	}
	src := &source{Target: target, name: console.DisplayName(target.Path), raw: raw}
	if console.Extension(target.Path) == ".json" && len(raw) <= limit {
		// With a dialect, a .json file is a template that generates JSON, unless it plainly is an export.
		src.isClipperExport = !c.hasDialect(target.Path) || clip.IsExport(raw)
	}
	return src, nil
}

// hasDialect reports whether -d or the project file's patterns give a file a dialect.
func (c *Checker) hasDialect(path string) bool {
	return c.Request.Dialect != "" || c.Workspaces.DialectOfFile(path, c.projectOf(path)) != ""
}

// projectOf returns the project file of a template, or nil. Its mistakes are reported when the template is opened.
func (c *Checker) projectOf(path string) *project.File {
	file, _ := c.Workspaces.Project(workspace.Request{Template: path, Project: c.Request.Project})
	return file
}

// requestFor returns the request for a source's workspace.
func (c *Checker) requestFor(src *source) workspace.Request {
	request := c.Request
	request.Template = src.Path
	request.DefaultInclude = src.includeDirs()
	if src.isClipperExport || console.Extension(src.Path) == ".json" && !c.hasDialect(src.Path) {
		request.Dialect = clip.ExportDialect
	}
	return request
}

func (s *source) inspect(engine *interp.Engine) *interp.Report {
	if s.isClipperExport {
		return clip.InspectExport(engine, s.name, s.raw)
	}
	return engine.Inspect(s.name, bytes.NewReader(s.raw))
}
