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
// start tag is dropped. The error is a limit.
func ParseHTML(r *interp.Render, text string) ([]*Node, error) {
	if err := r.Limits().CheckDataSize(len(text)); err != nil {
		return nil, err
	}
	p := htmlParser{newBuilder(r), tokens.NewTokenizer(strings.NewReader(text)), map[string]int{}}
	p.tokenizer.AllowCDATA(true)
	for p.err == nil {
		switch kind := p.tokenizer.Next(); kind {
		case tokens.ErrorToken: // a string can only end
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
	tag, more := p.tokenizer.TagName()
	name := string(tag)
	var attrs []*Node
	for more {
		var key, text []byte
		key, text, more = p.tokenizer.TagAttr()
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

func (p *htmlParser) closeThrough(name string) {
	for open := p.unclosed[name]; open > 0 && p.unclosed[name] == open; {
		p.unclosed[p.end()]--
	}
}
