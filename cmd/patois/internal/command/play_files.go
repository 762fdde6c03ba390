package command

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/play"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/grammar"
)

// openFiles makes the files of the call the playground's first document.
func (c *playCmd) openFiles(
	ctx context.Context, con *console.Console, w *workspace.Workspace, config *play.Config,
) error {
	text, err := c.readText(con, c.Template)
	if err != nil {
		return err
	}
	config.Start = &play.Document{
		Dialect:   config.Dialect,
		Templates: []play.File{{Name: filepath.Base(console.DisplayName(c.Template)), Text: text}},
		Strict:    w.Strict,
		URL:       c.URL,
		Trim:      string(w.Settings.Trim),
		FlatScope: w.Settings.FlatScope,
	}
	if err := c.openData(con, w, config.Start); err != nil {
		return err
	}
	if err := c.openPage(con, config.Start); err != nil {
		return err
	}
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
	if err == nil {
		doc.Page, err = flags.PageDecoder{Fallback: c.Encoding.Encoding}.Decode(con, console.DisplayName(c.Page), raw, "")
	}
	return err
}
