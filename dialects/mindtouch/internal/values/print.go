package values

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Escaping makes all that a block prints ASCII.
var Escaping = html.Escaping{Quote: "&quot;", ASCII: true}

func AppendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case nil, int64, float64, bool:
		return AppendScalar(dst, v), nil
	case *Selection:
		return printedXML.Append(r, dst, v.Content()...)
	case *Function:
		return Escaping.Append(dst, v.Name), nil
	}
	return SerialForm.Append(r, dst, v)
}

// ScriptEscapes are those of string.quote.
var ScriptEscapes = serial.Escapes{
	Chars: "\"'\\\a\b\f\n\r\t\v", Letters: `"'\abfnrtv`,
	Coded: func(r rune) bool { return unicode.IsControl(r) || r >= utf8.RuneSelf }, Format: `\u%04x`,
}

// SerialForm is how lists and maps print, and what string.serialize gives for them.
var SerialForm = serial.Notation{
	List:   serial.Brackets{Open: "[ ", Close: " ]", Empty: "[]"},
	Object: serial.Brackets{Open: "{ ", Close: " }", Empty: "{ }"},
	Comma:  ", ", Colon: " : ",
	Keys: func(keys []string) []string {
		return slices.SortedStableFunc(slices.Values(keys), func(a, b string) int {
			return text.CompareUnits(strings.ToUpper(a), strings.ToUpper(b))
		})
	},
	Key:    appendKey,
	Scalar: appendSerialScalar,
}

func appendKey(dst []byte, key string) []byte {
	isName := key != "" && grammar.Run(key, grammar.IsWordByte) == len(key) && key[0] > '9' && key[0] != '_'
	if _, isNumber := ParseNum(key); isName || isNumber || key == "$" {
		return append(dst, key...)
	}
	return ScriptEscapes.Quote(dst, key)
}

func appendSerialScalar(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case string:
		return ScriptEscapes.Quote(dst, v), nil
	case *Function:
		return append(dst, v.Name...), nil
	case *Selection:
		if len(v.Nodes) > 0 {
			return appendScript(r, dst, len(dst), v.Nodes[0].Node)
		}
	}
	s, ok, err := ToLoose(r, v)
	if !ok {
		s = "nil"
	}
	return append(dst, s...), err
}

// appendScript writes a node as the literal that would build it. The text began at start.
func appendScript(r *interp.Render, dst []byte, start int, n *xml.Node) ([]byte, error) {
	if n.Kind != xml.Element {
		return ScriptEscapes.Quote(dst, n.Text), r.Reserve(len(dst) - start)
	}
	dst = append(append(dst, '<'), n.Name...)
	for _, attr := range n.Attrs {
		dst = ScriptEscapes.Quote(append(append(append(dst, ' '), attr.Name...), '='), attr.Text)
	}
	before, after := ">", "</"
	if len(n.Children) == 0 {
		before = ">nil"
	} else if len(n.Children) > 1 {
		before, after = ">(", ")</"
	}
	dst, err := append(dst, before...), r.Reserve(len(dst)-start)
	for i := 0; i < len(n.Children) && err == nil; i++ {
		if i > 0 {
			dst = append(dst, "; "...)
		}
		dst, err = appendScript(r, dst, start, n.Children[i])
	}
	return append(append(append(dst, after...), n.Name...), '>'), err
}
