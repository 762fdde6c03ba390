package check

import (
	"bytes"
	"io"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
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
		// With -d, a .json file is a template that generates JSON, unless it plainly is an export.
		src.isClipperExport = c.Request.Dialect == "" || clip.IsExport(raw)
	}
	return src, nil
}

// open makes the workspace for a source. The caller closes it.
func (c *Checker) open(src *source) (*workspace.Workspace, error) {
	request := c.Request
	request.Template = src.Path
	request.DefaultInclude = src.includeDirs()
	if src.isClipperExport || console.Extension(src.Path) == ".json" && request.Dialect == "" {
		request.Dialect = clip.ExportDialect
	}
	return c.Workspaces.Open(request)
}

func (s *source) inspect(engine *interp.Engine) *interp.Report {
	if s.isClipperExport {
		return clip.InspectExport(engine, s.name, s.raw)
	}
	return engine.Inspect(s.name, bytes.NewReader(s.raw))
}
