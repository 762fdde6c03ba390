package page

import (
	"bytes"
	"cmp"
	"mime"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/patois/patois/grammar"
)

// Decode returns the bytes of a page as UTF-8. The encoding is that of a byte
// order mark, of the Content-Type header, of a meta tag, or the fallback, which
// may be nil; failing those it is guessed. A declaration that the bytes belie
// does not count. Doubt, unless it is empty, says why the text may be wrong.
func Decode(raw []byte, contentType string, fallback encoding.Encoding) (text, doubt string) {
	header, isUTF8 := ofContentType(contentType), utf8.Valid(raw)
	enc := cmp.Or(header, declared(raw))
	// A tag outlives saving the page in another encoding, and other text is hardly ever valid UTF-8 by chance.
	switch {
	case enc == nil || enc == unicode.UTF8 && !isUTF8:
		enc = fallback
	case enc != unicode.UTF8 && header == nil && isUTF8 && utf8.RuneCount(raw) < len(raw) && !bytes.HasPrefix(raw, []byte("\uFEFF")):
		if name, _ := htmlindex.Name(enc); fallback == nil {
			return string(raw), "the page declares " + name + ", but is valid UTF-8 and was read as that"
		}
		enc = fallback
	}
	text, guessed, err := grammar.Decode("", raw, enc)
	switch {
	case err != nil:
		text = strings.TrimPrefix(strings.ToValidUTF8(string(raw), "\uFFFD"), "\uFEFF")
		return text, "the page has bytes that are not UTF-8, which were replaced"
	case guessed != "":
		return text, "the page is not UTF-8 and declares no other charset; it was read as " + guessed
	}
	return text, ""
}

func ofContentType(contentType string) encoding.Encoding {
	_, params, _ := mime.ParseMediaType(contentType) // a malformed one names no charset
	return labelled(params["charset"])
}

func labelled(label string) encoding.Encoding {
	enc, err := htmlindex.Get(label)
	if err != nil || enc == encoding.Replacement {
		return nil
	}
	return enc
}

// declared finds the charset of a meta tag before the body.
func declared(raw []byte) encoding.Encoding {
	const reach = 1 << 20
	tokens := html.NewTokenizer(bytes.NewReader(raw[:min(len(raw), reach)]))
	for tokens.Next() != html.ErrorToken {
		token := tokens.Token()
		if token.Type != html.StartTagToken && token.Type != html.SelfClosingTagToken {
			continue
		} else if token.Data == "body" {
			break
		}
		tag := &html.Node{Attr: token.Attr}
		enc := labelled(attribute(tag, "charset"))
		if enc == nil && strings.EqualFold(attribute(tag, "http-equiv"), "content-type") {
			enc = ofContentType(attribute(tag, "content"))
		}
		if enc != nil && token.Data == "meta" {
			return readableAs(enc)
		}
	}
	return nil
}

// readableAs corrects a declaration as browsers do: one that could be read as ASCII is not in UTF-16.
func readableAs(enc encoding.Encoding) encoding.Encoding {
	switch name, _ := htmlindex.Name(enc); name {
	case "utf-16le", "utf-16be":
		return unicode.UTF8
	case "x-user-defined":
		return charmap.Windows1252
	}
	return enc
}
