package dialects_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// A spelling says how a dialect writes what all can say. Its fields are formats.
type spelling struct {
	whole, print, branch, loop string
	// Liquid has no parentheses and no "not", so its spelling lacks these.
	and, or, not string
}

func spellingOf(dialect string) spelling {
	s := spelling{
		whole:  "%s",
		print:  "{{ %s }}",
		branch: "{%% if %s %%}%s{%% else %%}%s{%% endif %%}",
		loop:   "{%% for x in l %%}%s{%% endfor %%}",
	}
	switch dialect {
	case "liquid":
	case "mindtouch":
		s = spelling{
			whole:  "{{ %s }}",
			print:  "%s;",
			branch: "if(%s) { %s } else { %s }",
			loop:   "foreach(var x in l) { %s }",
			and:    "(%s) && (%s)",
			or:     "(%s) || (%s)",
			not:    "!(%s)",
		}
	default:
		s.and = "(%s) and (%s)"
		s.or = "(%s) or (%s)"
		s.not = "not (%s)"
	}
	return s
}

// A condition is a comparison, or else an operator with its operands.
type condition struct {
	comparison  string
	operator    string
	left, right *condition
}

func drawCondition(t *rapid.T, depth int) *condition {
	if depth > 0 && rapid.Bool().Draw(t, "compound") {
		return &condition{
			operator: rapid.SampledFrom([]string{"and", "or", "not"}).Draw(t, "operator"),
			left:     drawCondition(t, depth-1),
			right:    drawCondition(t, depth-1),
		}
	}
	left := rapid.SampledFrom([]string{"x", "m.n"}).Draw(t, "left")
	op := rapid.SampledFrom([]string{"==", "!=", "<", "<=", ">", ">="}).Draw(t, "op")
	return &condition{comparison: fmt.Sprint(left, " ", op, " ", rapid.IntRange(0, 5).Draw(t, "right"))}
}

func (c *condition) spell(s spelling) string {
	switch c.operator {
	case "and":
		return fmt.Sprintf(s.and, c.left.spell(s), c.right.spell(s))
	case "or":
		return fmt.Sprintf(s.or, c.left.spell(s), c.right.spell(s))
	case "not":
		return fmt.Sprintf(s.not, c.left.spell(s))
	}
	return c.comparison
}

// branch spells an if. In a dialect without operators, it spells those as further ifs.
func (c *condition) branch(s spelling, then, otherwise string) string {
	switch {
	case s.not != "" || c.operator == "":
		return fmt.Sprintf(s.branch, c.spell(s), then, otherwise)
	case c.operator == "and":
		return c.left.branch(s, c.right.branch(s, then, otherwise), otherwise)
	case c.operator == "or":
		return c.left.branch(s, then, c.right.branch(s, then, otherwise))
	}
	return c.left.branch(s, otherwise, then)
}

// A program spells itself in a dialect.
type program func(spelling) string

func drawProgram(t *rapid.T, depth int) program {
	form := "print"
	if depth > 0 {
		form = rapid.SampledFrom([]string{"print", "sequence", "branch", "loop"}).Draw(t, "form")
	}
	if form == "print" {
		printed := rapid.SampledFrom([]string{"x", "m.n", "m.word", `"text"`, "42"}).Draw(t, "printed")
		return func(s spelling) string { return fmt.Sprintf(s.print, printed) }
	}
	first := drawProgram(t, depth-1)
	if form == "loop" {
		return func(s spelling) string { return fmt.Sprintf(s.loop, first(s)) }
	}
	second := drawProgram(t, depth-1)
	if form == "sequence" {
		return func(s spelling) string { return first(s) + second(s) }
	}
	cond := drawCondition(t, 2)
	return func(s spelling) string { return cond.branch(s, first(s), second(s)) }
}

func TestAnEquivalentTemplatePrintsTheSameInEachDialect(t *testing.T) {
	small := rapid.IntRange(0, 5)
	rapid.Check(t, func(t *rapid.T) {
		p := drawProgram(t, 4)
		data := map[string]any{
			"x": small.Draw(t, "x"),
			"l": rapid.SliceOfN(small, 0, 3).Draw(t, "l"),
			"m": map[string]any{"n": small.Draw(t, "n"), "word": rapid.StringMatching("[a-z]*").Draw(t, "word")},
		}
		textsByOutput := map[string][]string{}
		for _, name := range names {
			s := spellingOf(name)
			text := fmt.Sprintf(s.whole, p(s))
			out, err := parseAndRender(guarded(t, name), text, data)
			require.NoError(t, err, text)
			out = strings.ReplaceAll(out, "\n", "") // twig joins the passes of a loop with these
			textsByOutput[out] = append(textsByOutput[out], text)
		}
		require.Len(t, textsByOutput, 1)
	})
}
