package command

import (
	"cmp"
	"context"
	"fmt"
	"mime"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/deadline"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/filters/fetch"
)

type clipCmd struct {
	URL           string `arg:"" help:"The page's URL."`
	Template      string `short:"t" required:"" placeholder:"FILE|DIR" help:"A template exported from Web Clipper; or a directory of them, or an export of all settings, to choose from by their triggers."`
	HTML          string `name:"html" placeholder:"FILE" help:"Read the page from this file, or - for standard input, and fetch nothing."`
	Output        string `short:"o" placeholder:"FILE" help:"Write the note to this file, atomically (default: standard output)."`
	PropertyTypes string `placeholder:"FILE" help:"JSON from the names of properties to types, which override the template's."`
	VaultDir      string `placeholder:"DIR" help:"Write the note into this vault, by the template's path, name and behavior, and print the file's path."`

	Open   bool   `help:"Hand the note to Obsidian by opening an obsidian:// link. With --vault-dir, show the file that was written."`
	URI    bool   `name:"uri" help:"Print that link in place of the note. With --open it changes nothing."`
	Vault  string `placeholder:"NAME" help:"The vault in that link (default: the template's, else the last one used)."`
	Silent bool   `help:"Have that link store the note without showing it."`

	Encoding flags.Charset `placeholder:"NAME" help:"Encoding of a page that declares none, and of JSON that is not UTF-8 (default: detected)."`
	Strict   *bool         `help:"Make warnings errors, and so the printing of an undefined variable."`
	Now      flags.Instant `placeholder:"RFC3339" help:"Set the clock. The time zone comes from TZ."`
	flags.Project
	flags.TwigEngine
	flags.Prompts
	flags.RenderLimits
}

func (*clipCmd) Help() string {
	return "The note is typed front matter and the body. No script of the page runs: for a page that needs them, " +
		"save it from a browser and pass --html. Fetching may take 30 seconds; --timeout replaces that, and covers " +
		`the whole clip.

Examples:

	patois clip https://example.com/post -t article.json
	patois clip https://example.com/post -t article.json --html saved.html -o note.md
	patois clip https://example.com/post -t templates/ --vault-dir ~/Notes
	patois clip https://example.com/post -t summary.json --provider ollama --model llama3.2`
}

func (c *clipCmd) run(ctx context.Context, call *flags.Call) error {
	if err := c.checkFlags(call.Console); err != nil {
		return err
	}
	ctx, cancel := c.WithTimeout(ctx)
	defer cancel()
	return deadline.Enforce(ctx, func(commit func() error) error { return c.clip(ctx, call, commit) })
}

// clip makes the note, calls commit, and then sends the note where the flags say.
func (c *clipCmd) clip(ctx context.Context, call *flags.Call, commit func() error) error {
	con := call.Console
	w, err := c.openWorkspace(call)
	if err != nil {
		return err
	}
	defer w.Close()
	loader := clip.Loader{Console: con, Limits: w.Limits, Encoding: c.Encoding.Encoding, Strict: w.Strict}
	clipper, err := c.newClipper(con, w, loader)
	if err != nil {
		return err
	}
	choice, err := loader.Templates(c.Template)
	if err != nil {
		return err
	}
	var vault *console.Folder
	if c.VaultDir != "" { // before the work that a missing vault would waste
		vault, err = con.OpenFolder(c.VaultDir)
		if err != nil {
			return err
		}
		defer console.CloseRead(vault)
	}

	p, err := c.readPage(ctx, con, w)
	if err != nil {
		return err
	}
	template, err := clipper.Choose(ctx, choice, c.URL, p)
	if err != nil {
		return err
	}
	note, err := clipper.Clip(ctx, template, p)
	if err != nil {
		return err
	}
	if err := commit(); err != nil {
		return err
	}
	if vault == nil {
		return c.deliver(ctx, con, note, cmp.Or(c.Vault, template.Vault))
	}
	file, err := saveInVault(ctx, clipper, vault.Root, note)
	if err != nil {
		return err
	}
	return c.announceSaved(ctx, con, note, filepath.Join(c.VaultDir, file))
}

func (c *clipCmd) checkFlags(con *console.Console) error {
	if console.CountStdin(c.Template, c.HTML, c.PropertyTypes) > 1 {
		return console.UsageErrorf("standard input can feed only one of the template, the page and the property types")
	}
	if c.Vault != "" && (!c.wantsLink() || c.VaultDir != "") {
		con.Warnf("--vault only names the vault in the link of --open or --uri; --vault-dir names a folder to write to")
	} else if c.Silent && !c.wantsLink() {
		con.Warnf("--silent does nothing without --open or --uri")
	}
	return nil
}

func (c *clipCmd) wantsLink() bool { return c.Open || c.URI }

