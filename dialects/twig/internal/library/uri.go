package library

import (
	"unicode/utf8"

	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/interp"
)

func uriFilters() []interp.Func {
	return []interp.Func{
		{
			Name: "decode_uri", Doc: "Turns %XX back into UTF-8 text. A + stays, and malformed input is left as it is.",
			Example: `{{ "caf%C3%A9%20noir"|decode_uri }}`, Result: "café noir", Call: onText(decodeURI),
		},
		onStrings(interp.Func{
			Name: "encode_uri", Doc: "Percent-encodes every string for use inside an address.",
			Example: `{{ "tea & café"|encode_uri }}`, Result: "tea%20%26%20caf%C3%A9",
		}, func(arguments) (rewriter, error) { return encodeURI, nil }),
	}
}

// decodeURI is decodeURIComponent, giving the input back where that throws.
func decodeURI(_ *interp.Render, in string, _ arguments) (string, error) {
	if decoded, wellFormed := uri.Decode(in); wellFormed && utf8.ValidString(decoded) {
		return decoded, nil
	}
	return in, nil
}

// encodeURI is encodeURIComponent, giving the input back where that throws.
func encodeURI(r *interp.Render, in string) (string, error) {
	if !utf8.ValidString(in) {
		return in, nil
	}
	return uri.Encoding{Keep: "-_.!~*'()"}.Encode(r, in)
}
