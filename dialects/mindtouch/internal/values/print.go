package values

import (
	"fmt"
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

// escaping makes all that a block prints ASCII.
var escaping = html.Escaping{Quote: "&quot;", ASCII: true}

// NeedsEscape reports whether a byte is, or is part of, a character that [AppendEscaped] replaces.
func NeedsEscape(c byte) bool { return escaping.Special(c) }

// AppendEscaped appends text as a block prints it.
func AppendEscaped(dst []byte, s string) []byte {
	return appendWithHalves(dst, s, escaping.Append, func(dst []byte, half rune) []byte {
		return fmt.Appendf(dst, "&#%d;", half)
	})
}

// AppendText appends the printed form of a value other than a string.
func AppendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch typed := v.(type) {
	case nil, int64, float64, bool:
		return AppendChecked(r, dst, v)
	case *Selection:
		if typed.hasHiddenParts() {
			r.Hintf("only the main body of a document is printed: a wiki puts its head, its tail " +
				"and each body with a target elsewhere in the page")
		}
		return printedXML.Append(r, dst, typed.Content()...)
	case *Function:
		return AppendEscaped(dst, typed.Func.Name), nil
	}
	if err := checkReadable(v); err != nil {
		return dst, err
	}
	return SerialForm.Append(r, dst, v)
}

var scriptEscapes = serial.Escapes{
	Chars:   "\"'\\\a\b\f\n\r\t\v",
	Letters: `"'\abfnrtv`,
	Coded:   func(r rune) bool { return unicode.IsControl(r) || r >= utf8.RuneSelf },
	Format:  `\u%04x`,
}

// AppendScriptEscaped appends text as it is written inside a string literal.
func AppendScriptEscaped(dst []byte, s string) []byte {
	return appendWithHalves(dst, s, scriptEscapes.Append, func(dst []byte, half rune) []byte {
		return fmt.Appendf(dst, scriptEscapes.Format, half)
	})
}

// AppendQuoted appends text as a string literal.
func AppendQuoted(dst []byte, s string) []byte {
	return append(AppendScriptEscaped(append(dst, '"'), s), '"')
}

// AppendLongQuoted is [AppendQuoted] within the render's limits.
func AppendLongQuoted(r *interp.Render, dst []byte, s string) ([]byte, error) {
	dst, err := text.AppendInPieces(r, append(dst, '"'), s, AppendScriptEscaped)
	return append(dst, '"'), err
}

// SerialForm is how lists and maps print, and what string.serialize gives for them.
var SerialForm = serial.Notation{
	List:   serial.Brackets{Open: "[ ", Close: " ]", Empty: "[]"},
	Object: serial.Brackets{Open: "{ ", Close: " }", Empty: "{ }"},
	Comma:  ", ",
	Colon:  " : ",
	Keys:   SortKeys(strings.ToUpper),
	Key:    appendKey,
	Scalar: appendSerialScalar,
}

// SortKeys returns a function that orders keys by the UTF-16 units of what fold makes of them.
func SortKeys(fold func(string) string) func(keys []string) []string {
	type foldedKey struct {
		folded string
		place  int
	}
	return func(keys []string) []string {
		order := make([]foldedKey, len(keys))
		for i, key := range keys {
			order[i] = foldedKey{folded: fold(key), place: i}
		}
		slices.SortFunc(order, func(a, b foldedKey) int {
			if a.folded == b.folded {
				return a.place - b.place
			}
			return text.CompareUnits(a.folded, b.folded)
		})
		sorted := make([]string, len(keys))
		for i, key := range order {
			sorted[i] = keys[key.place]
		}
		return sorted
	}
}

// appendKey quotes a key unless it is a name, a number or $.
func appendKey(dst []byte, key string) []byte {
	isWord := key != "" && grammar.Run(key, grammar.IsWordByte) == len(key)
	isName := isWord && !grammar.IsDigit(key[0]) && key[0] != '_'
	if _, isNumber := ParseNum(key); isName || isNumber || key == "$" {
		return append(dst, key...)
	}
	return AppendQuoted(dst, key)
}

func appendSerialScalar(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case string:
		return AppendLongQuoted(r, dst, v)
	case *Function:
		return append(dst, v.Func.Name...), nil
	case *Selection:
		if len(v.Nodes) > 0 {
			w := literalWriter{r: r, out: dst, start: len(dst)}
			err := w.writeNode(v.Nodes[0].Node)
			return w.out, err
		}
	}
	s, ok, err := ToLoose(r, v)
	if !ok {
		s = "nil"
	}
	return append(dst, s...), err
}

// A literalWriter writes XML as the literal that would build it.
type literalWriter struct {
	r     *interp.Render
	out   []byte
	start int // where its own text begins in out
}

func (w *literalWriter) write(texts ...string) {
	for _, text := range texts {
		w.out = append(w.out, text...)
	}
}

func (w *literalWriter) writeNode(n *xml.Node) (err error) {
	switch n.Kind {
	case xml.Element:
		err = w.writeElement(n)
	case xml.Attribute:
		w.write(n.Name, "=")
		fallthrough
	default:
		w.out, err = AppendLongQuoted(w.r, w.out, n.Text)
	}
	if err != nil {
		return err
	}
	return w.r.Reserve(len(w.out) - w.start)
}

func (w *literalWriter) writeElement(n *xml.Node) error {
	w.write("<", n.Name)
	for _, attr := range n.Attrs {
		w.write(" ")
		if err := w.writeNode(attr); err != nil {
			return err
		}
	}
	before, after := "", ""
	if len(n.Children) == 0 {
		before = "nil"
	} else if len(n.Children) > 1 {
		before, after = "(", ")"
	}
	w.write(">", before)
	for i, child := range n.Children {
		if i > 0 {
			w.write("; ")
		}
		if err := w.writeNode(child); err != nil {
			return err
		}
	}
	w.write(after, "</", n.Name, ">")
	return nil
}
