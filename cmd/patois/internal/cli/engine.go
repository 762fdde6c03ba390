package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

// sourceFlags say how a template is read. In these and all other flag structs,
// a flag whose group is a dialect's name is refused with any other dialect.
type sourceFlags struct {
	Dialect   string   `short:"d" placeholder:"NAME" help:"twig, stencil, pubvana or mindtouch (default: by the template's extension)."`
	Include   []string `short:"I" placeholder:"DIR" sep:"none" help:"Where includes and parents are; repeatable (default: the template's folder)."`
	Encoding  charset  `placeholder:"NAME" help:"Encoding of files without a byte order mark (default: detected)."`
	FlatScope bool     `group:"mindtouch" help:"Give a template one scope, as release 10 did."`
}

// engineFlags say how a template is read and rendered.
type engineFlags struct {
	sourceFlags
	Strict    bool     `help:"Make warnings errors, and so the printing of an undefined variable."`
	Now       instant  `placeholder:"RFC3339" help:"Set the clock. The time zone comes from TZ."`
	Trim      string   `group:"stencil" placeholder:"MODE" help:"What tags do to the white space around them: nothing (default), smart, all or legacy."`
	WebDir    string   `group:"mindtouch" placeholder:"DIR" help:"Answer web.* calls from DIR/host/path, else DIR/last-segment."`
	AllowHost []string `group:"mindtouch" placeholder:"HOST" help:"Let web.* calls fetch from this host; repeatable."`
	limitFlags
}

// A workspace is an engine with the folders that it has open.
type workspace struct {
	*interp.Engine
	dialect interp.Dialect
	folders []io.Closer
}

func (w *workspace) close() {
	for _, f := range w.folders {
		closeRead(f)
	}
}

// dialect returns the dialect of -d, or else that of the template's path,
// which is "" or "-" for a template that is not a file.
func (f *sourceFlags) dialect(template string, settings dialects.Settings) (interp.Dialect, error) {
	settings.FlatScope = f.FlatScope
	if f.Dialect != "" {
		d, err := dialects.Lookup(f.Dialect, settings)
		if err != nil {
			return d, usageError{err}
		}
		return d, nil
	}
	if d, ok := dialects.ForFile(template, settings); ok {
		return d, nil
	}
	problem := "the template's dialect is not known"
	if template != "" && template != stdinPath {
		problem = "the extension of " + template + " names no dialect"
	}
	return interp.Dialect{}, usageErrorf("%s; choose one with -d: %s", problem, dialectChoices())
}

// dialectChoices lists the dialects and their extensions for a message.
func dialectChoices() string {
	var choices []string
	for _, d := range dialects.All(dialects.Settings{}) {
		choices = append(choices, fmt.Sprintf("%s (%s)", d.Name, strings.Join(d.Extensions, " ")))
	}
	return strings.Join(choices, ", ")
}

// dialectNamed returns the dialect of a -d flag, with its default settings.
func dialectNamed(name string) (interp.Dialect, error) {
	return (&sourceFlags{Dialect: name}).dialect("", dialects.Settings{})
}

// refuseForeignFlags fails if the call has a flag that belongs to another dialect.
func (c *console) refuseForeignFlags(dialect string) error {
	for _, flag := range c.given {
		if flag.Group != nil && flag.Group.Key != dialect && slices.Contains([]string{"twig", "stencil", "pubvana", "mindtouch"}, flag.Group.Key) {
			return usageErrorf("--%s is for %s, but the template's dialect is %s", flag.Name, flag.Group.Key, dialect)
		}
	}
	return nil
}

// newWorkspace makes an engine that loads from the folders of -I, or else from the template's.
func (f *sourceFlags) newWorkspace(con *console, d interp.Dialect, template string, options ...interp.Option) (*workspace, error) {
	w, dirs := &workspace{dialect: d}, f.Include
	if len(dirs) == 0 {
		dirs = []string{filepath.Dir(template)}
	}
	for _, dir := range dirs {
		opened, err := con.openFolder(dir)
		if err != nil && len(f.Include) == 0 {
			break // the template may be readable all the same; if not, that is the error to show
		} else if err != nil {
			w.close()
			return nil, err
		}
		w.folders = append(w.folders, opened)
		options = append(options, interp.WithFS(opened))
	}
	var err error
	if w.Engine, err = interp.New(d, append(options, interp.WithEncoding(f.Encoding.Encoding))...); err != nil {
		w.close()
		return nil, err
	}
	return w, nil
}

// open makes the engine for the template at a path, which is "" or "-" for one
// that is not a file. The caller closes the workspace.
func (f *engineFlags) open(con *console, template string) (*workspace, error) {
	trim, err := stencil.ParseTrim(f.Trim)
	if err != nil {
		return nil, usageErrorf("--trim: %w", err)
	}
	settings, web := dialects.Settings{Trim: trim, AllowedHosts: f.AllowHost}, &folder{}
	if f.WebDir != "" {
		settings.WebDir = web // opened below, so that a wrong call is reported first
	}
	d, err := f.dialect(template, settings)
	if err != nil {
		return nil, err
	}
	if err := con.refuseForeignFlags(d.Name); err != nil {
		return nil, err
	}
	options := []interp.Option{interp.WithLimits(f.limits()), interp.WithClock(con.clock(f.Now.at))}
	if f.Strict {
		options = append(options, interp.WithStrict())
	}
	w, err := f.newWorkspace(con, d, template, options...)
	if err != nil || f.WebDir == "" {
		return w, err
	}
	opened, err := con.openFolder(f.WebDir)
	if err != nil {
		w.close()
		return nil, err
	}
	*web, w.folders = *opened, append(w.folders, opened)
	return w, nil
}

// parseFile compiles the template in a file, or on standard input for "-".
func (w *workspace) parseFile(con *console, path string) (*interp.Template, error) {
	file, err := con.open(path)
	if err != nil {
		return nil, err
	}
	defer closeRead(file)
	return w.ParseReader(shownName(path), file)
}
