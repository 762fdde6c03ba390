package twig

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	participlelexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/patois/patois/grammar"
)

// Path is the inside of a variable's name: a.b.c, meta:name:author or
// schema:@Movie:actor[*].name.
//
// A name is one token, because the whole of it is looked up first:
// {% set a.b = 1 %} makes a variable that is called "a.b". These structs are a
// second grammar, for the text of that token.
type Path struct {
	// Prefix is what stands before the first colon. After any prefix but
	// "schema", First is all the rest.
	Prefix string  `parser:"(@Keyword ':')?"`
	First  string  `parser:"@Name?"`
	Keys   []*Key  `parser:"@@*"`
	Picks  []*Pick `parser:"@@*"`
}

// Key is .name in a [Path]. The name may be empty.
type Key struct {
	Name string `parser:"'.' @Name?"`
}

// Pick is [2] or [*] in a schema: name, with the keys to read in what it picks.
type Pick struct {
	// Index is digits or "*".
	Index string `parser:"'[' @Number ']'"`
	Keys  []*Key `parser:"@@*"`
}

// Names returns First and the name of each key.
func (p *Path) Names() []string {
	names := make([]string, 0, 1+len(p.Keys))
	return appendKeyNames(append(names, p.First), p.Keys)
}

// Dotted returns the text between the prefix and the first pick.
func (p *Path) Dotted() string { return strings.Join(p.Names(), ".") }

// Dotted returns the names of the pick's keys, joined by dots.
func (p *Pick) Dotted() string { return strings.Join(appendKeyNames(nil, p.Keys), ".") }

func appendKeyNames(names []string, keys []*Key) []string {
	for _, key := range keys {
		names = append(names, key.Name)
	}
	return names
}

// Parse is for participle. It reads the parts of the next token, if that is a
// name, and leaves the token for the field that takes the name whole.
func (p *Path) Parse(tokens *participlelexer.PeekingLexer) error {
	next := tokens.Peek()
	if next.Type != grammar.Name {
		return participle.NextMatch
	}
	*p = *ParsePath(next.Value)
	return nil
}

// ParsePath returns the parts of a variable's name. Any text is a path.
func ParsePath(name string) *Path {
	if !strings.Contains(name, ":") {
		return plainPath(name)
	}
	return parsePathByStructs(name)
}

// plainPath is the short cut for a name without a prefix. A property test holds it equal to the structs.
func plainPath(name string) *Path {
	first, rest, more := strings.Cut(name, ".")
	parts := &Path{First: first}
	for more {
		key := &Key{}
		key.Name, rest, more = strings.Cut(rest, ".")
		parts.Keys = append(parts.Keys, key)
	}
	return parts
}

// path is the production for the text of a name.
type path struct {
	grammar.At
	Parts *pathParts `parser:"@@"`
}

// pathParts is Path without its Parse method, so that participle reads its tags.
type pathParts Path

var pathParser = sync.OnceValue(func() *grammar.Parser {
	parser, _ := grammar.NewParser(grammar.Language{ // it has nothing that NewParser could refuse
		Delimiters: []grammar.Delimiter{{Open: "{{", Close: "}}", Output: (*path)(nil)}}, // only for EBNF
		Lex:        lexPath,
	})
	return parser
})

// addPathRules adds the rules for the inside of a name to the language's EBNF.
func addPathRules(rules string) (string, error) {
	inside, err := pathParser().EBNF()
	if err != nil {
		return "", err
	}
	_, inside, _ = strings.Cut(inside, "\n") // the first rule is that of a whole template
	return strings.ReplaceAll(rules, "Path <name>", "Path") + inside, nil
}

func parsePathByStructs(name string) *Path {
	node, _ := pathParser().ParseInside(&grammar.Source{Text: name}, (*path)(nil), grammar.Options{})
	if whole, ok := node.(*path); ok && whole.Parts != nil {
		return (*Path)(whole.Parts)
	}
	return &Path{First: name} // it is empty, or has more parts than a tag may have tokens
}

func lexPath(l *grammar.Lexer) {
	prefix, _, hasPrefix := strings.Cut(l.Rest(), ":")
	if hasPrefix {
		l.Emit(grammar.Keyword, len(prefix))
		l.Emit(grammar.Punct, len(":"))
	}
	if hasPrefix && prefix != "schema" {
		l.Emit(grammar.Name, len(l.Rest()))
		return
	}
	startsPick := func(s string) bool { return hasPrefix && pickLength(s) > 0 }
	for rest := l.Rest(); rest != ""; rest = l.Rest() {
		switch {
		case rest[0] == '.':
			l.Emit(grammar.Punct, len("."))
		case startsPick(rest):
			l.Emit(grammar.Punct, len("["))
			l.Emit(grammar.Number, pickLength(rest)-len("[]"))
			l.Emit(grammar.Punct, len("]"))
		default:
			n := 1
			for n < len(rest) && rest[n] != '.' && !startsPick(rest[n:]) {
				n++
			}
			l.Emit(grammar.Name, n)
		}
	}
}

// pickLength returns the length of the [2] or [*] that starts s, or 0. Only a
// dot or the end may follow it: the brackets in schema:[0]:name are part of a key.
func pickLength(s string) int {
	inside, opened := strings.CutPrefix(s, "[")
	if !opened {
		return 0
	}
	n := grammar.Run(inside, grammar.IsDigit)
	if strings.HasPrefix(inside, "*") {
		n = 1
	}
	if n == 0 || inside[n:] != "]" && !strings.HasPrefix(inside[n:], "].") {
		return 0
	}
	return n + len("[]")
}
