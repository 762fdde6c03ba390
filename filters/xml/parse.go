package xml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/patois/patois/interp"
)

// ErrMalformed is wrapped by the error for text that is not XML.
var ErrMalformed = errors.New("not well-formed XML")

// Parse reads a document and returns its top element, with all white space kept.
//
// It knows the entities of HTML 4.01 and no others: a document type is skipped,
// so nothing that it declares is ever read or expanded. Processing instructions
// are dropped, and CDATA sections become text.
func Parse(r *interp.Render, text string) (*Node, error) {
	nodes, err := parseContent(r, text)
	if err != nil {
		return nil, err
	}
	var top *Node
	for _, n := range nodes {
		switch {
		case n.Kind == Text && strings.Trim(n.Text, " \t\r\n\uFEFF") != "":
			return nil, fmt.Errorf("%w: there is text outside the top element", ErrMalformed)
		case n.Kind == Element && top != nil:
			return nil, fmt.Errorf("%w: <%s> is a second top element", ErrMalformed, n.Name)
		case n.Kind == Element:
			top = n
		}
	}
	if top == nil {
		return nil, fmt.Errorf("%w: there is no element", ErrMalformed)
	}
	return top, nil
}

// parseMarkup reads what a template wrote. XML is tried first, because it keeps the case of names.
func parseMarkup(r *interp.Render, text string) ([]*Node, error) {
	nodes, err := parseContent(r, strings.NewReplacer(scriptOpen, "<![CDATA[", scriptClose, "]]>").Replace(text))
	if errors.Is(err, ErrMalformed) {
		return ParseHTML(r, text)
	}
	return nodes, err
}

// parseContent reads what may stand inside an element.
func parseContent(r *interp.Render, text string) ([]*Node, error) {
	if err := r.Limits().CheckDataSize(len(text)); err != nil {
		return nil, err
	}
	decoder := xml.NewDecoder(&stoppableReader{r: r, text: strings.NewReader(text)})
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	b := newBuilder(r)
	for b.err == nil {
		token, err := decoder.RawToken()
		switch {
		case err == nil:
			err = b.addToken(token)
		case errors.Is(err, io.EOF) && len(b.open) > 1:
			err = fmt.Errorf("<%s> is never closed", b.innermost().Name)
		case errors.Is(err, io.EOF):
			return b.finish()
		}
		if stopped := r.Check(); stopped != nil {
			return nil, stopped
		}
		if err != nil {
			return nil, malformed(decoder, err)
		}
	}
	return nil, b.err
}

// A stoppableReader reads a text until the render's context ends, so that one vast token cannot outlast that.
type stoppableReader struct {
	r    *interp.Render
	text *strings.Reader
}

func (s *stoppableReader) Read(p []byte) (int, error) {
	if err := s.r.Check(); err != nil {
		return 0, err
	}
	const most = 1 << 16
	return s.text.Read(p[:min(len(p), most)])
}

func malformed(decoder *xml.Decoder, err error) error {
	cause := strings.TrimPrefix(err.Error(), "xml: ")
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	line, column := decoder.InputPos()
	return fmt.Errorf("%w: line %d, column %d: %.200s", ErrMalformed, line, column, cause)
}

func (b *builder) addToken(token xml.Token) error {
	switch token := token.(type) {
	case xml.CharData:
		b.addText(token)
	case xml.Comment:
		b.addComment(token)
	case xml.StartElement:
		attrs := make([]*Node, len(token.Attr))
		for i, attr := range token.Attr {
			attrs[i] = &Node{Kind: Attribute, Name: qualified(attr.Name), Text: attr.Value}
		}
		if len(firstOfEachName(attrs)) < len(attrs) {
			return fmt.Errorf("<%s> has the same attribute twice", qualified(token.Name))
		}
		b.start(qualified(token.Name), attrs)
	case xml.EndElement:
		name := qualified(token.Name)
		if len(b.open) == 1 {
			return fmt.Errorf("</%s> closes nothing", name)
		}
		if open := b.end(); open != name {
			return fmt.Errorf("</%s> does not close <%s>", name, open)
		}
	}
	return nil
}

// qualified joins a name to its prefix again.
func qualified(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}
