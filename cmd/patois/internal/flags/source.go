package flags

import (
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
)

// Source says how a template is read. A switch is a pointer, so that one that
// is absent can be told from one that is turned off with --switch=false.
type Source struct {
	Dialect  string     `short:"d" placeholder:"NAME" help:"The template's dialect (default: by its extension)."`
	Include  []string   `short:"I" placeholder:"DIR" sep:"none" help:"Where includes and parents are: a directory or a wiki export; repeatable (default: the template's directory)."`
	Encoding Charset    `placeholder:"NAME" help:"Encoding of files without a byte order mark (default: detected)."`
	Escape   EscapeMode `placeholder:"MODE" help:"Escape what the template prints: html, or none (default). Not for a dialect that escapes by itself."`
	Project
	TwigEngine
	FlatScope *bool `group:"mindtouch" help:"Give a template one scope, as release 10 did."`
	WikiPage  *bool `group:"mindtouch" help:"Read the template as a stored wiki page."`
}

// Request returns what the flags ask of the engine for the template at a path.
// The path is "" or "-" for a template that is not a file.
func (f *Source) Request(call *Call, template string) workspace.Request {
	return workspace.Request{
		Template:     template,
		Dialect:      f.Dialect,
		Include:      f.Include,
		EscapeHTML:   f.Escape.html,
		Encoding:     f.Encoding.Encoding,
		Project:      f.Choice(),
		Engine:       twig.Engine(f.Engine),
		FlatScope:    f.FlatScope,
		WikiPage:     f.WikiPage,
		DialectFlags: call.DialectFlags,
	}
}

// Inspection holds the flags of the commands that read templates without rendering them.
type Inspection struct {
	Source
	ParseLimits
}

// Request is [Source.Request] with the limits.
func (f *Inspection) Request(call *Call, template string) workspace.Request {
	request := f.Source.Request(call, template)
	request.Limits = f.Limits()
	return request
}

// Rendering says how a template is read and rendered.
type Rendering struct {
	Source
	Strict    *bool    `help:"Make warnings errors. Printing an undefined variable is then an error too."`
	Now       Instant  `placeholder:"RFC3339" help:"Set the clock. The time zone comes from TZ."`
	Trim      TrimMode `group:"stencil" placeholder:"MODE" help:"What tags do to the white space around them: nothing (default), smart, all or legacy."`
	WebDir    string   `group:"mindtouch" placeholder:"DIR" help:"Answer web.* calls from DIR/host/path, else DIR/last-segment."`
	AllowHost []string `group:"mindtouch" placeholder:"HOST" help:"Let web.* calls fetch from this host; repeatable."`
	RenderLimits
}

// Open makes the workspace for the template at a path. The caller closes it.
func (f *Rendering) Open(call *Call, template string) (*workspace.Workspace, error) {
	request := f.Request(call, template)
	request.Strict = f.Strict
	request.Limits = f.Limits()
	request.Clock = call.Clock(f.Now.At)
	request.Trim = stencil.Trim(f.Trim)
	request.WebDir = f.WebDir
	request.AllowedHosts = f.AllowHost
	return call.Workspaces.Open(request)
}

// Language chooses the dialect of a command that has no template.
type Language struct {
	Dialect string `short:"d" placeholder:"NAME" help:"The dialect to describe (default: that of the project file)."`
	Project
	TwigEngine
}

// Open makes the dialect's workspace. The caller closes it.
func (f *Language) Open(call *Call) (*workspace.Workspace, error) {
	request := workspace.Request{
		Dialect:      f.Dialect,
		Project:      f.Choice(),
		Engine:       twig.Engine(f.Engine),
		DialectFlags: call.DialectFlags,
	}
	if f.Dialect == "" {
		file, err := call.Workspaces.Project(request)
		if err != nil {
			return nil, err
		}
		if file == nil || file.Dialect == "" {
			return nil, console.UsageErrorf("choose a dialect with -d: %s", call.Workspaces.Dialects.Choices())
		}
	}
	return call.Workspaces.Open(request)
}
