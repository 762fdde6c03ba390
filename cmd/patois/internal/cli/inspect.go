package cli

import (
	"bytes"
	"errors"
	"io"
	"io/fs"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

// inspectFlags are those of the commands that read templates without rendering them.
type inspectFlags struct {
	sourceFlags
	parseLimitFlags
}

// A source is the bytes of a template.
type source struct {
	path   string // as in the call; "" for an inline template
	name   string // for messages
	raw    []byte
	export bool // it is JSON from Web Clipper, with templates inside
}

// read reads a template, up to one byte more than the engine will accept.
func (f *inspectFlags) read(con *console, t *templateFlags) (*source, error) {
	name, file, err := t.openTemplate(con)
	if err != nil {
		return nil, err
	}
	defer closeRead(file)
	limit := f.limits().TemplateSize
	raw, err := io.ReadAll(io.LimitReader(file, int64(max(limit, limit+1))))
	if err != nil {
		return nil, readError(t.Template, err)
	}
	// With -d, a .json file is a template that generates JSON, unless it plainly is an export.
	export := extension(t.Template) == ".json" && (f.Dialect == "" || isExport(raw))
	return &source{t.Template, name, raw, export && len(raw) <= limit}, nil
}

// workspaceFor makes the engine for a source. The caller closes it.
func (f *inspectFlags) workspaceFor(con *console, src *source) (*workspace, error) {
	flags := f.sourceFlags
	if extension(src.path) == ".json" && (src.export || flags.Dialect == "") {
		flags.Dialect = exportDialect
	}
	d, err := flags.dialect(src.path, dialects.Settings{})
	if err != nil {
		return nil, err
	}
	return flags.newWorkspace(con, d, src.path, interp.WithLimits(f.limits()))
}

func (s *source) inspect(engine *interp.Engine) *interp.Report {
	if s.export {
		return inspectExport(engine, s.name, s.raw)
	}
	return engine.Inspect(s.name, bytes.NewReader(s.raw))
}

// inspectOne reports on the one template of a call and shows its problems. It
// fails if there is an error, other than an include that is missing.
func (f *inspectFlags) inspectOne(con *console, t *templateFlags) (*interp.Report, error) {
	if err := t.settle(con); err != nil {
		return nil, err
	}
	src, err := f.read(con, t)
	if err != nil {
		return nil, err
	}
	w, err := f.workspaceFor(con, src)
	if err != nil {
		return nil, err
	}
	defer w.close()
	if err := con.refuseForeignFlags(w.dialect.Name); err != nil {
		return nil, err
	}
	report := src.inspect(w.Engine)
	for _, problem := range report.Problems {
		problem.Warning = problem.Warning || errors.Is(problem, fs.ErrNotExist)
		con.warn(problem)
	}
	if report.Failed() {
		return nil, errReported
	}
	return report, nil
}
