package interp_test

import (
	"errors"
	"strings"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	dekisyntax "github.com/patois/patois/grammar/mindtouch"
	stencilsyntax "github.com/patois/patois/grammar/stencil"
	twigsyntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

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
