package play

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A note is an output as Obsidian shows it.
type note struct {
	Name   string `json:"name"`
	Folder string `json:"folder"`

	Properties []property `json:"properties"`
	// HTML is the body. It is as untrusted as the output, so the page shows it only in a sandbox.
	HTML string `json:"html"`
	// Fault says why the properties or the body cannot be shown.
	Fault string `json:"fault"`
}

// A property is an entry of a note's front matter.
type property struct {
	Name  string `json:"name"`
	Value any    `json:"value"`
}

// isNote reports whether an output is Markdown. That of twig is, unless it is escaped or is a whole page.
func (j *job) isNote(out output) bool {
	start := strings.ToLower(strings.TrimSpace(out.text[:min(len(out.text), 100)]))
	isPage := strings.HasPrefix(start, "<!doctype") || strings.HasPrefix(start, "<html")
	return j.dialect.Name == clip.ExportDialect && !j.escapesHTML() && !isPage
}

func newNote(ctx context.Context, out output) *note {
	n := &note{Name: out.noteName, Folder: out.noteFolder, Properties: []property{}}
	frontMatter, body := splitFrontMatter(cutToShow(out.text))
	if err := n.readProperties(frontMatter); err != nil {
		n.Fault = "The properties are not valid: " + messageOf(err)
	}
	var err error
	n.HTML, err = markdownToHTML(ctx, body)
	if err != nil {
		n.Fault = "The note cannot be shown: " + messageOf(err)
	}
	return n
}

func messageOf(err error) string {
	if located, ok := errors.AsType[*interp.Error](err); ok {
		return located.Msg
	}
	return err.Error()
}

// splitFrontMatter returns the YAML between the two lines of --- that start a note, and the rest.
func splitFrontMatter(text string) (frontMatter, body string) {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	rest, opens := strings.CutPrefix(text+"\n", "---\n")
	frontMatter, body, closes := strings.Cut("\n"+rest, "\n---\n")
	if !opens || !closes {
		return "", text
	}
	return frontMatter, body
}

func (n *note) readProperties(frontMatter string) error {
	decoded, err := datafile.Decode("front matter", []byte(frontMatter), datafile.Options{Format: datafile.YAML})
	if err != nil || decoded == nil {
		return err
	}
	object, isObject := decoded.(*value.Map)
	if !isObject {
		return errors.New("they must be lines of name: value")
	}
	for name, v := range object.All() {
		n.Properties = append(n.Properties, property{Name: name, Value: propertyValue(v)})
	}
	return nil
}

// propertyValue returns a boolean, a text, or a list of such values.
func propertyValue(v any) any {
	switch v := v.(type) {
	case nil:
		return ""
	case bool:
		return v
	case []any:
		items := make([]any, len(v))
		for i, item := range v {
			items[i] = propertyValue(item)
		}
		return items
	case *value.Map:
		var entries []string
		for key, member := range v.All() {
			entries = append(entries, fmt.Sprintf("%s: %v", key, propertyValue(member)))
		}
		return "{" + strings.Join(entries, ", ") + "}"
	}
	return fmt.Sprint(v)
}

// markdownTemplate converts Markdown with the converter that Pubvana has, which spares the command another.
var markdownTemplate = sync.OnceValues(func() (*interp.Template, error) {
	engine, err := interp.New(pubvana.Dialect())
	if err != nil {
		return nil, err
	}
	return engine.Parse("note", "{% render_content note %}")
})

// markdownToHTML converts plain Markdown. The page adds what is Obsidian's own, such as wikilinks and callouts.
func markdownToHTML(ctx context.Context, markdown string) (string, error) {
	template, err := markdownTemplate()
	if err != nil {
		return "", err
	}
	entity := map[string]any{"content_type": "markdown", "content": protectTagsAndFootnotes(markdown)}
	return template.RenderString(ctx, map[string]any{"note": entity})
}

// tagOrFootnote matches a line that starts with a #tag or with the text of a footnote.
var tagOrFootnote = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(#[^#\s]|\[\^[^\]]+\]:)`) })

// protectTagsAndFootnotes escapes what Pubvana's Markdown would take for a heading or for the target of a link.
func protectTagsAndFootnotes(markdown string) string {
	var protected strings.Builder
	inCode := false
	for line := range strings.Lines(markdown) {
		if strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~") {
			inCode = !inCode
		}
		if !inCode && tagOrFootnote().MatchString(line) {
			protected.WriteByte('\\')
		}
		protected.WriteString(line)
	}
	return protected.String()
}
