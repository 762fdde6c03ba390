package xml

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Package xpath departs from XPath 1.0 in ways that the text of an expression
// can make up for, so each is translated before it is compiled:
//
//   - A name without a prefix is put in no namespace; else it would match the default one.
//   - prefix:* becomes a test of the namespace.
//   - Arguments are converted to their types, and a missing one becomes the context node.
//   - A literal that is compared with nodes is moved to the right.
//   - Functions of later versions, whose work no limit would bound, are refused.
//   - The whole is put in parentheses, so that text after its end is an error.

// noNamespace is the prefix that the translation gives to names without one.
const noNamespace = "no.namespace"

var errInvalid = errors.New("it is not a valid expression")

// parameters returns those of a core function or a node test: s is a string, n a
// number, b a boolean and a anything. Those in capitals may be left out.
func parameters(function string) (string, bool) {
	switch function {
	case "last", "position", "true", "false", "node", "text", "comment":
		return "", true
	case "count", "sum", "boolean":
		return "a", true
	case "name", "local-name", "namespace-uri", "string", "number":
		return "A", true
	case "string-length", "normalize-space":
		return "S", true
	case "concat", "contains", "starts-with", "substring-before", "substring-after":
		return "ss", true
	case "substring":
		return "snN", true
	case "translate":
		return "sss", true
	case "floor", "ceiling", "round":
		return "n", true
	case "not":
		return "b", true
	}
	return "", false
}

type translator struct {
	*path
	limits  *interp.Limits
	resolve resolver
	rest    string
	depth   int
}

// translate returns the text for package xpath, and notes the path's prefixes and size.
func (p *path) translate(limits *interp.Limits, expr string, resolve resolver) (string, error) {
	t := translator{path: p, limits: limits, resolve: resolve, rest: expr}
	items, err := t.list("")
	if err == nil && len(items) != 1 {
		err = errInvalid
	}
	return "(" + strings.Join(items, "") + ")", err
}

func isNameStart(c byte) bool {
	return c >= utf8.RuneSelf || grammar.IsWordByte(c) && !isNumberByte(c)
}
func isNameByte(c byte) bool   { return isNameStart(c) || isNumberByte(c) || c == '-' }
func isNumberByte(c byte) bool { return c >= '0' && c <= '9' || c == '.' }
func isLiteral(s string) bool  { return s[0] == '"' || s[0] == '\'' }

// peek returns the next token, or "" at the end. The name of an axis includes its "::".
func (t *translator) peek() string {
	t.rest = strings.TrimLeft(t.rest, " \t\r\n")
	s := t.rest
	switch {
	case s == "":
		return ""
	case isLiteral(s):
		return s[:strings.IndexByte(s[1:], s[0])+2]
	case isNumberByte(s[0]):
		return s[:grammar.Run(s, isNumberByte)]
	case isNameStart(s[0]):
		return s[:nameSize(s)]
	case slices.Contains([]string{"//", "!=", "<=", ">="}, s[:min(len(s), 2)]):
		return s[:2]
	}
	return s[:1]
}

func nameSize(s string) int {
	size := grammar.Run(s, isNameByte)
	if after, isAxis := strings.CutPrefix(strings.TrimLeft(s[size:], " \t\r\n"), "::"); isAxis {
		return len(s) - len(after)
	}
	if local, prefixed := strings.CutPrefix(s[size:], ":"); prefixed && local != "" {
		return size + 1 + max(grammar.Run(local, isNameByte), 1)
	}
	return size
}

func (t *translator) next() string {
	token := t.peek()
	t.rest = t.rest[len(token):]
	t.size++
	return token
}

// list translates expressions with commas between them, through their closing bracket.
func (t *translator) list(closer string) ([]string, error) {
	// Package xpath takes 200 levels, and the translation may double them.
	if most := t.limits.Nesting / 4; t.depth > most {
		return nil, &grammar.LimitError{What: "an XPath is nested deeper than %d, a quarter of the nesting", Max: int64(most), Flag: "--max-nesting", Field: "Nesting"}
	}
	t.depth++
	defer func() { t.depth-- }()
	var items []string
	for item := ""; ; {
		operand, err := t.comparison()
		if err != nil {
			return nil, err
		}
		item += operand
		switch end := t.next(); {
		case end == closer && item == "" && items == nil:
			return nil, nil
		case end == closer:
			return append(items, item), nil
		case end == ",":
			items, item = append(items, item), ""
		case end == "and" || end == "or":
			item += " " + end + " "
		default:
			return nil, errors.New("its brackets do not match")
		}
	}
}

