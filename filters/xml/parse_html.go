package xml

import (
	"bytes"
	"strings"

	tokens "golang.org/x/net/html"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/interp"
)

// ParseHTML reads a fragment leniently, but not as a browser would: it adds no
// elements and moves none. Names become lower case, void elements are empty, an
// end tag closes all that was opened since its start tag, and one without a
// start tag is dropped. An attribute without a value has its name as one. The
// error is a limit.
func ParseHTML(r *interp.Render, text string) ([]*Node, error) {
	if err := r.Limits().CheckDataSize(len(text)); err != nil {
		return nil, err
	}
	p := htmlParser{
		builder:   newBuilder(r),
		tokenizer: tokens.NewTokenizer(&stoppableReader{r: r, text: strings.NewReader(text)}),
		unclosed:  map[string]int{},
	}
	p.tokenizer.AllowCDATA(true)
	for p.err == nil {
		switch kind := p.tokenizer.Next(); kind {
		case tokens.ErrorToken: // the text has ended, or the render has
			if err := r.Check(); err != nil {
				return nil, err
			}
			return p.finish()
		case tokens.TextToken:
			p.addText(p.unwrapped(p.tokenizer.Text()))
		case tokens.CommentToken:
			p.addComment(p.tokenizer.Text())
		case tokens.StartTagToken, tokens.SelfClosingTagToken:
			p.startTag(kind == tokens.SelfClosingTagToken)
		case tokens.EndTagToken:
			name, _ := p.tokenizer.TagName()
			p.closeThrough(string(name))
		}
	}
	return nil, p.err
}

type htmlParser struct {
	*builder
	tokenizer *tokens.Tokenizer
	// unclosed counts the open elements by name, so that a stray end tag costs no search.
	unclosed map[string]int
}

func holdsCode(name string) bool { return name == "script" || name == "style" }

// unwrapped takes off the comments that a [Style] puts around code.
func (p *htmlParser) unwrapped(text []byte) []byte {
	if !holdsCode(p.innermost().Name) {
		return text
	}
	return bytes.TrimSuffix(bytes.TrimPrefix(text, []byte(scriptOpen)), []byte(scriptClose))
}

func (p *htmlParser) startTag(empty bool) {
	// The tokenizer does not tell an empty value from none.
	bare := map[string]bool{}
	for attr := range TagAttributes(string(p.tokenizer.Raw())) {
		if attr.Bare {
			bare[strings.ToLower(attr.Name)] = true
		}
	}
	tag, more := p.tokenizer.TagName()
	name := string(tag)
	var attrs []*Node
	for more {
		var key, text []byte
		key, text, more = p.tokenizer.TagAttr()
		if len(text) == 0 && bare[string(key)] {
			text = key
		}
		attrs = append(attrs, &Node{Kind: Attribute, Name: string(key), Text: string(text)})
	}
	if empty || !holdsCode(name) {
		p.tokenizer.NextIsNotRawText()
	}
	p.start(name, firstOfEachName(attrs))
	if empty || html.IsVoid(name) {
		p.end()
	} else {
		p.unclosed[name]++
	}
}

// closeThrough ends the innermost open element of a name, and all that are open inside it.
func (p *htmlParser) closeThrough(name string) {
	for p.unclosed[name] > 0 {
		ended := p.end()
		p.unclosed[ended]--
		if ended == name {
			return
		}
	}
}
