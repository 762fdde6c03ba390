package interp_test

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	dekisyntax "github.com/patois/patois/grammar/mindtouch"
	stencilsyntax "github.com/patois/patois/grammar/stencil"
	twigsyntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// must keeps the examples short. A real program handles these errors.
func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// show prints what a template renders, or its error.
func show(engine *interp.Engine, text string, data any) {
	t, err := engine.Parse("example", text)
	if err == nil {
		err = t.Render(context.Background(), os.Stdout, data)
	}
	if err != nil {
		fmt.Print(err)
	}
	fmt.Println()
}

func Example() {
	engine := must(interp.New(stencil.Dialect()))
	t := must(engine.Parse("greeting", "Hello, {{ name }}!"))
	if err := t.Render(context.Background(), os.Stdout, map[string]string{"name": "Wren"}); err != nil {
		log.Fatal(err)
	}
	// Output: Hello, Wren!
}

//go:embed testdata/theme
var theme embed.FS

func ExampleEngine_Load() {
	engine := must(interp.New(pubvana.Dialect(), interp.WithFS(must(fs.Sub(theme, "testdata/theme")))))
	page := must(engine.Load("page"))
	fmt.Print(must(page.RenderString(context.Background(), map[string]any{"title": "Pots & pans"})))
	// Output: <main><h1>Pots &amp; pans</h1></main>
}

type Order struct {
	ID     uint16    `json:"id"`
	Placed time.Time `json:"placed"`
	Lines  []*Line   `json:"lines"`
	Secret string    `json:"-"`
}

type Line struct {
	Item  string  `json:"item"`
	Price float32 `json:"price"`
}

func (o Order) Count() int { return len(o.Lines) }

// Data can be structs, pointers, iterators and values that are worked out only if a template reads them.
func ExampleTemplate_Render() {
	order := Order{
		ID:     7,
		Placed: time.Date(2031, 4, 5, 16, 20, 0, 0, time.UTC),
		Lines:  []*Line{{Item: "jug", Price: 12.5}, {Item: "cup", Price: 4}},
		Secret: "hidden",
	}
	data := map[string]any{
		"order":   order,
		"counted": value.WithMethods(order, "Count"),
		"tags":    slices.Values([]string{"clay", "blue"}),
		"stock":   value.Defer(func() (any, error) { return 41, nil }),
	}
	engine := must(interp.New(twig.Dialect()))
	show(engine, "{{ order.id }} {{ order.placed }} {{ order.lines[0].price }} {{ tags }} {{ stock }}", data)
	show(engine, "[{{ order.Secret }}] [{{ order.Count }}] [{{ counted.Count }}]", data)
	// Output:
	// 7 2031-04-05T16:20:00Z 12.5 ["clay","blue"] 41
	// [] [] [2]
}

func ExampleWithFilter() {
	engine := must(interp.New(twig.Dialect(), interp.WithFilter("times", func(s string, n int) (string, error) {
		if n > 10 {
			return "", errors.New("that is too many")
		}
		return strings.Repeat(s, n), nil
	})))
	show(engine, "{{ word|times:3 }}", map[string]any{"word": "ha"})
	show(engine, "{{ word|times:11 }}", nil)
	show(engine, "{{ word|times:-1 }}", nil)
	// Output:
	// hahaha
	// example:1:9: times: that is too many
	// example:1:9: panic: strings: negative Repeat count
}

func ExampleWithFunction() {
	engine := must(interp.New(pubvana.Dialect(), interp.WithFunction("asset", func(name string) string {
		return "/static/" + name + "?v=3"
	})))
	show(engine, `<link href="{% asset 'site.css' %}">`, nil)
	// Output: <link href="/static/site.css?v=3">
}

func ExampleWithout() {
	engine := must(interp.New(stencil.Dialect(), interp.Without("include", "filter")))
	show(engine, `{% include "secrets" %}`, nil)
	// Output: example:1:4: unknown tag "include"; declare your own under tags: in patois.yaml
}

