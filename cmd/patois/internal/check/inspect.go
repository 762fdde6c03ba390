package check

import (
	"bytes"
	"errors"
	"io"
	"io/fs"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

// InspectFlags are those of the commands that read templates without rendering them.
type InspectFlags struct {
	flags.SourceFlags
	flags.ParseLimitFlags
}

// A source is the bytes of a template.
type source struct {
	path   string // as in the call; "" for an inline template
	name   string // for messages
	raw    []byte
	Export bool // it is JSON from Web Clipper, with templates inside
}

// Read reads a template, up to one byte more than the engine will accept.
func (f *InspectFlags) Read(con *console.Console, t *flags.TemplateFlags) (*source, error) {
	name, file, err := t.OpenTemplate(con)
	if err != nil {
		return nil, err
	}
	defer console.CloseRead(file)
	limit := f.Limits().TemplateSize
	raw, err := io.ReadAll(io.LimitReader(file, int64(max(limit, limit+1))))
	if err != nil {
		return nil, console.ReadError(t.Template, err)
	}
	// With -d, a .json file is a template that generates JSON, unless it plainly is an export.
	export := console.Extension(t.Template) == ".json" && (f.Dialect == "" || clip.IsExport(raw))
	return &source{t.Template, name, raw, export && len(raw) <= limit}, nil
}

// WorkspaceFor makes the engine for a source. The caller closes it.
func (f *InspectFlags) WorkspaceFor(con *console.Console, src *source) (*flags.Workspace, error) {
	flags := f.SourceFlags
	if console.Extension(src.path) == ".json" && (src.Export || flags.Dialect == "") {
		flags.Dialect = clip.ExportDialect
	}
	d, err := flags.ChooseDialect(src.path, dialects.Settings{})
	if err != nil {
		return nil, err
	}
	return flags.NewWorkspace(con, d, src.path, interp.WithLimits(f.Limits()))
}

func (s *source) Inspect(engine *interp.Engine) *interp.Report {
	if s.Export {
		return clip.InspectExport(engine, s.name, s.raw)
	}
	return engine.Inspect(s.name, bytes.NewReader(s.raw))
}

// InspectOne reports on the one template of a call and shows its problems. It
// fails if there is an error, other than an include that is missing.
func (f *InspectFlags) InspectOne(con *console.Console, t *flags.TemplateFlags) (*interp.Report, error) {
	if err := t.Settle(con); err != nil {
		return nil, err
	}
	src, err := f.Read(con, t)
	if err != nil {
		return nil, err
	}
	w, err := f.WorkspaceFor(con, src)
	if err != nil {
		return nil, err
	}
	defer w.Close()
	if err := con.RefuseForeignFlags(w.Dialect.Name); err != nil {
		return nil, err
	}
	report := src.Inspect(w.Engine)
	for _, problem := range report.Problems {
		problem.Warning = problem.Warning || errors.Is(problem, fs.ErrNotExist)
		con.Warn(problem)
	}
	if report.Failed() {
		return nil, console.ErrReported
	}
	return report, nil
}
