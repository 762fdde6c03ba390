package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"mime"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/filters/fetch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type clipCmd struct {
	URL           string `arg:"" help:"The page's address."`
	Template      string `short:"t" required:"" placeholder:"FILE|DIR" help:"A template exported from Web Clipper, or a folder of them to choose from by their triggers."`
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

	workspace *workspace.Workspace // set by run
}

func (*clipCmd) Help() string {
	return `The note is typed front matter and the body. No script of the page runs: for a page that needs them, save it from a browser and pass --html. Fetching may take 30 seconds; --timeout replaces that, and covers the whole clip.

Examples:

	patois clip https://example.com/post -t article.json
	patois clip https://example.com/post -t article.json --html saved.html -o note.md
	patois clip https://example.com/post -t templates/ --vault-dir ~/Notes
	patois clip https://example.com/post -t summary.json --provider ollama --model llama3.2`
}

func (c *clipCmd) run(ctx context.Context, call *flags.Call) error {
	con := call.Console
	if err := c.checkFlags(con); err != nil {
		return err
	}
	w, err := call.Workspaces.Open(workspace.Request{
		Template: c.Template,
		Dialect:  clip.ExportDialect,
		Project:  c.Choice(),
		Engine:   twig.Engine(c.Engine),
		Strict:   c.Strict,
		Limits:   c.Limits(),
	})
	if err != nil {
		return err
	}
	defer w.Close()
	c.workspace = w
	clipper, err := c.clipper(con)
	if err != nil {
		return err
	}
	templates, byTrigger, err := c.templates(con)
	if err != nil {
		return err
	}
	var vault *console.Folder
	if c.VaultDir != "" { // before the work that a missing vault would waste
		if vault, err = con.OpenFolder(c.VaultDir); err != nil {
			return err
		}
		defer console.CloseRead(vault)
	}
	timed, cancel := c.WithTimeout(ctx)
	defer cancel()
	p, err := c.page(timed, con)
	if err != nil {
		return err
	}
	template := templates[0]
	if byTrigger {
		if template, err = clipper.Match(timed, templates, c.URL, p); err != nil {
			return err
		} else if template == nil {
			return fmt.Errorf("no template in %s has a trigger for this page; name a file with --template", c.Template)
		}
	}
	note, err := clipper.Clip(timed, template, p)
	if err != nil {
		return err
	}
	if vault != nil {
		return c.save(ctx, con, clipper, vault.Root, note)
	}
	return c.deliver(ctx, con, note, cmp.Or(c.Vault, template.Vault))
}

func (c *clipCmd) checkFlags(con *console.Console) error {
	readers := 0
	for _, path := range []string{c.Template, c.HTML, c.PropertyTypes} {
		if path == console.StdinPath {
			readers++
		}
	}
	switch linked := c.Open || c.URI; {
	case readers > 1:
		return console.UsageErrorf("standard input can feed only one of the template, the page and the property types")
	case c.Vault != "" && (!linked || c.VaultDir != ""):
		con.Warnf("--vault only names the vault in the link of --open or --uri; --vault-dir names a folder to write to")
	case c.Silent && !linked:
		con.Warnf("--silent does nothing without --open or --uri")
	}
	return nil
}

func (c *clipCmd) clipper(con *console.Console) (*clip.Clipper, error) {
	model, err := c.Client(con, c.Timeout.Duration)
	if err != nil {
		return nil, err
	}
	clipper := &clip.Clipper{Now: con.Clock(c.Now.At)(), Limits: c.Limits(), Strict: c.workspace.Strict, Model: model, Warn: con.Warn}
	clipper.Dialect = &c.workspace.Dialect
	clipper.Options = c.workspace.Options
	if c.PropertyTypes != "" {
		clipper.Types, err = parseExport(c, con, c.PropertyTypes, clip.ParseTypes)
	}
	return clipper, err
}

