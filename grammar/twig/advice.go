package twig

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Advice for those who write Symfony Twig or Liquid here.
const (
	notSymfony = "this is Web Clipper's language, not Symfony Twig or Liquid"
	oneFile    = notSymfony + "; a template is one file, without includes, parents or macros"
	useElseIf  = notSymfony + "; write elseif"
	useSet     = notSymfony + "; write {% set name = value %}"
	useIf      = notSymfony + "; write if and elseif"
	noJump     = notSymfony + "; put the rest of the loop under an if"
	noRaw      = notSymfony + "; there are no raw blocks"
	noMaths    = notSymfony + `; there is no arithmetic, but there is a filter: n|calc:"+1"`
	noLiteral  = notSymfony + `; write a list or object as JSON in a string: '["a","b"]'`
)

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

var signAdvice = map[rune]string{
	'~': notSymfony + "; to join texts, print one after the other: {{ a }}{{ b }}",
	'?': notSymfony + "; there is no a ? b : c, but there are {% if %} and a ?? b",
	'+': noMaths, '-': noMaths, '%': noMaths,
}

func explain(tokens []grammar.Token, i int) string {
	value := func(i int) string {
		if i < 0 || i >= len(tokens) {
			return ""
		}
		return strings.ToLower(tokens[i].Value)
	}
	switch found := value(i); {
	case found == "(" && value(i-2) == "|" && value(i-1) == "default":
		return notSymfony + `; write value ?? "fallback"`
	case found == "(" && value(i-2) == "|":
		return notSymfony + "; a filter's arguments follow a colon: |" + tokens[i-1].Value + ":(…)"
	case found == "(" && i > 0 && tokens[i-1].Type == grammar.Name:
		return notSymfony + "; there are filters but no functions"
	case found == "," && value(0) == "for":
		return notSymfony + "; a loop has one name, and name_index counts from 0"
	case found == "in" || found == "not" && value(i+1) == "in":
		return notSymfony + "; write list contains item"
	case found == "is":
		return notSymfony + "; a missing or empty value is false, so write {% if value %}"
	case found == "/" && value(i-2) == ":" && value(i-4) == "|" && tokens[i-1].Type == grammar.Name:
		return `put an argument that holds a "/" in quotes`
	case found == "*" || found == "/":
		return noMaths
	case found == "[" || found == "{" && value(i-1) != "=>":
		return noLiteral
	case found == "=":
		return "compare with =="
	}
	return ""
}
