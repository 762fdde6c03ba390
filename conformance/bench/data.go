package main

import (
	"embed"
	"encoding/json"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/patois/patois/conformance/bench/compiled"
	"github.com/patois/patois/interp/value"
)

//go:embed workloads
var files embed.FS

var workloads = []string{"shop", "page", "table", "filters"}

// The forms in which engines get their data.
const (
	asStruct  = "struct"
	asMap     = "map"     // as a JSON decoder gives it, with whole numbers as int64
	asGoMap   = "go-map"  // as a Go programmer writes it, with int and []map[string]any
	asOrdered = "ordered" // patois's own maps, which the command uses
)

var forms = []string{asStruct, asMap, asGoMap, asOrdered}

func read(name string) string {
	text, err := files.ReadFile("workloads/" + name)
	if err != nil {
		panic(err) // the files are embedded
	}
	return string(text)
}

// sources are one engine's templates for one workload.
type sources struct {
	workload string
	main     string
	partials map[string]string // by name, without an extension
}

// readSources reads the templates in a directory, each changed by edit.
func readSources(directory, workload string, edit func(string) string) sources {
	src := sources{workload: workload, partials: map[string]string{}}
	if directory == "" {
		return src
	}
	src.main = edit(read(path.Join(directory, workload+".tmpl")))
	partials, _ := fs.ReadDir(files, path.Join("workloads", directory, workload)) // most workloads have none
	for _, file := range partials {
		src.partials[strings.TrimSuffix(file.Name(), ".tmpl")] = edit(read(path.Join(directory, workload, file.Name())))
	}
	return src
}

// A dataset is one workload's data in every form.
type dataset struct {
	maps    map[string]any
	goMaps  map[string]any
	structs *compiled.Model
	ordered any
}

func load(workload string) (*dataset, error) {
	text := read(workload + ".json")
	ordered, err := value.ParseJSON(text, value.JSONOptions{})
	if err != nil {
		return nil, err
	}
	d := &dataset{
		ordered: ordered,
		maps:    toMaps(ordered, false).(map[string]any),
		goMaps:  toMaps(ordered, true).(map[string]any),
	}
	return d, json.Unmarshal([]byte(text), &d.structs)
}

// toMaps copies ordered maps into Go's. With goTypes it uses int and []map[string]any.
func toMaps(v any, goTypes bool) any {
	switch v := v.(type) {
	case int64:
		if goTypes {
			return int(v)
		}
	case *value.Map:
		members := make(map[string]any, v.Len())
		for key, member := range v.All() {
			members[key] = toMaps(member, goTypes)
		}
		return members
	case []any:
		items := make([]any, len(v))
		var objects []map[string]any
		for i, item := range v {
			items[i] = toMaps(item, goTypes)
			if object, ok := items[i].(map[string]any); ok {
				objects = append(objects, object)
			}
		}
		if goTypes && len(objects) > 0 {
			return objects
		}
		return items
	}
	return v
}

// root returns the data as one value.
func (d *dataset) root(form string) any {
	switch form {
	case asStruct:
		return d.structs
	case asOrdered:
		return d.ordered
	}
	return d.variables(form)
}

// variables returns the data for an engine that takes its variables by name.
func (d *dataset) variables(form string) map[string]any {
	switch form {
	case asMap:
		return d.maps
	case asGoMap:
		return d.goMaps
	}
	m := d.structs
	return map[string]any{
		"site":     m.Site,
		"user":     m.User,
		"nav":      m.Nav,
		"posts":    m.Posts,
		"rows":     m.Rows,
		"items":    m.Items,
		"products": m.Products,
	}
}

func unchanged(template string) string { return template }

// withGoNames respells the members in a template for an engine that knows
// struct fields only by their Go names.
func withGoNames(template string) string {
	member := regexp.MustCompile(`\.[a-z]+`)
	return member.ReplaceAllStringFunc(template, func(name string) string {
		if name == ".id" || name == ".url" || name == ".html" {
			return strings.ToUpper(name)
		}
		return strings.ToUpper(name[:2]) + name[2:]
	})
}