// parseExport reads one of Web Clipper's JSON files. With --strict its warnings are errors.
func parseExport[T any](c *clipCmd, con *console.Console, path string, parse func(string, []byte, func(*interp.Error)) (T, error)) (parsed T, err error) {
	raw, err := con.ReadData(path, c.Limits())
	if err != nil {
		return parsed, err
	}
	if c.Encoding.Encoding != nil && !utf8.Valid(raw) { // the flag is mostly meant for the page
		text, _, err := grammar.Decode(console.DisplayName(path), raw, c.Encoding.Encoding)
		if err != nil {
			return parsed, err
		}
		raw = []byte(text)
	}
	var refused []error
	parsed, err = parse(console.DisplayName(path), raw, func(warning *interp.Error) {
		if warning.Warning = !c.workspace.Strict; c.workspace.Strict {
			refused = append(refused, warning)
		} else {
			con.Warn(warning)
		}
	})
	return parsed, cmp.Or(err, errors.Join(refused...))
}

// templates reads the one template, or those of a folder in the order of their names. There is at least one.
func (c *clipCmd) templates(con *console.Console) (templates []*clip.Template, inFolder bool, err error) {
	if info, err := os.Stat(c.Template); err != nil || !info.IsDir() {
		t, err := parseExport(c, con, c.Template, clip.ParseTemplate)
		return []*clip.Template{t}, false, err
	}
	entries, err := os.ReadDir(c.Template)
	if err != nil {
		return nil, true, console.ReadError(c.Template, err)
	}
	for _, entry := range entries {
		if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || !strings.EqualFold(filepath.Ext(entry.Name()), ".json") {
			continue
		}
		t, err := parseExport(c, con, filepath.Join(c.Template, entry.Name()), clip.ParseTemplate)
		if err == nil {
			templates = append(templates, t)
		} else if !errors.Is(err, clip.ErrNotTemplate) { // such as the property types
			return nil, true, err
		}
	}
	if len(templates) == 0 {
		return nil, true, fmt.Errorf("%s holds no exported template (*.json)", c.Template)
	}
	return templates, true, nil
}

func (c *clipCmd) page(ctx context.Context, con *console.Console) (*page.Page, error) {
	decoder := flags.PageDecoder{Fallback: c.Encoding.Encoding, Strict: c.workspace.Strict}
	if c.HTML != "" {
		source, err := decoder.Read(con, c.HTML, c.Limits())
		return page.New(c.URL, source), err
	}
	got, err := fetch.Get(ctx, c.URL, fetch.Options{
		Limits: c.Limits(), Accept: "text/html,application/xhtml+xml,*/*;q=0.8",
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
	return page.New(finalAddress(c.URL, *got.URL), source), err
}

// finalAddress is where redirects led, without a password. If that is the address as typed, it keeps its spelling.
func finalAddress(typed string, final url.URL) string {
	final.User = nil
	if u, err := url.Parse(typed); err == nil && u.String() == final.String() {
		return typed
	}
	return final.String()
}

// deliver sends a note to the file, to Obsidian, or else to standard output.
func (c *clipCmd) deliver(ctx context.Context, con *console.Console, note *clip.Note, vault string) error {
	if !c.Open && !c.URI {
		return con.Write(c.Output, []byte(note.Text()))
	}
	uri, err := note.URI(vault, c.Silent)
	if err != nil {
		return err
	}
	if err := c.writeCopy(con, note); err != nil {
		return err
	}
	return c.follow(ctx, con, uri)
}

func (c *clipCmd) save(ctx context.Context, con *console.Console, clipper *clip.Clipper, vault *os.Root, note *clip.Note) error {
	file, err := clipper.Save(ctx, vault, note)
	if err != nil {
		return err
	}
	file = filepath.Join(c.VaultDir, file)
	switch err := c.writeCopy(con, note); {
	case err != nil || c.Output == console.StdinPath && !c.Open:
		return err
	case !c.Open && !c.URI || c.Silent:
		return con.Print(file + "\n")
	}
	uri, err := clip.FileURI(file)
	if err != nil {
		return err
	}
	return c.follow(ctx, con, uri)
}

// writeCopy serves -o for a note that goes elsewhere too.
func (c *clipCmd) writeCopy(con *console.Console, note *clip.Note) error {
	if c.Output == "" {
		return nil
	}
	return con.Write(c.Output, []byte(note.Text()))
}

func (c *clipCmd) follow(ctx context.Context, con *console.Console, uri string) error {
	if c.Open {
		return clip.Open(ctx, uri)
	}
	return con.Print(uri + "\n")
}
