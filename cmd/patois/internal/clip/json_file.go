package clip

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A jsonFile is a file of Web Clipper's or Obsidian's. It knows where its
// values stand, by paths such as "/properties/0/value".
type jsonFile struct {
	src   *grammar.Source
	root  any
	spans map[string]span
	// err is the first mistake that has been met in the file, and warnings are all the lesser ones.
	err      error
	warnings []*grammar.Error
}

// A span is the offsets of a value's first byte and of the byte after its last.
type span struct{ start, end int }

// parseJSONFile decodes a file. A guessed encoding and repeated keys are among its warnings.
func parseJSONFile(name string, raw []byte) (*jsonFile, error) {
	text, guessed, err := grammar.Decode(name, raw, nil)
	if located, ok := errors.AsType[*grammar.Error](err); ok && bytes.Contains(raw, []byte(templateListKey)) {
		return nil, withoutExcerpt(located)
	}
	if err != nil {
		return nil, err
	}
	file := &jsonFile{src: &grammar.Source{Name: name, Text: text}, spans: map[string]span{}}
	file.root, err = value.ParseJSON(text, value.JSONOptions{
		Warn: func(offset int, msg string) {
			file.warnings = append(file.warnings, file.src.Warningf(offset, "%s", msg))
		},
	})
	if bad, ok := errors.AsType[*value.JSONError](err); ok {
		if strings.Contains(text, `"`+templateListKey+`"`) {
			return nil, withoutExcerpt(file.src.Errorf(grammar.KindData, bad.Offset, "the settings are not valid JSON"))
		}
		return nil, file.src.Errorf(grammar.KindData, bad.Offset, "%s", bad.Msg)
	}
	file.findSpans(json.NewDecoder(strings.NewReader(text)), "")
	if file.isSettings() {
		file.hideOtherSettings()
		file.warnings = nil // they quote the text as it was
	}
	if guessed != "" {
		file.warnf("", "the file is not UTF-8 and was read as %s", guessed)
	}
	return file, err
}

// reportWarnings passes the file's warnings to warn, which may be nil.
func (f *jsonFile) reportWarnings(warn func(*grammar.Error)) {
	if warn == nil {
		return
	}
	for _, warning := range f.warnings {
		warn(warning)
	}
}

// withoutExcerpt returns an error that shows no text of its file, which may hold API keys.
func withoutExcerpt(e *grammar.Error) *grammar.Error {
	return &grammar.Error{Kind: e.Kind, Pos: e.Pos, Msg: e.Msg, Err: e.Err}
}

// findSpans notes the span of the decoder's next value, and of the values in it. The text is valid JSON.
func (f *jsonFile) findSpans(decoder *json.Decoder, path string) {
	const maxDepth = 4 // that of a property's value in an export of all settings
	rest := strings.TrimLeft(f.src.Text[decoder.InputOffset():], " \t\r\n,:")
	if strings.IndexAny(rest, "[{") != 0 || strings.Count(path, "/") >= maxDepth {
		_ = decoder.Decode(new(json.RawMessage))
	} else {
		opener, _ := decoder.Token()
		for index := 0; decoder.More(); index++ {
			var key json.Token = index
			if opener == json.Delim('{') {
				key, _ = decoder.Token()
			}
			f.findSpans(decoder, fmt.Sprintf("%s/%v", path, key))
		}
		_, _ = decoder.Token()
	}
	f.spans[path] = span{start: len(f.src.Text) - len(rest), end: int(decoder.InputOffset())}
}

// offsetOf returns where the value of a path starts, or else the nearest value around it.
func (f *jsonFile) offsetOf(path string) int {
	for {
		if found, ok := f.spans[path]; ok {
			return found.start
		}
		path = path[:strings.LastIndexByte(path, '/')]
	}
}

func (f *jsonFile) valueAt(path string) any {
	found, _ := value.Follow(f.root, strings.Split(path, "/")[1:]...)
	return found
}

// failf keeps an error at a path, unless there is one already.
func (f *jsonFile) failf(path, format string, args ...any) {
	if f.err == nil {
		f.err = f.src.Errorf(grammar.KindData, f.offsetOf(path), format, args...)
	}
}

// warnf keeps a warning at a path.
func (f *jsonFile) warnf(path, format string, args ...any) {
	f.warnings = append(f.warnings, f.warningf(path, format, args...))
}

func (f *jsonFile) warningf(path, format string, args ...any) *grammar.Error {
	return f.src.Warningf(f.offsetOf(path), format, args...)
}

func (f *jsonFile) hintf(path, format string, args ...any) *grammar.Error {
	return f.src.Hintf(f.offsetOf(path), format, args...)
}

// textAt returns the string at a path, or "" if there is nothing.
func (f *jsonFile) textAt(path string) string {
	found := f.valueAt(path)
	text, isText := found.(string)
	if !isText && found != nil {
		f.failf(path, "%s must be a string, but it is %s", describePath(path), value.KindOf(found))
	}
	return text
}

// itemPaths returns the path of each item of the list at a path, which may be missing.
func (f *jsonFile) itemPaths(path string) []string {
	found := f.valueAt(path)
	items, isList := found.([]any)
	if !isList && found != nil {
		f.failf(path, "%s must be a list, but it is %s", describePath(path), value.KindOf(found))
	}
	paths := make([]string, len(items))
	for i := range items {
		paths[i] = fmt.Sprintf("%s/%d", path, i)
	}
	return paths
}

func describePath(path string) string {
	steps := strings.Split(path, "/")
	last := steps[len(steps)-1]
	if strings.Trim(last, "0123456789") == "" {
		return "each of " + grammar.Quote(steps[len(steps)-2])
	}
	return grammar.Quote(last)
}

// embed returns the source of a part, whose errors are located in the file.
func (f *jsonFile) embed(part Part) *grammar.Source {
	origins := []int{f.offsetOf(part.path)}
	if literal, ok := f.spans[part.path]; ok && f.src.Text[literal.start] == '"' {
		origins = f.stringOrigins(literal, part.isEscapedTwice)
	}
	return f.src.Embed(part.Text, func(offset int) int { return origins[min(offset, len(origins)-1)] })
}

// stringOrigins returns the offset in the file of each byte of a string's value, and last that of its end.
func (f *jsonFile) stringOrigins(literal span, isEscapedTwice bool) []int {
	var decoded []byte
	var origins []int
	closer := literal.end - 1
	for offset := literal.start + 1; offset < closer; {
		r, size := decodeJSONRune(f.src.Text[offset:closer])
		decoded = utf8.AppendRune(decoded, r)
		for len(origins) < len(decoded) {
			origins = append(origins, offset)
		}
		offset += size
	}
	var kept []int
	for i := 0; i < len(decoded); i++ {
		kept = append(kept, origins[i])
		if isEscapedTwice && (bytes.HasPrefix(decoded[i:], []byte(`\"`)) || bytes.HasPrefix(decoded[i:], []byte(`\n`))) {
			i++
		}
	}
	return append(kept, closer)
}

// decodeJSONRune reads the first character of the text of a valid JSON string.
func decodeJSONRune(text string) (r rune, size int) {
	const escapeLetters, escapedBytes = `bfnrt"\/`, "\b\f\n\r\t\"\\/"
	switch {
	case text[0] != '\\':
		return utf8.DecodeRuneInString(text)
	case text[1] == 'u':
		return grammar.UnicodeEscape(text)
	}
	return rune(escapedBytes[strings.IndexByte(escapeLetters, text[1])]), 2
}
