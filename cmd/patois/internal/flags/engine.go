package flags

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

// SourceFlags say how a template is read. In these and all other flag structs,
// a flag whose group is a dialect's name is refused with any other dialect.
type SourceFlags struct {
	Dialect   string   `short:"d" placeholder:"NAME" help:"twig, stencil, pubvana or mindtouch (default: by the template's extension)."`
	Include   []string `short:"I" placeholder:"DIR" sep:"none" help:"Where includes and parents are; repeatable (default: the template's folder)."`
	Encoding  Charset  `placeholder:"NAME" help:"Encoding of files without a byte order mark (default: detected)."`
	FlatScope bool     `group:"mindtouch" help:"Give a template one scope, as release 10 did."`
}

// EngineFlags say how a template is read and rendered.
type EngineFlags struct {
	SourceFlags
	Strict    bool     `help:"Make warnings errors, and so the printing of an undefined variable."`
	Now       Instant  `placeholder:"RFC3339" help:"Set the clock. The time zone comes from TZ."`
	Trim      string   `group:"stencil" placeholder:"MODE" help:"What tags do to the white space around them: nothing (default), smart, all or legacy."`
	WebDir    string   `group:"mindtouch" placeholder:"DIR" help:"Answer web.* calls from DIR/host/path, else DIR/last-segment."`
	AllowHost []string `group:"mindtouch" placeholder:"HOST" help:"Let web.* calls fetch from this host; repeatable."`
	LimitFlags
}

// A Workspace is an engine with the folders that it has open.
type Workspace struct {
	*interp.Engine
	Dialect interp.Dialect
	folders []io.Closer
}

func (w *Workspace) Close() {
	for _, f := range w.folders {
		console.CloseRead(f)
	}
}

// ChooseDialect returns the dialect of -d, or else that of the template's path,
// which is "" or "-" for a template that is not a file.
func (f *SourceFlags) ChooseDialect(template string, settings dialects.Settings) (interp.Dialect, error) {
	settings.FlatScope = f.FlatScope
	if f.Dialect != "" {
		d, err := dialects.Lookup(f.Dialect, settings)
		if err != nil {
			return d, console.UsageErrorf("%w", err)
		}
		return d, nil
	}
	if d, ok := dialects.ForFile(template, settings); ok {
		return d, nil
	}
	problem := "the template's dialect is not known"
	if template != "" && template != console.StdinPath {
		problem = "the extension of " + template + " names no dialect"
	}
	return interp.Dialect{}, console.UsageErrorf("%s; choose one with -d: %s", problem, DialectChoices())
}

// DialectChoices lists the dialects and their extensions for a message.
func DialectChoices() string {
	var choices []string
	for _, d := range dialects.All(dialects.Settings{}) {
		choices = append(choices, fmt.Sprintf("%s (%s)", d.Name, strings.Join(d.Extensions, " ")))
	}
	return strings.Join(choices, ", ")
}

// DialectNamed returns the dialect of a -d flag, with its default settings.
func DialectNamed(name string) (interp.Dialect, error) {
	return (&SourceFlags{Dialect: name}).ChooseDialect("", dialects.Settings{})
}

// NewWorkspace makes an engine that loads from the folders of -I, or else from the template's.
func (f *SourceFlags) NewWorkspace(con *console.Console, d interp.Dialect, template string, options ...interp.Option) (*Workspace, error) {
	w, dirs := &Workspace{Dialect: d}, f.Include
	if len(dirs) == 0 {
		dirs = []string{filepath.Dir(template)}
	}
	for _, dir := range dirs {
		opened, err := con.OpenFolder(dir)
		if err != nil && len(f.Include) == 0 {
			break // the template may be readable all the same; if not, that is the error to show
		} else if err != nil {
			w.Close()
			return nil, err
		}
		w.folders = append(w.folders, opened)
		options = append(options, interp.WithFS(opened))
	}
	var err error
	if w.Engine, err = interp.New(d, append(options, interp.WithEncoding(f.Encoding.Encoding))...); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

// Open makes the engine for the template at a path, which is "" or "-" for one
// that is not a file. The caller closes the workspace.
func (f *EngineFlags) Open(con *console.Console, template string) (*Workspace, error) {
	trim, err := stencil.ParseTrim(f.Trim)
	if err != nil {
		return nil, console.UsageErrorf("--trim: %w", err)
	}
	settings, web := dialects.Settings{Trim: trim, AllowedHosts: f.AllowHost}, &console.Folder{}
	if f.WebDir != "" {
		settings.WebDir = web // opened below, so that a wrong call is reported first
	}
	d, err := f.ChooseDialect(template, settings)
	if err != nil {
		return nil, err
	}
	if err := con.RefuseForeignFlags(d.Name); err != nil {
		return nil, err
	}
	options := []interp.Option{interp.WithLimits(f.Limits()), interp.WithClock(con.Clock(f.Now.At))}
	if f.Strict {
		options = append(options, interp.WithStrict())
	}
	w, err := f.NewWorkspace(con, d, template, options...)
	if err != nil || f.WebDir == "" {
		return w, err
	}
	opened, err := con.OpenFolder(f.WebDir)
	if err != nil {
		w.Close()
		return nil, err
	}
	*web, w.folders = *opened, append(w.folders, opened)
	return w, nil
}

// ParseFile compiles the template in a file, or on standard input for "-".
func (w *Workspace) ParseFile(con *console.Console, path string) (*interp.Template, error) {
	file, err := con.Open(path)
	if err != nil {
		return nil, err
	}
	defer console.CloseRead(file)
	return w.ParseReader(console.ShownName(path), file)
}
