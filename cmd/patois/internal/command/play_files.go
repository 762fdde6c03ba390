package command

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/play"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// openProject gives the playground the project file and its text, if there is one.
func (c *playCmd) openProject(call *flags.Call, request workspace.Request, config *play.Config) error {
	file, err := call.Workspaces.Project(request)
	if err != nil || file == nil {
		return err
	}
	raw, err := call.ReadData(file.Path, interp.Limits{}.WithDefaults())
	if err != nil {
		return err
	}
	config.Project = file
	config.ProjectText, _, err = grammar.Decode(file.Path, raw, nil)
	return err
}

// readExport returns the templates of a Web Clipper export, or nil if the call names another kind of file.
func (c *playCmd) readExport(call *flags.Call, file *project.File) ([]*play.Document, error) {
	if console.Extension(c.Template) != ".json" {
		return nil, nil
	}
	raw, err := call.ReadData(c.Template, c.Limits())
	if err != nil {
		return nil, err
	}
	hasDialect := c.Dialect != "" || call.Workspaces.DialectOfFile(c.Template, file) != ""
	if hasDialect && !clip.IsExport(raw) { // a template that generates JSON
		return nil, nil
	}
	return play.ReadExport(c.Template, raw, call.Warn)
}

// openFiles makes the files of the call the playground's first document. Export is nil for an ordinary template.
func (c *playCmd) openFiles(
	ctx context.Context, con *console.Console, w *workspace.Workspace, export []*play.Document, config *play.Config,
) error {
	inputs := play.Document{Dialect: config.Dialect, URL: c.URL, Switches: config.Switches}
	if err := c.openData(con, w, &inputs); err != nil {
		return err
	}
	if err := c.openPage(con, &inputs); err != nil {
		return err
	}
	if export != nil {
		for _, doc := range export {
			inputs.Templates = doc.Templates
			inputs.Export = doc.Export
			*doc = inputs
		}
		config.Start = export[0]
		config.Others = export[1:]
		return nil
	}
	text, err := c.readText(con, c.Template)
	if err != nil {
		return err
	}
	inputs.Templates = []play.File{{Name: filepath.Base(console.DisplayName(c.Template)), Text: text}}
	config.Start = &inputs
	return config.Gather(ctx, w.Folders, w.Encoding)
}

func (c *playCmd) readText(con *console.Console, path string) (string, error) {
	raw, err := con.ReadData(path, c.Limits())
	if err != nil {
		return "", err
	}
	text, guessed, err := grammar.Decode(console.DisplayName(path), raw, c.Encoding.Encoding)
	if guessed != "" {
		con.Warnf("%s is not UTF-8 and was read as %s; name its encoding with --encoding", console.DisplayName(path), guessed)
	}
	return text, err
}

// openData shows one file of a known format as it is written, mistakes and
// all. Anything else is merged as render merges it, and shown as JSON.
func (c *playCmd) openData(con *console.Console, w *workspace.Workspace, doc *play.Document) (err error) {
	given := c.dataFlags()
	if len(c.Data) == 1 && len(c.Data[0].Keys)+len(c.Set)+len(c.Param)+len(w.DataFiles) == 0 {
		path := c.Data[0].Path
		format := given.FormatFor(path)
		if format == "" {
			format, _ = datafile.FormatOf(path)
		}
		if format != "" {
			doc.Format = string(format)
			doc.Data, err = c.readText(con, path)
			return err
		}
	}
	vars, err := given.Load(con, w)
	if err != nil || vars.Len() == 0 {
		return err
	}
	doc.Format = string(datafile.JSON)
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(vars); err != nil {
		return fmt.Errorf("cannot show the data as JSON; give it as one file: %w", err)
	}
	doc.Data = text.String()
	return nil
}

func (c *playCmd) openPage(con *console.Console, doc *play.Document) error {
	if c.Page == "" {
		return nil
	}
	raw, err := con.ReadData(c.Page, c.Limits())
	if err != nil {
		return err
	}
	decoder := flags.PageDecoder{Fallback: c.Encoding.Encoding}
	doc.Page, err = decoder.Decode(con, console.DisplayName(c.Page), raw, "")
	return err
}