func ExampleWithLimits() {
	engine := must(interp.New(stencil.Dialect(), interp.WithLimits(interp.Limits{Steps: 100})))
	show(engine, "{% for n in 1...1000 %}{% endfor %}", nil)
	// Output:
	// example:1:13: limit reached: the render takes more than 100 loop passes and calls (raise it with Limits.Steps)
}

func ExampleError() {
	engine := must(interp.New(pubvana.Dialect(), interp.WithFS(must(fs.Sub(theme, "testdata/theme")))))
	_, err := must(engine.Load("page")).RenderString(context.Background(), map[string]any{"title": []int{1}})

	var located *interp.Error
	if errors.As(err, &located) {
		fmt.Println(located.Kind, located.Pos, located.IncludedFrom)
	}
	// Output: runtime page.tpl:1:49 [layout.tpl:1:10 page.tpl:1:12]
}

func ExampleOnWarning() {
	t := must(must(interp.New(pubvana.Dialect())).Parse("example", "{% if !done %}to do{% endif %}"))
	must(t.RenderString(context.Background(), nil, interp.OnWarning(func(warning *interp.Error) {
		fmt.Print(warning.Detail())
	})))
	// Output:
	// example:1:7: warning: "!" is ignored; write "not"
	//   1 | {% if !done %}to do{% endif %}
	//     |       ^
}

func ExampleEngine_Inspect() {
	engine := must(interp.New(stencil.Dialect()))
	report := engine.Inspect("example", strings.NewReader("{% for b in birds %}{{ b }}{{ sep|shout }}"))
	fmt.Println(report.Variables)
	for _, problem := range report.Problems {
		fmt.Println(problem)
	}
	// Output:
	// [birds sep]
	// example:1:1: this "for" is never closed by {% endfor %}
	// example:1:35: unknown filter "shout"; declare your own under filters: in patois.yaml
}

// Shout is {% shout into name %}…{% endshout %}.
type Shout struct {
	grammar.At
	Into string `parser:"'shout' 'into' @Name"`
	Body *grammar.Body
}

func ExampleNewTag() {
	shout := interp.NewTag(func(x *interp.TagRun, tag *Shout) error {
		text, err := x.Capture(func() error { return x.Run(tag.Body) })
		x.Set(tag.Into, strings.ToUpper(text))
		return err
	})
	engine := must(interp.New(twig.Dialect(), interp.WithTag(shout)))
	show(engine, "{% shout into call %}land {{ word }}{% endshout %}{{ call }}!", map[string]any{"word": "ho"})
	// Output: LAND HO!
}

// Twice is the DekiScript statement twice(condition) { … }.
type Twice struct {
	grammar.At
	If   *dekisyntax.Expr `parser:"'twice' '(' @@ ')'"`
	Body *dekisyntax.Body `parser:"@@"`
}

// In DekiScript a tag is a statement.
func ExampleNewTag_statement() {
	twice := interp.NewTag(func(x *interp.TagRun, tag *Twice) error {
		if wanted, err := interp.ValueAs[bool](x, tag.If); err != nil || !wanted {
			return x.ErrorAt(tag.If, errors.Join(err, errors.New("once is not enough")))
		}
		if err := x.Run(tag.Body); err != nil {
			return err
		}
		return x.Run(tag.Body)
	})
	engine := must(interp.New(mindtouch.Dialect(), interp.WithTag(twice)))
	show(engine, `{{ twice(1 < 2) { <b>"knock"</b> } }}`, nil)
	show(engine, `{{ twice(1 > 2) { "knock" } }}`, nil)
	// Output:
	// <b>knock</b><b>knock</b>
	// example:1:10: once is not enough
}

// Unless is {% unless cond %}…{% endunless %}.
type Unless struct {
	grammar.At
	Cond *stencilsyntax.Expr `parser:"'unless' @@"`
	Body *grammar.Body
}

