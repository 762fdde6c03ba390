package flags

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp/value"
)

// Variables gives a template its variables.
type Variables struct {
	Data       []DataFile `group:"data" placeholder:"[NAME=]FILE" sep:"none" help:"Read variables from a file, or - for standard input; repeatable, later wins. With NAME the file is that one variable; without, data that is not an object is \"items\"."`
	Format     string     `group:"data" placeholder:"NAME" help:"Format of the data: json, jsonc, jsonl, yaml, toml, csv, tsv, env or markdown (default: by the extension)."`
	Delimiter  Delimiter  `group:"data" placeholder:"CHAR" help:"The character between the cells of CSV, or tab (default: detected)."`
	Header     HeaderLine `group:"data" placeholder:"LINE" help:"The line of a CSV file's header, or none (default: detected)."`
	ColumnType []string   `group:"data" placeholder:"NAME=TYPE" sep:"none" help:"Read a CSV column as number, decimal-comma, boolean or json, not as text; repeatable."`
	Set        []Setting  `group:"data" placeholder:"KEY=VALUE" sep:"none" help:"Set a variable to a string, or with KEY:=JSON to any value; dots nest; repeatable."`
	Param      []string   `group:"stencil" placeholder:"KEY[=VALUE]" sep:"none" help:"Add to the variable \"param\", as SwiftGen does; repeatable."`
	Env        bool       `group:"stencil" help:"Show the environment as the variable \"env\"."`

	columnTypes *datafile.ColumnTypes // set by Validate
}

// Validate makes a bad --format, --column-type or --param a usage error, before
// any file is read. It leaves the format under its own name, so "YML" becomes "yaml".
func (f *Variables) Validate() error {
	if f.Format != "" {
		format, err := datafile.ParseFormat(f.Format)
		if err != nil {
			return fmt.Errorf("--format: %w", err)
		}
		f.Format = string(format)
	}
	columnTypes, err := datafile.ParseColumnTypes(f.ColumnType)
	if err != nil {
		return fmt.Errorf("--column-type: %w", err)
	}
	f.columnTypes = columnTypes
	if _, err := stencil.ParseParams(f.Param); err != nil {
		return fmt.Errorf("--param: %w", err)
	}
	return nil
}

// A DataFile is the argument of --data.
type DataFile struct {
	Keys []string // the parts of NAME, if there is one
	Path string
}

