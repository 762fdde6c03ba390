package library

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
)

func emphasisFilters() []interp.Func {
	return []interp.Func{
		onStrings(interp.Func{
			Name: "bold", Params: "[:*|_]", Doc: "Makes text bold.",
			Example: `{{ "gale" | bold }}`, Result: "**gale**",
		}, emphasis(2)),
		onStrings(interp.Func{
			Name: "italic", Params: "[:*|_]", Doc: "Makes text italic.",
			Example: `{{ "gale" | italic:_ }}`, Result: "_gale_",
		}, emphasis(1)),
		onStrings(interp.Func{
			Name: "strike", Doc: "Strikes text through.",
			Example: `{{ "gale" | strike }}`, Result: "~~gale~~",
		}, optionless(always(func(s string) string { return markdown.Inline(s, "~~", "~~") }))),
		onStrings(interp.Func{
			Name: "highlight", Params: "[:color]", Doc: "Highlights text, plainly or in red, orange, yellow, green, blue or purple.",
			Example: `{{ "gale" | highlight:red }}`, Result: "==🔴gale==",
		}, highlighter),
		onStrings(interp.Func{
			Name: "code", Params: "[:language]", Doc: "Makes a code span, or a code block if there is a language or a line break.",
			Example: `{{ "make all" | code }}`, Result: "`make all`",
		}, coder(markdown.Code)),
		onStrings(interp.Func{
			Name: "math", Doc: "Makes inline math, or a math block if there is a line break.",
			Example: `{{ "v = d/t" | math }}`, Result: "$v = d/t$",
		}, optionless(always(func(s string) string { return markdown.InlineOrBlock(s, "$", "$$") }))),
		onStrings(interp.Func{
			Name: "comment", Doc: "Makes a comment, with the markers on their own lines if there is a line break.",
			Example: `{{ "ask first" | comment }}`, Result: "%%ask first%%",
		}, optionless(always(func(s string) string { return markdown.InlineOrBlock(s, "%%", "%%") }))),
		onStrings(interp.Func{
			Name: "escape_md", Doc: "Puts a backslash before each ASCII punctuation character.",
			Example: `{{ "a_b [c]" | escape_md }}`, Result: `a\_b \[c\]`,
		}, optionless(always(markdown.Escape))),
	}
}

func blockFilters() []interp.Func {
	var filters []interp.Func
	for level := 1; level <= 6; level++ {
		name := fmt.Sprint("h", level)
		filters = append(filters, onStrings(interp.Func{
			Name: name, Doc: fmt.Sprintf("Makes a heading of level %d of each line that is not blank.", level),
			Example: `{{ "Log" | ` + name + ` }}`, Result: strings.Repeat("#", level) + " Log",
		}, optionless(func(r *interp.Render, s string) (string, error) { return markdown.Heading(r, s, level) })))
	}
	return append(filters,
		onStrings(interp.Func{
			Name: "code_block", Params: "[:language]", Doc: "Makes a fenced code block.",
			Example: `{{ "ls" | code_block:"sh" }}`, Result: "```sh\nls\n```",
		}, coder(markdown.CodeBlock)),
		onStrings(interp.Func{
			Name: "math_block", Doc: "Makes a math block.",
			Example: `{{ "v = d/t" | math_block }}`, Result: "$$\nv = d/t\n$$",
		}, optionless(always(func(s string) string { return markdown.Block(s, "$$", "$$") }))),
		onStrings(interp.Func{
			Name: "hard_break", Doc: "Ends each line that another follows directly with two spaces.",
			Example: `{{ "Pier 4\nOban" | hard_break }}`, Result: "Pier 4  \nOban",
		}, optionless(always(markdown.HardBreaks))),
		onStrings(interp.Func{
			Name: "hr", Params: "[:after|before|both]", Doc: "Adds a horizontal rule, with a blank line between it and the text.",
			Example: `{{ "Log" | hr }}`, Result: "Log\n\n---",
		}, ruler),
	)
}

func optionless(rewrite rewriter) func(arguments) (rewriter, error) {
	return func(args arguments) (rewriter, error) { return rewrite, refuseArguments(args) }
}

func emphasis(strength int) func(arguments) (rewriter, error) {
	return func(args arguments) (rewriter, error) {
		sign := args.text(0, "*")
		if sign != "*" && sign != "_" {
			return nil, errors.New("the marker must be * or _")
		}
		marker := strings.Repeat(sign, strength)
		return always(func(s string) string { return markdown.Inline(s, marker, marker) }), args.countBetween(0, 1)
	}
}

func highlighter(args arguments) (rewriter, error) {
	opener, color := "==", args.text(0, "")
	for _, known := range [...]struct{ name, circle string }{
		{"red", "🔴"}, {"orange", "🟠"}, {"yellow", "🟡"}, {"green", "🟢"}, {"blue", "🔵"}, {"purple", "🟣"},
	} {
		if color == known.name || color == known.circle {
			opener += known.circle
		}
	}
	if color != "" && opener == "==" {
		return nil, errors.New("the color must be red, orange, yellow, green, blue or purple")
	}
	return always(func(s string) string { return markdown.Inline(s, opener, "==") }), args.countBetween(0, 1)
}

func coder(wrap func(s, language string) string) func(arguments) (rewriter, error) {
	return func(args arguments) (rewriter, error) {
		language := args.text(0, "")
		if strings.ContainsAny(language, "`\r\n") {
			return nil, errors.New("the language cannot hold a backtick or a line break")
		}
		return always(func(s string) string { return wrap(s, language) }), args.countBetween(0, 1)
	}
}

func ruler(args arguments) (rewriter, error) {
	side := cmp.Or(args.text(0, ""), "after")
	if side != "after" && side != "before" && side != "both" {
		return nil, errors.New("the side must be after, before or both")
	}
	return always(func(s string) string { return markdown.Rule(s, side != "after", side != "before") }), args.countBetween(0, 1)
}
