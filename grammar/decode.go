package grammar

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns the bytes of a file as UTF-8 without a byte order mark.
//
// A byte order mark decides the encoding; then enc, unless it is nil. Without
// either, text full of zero bytes is UTF-16, valid UTF-8 is UTF-8, and the rest
// is Windows-1252. In the first and last case guessed names the encoding, so
// that the caller can warn. Text that is meant to be UTF-8 but is not gets an [*Error].
func Decode(name string, raw []byte, enc encoding.Encoding) (text, guessed string, err error) {
	enc, mark, guessed := Detect(raw, enc)
	raw = raw[mark:]
	if enc != unicode.UTF8 {
		raw, err = enc.NewDecoder().Bytes(raw)
		if err != nil {
			return "", "", (&Source{Name: name}).Errorf(KindLoad, 0, "cannot decode the file: %w", err)
		}
		return string(raw), guessed, nil
	}
	text = string(raw)
	if !utf8.ValidString(text) {
		src := &Source{Name: name, Text: text}
		return "", "", src.Errorf(KindLoad, firstInvalid(text), "%w", errNotUTF8)
	}
	return text, "", nil
}

// Detect returns the encoding in which [Decode] reads bytes, the length of their
// byte order mark, and the encoding's name if it is a guess.
func Detect(raw []byte, named encoding.Encoding) (enc encoding.Encoding, mark int, guessed string) {
	enc, mark = byteOrderMark(raw)
	if mark > 0 {
		return enc, mark, ""
	}
	if named != nil {
		return named, 0, ""
	}
	enc, guessed = guess(raw)
	return enc, 0, guessed
}

var errNotUTF8 = errors.New("this byte is not UTF-8; save the file in one encoding, or name it with WithEncoding")

func byteOrderMark(raw []byte) (encoding.Encoding, int) {
	switch {
	case bytes.HasPrefix(raw, []byte("\xEF\xBB\xBF")):
		return unicode.UTF8, 3
	case bytes.HasPrefix(raw, []byte("\xFF\xFE\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case bytes.HasPrefix(raw, []byte("\x00\x00\xFE\xFF")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case bytes.HasPrefix(raw, []byte("\xFF\xFE")):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case bytes.HasPrefix(raw, []byte("\xFE\xFF")):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 0
}

func guess(raw []byte) (enc encoding.Encoding, name string) {
	var zeros [2]int
	sample := raw[:min(len(raw), 4096)]
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	// Delimiters and keywords are ASCII, so UTF-16 has many zeros, nearly all on one side.
	mostly := func(side int) bool {
		return len(raw)%2 == 0 && zeros[side]*6 > len(sample) && zeros[side] > 8*zeros[1-side]
	}
	switch {
	case mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE"
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE"
	case utf8.Valid(raw) || mostlyUTF8(raw):
		return unicode.UTF8, ""
	}
	return charmap.Windows1252, "Windows-1252"
}

// mostlyUTF8 tells damaged UTF-8, which a guess would garble, from a code page.
func mostlyUTF8(raw []byte) bool {
	balance := 0
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		raw = raw[size:]
	}
	return balance > 0
}

func firstInvalid(text string) int {
	for i, r := range text {
		if _, size := utf8.DecodeRuneInString(text[i:]); r == utf8.RuneError && size == 1 {
			return i
		}
	}
	return len(text)
}
