package library

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
)

var (
	emphasisMarkers = []string{"*", "_"}
	colors          = []string{"red", "orange", "yellow", "green", "blue", "purple"}
	circles         = []string{"🔴", "🟠", "🟡", "🟢", "🔵", "🟣"} // of the colors, in their order
	ruleSides       = []string{"after", "before", "both"}
)

// inlineFilters put markers around text, or take them away.
func inlineFilters() []filter {
	return []filter{rewritesStrings(filter{
		name:    "bold",
		params:  "[:*|_]",
		doc:     "Makes text bold.",
		example: `{{ "gale" | bold }}`,
		result:  "**gale**",
		maxArgs: 1,
	}, prepareEmphasis(2)), rewritesStrings(filter{
		name:    "italic",
		params:  "[:*|_]",
		doc:     "Makes text italic.",
		example: `{{ "gale" | italic:_ }}`,
		result:  "_gale_",
		maxArgs: 1,
	}, prepareEmphasis(1)), rewritesStrings(filter{
		name:    "strike",
		doc:     "Strikes text through.",
		example: `{{ "gale" | strike }}`,
		result:  "~~gale~~",
	}, withoutOptions(wrapInline("~~", "~~"))), rewritesStrings(filter{
		name:    "highlight",
		params:  "[:color]",
		doc:     "Highlights text, plainly or in red, orange, yellow, green, blue or purple.",
		example: `{{ "gale" | highlight:red }}`,
		result:  "==🔴gale==",
		maxArgs: 1,
		options: colors,
		review:  reviewColor,
	}, prepareHighlight), rewritesStrings(filter{
		name:    "code",
		params:  "[:language]",
		doc:     "Makes a code span, or a code block if there is a language or a line break.",
		example: `{{ "make all" | code }}`,
		result:  "`make all`",
		maxArgs: 1,
	}, prepareCode(markdown.Code)), rewritesStrings(filter{
		name:    "math",
		doc:     "Makes inline math, or a math block if there is a line break.",
		example: `{{ "v = d/t" | math }}`,
		result:  "$v = d/t$",
	}, withoutOptions(wrapInlineOrBlock("$", "$$"))), rewritesStrings(filter{
		name:    "comment",
		doc:     "Makes a comment, with the markers on their own lines if there is a line break.",
		example: `{{ "ask first" | comment }}`,
		result:  "%%ask first%%",
	}, withoutOptions(wrapInlineOrBlock("%%", "%%"))), rewritesStrings(filter{
		name:    "escape_md",
		doc:     "Puts a backslash before each ASCII punctuation character.",
		example: `{{ "a_b [c]" | escape_md }}`,
		result:  `a\_b \[c\]`,
	}, withoutOptions(pure(markdown.Escape))), {
		name:    "strip_md",
		doc:     "Removes Markdown: markers go, and so do images, URLs, tables and tags.",
		example: `{{ "## A **bold** [link](a.md)" | strip_md }}`,
		result:  "A bold link",
		run:     rewritesText(markdown.Strip),
	}, {
		name:    "stripmd",
		doc:     "Another name for strip_md.",
		example: `{{ "*calm*" | stripmd }}`,
		result:  "calm",
		run:     rewritesText(markdown.Strip),
	}}
}

// blockFilters work on whole lines.
func blockFilters() []filter {
	var filters []filter
	for level := 1; level <= 6; level++ {
		name := fmt.Sprint("h", level)
		heading := func(r *interp.Render, s string) (string, error) { return markdown.Heading(r, s, level) }
		filters = append(filters, rewritesStrings(filter{
			name:    name,
			doc:     fmt.Sprintf("Makes a heading of level %d of each line that is not blank.", level),
			example: `{{ "Log" | ` + name + ` }}`,
			result:  strings.Repeat("#", level) + " Log",
		}, withoutOptions(heading)))
	}
	mathBlock := pure(func(s string) string { return markdown.Block(s, "$$", "$$") })
	return append(filters, rewritesStrings(filter{
		name:    "code_block",
		params:  "[:language]",
		doc:     "Makes a fenced code block.",
		example: `{{ "ls" | code_block:"sh" }}`,
		result:  "```sh\nls\n```",
		maxArgs: 1,
	}, prepareCode(markdown.CodeBlock)), rewritesStrings(filter{
		name:    "math_block",
		doc:     "Makes a math block.",
		example: `{{ "v = d/t" | math_block }}`,
		result:  "$$\nv = d/t\n$$",
	}, withoutOptions(mathBlock)), rewritesStrings(filter{
		name:    "hard_break",
		doc:     "Ends each line that another follows directly with two spaces.",
		example: `{{ "Pier 4\nOban" | hard_break }}`,
		result:  "Pier 4  \nOban",
	}, withoutOptions(pure(markdown.HardBreaks))), rewritesStrings(filter{
		name:    "hr",
		params:  "[:after|before|both]",
		doc:     "Adds a horizontal rule, with a blank line between it and the text.",
		example: `{{ "Log" | hr }}`,
		result:  "Log\n\n---",
		maxArgs: 1,
		options: ruleSides,
	}, prepareRule))
}

func wrapInline(opener, closer string) rewriter {
	return pure(func(s string) string { return markdown.Inline(s, opener, closer) })
}

func wrapInlineOrBlock(inlineMarker, blockMarker string) rewriter {
	return pure(func(s string) string { return markdown.InlineOrBlock(s, inlineMarker, blockMarker) })
}

func prepareEmphasis(strength int) func(call) (rewriter, error) {
	return func(c call) (rewriter, error) {
		sign, err := c.option("marker", emphasisMarkers)
		marker := strings.Repeat(cmp.Or(sign, "*"), strength)
		return wrapInline(marker, marker), err
	}
}

func reviewColor(c call) []Remark {
	if circle, _ := c.args.quoted(0); !c.knap && slices.Contains(circles, circle) {
		return remark(EngineDepends, "knap-0.6 refuses a circle as the color of highlight; write its name")
	}
	return nil
}

func prepareHighlight(c call) (rewriter, error) {
	if circle := c.args.text(0, ""); !c.knap && slices.Contains(circles, circle) {
		return wrapInline("=="+circle, "=="), nil
	}
	color, err := c.option("color", colors)
	if color == "" {
		return wrapInline("==", "=="), err
	}
	return wrapInline("=="+circles[slices.Index(colors, color)], "=="), nil
}

// prepareCode uses wrap if there is no argument. Any language, even an empty one, makes a block.
func prepareCode(wrap func(s, language string) string) func(call) (rewriter, error) {
	return func(c call) (rewriter, error) {
		if !c.args.has(0) {
			return pure(func(s string) string { return wrap(s, "") }), nil
		}
		language := c.args.text(0, "")
		if strings.ContainsAny(language, "`\r\n") {
			return nil, errors.New("the language cannot hold a backtick or a line break")
		}
		return pure(func(s string) string { return markdown.CodeBlock(s, language) }), nil
	}
}

func prepareRule(c call) (rewriter, error) {
	side, err := c.option("side", ruleSides)
	before := side == "before" || side == "both"
	after := side != "before"
	return pure(func(s string) string { return markdown.Rule(s, before, after) }), err
}
