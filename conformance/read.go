package conformance

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

//go:embed cases/*/*.jsonl
var embedded embed.FS

// Suite returns the embedded cases, by dialect and topic.
func Suite() ([]*Case, error) {
	files, err := fs.Glob(embedded, "cases/*/*.jsonl")
	if err != nil {
		return nil, err
	}
	var all []*Case
	for _, file := range files {
		raw, err := embedded.ReadFile(file)
		if err != nil {
			return nil, err
		}
		cases, err := Read(file, raw)
		if err != nil {
			return nil, err
		}
		all = append(all, cases...)
	}
	return all, nil
}

// Read decodes a file of cases in JSON Lines. A case without a dialect field
// gets the name of the file's folder, which is the part of file before its last slash.
func Read(file string, raw []byte) ([]*Case, error) {
	decoded, _, err := grammar.Decode(file, raw, nil)
	if err != nil {
		return nil, err
	}
	src := &grammar.Source{Name: file, Text: decoded}
	var cases []*Case
	offset, number := 0, 0
	for line := range strings.Lines(decoded) {
		start := offset
		offset += len(line)
		number++
		if strings.TrimSpace(line) == "" {
			continue
		}
		record, err := value.ParseJSON(line, value.JSONOptions{})
		if malformed := (*value.JSONError)(nil); errors.As(err, &malformed) {
			return nil, src.Errorf(grammar.KindData, start+malformed.Offset, "%w", err)
		}
		c, err := NewCase(file, number, record)
		if err != nil {
			return nil, src.Errorf(grammar.KindData, start, "%w", err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// NewCase makes a case of a decoded record that stands at a line of a file.
// A field that is unknown or of the wrong type is an error.
func NewCase(file string, line int, record any) (*Case, error) {
	fields, ok := value.Entries(record)
	if !ok {
		return nil, fmt.Errorf("a case must be an object, but this is %s", value.KindOf(record))
	}
	base := path.Base(file)
	c := &Case{
		File:    file,
		Line:    line,
		Dialect: path.Base(path.Dir(file)),
		Topic:   strings.TrimSuffix(base, path.Ext(base)),
	}
	readers := c.readers()
	for key, v := range fields.All() {
		read := readers[key]
		if read == nil {
			return nil, fmt.Errorf("a case has no field %q%s", key, grammar.Suggest(key, maps.Keys(readers)))
		}
		if err := read(v); v != nil && err != nil {
			return nil, fmt.Errorf("the field %q: %w", key, err)
		}
	}
	switch has := func(key string) bool { return slices.Contains(fields.Keys(), key) }; {
	case !has("template"):
		return nil, errors.New(`a case needs a "template"`)
	case has("output") == c.Error:
		return nil, errors.New(`a case needs either an "output" or "error": true`)
	case !c.Error && (c.ErrorAt != "" || len(c.ErrorMentions) > 0):
		return nil, errors.New(`"error_at" and "error_mentions" need "error": true`)
	}
	return c, nil
}

type reader func(v any) error

// into reads a value of exactly one type.
func into[T any](field *T, want string) reader {
	return func(v any) error {
		typed, ok := v.(T)
		if !ok {
			return fmt.Errorf("it must be %s, but it is %s", want, value.KindOf(v))
		}
		*field = typed
		return nil
	}
}

func text(field *string) reader { return into(field, "a string") }

func boolean(field *bool) reader { return into(field, "true or false") }

// textList reads a list of strings, or one string.
func textList(field *[]string) reader {
	return func(v any) error {
		items, isList := value.Items(v)
		if !isList {
			items = []any{v}
		}
		*field = make([]string, len(items))
		for i, item := range items {
			if err := text(&(*field)[i])(item); err != nil {
				return err
			}
		}
		return nil
	}
}

// checkPlace refuses a place that does not end in a line and a column.
func checkPlace(place string) (string, error) {
	parts := strings.Split(place, ":")
	isNumber := func(s string) bool { return s != "" && grammar.Run(s, grammar.IsDigit) == len(s) }
	if n := len(parts); n < 2 || !isNumber(parts[n-2]) || !isNumber(parts[n-1]) {
		return "", fmt.Errorf("it must be LINE:COLUMN or FILE:LINE:COLUMN, but it is %q", place)
	}
	return place, nil
}

// parsed reads a string and converts it.
func parsed[T any](field *T, parse func(string) (T, error)) reader {
	return func(v any) (err error) {
		var s string
		if err := text(&s)(v); err != nil {
			return err
		}
		*field, err = parse(s)
		return err
	}
}

func (c *Case) readers() map[string]reader {
	return map[string]reader{
		"name":           text(&c.Name),
		"dialect":        text(&c.Dialect),
		"template":       text(&c.Template),
		"output":         text(&c.Output),
		"basis":          text(&c.Basis),
		"note":           text(&c.Note),
		"error":          boolean(&c.Error),
		"error_at":       parsed(&c.ErrorAt, checkPlace),
		"error_mentions": textList(&c.ErrorMentions),
		"flat_scope":     boolean(&c.FlatScope),
		"wiki_page":      boolean(&c.WikiPage),
		"data":           into(&c.Data, "an object"),
		"trim":           parsed(&c.Trim, stencil.ParseTrim),
		"engine":         parsed(&c.Engine, twig.ParseEngine),
		"now":            parsed(&c.Now, func(s string) (time.Time, error) { return time.Parse(time.RFC3339, s) }),
		"partials": func(v any) (err error) {
			c.Partials, err = texts(v)
			return err
		},
		"page": func(v any) error {
			page, err := texts(v)
			if err == nil {
				c.Page = &Page{URL: page["url"], HTML: page["html"]}
			}
			return err
		},
	}
}

// texts reads an object whose members are strings.
func texts(v any) (map[string]string, error) {
	var object *value.Map
	if err := into(&object, "an object")(v); err != nil {
		return nil, err
	}
	all := map[string]string{}
	for key, member := range object.All() {
		var s string
		if err := text(&s)(member); err != nil {
			return nil, fmt.Errorf("%q: %w", key, err)
		}
		all[key] = s
	}
	return all, nil
}
