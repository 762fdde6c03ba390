package datafile

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"github.com/patois/patois/interp/value"
)

// readJSON reads the rest of the window as one value.
func (in *input) readJSON() (any, error) {
	text := strings.TrimLeft(in.text, whiteSpace)
	if text == "" {
		return nil, in.errorf(0, "the file is empty; JSON needs a value, such as {}")
	}
	data, err := in.parseJSON(len(in.text))
	if err != nil && startsJSONLines(text) {
		return nil, in.errorf(len(in.text)-len(afterFirstLine(text)),
			"a second value starts here; for JSON Lines use --format jsonl, or the extension .jsonl")
	}
	return data, err
}

// afterFirstLine returns what follows the first line of text, without the white space before it.
func afterFirstLine(text string) string {
	_, rest, _ := strings.Cut(text, "\n")
	return strings.TrimLeft(rest, whiteSpace)
}

func startsJSONLines(text string) bool {
	return strings.HasPrefix(afterFirstLine(text), "{") && isJSON(text[:lineSize(text)])
}

// parseJSON reads the size bytes at pos as one value.
func (in *input) parseJSON(size int) (any, error) {
	if err := in.checkRecord(size); err != nil {
		return nil, err
	}
	data, err := value.ParseJSON(in.text[in.pos:in.pos+size], value.JSONOptions{
		MaxDepth: in.limits.DataDepth,
		Warn:     func(offset int, msg string) { in.warnf(in.pos+offset, "%s", msg) },
	})
	bad, isLocated := errors.AsType[*value.JSONError](err)
	if !isLocated {
		return data, err
	}
	offset := in.pos + bad.Offset
	if errors.Is(bad, value.ErrTooDeep) {
		return nil, in.depthError(offset)
	}
	return nil, in.errorf(offset, "%s%s", bad.Msg, jsonAdvice(in.text[offset:]))
}

// jsonAdvice explains what other notations and word processors leave in JSON, if text starts with it.
func jsonAdvice(text string) string {
	switch {
	case hasAnyPrefix(text, "“", "”", "„", "‘", "’"):
		return `; JSON needs straight quotes (")`
	case hasAnyPrefix(text, "True", "False", "None", "TRUE", "FALSE", "NULL", "undefined"):
		return "; JSON writes true, false and null"
	case hasAnyPrefix(text, "NaN", "Infinity"):
		return "; JSON has no such number; write null or a string"
	case hasAnyPrefix(text, "//", "/*"):
		return "; to allow them use --format jsonc, or the extension .jsonc"
	}
	return ""
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}

// emitJSONRecord emits the value that measure finds at pos, and moves past it.
func (in *input) emitJSONRecord(measure func(string) int, emit emitFunc) bool {
	size := in.loadRecord(measure)
	start := in.position()
	data, err := in.parseJSON(size)
	in.pos += size
	return emit(start, in.shapes.share(data), err)
}

func (in *input) emitJSONLines(emit emitFunc) error {
	const between = whiteSpace + "\uFEFF" // files that were joined have a byte order mark at the start of a line
	in.skip(between)
	in.loadRecord(lineSize)
	if first := strings.TrimSpace(in.restOfLine()); first == "[" || first == "{" {
		return in.errorf(in.pos,
			"JSON Lines has a whole value on each line; for a value over several lines use --format json")
	}
	for in.skip(between) {
		if !in.emitJSONRecord(lineSize, emit) {
			break
		}
	}
	return nil
}

// emitJSONItems emits the items of a list one by one.
func (in *input) emitJSONItems(emit emitFunc) error {
	if !in.skip(whiteSpace) || in.text[in.pos] != '[' {
		return in.refuseJSONWithoutList()
	}
	in.pos++
	for isFirst := true; ; isFirst = false {
		found, err := in.nextJSONItem(isFirst)
		if !found {
			return err
		}
		if !in.emitJSONRecord(jsonItemSize, emit) {
			return nil
		}
	}
}

// refuseJSONWithoutList returns the file's mistake, or else a [NotListError] with its value.
func (in *input) refuseJSONWithoutList() error {
	if !startsJSONLines(in.text[in.pos:]) {
		if err := in.readToEnd(); err != nil {
			return err
		}
	}
	in.pos = 0
	data, err := in.readJSON()
	if err := in.takeError(err); err != nil {
		return err
	}
	return in.errorf(0, "%w", &NotListError{Value: data})
}

// nextJSONItem moves to the next item of the outermost list, and reports whether there is one.
func (in *input) nextJSONItem(isFirst bool) (bool, error) {
	const unclosed = `the data ends before the "]" that closes the list`
	switch {
	case !in.skip(whiteSpace):
		return false, in.errorf(in.pos, unclosed)
	case in.text[in.pos] == ']':
		in.pos++
		if in.skip(whiteSpace) {
			return false, in.errorf(in.pos, "text follows the end of the list, and is not read")
		}
		return false, nil
	case isFirst:
		return true, nil
	case in.text[in.pos] != ',':
		return false, in.errorf(in.pos, `expected "," or "]" after a record; the rest of the file is not read`)
	}
	separatorSize := in.loadRecord(func(text string) int {
		return len(text) - len(strings.TrimLeft(text[1:], whiteSpace))
	})
	comma := in.pos
	in.pos += separatorSize
	switch {
	case in.pos == len(in.text):
		return false, in.errorf(in.pos, unclosed)
	case in.text[in.pos] == ']':
		return false, in.errorf(comma, `trailing comma before "]"`)
	}
	return true, nil
}

// jsonItemSize finds the end of an item by its brackets and quotes alone, so
// that the items after a malformed one can still be read.
func jsonItemSize(text string) int {
	depth := 0
	inString := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case inString && c == '\\':
			i++
		case inString:
			inString = c != '"' && c != '\n'
		case c == '"':
			inString = true
		case depth == 0 && (c == ',' || c == ']'):
			return i
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
			if depth <= 0 {
				return i + 1
			}
		}
	}
	return len(text)
}

// noteJSONStarts finds where the items of the list at [Options.List] start. The window holds valid JSON.
func (in *input) noteJSONStarts(items []any) {
	decoder := json.NewDecoder(strings.NewReader(in.text))
	for step := range strings.SplitSeq(in.opts.List, ".") {
		if !enterJSONMember(decoder, step) {
			return
		}
	}
	if opener, _ := decoder.Token(); opener != json.Delim('[') {
		return
	}
	for _, item := range items {
		var raw json.RawMessage
		if decoder.Decode(&raw) != nil {
			return
		}
		if object, isObject := item.(*value.Map); isObject {
			in.objectStarts[object] = int(decoder.InputOffset()) - len(raw)
		}
	}
}

// enterJSONMember moves a decoder from the start of an object or list to the member of a key or index.
func enterJSONMember(decoder *json.Decoder, wanted string) bool {
	opener, _ := decoder.Token()
	for index := 0; decoder.More(); index++ {
		var key json.Token = strconv.Itoa(index)
		if opener == json.Delim('{') {
			key, _ = decoder.Token()
		}
		if key == wanted {
			return true
		}
		if decoder.Decode(new(json.RawMessage)) != nil {
			break
		}
	}
	return false
}