func (c *clipCmd) openWorkspace(call *flags.Call) (*workspace.Workspace, error) {
	template := c.Template
	if console.IsFolder(template) { // so that the search for the project file starts inside it
		template = filepath.Join(template, "*.json")
	}
	return call.Workspaces.Open(workspace.Request{
		Template: template,
		Dialect:  clip.ExportDialect,
		Project:  c.Choice(),
		Engine:   twig.Engine(c.Engine),
		Strict:   c.Strict,
		Limits:   c.Limits(),
	})
}

func (c *clipCmd) newClipper(con *console.Console, w *workspace.Workspace, loader clip.Loader) (*clip.Clipper, error) {
	model, err := c.Client(con, c.Timeout.Duration)
	if err != nil {
		return nil, err
	}
	data, err := new(flags.Variables).Load(con, w) // the project's data files
	if err != nil {
		return nil, err
	}
	clipper := &clip.Clipper{
		Now:     con.Clock(c.Now.At)(),
		Dialect: &w.Dialect,
		Options: w.Options,
		Limits:  w.Limits,
		Data:    data,
		Model:   model,
		Inputs:  &con.Inputs,
		Warn:    con.Warn,
		Strict:  w.Strict,
	}
	if c.PropertyTypes != "" {
		clipper.Types, err = loader.Types(c.PropertyTypes)
	}
	return clipper, err
}

// readPage reads the file of --html, or else fetches the URL.
func (c *clipCmd) readPage(ctx context.Context, con *console.Console, w *workspace.Workspace) (*page.Page, error) {
	decoder := flags.PageDecoder{Fallback: c.Encoding.Encoding, Strict: w.Strict}
	if c.HTML != "" {
		source, err := decoder.Read(con, c.HTML, w.Limits)
		return page.New(c.URL, source), err
	}
	got, err := fetch.Get(ctx, c.URL, fetch.Options{
		Limits:  w.Limits,
		Accept:  "text/html,application/xhtml+xml,*/*;q=0.8",
		Timeout: 2 * c.Timeout.Duration, // the context ends first, and names the flag
	})
	if err != nil {
		return nil, err
	}
	kind, _, _ := mime.ParseMediaType(got.ContentType) // a malformed one says nothing
	if kind != "" && !strings.HasPrefix(kind, "text/") && !strings.HasSuffix(kind, "xml") {
		return nil, fmt.Errorf("%s is not a web page: the server says that it is %s", got.URL.Redacted(), kind)
	}
	source, err := decoder.Decode(con, got.URL.Redacted(), got.Body, got.ContentType)
	return page.New(finalURL(c.URL, *got.URL), source), err
}

// finalURL is where redirects led, without a password. If that is the URL as typed, it keeps its spelling.
func finalURL(typed string, final url.URL) string {
	final.User = nil
	if u, err := fetch.ParseURL(typed); err == nil && u.String() == final.String() {
		return typed
	}
	return final.String()
}

// deliver sends a note to the file, to Obsidian, or else to standard output.
func (c *clipCmd) deliver(ctx context.Context, con *console.Console, note *clip.Note, vault string) error {
	if !c.wantsLink() {
		return con.Write(c.Output, []byte(note.Text()))
	}
	uri, err := note.URI(vault, c.Silent)
	if err != nil {
		return err
	}
	if err := c.writeCopy(con, note); err != nil {
		return err
	}
	return c.openOrPrint(ctx, con, uri)
}

func saveInVault(ctx context.Context, clipper *clip.Clipper, vault *os.Root, note *clip.Note) (string, error) {
	ctx, stop := console.Interruptible(ctx) // so that Ctrl-C leaves no temporary file
	defer stop()
	return clipper.Save(ctx, vault, note)
}

// announceSaved does what the flags ask for once a note is in a file of the vault.
func (c *clipCmd) announceSaved(ctx context.Context, con *console.Console, note *clip.Note, file string) error {
	if err := c.writeCopy(con, note); err != nil {
		return err
	}
	if c.Output == console.StdinPath && !c.Open { // standard output holds the note
		return nil
	}
	if !c.wantsLink() || c.Silent {
		return con.Print(file + "\n")
	}
	uri, err := clip.FileURI(file)
	if err != nil {
		return err
	}
	return c.openOrPrint(ctx, con, uri)
}

// writeCopy serves -o for a note that goes elsewhere too.
func (c *clipCmd) writeCopy(con *console.Console, note *clip.Note) error {
	if c.Output == "" {
		return nil
	}
	return con.Write(c.Output, []byte(note.Text()))
}

func (c *clipCmd) openOrPrint(ctx context.Context, con *console.Console, uri string) error {
	if c.Open {
		return clip.Open(context.WithoutCancel(ctx), uri) // the time limit is for making the note
	}
	return con.Print(uri + "\n")
}
