package play

import (
	"embed"
	"errors"
	"io/fs"
	"slices"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/interp"
)

//go:embed examples
var exampleFiles embed.FS

// A catalog is what the page needs before its first render.
type catalog struct {
	Dialects []dialectInfo `json:"dialects"`
	Start    *Document     `json:"start"`
	Dialect  string        `json:"dialect"`
}

type dialectInfo struct {
	Name      string     `json:"name"`
	Summary   string     `json:"summary"`
	Extension string     `json:"extension"`
	Grammar   string     `json:"grammar"`
	Funcs     []funcInfo `json:"funcs"`
	Examples  []example  `json:"examples"`
}

// A funcInfo is the manual's entry for a filter or function.
type funcInfo struct {
	Name    string `json:"name"`
	Params  string `json:"params"`
	Doc     string `json:"doc"`
	Example string `json:"example"`
	Result  string `json:"result"`
}

type example struct {
	Title    string   `json:"title"`
	HTML     bool     `json:"html"` // the output is best seen as a page
	Document Document `json:"document" yaml:",inline"`
}

func newCatalog(config *Config) (*catalog, error) {
	c := &catalog{Start: config.Start}
	for _, dialect := range config.registry().All() {
		info, err := describe(config, dialect)
		if err != nil {
			return nil, err
		}
		c.Dialects = append(c.Dialects, info)
	}
	return c, nil
}

func describe(config *Config, d interp.Dialect) (dialectInfo, error) {
	info := dialectInfo{Name: d.Name, Summary: d.Summary}
	if len(d.Extensions) > 0 {
		info.Extension = d.Extensions[0]
	}
	engine, err := config.newEngine(d)
	if err != nil {
		return info, err
	}
	for _, f := range slices.Concat(engine.Filters(), engine.Functions()) {
		info.Funcs = append(info.Funcs, funcInfo{f.Name, f.Params, f.Doc, f.Example, f.Result})
	}
	if info.Grammar, err = engine.Grammar(); err != nil {
		return info, err
	}
	info.Examples, err = readExamples(d.Name)
	return info, err
}

func readExamples(dialect string) ([]example, error) {
	raw, err := exampleFiles.ReadFile("examples/" + dialect + ".yaml")
	if errors.Is(err, fs.ErrNotExist) { // a dialect that was added to the command starts with a blank page
		blank := Document{Dialect: dialect, Templates: []File{{Name: "template"}}, Format: "yaml"}
		return []example{{Title: "Blank", Document: blank}}, nil
	}
	if err != nil {
		return nil, err
	}
	var examples []example
	err = yaml.Unmarshal(raw, &examples)
	for i := range examples {
		examples[i].Document.Dialect = dialect
	}
	return examples, err
}
