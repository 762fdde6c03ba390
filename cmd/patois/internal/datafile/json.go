package datafile

import (
	"errors"
	"strings"

	"github.com/patois/patois/interp/value"
)

const jsonSpace = " \t\r\n"

func (in *input) json() (any, error) {
	text := strings.TrimLeft(in.text, jsonSpace)
	if text == "" {
		return nil, in.errorf(0, "the file is empty; JSON needs a value, such as {}")
	}
	v, err := in.parseJSON(len(in.text))
	if err != nil && startsJSONLines(text) {
		return nil, in.errorf(len(in.text)-len(afterLine(text)), "a second value starts here; for JSON Lines use --format jsonl, or the extension .jsonl")
	}
	return v, err
}

// afterLine returns text from what follows its first line, white space aside.
func afterLine(text string) string {
	_, rest, _ := strings.Cut(text, "\n")
	return strings.TrimLeft(rest, jsonSpace)
}

func startsJSONLines(text string) bool {
	return strings.HasPrefix(afterLine(text), "{") && isJSON(text[:lineSize(text)])
}

// parseJSON reads the size bytes at pos as one value.
func (in *input) parseJSON(size int) (any, error) {
	if err := in.check(size); err != nil {
		return nil, err
	}
	v, err := value.ParseJSON(in.text[in.pos:in.pos+size], value.JSONOptions{
		MaxDepth: in.limits.DataDepth,
		Warn:     func(offset int, msg string) { in.warnf(in.pos+offset, "%s", msg) },
	})
	var bad *value.JSONError
	switch {
	case !errors.As(err, &bad):
		return v, err
	case errors.Is(bad, value.ErrTooDeep):
		return nil, in.limit(in.pos+bad.Offset, in.limits.CheckDataDepth(-1))
	}
	at := in.pos + bad.Offset
	return nil, in.errorf(at, "%s%s", bad.Msg, jsonAdvice(in.text[at:]))
}

// jsonAdvice explains what other notations and word processors leave in JSON.
func jsonAdvice(text string) string {
	for _, known := range [...]struct{ starts, advice string }{
		{"“ ” „ ‘ ’", `JSON needs straight quotes (")`},
		{"True False None TRUE FALSE NULL undefined", "JSON writes true, false and null"},
		{"NaN Infinity", "JSON has no such number; write null or a string"},
	} {
		for start := range strings.FieldsSeq(known.starts) {
			if strings.HasPrefix(text, start) {
				return "; " + known.advice
			}
		}
	}
	return ""
}

// jsonRecord emits the value that measure finds at pos, and moves past it.
func (in *input) jsonRecord(measure func(string) int, emit emit) bool {
	size := in.extent(measure)
	pos := in.here()
	v, err := in.parseJSON(size)
	in.pos += size
	return emit(pos, in.shapes.share(v), err)
}

func (in *input) jsonLines(emit emit) error {
	const between = jsonSpace + "\uFEFF" // files that were joined have a mark at the start of a line
	in.skip(between)
	in.extent(lineSize)
	if first := strings.TrimSpace(in.line()); first == "[" || first == "{" {
		return in.errorf(in.pos, "JSON Lines has a whole value on each line; for a value over several lines use --format json")
	}
	for more := true; more && in.skip(between); {
		more = in.jsonRecord(lineSize, emit)
	}
	return nil
}

// jsonItems emits the items of a list one by one.
func (in *input) jsonItems(emit emit) error {
	if !in.skip(jsonSpace) || in.text[in.pos] != '[' {
		return in.jsonWithoutList()
	}
	in.pos++
	for first := true; ; first = false {
		if more, err := in.nextJSONItem(first); !more {
			return err
		}
		if !in.jsonRecord(jsonItemSize, emit) {
			return nil
		}
	}
}

func (in *input) jsonWithoutList() error {
	if !startsJSONLines(in.text[in.pos:]) {
		if err := in.readAll(); err != nil {
			return err
		}
	}
	in.pos = 0
	return in.notList(in.json())
}

// nextJSONItem moves to the next item of the outermost list, if it has one.
func (in *input) nextJSONItem(first bool) (bool, error) {
	const unclosed = `the data ends before the "]" that closes the list`
	switch {
	case !in.skip(jsonSpace):
		return false, in.errorf(in.pos, unclosed)
	case in.text[in.pos] == ']':
		if in.pos++; in.skip(jsonSpace) {
			return false, in.errorf(in.pos, "text follows the end of the list, and is not read")
		}
		return false, nil
	case first:
		return true, nil
	case in.text[in.pos] != ',':
		return false, in.errorf(in.pos, `expected "," or "]" after a record; the rest of the file is not read`)
	}
	gap := in.extent(func(text string) int { return len(text) - len(strings.TrimLeft(text[1:], jsonSpace)) })
	comma := in.pos
	switch in.pos += gap; {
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
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case quoted:
			quoted = c != '"' && c != '\n'
		case c == '"':
			quoted = true
		case depth == 0 && (c == ',' || c == ']'):
			return i
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			if depth--; depth <= 0 {
				return i + 1
			}
		}
	}
	return len(text)
}