// A tag that lowers to the shared tree is as fast as a built-in one.
func ExampleLowerTag() {
	unless := interp.LowerTag(func(l interp.Lowering, tag *Unless) tree.Stmt {
		return &tree.If{Branches: []tree.Branch{{Cond: &tree.Not{Of: l.Expr(tag.Cond)}, Body: l.Body(tag.Body)}}}
	})
	engine := must(interp.New(stencil.Dialect(), interp.WithTag(unless)))
	show(engine, "{% unless rain %}walk{% endunless %}", nil)
	// Output: walk
}

// A new dialect is a changed copy of an old one.
func ExampleDialect() {
	latex := twig.Dialect()
	latex.Name = "latex"
	latex.Syntax.Delimiters = []grammar.Delimiter{
		{Open: "<<", Close: ">>", Output: (*twigsyntax.Output)(nil)},
		{Open: "<%", Close: "%>", Tags: true},
	}
	special := func(c byte) bool { return strings.IndexByte("%&$#_", c) >= 0 }
	latex.Rules.Escaper = interp.NewEscaper(special, func(dst []byte, s string) []byte {
		for _, c := range []byte(s) {
			if special(c) {
				dst = append(dst, '\\')
			}
			dst = append(dst, c)
		}
		return dst
	})
	show(must(interp.New(latex)), `<% if sale %>\textbf{{<< sale >>}}<% endif %>`, map[string]any{"sale": "20% off"})
	// Output: \textbf{{20\% off}}
}

func ExampleWithHTMLEscaping() {
	engine := must(interp.New(stencil.Dialect(), interp.WithHTMLEscaping()))
	data := map[string]any{"name": "Salt & Light", "badge": value.HTML("<b>new</b>")}
	show(engine, `{% set label %}<i>{{ name }}</i>{% endset %}{{ label }} {{ badge }} {{ "<br>"|safe }}`, data)
	// Output: <i>Salt &amp; Light</i> <b>new</b> <br>
}

func ExampleWithStrict() {
	show(must(interp.New(stencil.Dialect(), interp.WithStrict())), "{{ nime }}", map[string]string{"name": "Wren"})
	// Output: example:1:4: undefined variable "nime" (did you mean "name"?)
}

func ExampleWithClock() {
	clock := func() time.Time { return time.Date(2031, 4, 5, 0, 0, 0, 0, time.UTC) }
	show(must(interp.New(stencil.Dialect(), interp.WithClock(clock))), `{% now "yyyy-MM-dd" %}`, nil)
	// Output: 2031-04-05
}

func ExampleWithEncoding() {
	engine := must(interp.New(stencil.Dialect(), interp.WithEncoding(charmap.ISO8859_7)))
	t := must(engine.ParseReader("greek", strings.NewReader("\xe1\xe2")))
	fmt.Println(must(t.RenderString(context.Background(), nil)))
	// Output: αβ
}

func ExampleNew_dialectOptions() {
	engine := must(interp.New(stencil.Dialect(stencil.WithTrim(stencil.TrimSmart))))
	show(engine, "{% for n in 1...2 %}\n- {{ n }}\n{% endfor %}\n", nil)
	// Output:
	// - 1
	// - 2
}

func ExampleLocal() {
	type footnotes struct{ count int }
	engine := must(interp.New(stencil.Dialect(), interp.WithFilter("noted", func(r *interp.Render, text string) string {
		notes := interp.Local[footnotes](r)
		notes.count++
		return fmt.Sprintf("%s[%d]", text, notes.count)
	})))
	for range 2 { // each render starts again
		show(engine, `{{ "tide"|noted }} {{ "wind"|noted }}`, nil)
	}
	// Output:
	// tide[1] wind[2]
	// tide[1] wind[2]
}

func ExampleWithDeclaredTags() {
	engine := must(interp.New(stencil.Dialect(), interp.WithDeclaredTags(interp.DeclaredTag{
		Syntax:   &grammar.Source{Text: "repeat <times>"},
		Body:     interp.ParsedBody,
		Gives:    []string{"round"},
		Template: &grammar.Source{Text: "{% for round in 1...times %}{{ body }}{% endfor %}"},
	})))
	show(engine, "{% repeat 3 %}{{ round }}.{% endrepeat %}", nil)
	// Output: 1.2.3.
}
