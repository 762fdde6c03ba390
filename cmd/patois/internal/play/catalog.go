package play

import (
	"embed"
	"errors"
	"io/fs"
	"regexp"
	"slices"
	"sync"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/interp"
)

//go:embed examples
var exampleFiles embed.FS

// A catalog is what the page needs before its first render. Its last three fields are those of [Config].
type catalog struct {
	Dialects []dialectInfo `json:"dialects"`
	Start    *Document     `json:"start"`
	Others   []*Document   `json:"others"`
	Dialect  string        `json:"dialect"`
}

type dialectInfo struct {
	Name      string `json:"name"`
	Summary   string `json:"summary"`
	Extension string `json:"extension"`
	// Escapes says that the dialect escapes HTML by itself.
	Escapes bool `json:"escapes"`
	// Declarations is the text of the project file, if that applies to the dialect.
	Declarations string    `json:"declarations"`
	Examples     []example `json:"examples"`
	reference
}

// A reference describes the language of one engine, with its declared and compiled tags and filters.
type reference struct {
	Grammar string     `json:"grammar"`
	Funcs   []funcInfo `json:"funcs"`
}

// A funcInfo is the manual's entry for a filter or function.
type funcInfo struct {
	Name    string `json:"name"`
	Params  string `json:"params"`
	Doc     string `json:"doc"`
	Example string `json:"example"`
	// PageExample is Example for a twig template that has a page.
	PageExample string `json:"pageExample,omitempty"`
	Result      string `json:"result"`
}

type example struct {
	Title    string   `json:"title"`
	HTML     bool     `json:"html"` // the output is best seen as a page or a note
	Document Document `json:"document" yaml:",inline"`
}

func (c *Config) newCatalog() (*catalog, error) {
	offer := &catalog{Start: c.Start, Others: c.Others, Dialect: c.Dialect}
	for _, dialect := range c.registry().All() {
		info, err := c.describe(dialect)
		if err != nil {
			return nil, err
		}
		offer.Dialects = append(offer.Dialects, *info)
	}
	return offer, nil
}

func (c *Config) describe(dialect interp.Dialect) (*dialectInfo, error) {
	info := &dialectInfo{
		Name:         dialect.Name,
		Summary:      dialect.Summary,
		Escapes:      dialect.Rules.Escaper != nil,
		Declarations: c.declarationsFor(dialect.Name),
	}
	if len(dialect.Extensions) > 0 {
		info.Extension = dialect.Extensions[0]
	}
	blank := Document{Dialect: dialect.Name, Templates: []File{{Name: "template" + info.Extension}}}
	j, err := c.newJob(&blank, nil)
	if err != nil {
		return nil, err
	}
	described, err := newReference(j.engine, dialect.Name)
	if err != nil {
		return nil, err
	}
	info.reference = *described
	info.Examples, err = readExamples(dialect.Name)
	if len(info.Examples) == 0 {
		info.Examples = []example{{Title: "Blank", Document: blank}}
	}
	return info, err
}

func newReference(engine *interp.Engine, dialect string) (*reference, error) {
	ebnf, err := engine.Grammar()
	if err != nil {
		return nil, err
	}
	described := &reference{Grammar: ebnf, Funcs: []funcInfo{}}
	for _, f := range slices.Concat(engine.Filters(), engine.Functions()) {
		info := funcInfo{Name: f.Name, Params: f.Params, Doc: f.Doc, Example: f.Example, Result: f.Result}
		if dialect == "twig" && f.Name != "prompt" {
			// With a page, an output that starts with a string is a prompt. In parentheses it is a string.
			info.PageExample = leadingString().ReplaceAllString(f.Example, "$1($2)")
		}
		described.Funcs = append(described.Funcs, info)
	}
	return described, nil
}

// leadingString matches the start of an output, and the string literal that follows it.
var leadingString = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(\{\{\s*)("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`)
})

// readExamples returns none for a dialect that was added to the command.
func readExamples(dialect string) ([]example, error) {
	raw, err := exampleFiles.ReadFile("examples/" + dialect + ".yaml")
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	var examples []example
	if err := yaml.Unmarshal(raw, &examples); err != nil {
		return nil, err
	}
	for i := range examples {
		examples[i].Document.Dialect = dialect
	}
	return examples, nil
}
