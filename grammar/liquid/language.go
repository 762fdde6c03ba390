// Package liquid is the syntax of standard Liquid.
//
// The structs are the strict grammar. What they refuse gets a warning and is
// read a second time by the home engine's lenient rules, which give the tokens
// of what the text is taken to mean. The same structs then parse those.
//
// A tag of your own can embed [Expr].
package liquid

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers them.
func Language() grammar.Language {
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			{Open: "{{", Close: "}}", Marks: "-", Output: (*Output)(nil), Plain: plainOutput, Retry: lexLeniently},
			{Open: "{%", Close: "%}", Marks: "-", Tags: true, Retry: lexLeniently},
		},
		Lex:           lex,
		Word:          tagName,
		LooseEnds:     true,
		WarnAfterEnds: true,
		EmptyOutputs:  true,
		GreedyMarks:   true,
		Expression:    (*Expr)(nil),
		Operators:     slices.Concat(operators, []string{"contains"}),
		Advice:        tagAdvice(),
		Expected: map[string]string{
			"Filter":    "the name of a filter",
			"ForOption": `"limit" or "offset"`,
		},
		Explain: explain,
	}
}

// tagName splits the inside of a tag after its name, which is # or a run of word characters.
func tagName(inside string) (name, rest string) {
	n := grammar.Run(inside, grammar.IsWordByte)
	if strings.HasPrefix(inside, "#") {
		n = 1
	} else if n == 0 {
		// There is no name, so take what an error can show.
		n = grammar.Run(inside, func(c byte) bool { return !grammar.IsSpace(c) })
	}
	return inside[:n], inside[n:]
}

func tagAdvice() map[string]string {
	advice := map[string]string{
		"elif":    "write elsif",
		"elseif":  "write elsif",
		"set":     "write assign",
		"foreach": "write for",
	}
	hosts := map[string]string{
		"Jekyll":         "highlight include_relative link post_url",
		"Shopify themes": "content_for form javascript layout paginate schema section sections style stylesheet",
	}
	for host, names := range hosts {
		for name := range strings.FieldsSeq(names) {
			advice[name] = "it belongs to " + host + `; declare a stand-in under tags: in patois.yaml`
		}
	}
	return advice
}

// explain gives advice about a token that the strict grammar did not expect.
func explain(tokens []grammar.Token, i int) string {
	if i == 0 || i == len(tokens) {
		return ""
	}
	tag, found := tokens[0].Value, tokens[i].Value
	isCondition := tag == "if" || tag == "elsif" || tag == "unless"
	switch {
	case tag == "render" && i == 1:
		return "render takes the name of its file in quotes"
	case tag == "include" && found == "=":
		return `name=value belongs to Jekyll's own include, so write name: value`
	case tag == "for" && i == 2 && found == ",":
		return "a loop has one name; the items of a hash are pairs, read with [0] and [1]"
	case found == "&":
		return `write "and"`
	case isCondition && found == "|" && i+1 < len(tokens) && tokens[i+1].Value == "|":
		return `write "or"`
	case isCondition && found == "=":
		return `write "=="`
	case isCondition && (found == "!" || tokens[i-1].Value == "not"):
		return `there is no "not", so use unless`
	case found == "|" && (isCondition || slices.Contains([]string{"for", "case", "include", "render"}, tag)):
		return "this tag takes no filters, so assign the value first"
	case found == "+" || found == "*" || found == "/" || found == "-":
		return "use the filters plus, minus, times and divided_by"
	}
	return ""
}