// UnmarshalText reads FILE or NAME=FILE. A file whose own name has "=" wins over the second form.
func (d *DataFile) UnmarshalText(text []byte) error {
	d.Path = string(text)
	name, path, isNamed := strings.Cut(d.Path, "=")
	if _, err := os.Stat(d.Path); isNamed && err != nil && !strings.ContainsAny(name, `/\`) {
		keys, err := splitKey(name)
		if err != nil {
			return err
		}
		d.Keys = keys
		d.Path = path
	}
	if d.Path == "" {
		return errors.New("the file's name is missing")
	}
	return nil
}

// A Delimiter is the argument of --delimiter.
type Delimiter struct{ character string }

// UnmarshalText reads one character, or a name for the tab, which is hard to type.
func (d *Delimiter) UnmarshalText(text []byte) error {
	d.character = string(text)
	if d.character == `\t` || strings.EqualFold(d.character, "tab") {
		d.character = "\t"
	}
	if utf8.RuneCountInString(d.character) != 1 || strings.ContainsAny(d.character, "\"\r\n") {
		return fmt.Errorf("%q is not a delimiter; give one character other than a quote or a line break, or tab", text)
	}
	return nil
}

// A HeaderLine is the argument of --header.
type HeaderLine struct{ line int }

// UnmarshalText reads the number of a line, or "none".
func (h *HeaderLine) UnmarshalText(text []byte) error {
	if strings.EqualFold(string(text), "none") {
		h.line = datafile.NoHeader
		return nil
	}
	line, err := strconv.Atoi(string(text))
	if err != nil || line < 1 {
		return fmt.Errorf("%q is neither the number of a line, from 1, nor none", text)
	}
	h.line = line
	return nil
}

// A Setting is the argument of --set.
type Setting struct {
	keys  []string
	value any
}

// UnmarshalText reads KEY=VALUE or KEY:=JSON.
func (s *Setting) UnmarshalText(text []byte) (err error) {
	key, raw, hasEquals := strings.Cut(string(text), "=")
	if !hasEquals {
		return fmt.Errorf("%q is neither KEY=VALUE nor KEY:=JSON", text)
	}
	s.value = raw
	key, isJSON := strings.CutSuffix(key, ":")
	if isJSON {
		s.value, err = value.ParseJSON(raw, value.JSONOptions{})
		if err != nil {
			return fmt.Errorf("the value of %s is not JSON: %w (for a string, write %s=VALUE)", key, err, key)
		}
	}
	s.keys, err = splitKey(key)
	return err
}

func splitKey(key string) ([]string, error) {
	keys := strings.Split(key, ".")
	if slices.Contains(keys, "") {
		return nil, fmt.Errorf("the name %q is empty, or has an empty part", key)
	}
	return keys, nil
}

// DataPaths returns the paths of --data.
func (f *Variables) DataPaths() []string {
	var paths []string
	for _, file := range f.Data {
		paths = append(paths, file.Path)
	}
	return paths
}

// Load gathers the variables: the project's files, those of --data, then --env, --param and --set.
func (f *Variables) Load(con *console.Console, w *workspace.Workspace) (*value.Map, error) {
	vars, err := f.LoadShared(con, w)
	if err != nil {
		return nil, err
	}
	return vars, f.columnTypes.CheckUsed()
}

// LoadShared is Load for a command that reads more tables afterwards, which may have the columns of --column-type.
func (f *Variables) LoadShared(con *console.Console, w *workspace.Workspace) (*value.Map, error) {
	vars, err := f.readFiles(con, w)
	if err != nil {
		return nil, err
	}
	if f.Env {
		vars = overlayMembers(vars, "env", con.Environment())
	}
	params, err := stencil.ParseParams(f.Param)
	if err != nil {
		return nil, err
	}
	if params.Len() > 0 {
		vars = overlayMembers(vars, "param", params)
	}
	for _, s := range f.Set {
		vars = withMember(vars, s.keys, s.value)
	}
	return vars, nil
}

// ReadOptions returns the options for a data file of the call, but for its format.
func (f *Variables) ReadOptions(con *console.Console, w *workspace.Workspace) datafile.Options {
	return datafile.Options{
		Encoding:    w.Encoding,
		Table:       datafile.TableOptions{Delimiter: f.Delimiter.character, HeaderLine: f.Header.line, Types: f.columnTypes},
		ForSwiftGen: w.Dialect.Name == "stencil",
		Limits:      w.Limits,
		Warn:        con.Warn,
		Strict:      w.Strict,
	}
}

func (f *Variables) readFiles(con *console.Console, w *workspace.Workspace) (vars *value.Map, err error) {
	vars = &value.Map{}
	projectOptions := f.ReadOptions(con, w)
	projectOptions.Table = datafile.TableOptions{Types: f.columnTypes} // the layout flags are for the call's own files
	for _, path := range w.DataFiles {
		vars, err = withFile(vars, con, DataFile{Path: path}, projectOptions)
		if err != nil {
			return nil, err
		}
	}
	for _, file := range f.Data {
		opts := f.ReadOptions(con, w)
		opts.Format = f.FormatFor(file.Path)
		vars, err = withFile(vars, con, file, opts)
		if err != nil {
			return nil, err
		}
	}
	return vars, nil
}

// withFile returns vars with the variables of a data file.
func withFile(vars *value.Map, con *console.Console, file DataFile, opts datafile.Options) (*value.Map, error) {
	reader, err := con.Open(file.Path)
	if err != nil {
		return nil, err
	}
	defer console.CloseRead(reader)
	data, err := datafile.Read(console.DisplayName(file.Path), reader, opts)
	if err != nil {
		return nil, err
	}
	if len(file.Keys) > 0 {
		return withMember(vars, file.Keys, data), nil
	}
	if object, isObject := data.(*value.Map); isObject {
		return mergeDeeply(vars, object), nil
	}
	return withMember(vars, []string{"items"}, data), nil
}

// FormatFor returns what --format says of a file, or "". If some file has no
// known extension, the flag is meant for that one and not for the others.
func (f *Variables) FormatFor(path string) datafile.Format {
	if !slices.Contains(f.DataPaths(), path) { // the project's files are known by their extensions
		return ""
	}
	if !LacksFormat(path) && slices.ContainsFunc(f.DataPaths(), LacksFormat) {
		return ""
	}
	return datafile.Format(f.Format)
}

// LacksFormat reports whether the name of a file stands for no format.
func LacksFormat(path string) bool {
	_, known := datafile.FormatOf(path)
	return !known
}

// The functions below copy what they change, since a YAML alias may share it.

// objectAt returns the member of a key if it is an object, and else an empty one.
func objectAt(object *value.Map, key string) *value.Map {
	member, _ := object.Get(key)
	if inner, ok := member.(*value.Map); ok {
		return inner
	}
	return &value.Map{}
}

// withMember returns object with v at a path of keys.
func withMember(object *value.Map, keys []string, v any) *value.Map {
	if len(keys) > 1 {
		v = withMember(objectAt(object, keys[0]), keys[1:], v)
	}
	object = object.Clone()
	object.Set(keys[0], v)
	return object
}

// mergeDeeply returns base with the members of over. Two objects under one key are merged in turn.
func mergeDeeply(base, over *value.Map) *value.Map {
	if base.Len() == 0 {
		return over
	}
	result := base.Clone()
	for key, v := range over.All() {
		if inner, ok := v.(*value.Map); ok {
			v = mergeDeeply(objectAt(base, key), inner)
		}
		result.Set(key, v)
	}
	return result
}

// overlayMembers sets members in the object of a name, key by key and no deeper, as SwiftGen does.
func overlayMembers(vars *value.Map, name string, members *value.Map) *value.Map {
	object := objectAt(vars, name).Clone()
	for key, v := range members.All() {
		object.Set(key, v)
	}
	return withMember(vars, []string{name}, object)
}
