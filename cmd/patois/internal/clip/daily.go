package clip

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/interp"
)

const defaultDateFormat = "YYYY-MM-DD"

// A dailyNote is today's note, by the settings of Obsidian's Daily notes plugin.
type dailyNote struct {
	folder, name string
	template     string // a link to the note that it starts from, or ""
	settings     *jsonFile
}

// readSettings reads the settings of one of Obsidian's plugins. A missing file counts as empty.
func (c *Clipper) readSettings(vault *os.Root, plugin string) (*jsonFile, error) {
	name := filepath.Join(".obsidian", plugin+".json")
	raw, err := vault.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		raw = []byte("{}")
	} else if err != nil {
		return nil, err
	}
	settings, err := parseJSONFile(filepath.Join(vault.Name(), name), raw)
	if err != nil {
		return nil, err
	}
	settings.reportWarnings(c.Warn)
	return settings, nil
}

func (c *Clipper) findDailyNote(ctx context.Context, vault *os.Root) (dailyNote, error) {
	settings, err := c.readSettings(vault, "daily-notes")
	if err != nil {
		return dailyNote{}, err
	}
	daily := dailyNote{
		folder:   settings.textAt("/folder"),
		template: strings.TrimSpace(settings.textAt("/template")),
		settings: settings,
	}
	format := cmp.Or(strings.TrimSpace(settings.textAt("/format")), defaultDateFormat)
	if settings.err != nil {
		return dailyNote{}, settings.err
	}
	err = c.withRender(ctx, func(r *interp.Render) error {
		formatted, err := date.FormatMoment(r, c.Now, format)
		folders, name := path.Split(formatted) // a format may hold folders
		daily.folder += "/" + folders
		daily.name = page.NoteName(name)
		return err
	})
	return daily, err
}

// dailyVariable matches {{title}}, {{date}} and {{time}}, the last two with or without a format.
var dailyVariable = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\{\{\s*(?:title|(date|time)\s*(?::([^\n]*?))?)\s*\}\}`)
})

// fillDailyTemplate returns the text that Obsidian would give a new daily note. It is "" without a template.
func (c *Clipper) fillDailyTemplate(ctx context.Context, vault *os.Root, daily dailyNote) (string, error) {
	if daily.template == "" {
		return "", nil
	}
	text, err := readLinkedNote(vault, daily.template)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		messages := c.newReporter()
		messages.report(daily.settings.warningf("/template",
			"the daily note starts without its template %q, which cannot be read: %v", daily.template, err))
		return "", messages.err()
	}
	settings, err := c.readSettings(vault, "templates")
	if err != nil {
		return "", err
	}
	defaultFormats := map[string]string{
		"date": cmp.Or(settings.textAt("/dateFormat"), defaultDateFormat),
		"time": cmp.Or(settings.textAt("/timeFormat"), "HH:mm"),
	}
	if settings.err != nil {
		return "", settings.err
	}
	err = c.withRender(ctx, func(r *interp.Render) (err error) {
		text = dailyVariable().ReplaceAllStringFunc(strings.TrimPrefix(text, byteOrderMark), func(variable string) string {
			groups := dailyVariable().FindStringSubmatch(variable)
			name, format := strings.ToLower(groups[1]), strings.TrimSpace(groups[2])
			filled := daily.name
			if name != "" && err == nil {
				filled, err = date.FormatMoment(r, c.Now, cmp.Or(format, defaultFormats[name]))
			}
			return filled
		})
		return err
	})
	return text, err
}

// readLinkedNote reads the note of a link, which may leave out the extension and the first folders.
func readLinkedNote(vault *os.Root, link string) (string, error) {
	name := strings.Trim(strings.TrimSuffix(strings.TrimPrefix(link, "[["), "]]"), "/")
	if !strings.EqualFold(path.Ext(name), noteExtension) {
		name += noteExtension
	}
	if exists(vault, name) {
		return readNote(vault, name)
	}
	suffix := strings.ToLower("/" + name)
	_ = fs.WalkDir(vault.FS(), ".", func(candidate string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil: // a folder that cannot be read is passed over
		case entry.IsDir() && candidate != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case strings.HasSuffix(strings.ToLower("/"+candidate), suffix):
			name = candidate
			return fs.SkipAll
		}
		return nil
	})
	return readNote(vault, name)
}
