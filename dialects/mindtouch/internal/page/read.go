package page

import (
	"slices"
	"strings"

	tokens "golang.org/x/net/html"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// IsFile reports whether a text starts as an exported page.xml does.
func IsFile(text string) bool {
	const longestStart = 4096
	rest := text[:min(len(text), longestStart)]
	for {
		rest = strings.TrimLeft(rest, " \t\r\n\uFEFF")
		switch {
		case strings.HasPrefix(rest, "<?"):
			_, rest, _ = strings.Cut(rest, "?>")
		case strings.HasPrefix(rest, "<!--"):
			_, rest, _ = strings.Cut(rest, "-->")
		default:
			return isContentTag(rest)
		}
	}
}

func isContentTag(tag string) bool {
	const name = "<content"
	if len(tag) <= len(name) || !strings.HasPrefix(tag, name) || !grammar.IsSpace(tag[len(name)]) {
		return false
	}
	for attr := range xml.TagAttributes(tag) {
		if attr.Name == "type" {
			return strings.HasPrefix(attr.Value, "application/x.deki")
		}
	}
	return false
}

// A Problem is what is wrong at an offset of a page.
type Problem struct {
	At  int
	Err error
}

// Read returns the nodes of a page, or those in the body of an exported
// page.xml. Any text can be read, so the only problem is a limit.
func Read(source string, limits interp.Limits) ([]*Node, *Problem) {
	const bytesPerNode, fewestAllowed = 16, 1 << 16 // a node costs far more memory than its text
	r := reader{
		tokenizer: tokens.NewTokenizer(strings.NewReader(source)),
		isXML:     IsFile(source),
		open:      []*Node{{}},
	}
	r.tokenizer.AllowCDATA(true)
	mostNodes, deepest := max(limits.TemplateSize/bytesPerNode, fewestAllowed), limits.Nesting
	if r.isXML {
		deepest += 2 // for content and body
	}
	for at := 0; ; {
		kind := r.tokenizer.Next()
		if kind == tokens.ErrorToken { // a string can only end
			r.addText(source[at:], at) // a tag that is never closed
			return r.finish(), nil
		}
		raw := source[at : at+len(r.tokenizer.Raw())]
		r.addToken(kind, raw, at)
		switch {
		case len(r.open)-1 > deepest:
			return nil, &Problem{At: at, Err: grammar.NestingError(limits.Nesting)}
		case r.nodes > mostNodes:
			return nil, &Problem{At: at, Err: tooManyNodes(mostNodes)}
		}
		at += len(raw)
	}
}

func tooManyNodes(most int) error {
	return &grammar.LimitError{
		What:  "the page has more than %d elements and attributes, a sixteenth of the template size",
		Max:   int64(most),
		Flag:  "--max-template-size",
		Field: "TemplateSize",
	}
}

// A reader builds the tree from tokens. Unlike a browser, it adds no element and moves none.
type reader struct {
	tokenizer *tokens.Tokenizer
	// isXML says that the source is a page.xml, in which even a script has entities.
	isXML bool
	// open holds the elements that have not ended, after a nameless one for the top level.
	open    []*Node
	pending textBuilder
	nodes   int
}

func (r *reader) innermost() *Node { return r.open[len(r.open)-1] }

func (r *reader) addToken(kind tokens.TokenType, raw string, at int) {
	switch kind {
	case tokens.TextToken:
		r.addText(raw, at)
	case tokens.StartTagToken, tokens.SelfClosingTagToken:
		r.start(raw, at, kind == tokens.SelfClosingTagToken)
	case tokens.EndTagToken:
		name, _ := r.tokenizer.TagName()
		r.end(string(name))
	default: // comments and declarations go
	}
}

// The comments that hide the CDATA section around a script from HTML.
const (
	ScriptOpen  = "/*" + cdataOpen + "*/"
	ScriptClose = "/*" + cdataClose + "*/"
)

func holdsRawText(name string) bool { return name == "script" || name == "style" }

func (r *reader) addText(raw string, at int) {
	if !holdsRawText(r.innermost().Name) {
		r.pending.addDecoded(raw, at, r.isXML)
		return
	}
	code, opens := strings.CutPrefix(strings.TrimSpace(raw), ScriptOpen)
	code, closes := strings.CutSuffix(code, ScriptClose)
	switch {
	case opens && closes:
		r.pending.add(code, at+strings.Index(raw, ScriptOpen)+len(ScriptOpen))
	case r.isXML:
		r.pending.addDecoded(raw, at, true)
	default:
		r.pending.add(raw, at)
	}
}

func (r *reader) endText() {
	if len(r.pending.value) > 0 {
		parent := r.innermost()
		parent.Children = append(parent.Children, &Node{Text: r.pending.text()})
	}
	r.pending = textBuilder{}
}

func (r *reader) start(tag string, at int, isEmpty bool) {
	name, _ := r.tokenizer.TagName()
	n := &Node{Name: string(name), At: at, Attrs: readAttributes(tag, at)}
	if isEmpty || !holdsRawText(n.Name) {
		r.tokenizer.NextIsNotRawText()
	}
	r.endText()
	r.endImplied(n.Name)
	parent := r.innermost()
	parent.Children = append(parent.Children, n)
	r.nodes += 1 + len(n.Attrs)
	if !isEmpty && !html.IsVoid(n.Name) {
		r.open = append(r.open, n)
	}
}

// readAttributes keeps the first attribute of each name. One without a value has its name as that.
func readAttributes(tag string, at int) []Attr {
	var attrs []Attr
	seen := map[string]bool{}
	for written := range xml.TagAttributes(tag) {
		name := strings.ToLower(written.Name)
		if seen[name] {
			continue
		}
		seen[name] = true
		var value textBuilder
		if written.Bare {
			value.add(name, at+written.NameAt)
		} else {
			value.addDecoded(written.Value, at+written.ValueAt, false)
		}
		attrs = append(attrs, Attr{Name: name, At: at + written.NameAt, Value: value.text()})
	}
	return attrs
}

// end ends the innermost open element of a name, and all that are open inside it.
func (r *reader) end(name string) {
	for i, n := range slices.Backward(r.open) {
		if n.Name == name {
			r.endText()
			r.open = r.open[:i]
			return
		}
	}
}

// endedBy lists the elements whose end tag may be left out before a start tag of this name.
func endedBy(name string) []string {
	switch name {
	case "p":
		return []string{"p"}
	case "li":
		return []string{"li", "p"}
	case "dt", "dd":
		return []string{"dt", "dd", "p"}
	case "td", "th":
		return []string{"td", "th", "p"}
	case "tr":
		return []string{"tr", "td", "th", "p"}
	case "option":
		return []string{"option"}
	}
	return nil
}

var isInline = xml.Among(
	"a", "b", "big", "code", "em", "font", "i", "small", "span", "strike", "strong", "sub", "sup", "u",
)

// endImplied ends the open elements that a start tag ends, such as a p before the next p.
// It looks outwards only through inline elements, so a list inside an item keeps that open.
func (r *reader) endImplied(name string) {
	ended := endedBy(name)
	if ended == nil {
		return
	}
	for i, n := range slices.Backward(r.open) {
		if slices.Contains(ended, n.Name) {
			r.open = r.open[:i]
		} else if !isInline(n.Name) {
			return
		}
	}
}

func (r *reader) finish() []*Node {
	r.endText()
	nodes := r.open[0].Children
	if !r.isXML {
		return nodes
	}
	for _, content := range nodes {
		for _, n := range content.Children {
			if n.Name == "body" && n.Attr("target") == nil {
				return n.Children
			}
		}
	}
	return nil
}
