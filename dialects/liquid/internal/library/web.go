package library

import (
	"encoding/base64"
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

var (
	escaping    = html.Escaping{Quote: "&quot;", Apostrophe: "&#39;"}
	escape      = inPieces(escaping.Append)
	urlEncoding = uri.Encoding{Keep: "-._~", Plus: true}
)

func webFilters() []filter {
	return []filter{{
		name:    "escape",
		doc:     "Replaces `&`, `<`, `>` and both quotes by entities.",
		example: `{{ "<b>Tom's</b>" | escape }}`,
		result:  "&lt;b&gt;Tom&#39;s&lt;/b&gt;",
		call:    keepsNil(escape.call),
		append:  escape.append,
		html:    interp.EscapesHTML,
	}, {
		name:    "h",
		doc:     "Is another name for `escape`.",
		example: `{{ "salt & ash" | h }}`,
		result:  "salt &amp; ash",
		call:    keepsNil(escape.call),
		append:  escape.append,
		html:    interp.EscapesHTML,
	}, {
		name:    "escape_once",
		doc:     "Escapes, but leaves named and decimal entities as they are.",
		example: `{{ "1 &lt; 2 & 3" | escape_once }}`,
		result:  "1 &lt; 2 &amp; 3",
		call:    rewriter(escapeOnce).call,
		append:  rewriter(escapeOnce).append,
		html:    interp.EscapesHTML,
	}, {
		name:    "strip_html",
		doc:     "Removes scripts, styles and comments, and then all tags. Entities stay.",
		example: `{{ "<p>Fired <b>twice</b></p>" | strip_html }}`,
		result:  "Fired twice",
		call:    rewriter(stripHTML).call,
		append:  rewriter(stripHTML).append,
	}, {
		name:    "url_encode",
		doc:     "Percent-encodes the text for a query, with `+` for a space.",
		example: `{{ "tea & café" | url_encode }}`,
		result:  "tea+%26+caf%C3%A9",
		call:    keepsNil(rewriter(urlEncoding.Append).call),
	}, {
		name:    "url_decode",
		doc:     "Undoes `url_encode`. The result must be UTF-8.",
		example: `{{ "tea+%26+caf%C3%A9" | url_decode }}`,
		result:  "tea & café",
		call:    keepsNil(onTexts(urlDecode)),
	}, {
		name:    "base64_encode",
		doc:     "Encodes the text in Base64, with padding.",
		example: `{{ "jug?>" | base64_encode }}`,
		result:  "anVnPz4=",
		call:    encodesBase64(base64.StdEncoding),
	}, {
		name:    "base64_url_safe_encode",
		doc:     "Encodes the text in Base64 with `-` and `_`, with padding.",
		example: `{{ "ok?>" | base64_url_safe_encode }}`,
		result:  "b2s_Pg==",
		call:    encodesBase64(base64.URLEncoding),
	}, {
		name:    "base64_decode",
		doc:     "Decodes Base64. Wrong padding and white space are errors.",
		example: `{{ "anVnPz4=" | base64_decode }}`,
		result:  "jug?>",
		call:    onTexts(func(_ *interp.Render, args texts) (string, error) { return decodeBase64(args[0]) }),
	}, {
		name:    "base64_url_safe_decode",
		doc:     "Decodes Base64 in either alphabet, with or without padding.",
		example: `{{ "b2s_Pg" | base64_url_safe_decode }}`,
		result:  "ok?>",
		call:    onTexts(decodeURLSafeBase64),
	}}
}

func escapeOnce(r *interp.Render, dst []byte, s string) ([]byte, error) {
	start := len(dst)
	for s != "" {
		plain, rest, found := strings.Cut(s, "&")
		var err error
		dst, err = escape(r, dst, plain)
		if err != nil {
			return dst, err
		}
		if found && startsEntity(rest) {
			dst = append(dst, '&')
		} else if found {
			dst = append(dst, "&amp;"...)
		}
		if err := r.Reserve(len(dst) - start); err != nil {
			return dst, err
		}
		s = rest
	}
	return dst, nil
}

// startsEntity reports whether the text after an ampersand is letters and ";", or "#", digits and ";".
func startsEntity(s string) bool {
	class := func(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
	if digits, isNumeric := strings.CutPrefix(s, "#"); isNumeric {
		s, class = digits, grammar.IsDigit
	}
	n := grammar.Run(s, class)
	return n > 0 && strings.HasPrefix(s[n:], ";")
}

// An enclosure is a stretch of HTML that strip_html drops.
type enclosure struct{ open, close string }

var htmlBlocks = [...]enclosure{
	{open: "<script", close: "</script>"},
	{open: "<style", close: "</style>"},
	{open: "<!--", close: "-->"},
}

// stripHTML drops blocks first and tags second, so a block inside a tag does not end that tag.
func stripHTML(r *interp.Render, dst []byte, s string) ([]byte, error) {
	s, err := withoutBlocks(r, s)
	for err == nil {
		open := strings.IndexByte(s, '<')
		if open < 0 {
			break
		}
		length := strings.IndexByte(s[open:], '>')
		if length < 0 {
			break
		}
		dst = append(dst, s[:open]...)
		s = s[open+length+1:]
		err = r.Check()
	}
	return append(dst, s...), err
}

func withoutBlocks(r *interp.Render, s string) (string, error) {
	var kept strings.Builder
	var neverCloses [len(htmlBlocks)]bool // keeps a text full of openers linear
	done := 0
	for at := 0; at+1 < len(s); at++ {
		if s[at] != '<' || s[at+1] != 's' && s[at+1] != '!' {
			continue
		}
		for i, block := range htmlBlocks {
			inside, opens := strings.CutPrefix(s[at:], block.open)
			if !opens || neverCloses[i] {
				continue
			}
			_, after, closes := strings.Cut(inside, block.close)
			neverCloses[i] = !closes
			if closes {
				kept.WriteString(s[done:at])
				done = len(s) - len(after)
				at = done - 1
			}
			break
		}
		if err := r.Check(); err != nil {
			return "", err
		}
	}
	if kept.Len() == 0 {
		return s[done:], nil
	}
	kept.WriteString(s[done:])
	return kept.String(), nil
}

func urlDecode(_ *interp.Render, args texts) (string, error) {
	decoded := uri.DecodeForm(args[0])
	if !utf8.ValidString(decoded) {
		return "", errors.New("the decoded text is not UTF-8")
	}
	return decoded, nil
}

func encodesBase64(encoding *base64.Encoding) call {
	return onTexts(func(r *interp.Render, args texts) (string, error) {
		if err := r.Reserve(encoding.EncodedLen(len(args[0]))); err != nil {
			return "", err
		}
		return encoding.EncodeToString([]byte(args[0])), nil
	})
}

func decodeBase64(s string) (string, error) {
	decoded, err := base64.StdEncoding.Strict().DecodeString(s)
	if err != nil || strings.ContainsAny(s, "\r\n") { // Go's decoder skips line breaks
		return "", errors.New("the text is not valid Base64")
	}
	return string(decoded), nil
}

func decodeURLSafeBase64(_ *interp.Render, args texts) (string, error) {
	s := strings.NewReplacer("-", "+", "_", "/").Replace(args[0])
	if !strings.HasSuffix(s, "=") {
		s += "==="[:(4-len(s)%4)%4]
	}
	return decodeBase64(s)
}
