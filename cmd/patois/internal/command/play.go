package command

import (
	"context"
	"fmt"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/play"
	"github.com/patois/patois/dialects/stencil"
)

// playCmd lists its own flags, since it must lack those that open the
// environment, the network or a model to a template.
type playCmd struct {
	Template string           `arg:"" optional:"" help:"A template or a Web Clipper export to open, or - for standard input (default: an example)."`
	Port     *uint16          `placeholder:"N" help:"Listen on this port of 127.0.0.1; 0 is any (default: 7286, or any if that is taken)."`
	Data     []flags.DataFile `group:"data" placeholder:"[NAME=]FILE" sep:"none" help:"Open the template with this data, as render reads it; repeatable."`
	Format   string           `group:"data" placeholder:"NAME" help:"Format of the data (default: by the extension)."`
	Set      []flags.Setting  `group:"data" placeholder:"KEY=VALUE" sep:"none" help:"Add a variable to the data; repeatable."`
	Page     string           `group:"twig" placeholder:"FILE" help:"Open the template with this HTML page."`
	URL      string           `group:"twig" placeholder:"URL" help:"The URL of that page. It is never fetched."`
	Param    []string         `group:"stencil" placeholder:"KEY[=VALUE]" sep:"none" help:"Add to the variable \"param\", as SwiftGen does; repeatable."`
	Trim     flags.TrimMode   `group:"stencil" placeholder:"MODE" help:"Start with this trim mode: nothing (default), smart, all or legacy."`
	flags.Source
	Strict *bool         `help:"Start with warnings as errors."`
	Now    flags.Instant `placeholder:"RFC3339" help:"Set the clock. The time zone comes from TZ."`
	flags.RenderLimits
}

func (*playCmd) Help() string {
	return `Prints a URL on this machine, and serves the playground there until Ctrl-C. Your files are read once and
never written.

A template there can read the partials that yours reached at the start, and the directories of -I. It has no
environment, model or network, and here --timeout defaults to ` + play.DefaultTimeout.String() + `.

Examples:

	patois play
	patois play -d stencil
	patois play views/home.tpl --data site.yaml
	patois play note.twig --page saved.html --url https://example.org/post
	patois play recipe.json --page saved.html`
}

func (c *playCmd) dataFlags() *flags.Variables {
	return &flags.Variables{Data: c.Data, Format: c.Format, Set: c.Set, Param: c.Param}
}

// Validate makes a flag that is malformed, or would be ignored, a usage error.
func (c *playCmd) Validate() error {
	hasData := len(c.Data)+len(c.Set)+len(c.Param) > 0 || c.Format+c.Page+c.URL != ""
	hasSettings := c.Trim != "" || c.Strict != nil || c.FlatScope != nil
	if c.Template == "" && (hasData || hasSettings) {
		return console.UsageErrorf("name the template that the data and settings are for: patois play TEMPLATE --data FILE")
	}
	if console.CountStdin(append(c.dataFlags().DataPaths(), c.Template, c.Page)...) > 1 {
		return console.UsageErrorf("standard input can feed only one of the template, a data file and the page")
	}
	return c.dataFlags().Validate()
}

func (c *playCmd) run(ctx context.Context, call *flags.Call) error {
	config := &play.Config{
		Dialects: call.Workspaces.Dialects,
		Limits:   c.Limits(),
		Timeout:  c.Timeout.Duration,
		Clock:    call.Clock(c.Now.At),
	}
	request := c.Request(call, c.Template)
	request.Strict = c.Strict
	request.Limits = c.Limits()
	request.Trim = stencil.Trim(c.Trim)
	config.Switches = play.Switches{
		Strict:     request.Strict,
		EscapeHTML: request.EscapeHTML,
		Engine:     string(request.Engine),
		Trim:       string(request.Trim),
		FlatScope:  request.FlatScope,
		WikiPage:   request.WikiPage,
	}
	if err := c.openProject(call, request, config); err != nil {
		return err
	}
	if c.Template == "" && c.Dialect == "" && (config.Project == nil || config.Project.Dialect == "") {
		return c.serveExamples(ctx, call.Console, config)
	}

	export, err := c.readExport(call, config.Project)
	if err != nil {
		return err
	}
	if export != nil {
		request.Dialect = clip.ExportDialect
	}
	w, err := call.Workspaces.Open(request)
	if err != nil {
		return err
	}
	defer w.Close()
	config.Dialect = w.Dialect.Name
	config.Folders = w.NamedFolders
	if c.Template != "" {
		if err := c.openFiles(ctx, call.Console, w, export, config); err != nil {
			return err
		}
	}
	return c.serve(ctx, call.Console, config)
}

// serveExamples serves a playground that opens with no template or dialect of the user's.
func (c *playCmd) serveExamples(ctx context.Context, con *console.Console, config *play.Config) error {
	for _, dir := range c.Include {
		opened, err := con.OpenFolder(dir)
		if err != nil {
			return err
		}
		defer console.CloseRead(opened)
		config.Folders = append(config.Folders, opened)
	}
	return c.serve(ctx, con, config)
}

func (c *playCmd) serve(ctx context.Context, con *console.Console, config *play.Config) error {
	handler, err := config.Handler()
	if err != nil {
		return err
	}
	listener, err := play.Listen(c.Port)
	if err != nil {
		return fmt.Errorf("%w; choose another port with --port", err)
	}
	defer console.CloseRead(listener)
	ctx, stop := console.Interruptible(ctx)
	defer stop()
	if err := con.Print(fmt.Sprintf("http://%s/\n", listener.Addr())); err != nil {
		return err
	}
	con.Notef("The playground is at that URL. Ctrl-C stops it.")
	return play.Serve(ctx, listener, handler)
}
