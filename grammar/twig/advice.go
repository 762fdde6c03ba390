package twig

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Advice for those who write Symfony Twig or Liquid here.
const (
	notSymfony   = "this is Web Clipper's language, not Symfony Twig or Liquid"
	oneFile      = notSymfony + "; a template is one file, without includes, parents or macros"
	useElseIf    = notSymfony + "; write elseif"
	useSet       = notSymfony + "; write {% set name = value %}"
	useIf        = notSymfony + "; write if and elseif"
	noJump       = notSymfony + "; put the rest of the loop under an if"
	noRaw        = notSymfony + "; there are no raw blocks"
	noMaths      = notSymfony + `; there is no arithmetic, but there is a filter: n|calc:"+1"`
	noRanges     = notSymfony + `; there are no ranges, so write the list as JSON in a string: "[1,2,3]"`
	noStartsWith = notSymfony + `; write text contains "ab", or compare a part: {% set start = text|slice:0,2 %}`
	noLiteral    = notSymfony + `; write a list or object as JSON in a string: '["a","b"]'`
)

const straightQuotes = `a string needs straight quotes, " or '`

// tagAdvice is by the name of a tag that this language lacks.
var tagAdvice = map[string]string{
	"elif": useElseIf, "elsif": useElseIf, "else if": useElseIf,
	"include": oneFile, "extends": oneFile, "block": oneFile, "macro": oneFile, "import": oneFile,
	"from": oneFile, "embed": oneFile, "use": oneFile, "render": oneFile, "layout": oneFile,
	"assign": useSet, "capture": useSet, "with": useSet, "endset": useSet,
	"case": useIf, "when": useIf, "break": noJump, "continue": noJump, "raw": noRaw, "verbatim": noRaw,
	"unless":   notSymfony + "; write {% if not … %}",
	"comment":  notSymfony + "; write {# … #}",
	"apply":    notSymfony + "; put filters on each value: {{ text|upper }}",
	"for else": notSymfony + "; test the list first: {% if list %}…{% else %}…{% endif %}",
}

// signAdvice is by a character that starts no token.
var signAdvice = map[rune]string{
	'~': notSymfony + "; to join texts, print one after the other: {{ a }}{{ b }}",
	'?': notSymfony + "; there is no a ? b : c, but there are {% if %} and a ?? b",
	'+': noMaths, '-': noMaths, '%': noMaths,
	'“': straightQuotes, '”': straightQuotes, '‘': straightQuotes, '’': straightQuotes,
}

// explain returns advice about the unexpected token at index i, or "".
func explain(tokens []grammar.Token, i int) string {
	// near returns the text of the token that stands this far from the unexpected one.
	near := func(distance int) string {
		if i+distance < 0 || i+distance >= len(tokens) {
			return ""
		}
		return strings.ToLower(tokens[i+distance].Value)
	}
	found := near(0)
	afterName := i > 0 && tokens[i-1].Type == grammar.Name
	inFor := i > 0 && tokens[0].Value == "for"
	switch {
	case isRange(tokens, i):
		return noRanges
	case inFor && loopOptionAdvice(found) != "":
		return loopOptionAdvice(found)
	case (found == "starts" || found == "ends") && near(1) == "with":
		return noStartsWith
	case found == "matches":
		return notSymfony + "; write text contains part, or test what replace makes of the text"
	case found == "(" && near(-2) == "|" && near(-1) == "default":
		return notSymfony + `; write value ?? "fallback"`
	case found == "(" && near(-2) == "|":
		return notSymfony + "; a filter's arguments follow a colon: |" + tokens[i-1].Value + ":(…)"
	case found == "(" && afterName:
		return notSymfony + "; there are filters but no functions"
	case found == "," && inFor:
		return notSymfony + "; a loop has one name, and name_index counts from 0"
	case found == "in" || found == "not" && near(1) == "in":
		return notSymfony + "; write list contains item"
	case found == "is":
		return notSymfony + "; a missing or empty value is false, so write {% if value %}"
	case found == "/" && afterName && near(-2) == ":" && near(-4) == "|":
		return `put an argument that holds a "/" in quotes`
	case found == "*" || found == "/":
		return noMaths
	case found == "[" || found == "{" && near(-1) != "=>":
		return noLiteral
	case found == "=":
		return "compare with =="
	case afterName && (strings.HasSuffix(near(-1), " starts with") || strings.HasSuffix(near(-1), " ends with")):
		return noStartsWith
	}
	return ""
}

// isRange reports whether the unexpected token at index i is part of 1..3,
// which the lexer reads as the number "1.", a dot and what follows.
func isRange(tokens []grammar.Token, i int) bool {
	for dot := max(i-1, 1); dot <= i && dot < len(tokens); dot++ {
		before := tokens[dot-1]
		if tokens[dot].Value == "." && before.Type == grammar.Number && strings.HasSuffix(before.Value, ".") {
			return true
		}
	}
	return false
}

// loopOptionAdvice returns advice about a word that Liquid or Twig allows after the list of a loop, or "".
func loopOptionAdvice(word string) string {
	option, _, _ := strings.Cut(word, ":")
	switch option {
	case "limit", "offset":
		return notSymfony + "; take part of the list with a filter: list|slice:0,3"
	case "reversed":
		return notSymfony + "; write list|reverse"
	case "if":
		return notSymfony + "; put an {% if %} inside the loop"
	}
	return ""
}
