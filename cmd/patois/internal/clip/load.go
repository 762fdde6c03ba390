package clip

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A Loader reads Web Clipper's JSON files through a console.
type Loader struct {
	Console *console.Console
	Limits  interp.Limits
	// Encoding is that of a file that is not UTF-8; nil detects it.
	Encoding encoding.Encoding
	// Strict turns warnings into errors.
	Strict bool
}

// A Choice holds the templates of one call, of which there is at least one.
type Choice struct {
	Templates []*Template
	// Folder is the folder that they came from, or "" if they came from one file.
	Folder string
}

// Templates reads an export, or the exports in a folder in the order of their names.
func (l Loader) Templates(path string) (*Choice, error) {
	if !console.IsFolder(path) {
		export, err := load(l, path, ParseExport)
		if err != nil {
			return nil, err
		}
		return &Choice{Templates: export.Templates}, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, console.ReadError(path, err)
	}
	var single, ofSettings []*Template
	for _, entry := range entries {
		if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || console.Extension(entry.Name()) != ".json" {
			continue
		}
		export, err := load(l, filepath.Join(path, entry.Name()), ParseExport)
		switch {
		case errors.Is(err, ErrNotTemplate): // such as the property types
		case err != nil:
			return nil, err
		case export.IsSettings:
			ofSettings = append(ofSettings, export.Templates...)
		default:
			single = append(single, export.Templates...)
		}
	}
	switch {
	case len(single) > 0: // beside which the settings are only a backup
		return &Choice{Templates: single, Folder: path}, nil
	case len(ofSettings) > 0:
		return &Choice{Templates: ofSettings}, nil
	}
	return nil, fmt.Errorf("%s holds no exported template (*.json)", path)
}

// Types reads a file of property types.
func (l Loader) Types(path string) (map[string]string, error) { return load(l, path, ParseTypes) }

// A parseFunc is [ParseExport] or [ParseTypes].
type parseFunc[T any] func(name string, raw []byte, warn func(*grammar.Error)) (T, error)

func load[T any](l Loader, path string, parse parseFunc[T]) (parsed T, err error) {
	name := console.DisplayName(path)
	raw, err := l.Console.ReadData(path, l.Limits)
	if err != nil {
		return parsed, err
	}
	if l.Encoding != nil && !utf8.Valid(raw) { // the flag is mostly meant for the page
		text, _, err := grammar.Decode(name, raw, l.Encoding)
		if err != nil {
			return parsed, err
		}
		raw = []byte(text)
	}
	messages := reporter{warn: l.Console.Warn, strict: l.Strict}
	parsed, err = parse(name, raw, messages.report)
	if err != nil {
		return parsed, err
	}
	return parsed, messages.err()
}

// A reporter passes on warnings and hints. If it is strict, it keeps the warnings as errors.
type reporter struct {
	warn    func(*grammar.Error) // may be nil
	strict  bool
	refused []error
}

// report does nothing with nil.
func (r *reporter) report(problem *grammar.Error) {
	switch {
	case problem == nil:
	case r.strict && !problem.IsHint():
		problem.Warning = false
		r.refused = append(r.refused, problem)
	case r.warn != nil:
		r.warn(problem)
	}
}

func (r *reporter) err() error { return errors.Join(r.refused...) }
