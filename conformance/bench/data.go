package main

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"github.com/patois/patois/interp/value"
)

//go:embed workloads
var files embed.FS

var workloads = []string{"page", "table", "filters"}

// The forms in which engines get their data.
const (
	asMap     = "map"
	asStruct  = "struct"
	asOrdered = "ordered"
)

func read(name string) string {
	text, err := files.ReadFile("workloads/" + name)
	if err != nil {
		panic(err) // the files are embedded
	}
	return string(text)
}

type model struct {
	Site  *site  `json:"site"`
	User  *user  `json:"user"`
	Nav   []link `json:"nav"`
	Posts []post `json:"posts"`
	Rows  []row  `json:"rows"`
	Items []item `json:"items"`
}

type site struct {
	Name    string `json:"name"`
	Tagline string `json:"tagline"`
}

type user struct {
	Name   string `json:"name"`
	Admin  bool   `json:"admin"`
	Member bool   `json:"member"`
}

type link struct {
	Title   string `json:"title"`
	URL     string `json:"url"`
	Current bool   `json:"current"`
}

type post struct {
	Title    string   `json:"title"`
	URL      string   `json:"url"`
	Author   user     `json:"author"`
	Summary  string   `json:"summary"`
	Featured bool     `json:"featured"`
	Comments int      `json:"comments"`
	Tags     []string `json:"tags"`
}

type row struct {
	ID     int    `json:"id"`
	Name   string `json:"name"`
	City   string `json:"city"`
	Score  int    `json:"score"`
	Active bool   `json:"active"`
}

type item struct {
	Title string   `json:"title"`
	Note  string   `json:"note"`
	HTML  string   `json:"html"`
	Tags  []string `json:"tags"`
}

// A dataset is one workload's data in every form.
type dataset struct {
	maps    map[string]any
	structs *model
	ordered any
}

func load(workload string) (*dataset, error) {
	text, d := read(workload+".json"), &dataset{}
	decoder := json.NewDecoder(bytes.NewBufferString(text))
	decoder.UseNumber()
	if err := decoder.Decode(&d.maps); err != nil {
		return nil, err
	}
	integers(d.maps)
	err := json.Unmarshal([]byte(text), &d.structs)
	if err == nil {
		d.ordered, err = value.ParseJSON(text, value.JSONOptions{})
	}
	return d, err
}

// integers makes each number an int64, since Stencil would print a float64 as 1.0.
func integers(v any) any {
	switch v := v.(type) {
	case json.Number:
		n, err := v.Int64()
		if err != nil {
			panic(fmt.Errorf("a workload holds a fraction: %w", err))
		}
		return n
	case []any:
		for i := range v {
			v[i] = integers(v[i])
		}
	case map[string]any:
		for key := range v {
			v[key] = integers(v[key])
		}
	}
	return v
}

// variables returns the data for an engine that takes its variables by name.
func (d *dataset) variables(form string) map[string]any {
	if form == asMap {
		return d.maps
	}
	m := d.structs
	return map[string]any{
		"site":  m.Site,
		"user":  m.User,
		"nav":   m.Nav,
		"posts": m.Posts,
		"rows":  m.Rows,
		"items": m.Items,
	}
}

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
