package page

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/grammar"
)

const (
	byteOrderMark = "\uFEFF"
	htmlSpace     = " \t\r\n\f"
)

// Decode returns the bytes of a page as UTF-8. The encoding is that of a byte
// order mark, of the Content-Type header, of a meta tag, or the fallback, which
// may be nil; failing those it is guessed. A declaration that the bytes
// contradict does not count. Doubt, unless it is empty, says why the text may be wrong.
func Decode(raw []byte, contentType string, fallback encoding.Encoding) (text, doubt string) {
	inHeader := encodingNamed(charsetInHeader(contentType))
	chosen := cmp.Or(inHeader, encodingInMeta(raw))
	switch {
	case chosen == nil, chosen == unicode.UTF8 && !utf8.Valid(raw):
		chosen = fallback
	case chosen != unicode.UTF8 && inHeader == nil && isUnmarkedUTF8(raw):
		// The tag has outlived saving the page in another encoding.
		if fallback == nil {
			name, _ := htmlindex.Name(chosen) // it came from that index
			return string(raw), "the page declares " + name + ", but is valid UTF-8 and was read as that"
		}
		chosen = fallback
	}
	text, guessed, err := grammar.Decode("", raw, chosen)
	switch {
	case err != nil:
		text = strings.TrimPrefix(strings.ToValidUTF8(string(raw), "\uFFFD"), byteOrderMark)
		return text, "the page has bytes that are not UTF-8, which were replaced"
	case guessed != "":
		return text, "the page is not UTF-8 and declares no other charset; it was read as " + guessed
	}
	return text, ""
}

// isUnmarkedUTF8 accepts valid UTF-8 that is not plain ASCII, which other text hardly ever is by chance.
func isUnmarkedUTF8(raw []byte) bool {
	return utf8.Valid(raw) && utf8.RuneCount(raw) < len(raw) && !bytes.HasPrefix(raw, []byte(byteOrderMark))
}

func encodingNamed(label string) encoding.Encoding {
	named, err := htmlindex.Get(label)
	if err != nil || named == encoding.Replacement {
		return nil
	}
	return named
}

// charsetInHeader returns the first charset parameter. Like a browser, and
// unlike mime.ParseMediaType, it passes over parameters that are malformed.
func charsetInHeader(contentType string) string {
	_, rest, _ := strings.Cut(contentType, ";")
	for rest != "" {
		end := strings.IndexAny(rest, ";=")
		if end < 0 {
			break
		}
		name := strings.TrimLeft(rest[:end], htmlSpace)
		hasValue := rest[end] == '='
		rest = rest[end+1:]
		if !hasValue {
			continue
		}
		var parameter string
		parameter, rest = cutParameter(rest)
		if strings.EqualFold(name, "charset") && parameter != "" {
			return parameter
		}
	}
	return ""
}

// cutParameter takes a parameter's value, which may be quoted, and the semicolon after it.
func cutParameter(s string) (parameter, rest string) {
	quoted, isQuoted := strings.CutPrefix(s, `"`)
	if !isQuoted {
		parameter, rest, _ = strings.Cut(s, ";")
		return parameter, rest
	}
	parameter, rest, _ = strings.Cut(quoted, `"`)
	_, rest, _ = strings.Cut(rest, ";")
	return parameter, rest
}

// charsetInContent finds charset=NAME anywhere in a meta tag's content, as the HTML standard says.
func charsetInContent(content string) string {
	for _, after := range strings.Split(strings.ToLower(content), "charset")[1:] {
		label, isAssigned := strings.CutPrefix(strings.TrimLeft(after, htmlSpace), "=")
		if !isAssigned {
			continue
		}
		label = strings.TrimLeft(strings.TrimLeft(label, htmlSpace), `"'`)
		if end := strings.IndexAny(label, htmlSpace+`;"'`); end >= 0 {
			return label[:end]
		}
		return label
	}
	return ""
}

// encodingInMeta finds the charset of a meta tag before the body.
func encodingInMeta(raw []byte) encoding.Encoding {
	const reach = 1 << 20
	tokens := html.NewTokenizer(bytes.NewReader(raw[:min(len(raw), reach)]))
	for tokens.Next() != html.ErrorToken {
		token := tokens.Token()
		isTag := token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken
		if isTag && token.Data == "body" {
			break
		}
		if !isTag || token.Data != "meta" {
			continue
		}
		meta := &html.Node{Attr: token.Attr}
		declared := encodingNamed(htmltree.Attr(meta, "charset"))
		if declared == nil && strings.EqualFold(htmltree.Attr(meta, "http-equiv"), "content-type") {
			declared = encodingNamed(charsetInContent(htmltree.Attr(meta, "content")))
		}
		if declared != nil {
			return correctDeclaration(declared)
		}
	}
	return nil
}

// correctDeclaration does as browsers do: a tag that could be read as ASCII is not in UTF-16.
func correctDeclaration(declared encoding.Encoding) encoding.Encoding {
	switch name, _ := htmlindex.Name(declared); name {
	case "utf-16le", "utf-16be":
		return unicode.UTF8
	case "x-user-defined":
		return charmap.Windows1252
	}
	return declared
}
