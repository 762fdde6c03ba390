package flags

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp/value"
)

// Variables gives a template its variables.
type Variables struct {
	Data   []DataFile `group:"data" placeholder:"[NAME=]FILE" sep:"none" help:"Read variables from a file, or - for standard input; repeatable, later wins. With NAME the file is that one variable; without, data that is not an object is \"items\"."`
	Format string     `group:"data" placeholder:"NAME" help:"Format of the data: json, jsonl, yaml, toml, csv, tsv or env (default: by the extension)."`
	Set    []Setting  `group:"data" placeholder:"KEY=VALUE" sep:"none" help:"Set a variable to a string, or with KEY:=JSON to any value; dots nest; repeatable."`
	Param  []string   `group:"stencil" placeholder:"KEY[=VALUE]" sep:"none" help:"Add to the variable \"param\", as SwiftGen does; repeatable."`
	Env    bool       `group:"stencil" help:"Show the environment as the variable \"env\"."`
}

// Validate makes a bad --format or --param a usage error, before any file is read.
// It leaves the format under its own name, so "YML" becomes "yaml".
func (f *Variables) Validate() error {
	if f.Format != "" {
		format, err := datafile.ParseFormat(f.Format)
		if err != nil {
			return fmt.Errorf("--format: %w", err)
		}
		f.Format = string(format)
	}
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

func (d *DataFile) UnmarshalText(text []byte) error {
	d.Path = string(text)
	name, path, named := strings.Cut(d.Path, "=")
	if _, err := os.Stat(d.Path); named && err != nil && !strings.ContainsAny(name, `/\`) {
		if d.Keys, err = splitKey(name); err != nil {
			return err
		}
		d.Path = path
	}
	if d.Path == "" {
		return errors.New("the file's name is missing")
	}
	return nil
}

// A Setting is the argument of --set.
type Setting struct {
	keys  []string
	value any
}

func (s *Setting) UnmarshalText(text []byte) (err error) {
	key, raw, ok := strings.Cut(string(text), "=")
	if !ok {
		return fmt.Errorf("%q is neither KEY=VALUE nor KEY:=JSON", text)
	}
	key, typed := strings.CutSuffix(key, ":")
	if s.value = raw; typed {
		if s.value, err = value.ParseJSON(raw, value.JSONOptions{}); err != nil {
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

func (f *Variables) DataPaths() []string {
	var paths []string
	for _, file := range f.Data {
		paths = append(paths, file.Path)
	}
	return paths
}

// Load gathers the variables: the project's files, those of --data, then --env, --param and --set.
func (f *Variables) Load(con *console.Console, w *workspace.Workspace) (*value.Map, error) {
	vars := &value.Map{}
	var files []DataFile
	for _, path := range w.DataFiles {
		files = append(files, DataFile{Path: path})
	}
	for _, file := range append(files, f.Data...) {
		decoded, err := f.decode(con, file.Path, w)
		if err != nil {
			return nil, err
		}
		if object, ok := decoded.(*value.Map); len(file.Keys) > 0 {
			vars = withMember(vars, file.Keys, decoded)
		} else if ok {
			vars = merged(vars, object)
		} else {
			vars = withMember(vars, []string{"items"}, decoded)
		}
	}
	if f.Env {
		vars = overlaid(vars, "env", con.Environment())
	}
	params, err := stencil.ParseParams(f.Param)
	if err != nil {
		return nil, err
	}
	if params.Len() > 0 {
		vars = overlaid(vars, "param", params)
	}
	for _, s := range f.Set {
		vars = withMember(vars, s.keys, s.value)
	}
	return vars, nil
}

func (f *Variables) decode(con *console.Console, path string, w *workspace.Workspace) (any, error) {
	file, err := con.Open(path)
	if err != nil {
		return nil, err
	}
	defer console.CloseRead(file)
	return datafile.Read(console.DisplayName(path), file, datafile.Options{
		Format: f.FormatFor(path), Encoding: w.Encoding, Limits: w.Limits, Warn: con.Warn, Strict: w.Strict,
	})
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

// merged returns base with the members of over. Two objects under one key are merged in turn.
func merged(base, over *value.Map) *value.Map {
	if base.Len() == 0 {
		return over
	}
	result := base.Clone()
	for key, v := range over.All() {
		if inner, ok := v.(*value.Map); ok {
			v = merged(objectAt(base, key), inner)
		}
		result.Set(key, v)
	}
	return result
}

// overlaid sets members in the object of a name, key by key and no deeper, as SwiftGen does.
func overlaid(vars *value.Map, name string, members *value.Map) *value.Map {
	object := objectAt(vars, name).Clone()
	for key, v := range members.All() {
		object.Set(key, v)
	}
	return withMember(vars, []string{name}, object)
}

func LacksFormat(path string) bool {
	_, known := datafile.FormatOf(path)
	return !known
}
