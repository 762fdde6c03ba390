package library

import (
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// converter is CommonMark that writes <br /> and lets HTML pass, as Parsedown
// does at home. It has no tables: merely linking goldmark's extensions would add
// over a millisecond to the start of every program.
var converter = sync.OnceValue(func() goldmark.Markdown {
	return goldmark.New(
		goldmark.WithRendererOptions(html.WithXHTML(), html.WithUnsafe()),
		goldmark.WithParserOptions(
			parser.WithBlockParsers(util.Prioritized(blockGuard{parser.NewParagraphParser()}, 0)),
			parser.WithInlineParsers(util.Prioritized(inlineGuard{}, 0)),
		),
	)
})

func renderContent(r *interp.Render, args []any) (any, error) {
	entity := php.Argument(args, 0, nil)
	content, _ := value.Get(entity, "content")
	source, err := r.Text(content)
	if kind, _ := value.Get(entity, "content_type"); err != nil || kind != "markdown" {
		return source, err
	}
	return (&conversion{Context: parser.NewContext(), r: r}).run([]byte(source))
}

// A conversion keeps one run of the converter within a render's limits.
type conversion struct {
	parser.Context
	r   *interp.Render
	out strings.Builder
}

func (c *conversion) run(source []byte) (string, error) {
	doc := converter().Parser().Parse(text.NewReader(source), parser.WithContext(c))
	depth := 0
	err := ast.Walk(doc, func(_ ast.Node, entering bool) (ast.WalkStatus, error) {
		if depth--; entering {
			depth += 2
		}
		return ast.WalkContinue, c.r.Limits().CheckDataDepth(depth)
	})
	if err == nil {
		err = converter().Renderer().Render(c, source, doc)
	}
	return strings.TrimSuffix(c.out.String(), "\n"), err
}

func (c *conversion) Write(p []byte) (int, error) {
	if err := c.r.Reserve(c.out.Len() + len(p)); err != nil {
		return 0, err
	}
	return c.out.Write(p)
}

// stopOn ends the render, since a goldmark parser has no way to return an error.
func stopOn(err error) {
	if err != nil {
		panic(value.Fault{Err: err})
	}
}

// A blockGuard opens no block. It bounds the nesting of quotes and lists.
type blockGuard struct{ parser.BlockParser }

func (blockGuard) Trigger() []byte             { return []byte(">-+*0123456789") }
func (blockGuard) CanInterruptParagraph() bool { return true }

func (blockGuard) Open(_ ast.Node, _ text.Reader, pc parser.Context) (ast.Node, parser.State) {
	r := pc.(*conversion).r
	stopOn(r.Limits().CheckDataDepth(len(pc.OpenedBlocks())))
	stopOn(r.Step(1))
	return nil, parser.NoChildren
}

// An inlineGuard parses nothing. It counts the marks from which goldmark may
// search the rest of the line, so that the step limit and the deadline hold.
type inlineGuard struct{}

func (inlineGuard) Trigger() []byte { return []byte("[]<`*_") }

func (inlineGuard) Parse(_ ast.Node, block text.Reader, pc parser.Context) ast.Node {
	const bytesPerStep = 256
	rest, _ := block.PeekLine()
	stopOn(pc.(*conversion).r.Step(1 + len(rest)/bytesPerStep))
	return nil
}