// comparison translates up to the next "and", "or", comma or closing bracket.
func (t *translator) comparison() (string, error) {
	var pieces []string
	for wantsOperand := true; ; {
		token := t.peek()
		if strings.Contains(",)", token) || token == "]" || !wantsOperand && (token == "and" || token == "or") {
			return strings.Join(literalLast(pieces), " "), nil
		}
		piece, err := t.piece(t.next(), wantsOperand)
		if err != nil {
			return "", err
		}
		pieces, wantsOperand = append(pieces, piece), operandFollows(token, wantsOperand)
	}
}

// operandFollows tells * and names such as div from the operators that are spelled the same.
func operandFollows(token string, wasWanted bool) bool {
	if strings.HasSuffix(token, "::") {
		return true
	}
	if token == "*" || isNameStart(token[0]) {
		return !wasWanted
	}
	return strings.IndexByte("@/|+-=!<>", token[0]) >= 0
}

// literalLast turns 'a' = nodes into nodes = 'a', and 1 < nodes into nodes > 1.
func literalLast(pieces []string) []string {
	operators, mirrored := []string{"=", "!=", "<", "<=", ">", ">="}, []string{"=", "!=", ">", ">=", "<", "<="}
	compares := func(piece string) bool { return slices.Contains(operators, piece) }
	if len(pieces) < 3 || !compares(pieces[1]) || slices.ContainsFunc(pieces[2:], compares) {
		return pieces
	}
	if first := pieces[0]; !isLiteral(first) && (!isNumberByte(first[0]) || strings.Trim(first, ".") == "") {
		return pieces
	}
	return append(pieces[2:], mirrored[slices.Index(operators, pieces[1])], pieces[0])
}

// piece translates a token, with the brackets that it opens.
func (t *translator) piece(token string, isOperand bool) (string, error) {
	// Package xpath recurses along a flat chain too, so the length is tied to the limit on nesting.
	if most := 4 * t.limits.Nesting; t.size > most {
		return "", &grammar.LimitError{What: "an XPath has more than %d tokens, four times the nesting", Max: int64(most), Flag: "--max-nesting", Field: "Nesting"}
	}
	switch {
	case token == "(":
		items, err := t.list(")")
		return "(" + strings.Join(items, ",") + ")", err
	case token == "[":
		items, err := t.list("]")
		return "[" + strings.Join(items, ",") + "]", err
	case isLiteral(token) && len(token) == 1:
		return "", errors.New("a string in it is never closed")
	case token == "$":
		return "", errors.New("it cannot use variables")
	case strings.HasPrefix(token, "namespace") && strings.HasSuffix(token, "::"):
		return "", errors.New("the namespace axis is not supported")
	case !isOperand || !isNameStart(token[0]) || strings.HasSuffix(token, "::"):
		return token, nil
	case t.peek() == "(":
		return t.call(token)
	}
	return t.nameTest(token)
}

func (t *translator) nameTest(name string) (string, error) {
	prefix, local := splitName(name)
	if prefix == "" {
		return noNamespace + ":" + name, nil
	}
	uri, ok := t.resolve(prefix)
	if !ok {
		return "", fmt.Errorf("the prefix %s is not among the namespaces", grammar.Quote(prefix))
	}
	if t.prefixes[prefix] = uri; local != "*" {
		return name, nil
	}
	if strings.Contains(uri, `"`) {
		return "", fmt.Errorf("the namespace of %s holds a quotation mark", name)
	}
	return `*[namespace-uri() = "` + uri + `"]`, nil
}

func (t *translator) call(function string) (string, error) {
	t.next()
	args, err := t.list(")")
	params, known := parameters(function)
	switch {
	case err != nil:
		return "", err
	case function == "processing-instruction": // trees hold none
		return "node()[false()]", nil
	case function == "id": // only a document type can declare an ID
		return "(/..)", nil
	case function == "lang" && len(args) == 1:
		t.prefixes["xml"] = xmlNamespace
		return languageTest(args[0]), nil
	case !known:
		return "", fmt.Errorf("XPath 1.0 has no function %s", grammar.Quote(function))
	case function == "concat" && len(args) > len(params):
		params = strings.Repeat("s", len(args))
	case len(args) == 0 && (params == "A" || params == "S"):
		args = []string{"."}
	case len(args) > len(params) || len(args) < len(strings.TrimRight(params, "ASN")):
		return "", fmt.Errorf("%s() cannot take %d arguments", function, len(args))
	}
	for i, arg := range args {
		if conversion := map[byte]string{'s': "string", 'n': "number", 'b': "boolean"}[params[i]|0x20]; conversion != "" {
			args[i] = conversion + "(" + arg + ")"
		}
	}
	t.calls += min(len(args), 1)
	return function + "(" + strings.Join(args, ",") + ")", nil
}

// languageTest is lang(), which package xpath lacks.
func languageTest(language string) string {
	const nearest = "(ancestor-or-self::*/@xml:lang)[1] | /.." // the union puts the context node back
	return fmt.Sprintf("starts-with(lower-case(concat(%s, '-')), lower-case(concat(%s, '-')))", nearest, language)
}
