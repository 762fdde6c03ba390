package value

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

// MaxDepth is the default bound on the nesting of data.
const MaxDepth = 1000

// ErrTooDeep is the cause of a [JSONError] about nesting.
var ErrTooDeep = errors.New("data is nested too deeply")

// JSONOptions adjusts [ParseJSON]. The zero value suits most callers.
type JSONOptions struct {
	// MaxDepth bounds nesting; 0 means [MaxDepth].
	MaxDepth int
	// Warn, if set, hears of what valid JSON can still lose: the earlier value
	// of a repeated key, and digits of a number that does not fit 64 bits.
	Warn func(offset int, msg string)
	// Progress, if set, hears now and then about how many more bytes the decoded
	// values take. Its error ends the decoding, and becomes the cause of the [JSONError].
	Progress func(bytes int) error
}

// A JSONError says where text stops being JSON, and why.
type JSONError struct {
	Offset int // in bytes
	Msg    string
	Err    error // ErrTooDeep, the error of JSONOptions.Progress, or nil
}

func (e *JSONError) Error() string { return e.Msg }
func (e *JSONError) Unwrap() error { return e.Err }

// ParseJSON decodes one JSON value. Objects become a [Map], and objects with
// the same keys share a [Shape]. A number without a point or exponent is an
// int64 if it fits. Strings may share memory with text. The error is a [*JSONError].
func ParseJSON(text string, opts JSONOptions) (any, error) {
	d := decoder{text: text, warn: opts.Warn, progress: opts.Progress, maxDepth: cmp.Or(opts.MaxDepth, MaxDepth)}
	v := d.value(0)
	d.peek()
	if d.err == nil && d.pos < len(text) {
		d.unexpected("the end of the data")
	}
	if d.err != nil {
		return nil, d.err
	}
	return v, nil
}

type decoder struct {
	text     string
	pos      int
	maxDepth int
	warn     func(int, string)
	progress func(int) error
	decoded  int // the number of values so far
	err      *JSONError

	// The members of the lists and objects still open.
	values  []any
	keys    []string
	offsets []int
	// shapes holds the latest shape for each first key and size.
	shapes map[shapeID]*Shape
}

type shapeID struct {
	first string
	size  int
}

// fail records the first error and skips to the end, which stops every loop.
func (d *decoder) fail(offset int, msg string) {
	if d.err == nil {
		d.err = &JSONError{Offset: offset, Msg: msg}
	}
	d.pos = len(d.text)
}

func (d *decoder) unexpected(want string) {
	rest := d.text[d.pos:]
	r, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		d.fail(d.pos, "the data ends where "+want+" should follow")
	case r == '\'':
		d.fail(d.pos, "JSON strings need double quotes")
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"):
		d.fail(d.pos, "JSON has no comments")
	default:
		d.fail(d.pos, fmt.Sprintf("expected %s, found %q", want, string(r)))
	}
}

// peek skips white space and returns the next byte, or 0 at the end.
func (d *decoder) peek() byte {
	for ; d.pos < len(d.text); d.pos++ {
		if c := d.text[d.pos]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

// word steps over w if it comes next.
func (d *decoder) word(w string) bool {
	if !strings.HasPrefix(d.text[d.pos:], w) {
		return false
	}
	d.pos += len(w)
	return true
}

// reportProgress counts one value, and tells the caller of each batch of them.
func (d *decoder) reportProgress() {
	const batch, bytesPerValue = 4096, 48
	d.decoded++
	if d.decoded%batch != 0 || d.err != nil {
		return
	}
	if err := d.progress(batch * bytesPerValue); err != nil {
		d.fail(d.pos, err.Error())
		d.err.Err = err
	}
}

func (d *decoder) value(depth int) any {
	if d.progress != nil {
		d.reportProgress()
	}
	switch c := d.peek(); {
	case c == '"':
		return d.string()
	case c == '-' || '0' <= c && c <= '9':
		return d.number()
	case (c == '{' || c == '[') && depth >= d.maxDepth:
		d.fail(d.pos, fmt.Sprintf("data is nested more than %d deep", d.maxDepth))
		d.err.Err = ErrTooDeep
	case c == '{':
		return d.object(depth)
	case c == '[':
		return d.list(depth)
	case d.word("true"):
		return true
	case d.word("false"):
		return false
	case d.word("null"):
	default:
		d.unexpected("a value")
	}
	return nil
}

// open steps into a list or object and reports whether it has members.
func (d *decoder) open(closer byte) bool {
	d.pos++
	if d.peek() == closer {
		d.pos++
		return false
	}
	return true
}

// more steps over the comma or closer after a member and reports which it was.
func (d *decoder) more(closer byte) bool {
	switch d.peek() {
	case ',':
		comma := d.pos
		if d.open(closer) {
			return true
		}
		d.fail(comma, fmt.Sprintf("trailing comma before %q", string(closer)))
	case closer:
		d.pos++
	default:
		d.unexpected(fmt.Sprintf(`"," or %q`, string(closer)))
	}
	return false
}

func (d *decoder) list(depth int) any {
	base := len(d.values)
	for more := d.open(']'); more; more = d.more(']') {
		item := d.value(depth + 1)
		d.values = append(d.values, item)
	}
	// Even an empty list has an address of its own, for Same.
	items := append(make([]any, 0, max(1, len(d.values)-base)), d.values[base:]...)
	d.values = d.values[:base]
	return items
}

func (d *decoder) object(depth int) any {
	base, keyBase := len(d.values), len(d.keys)
	for more := d.open('}'); more; more = d.more('}') {
		if d.peek() != '"' {
			d.unexpected("a key in double quotes")
			break
		}
		offset := d.pos
		key := d.string()
		if d.peek() != ':' {
			d.unexpected(`":"`)
			break
		}
		d.pos++
		member := d.value(depth + 1)
		d.values = append(d.values, member)
		d.keys = append(d.keys, key)
		d.offsets = append(d.offsets, offset)
	}
	m := d.build(d.keys[keyBase:], d.values[base:], d.offsets[keyBase:])
	d.values = d.values[:base]
	d.keys = d.keys[:keyBase]
	d.offsets = d.offsets[:keyBase]
	return m
}

// build makes an object. It shares the shape of an earlier one with the same keys.
func (d *decoder) build(keys []string, values []any, offsets []int) *Map {
	if len(keys) == 0 {
		return &Map{}
	}
	id := shapeID{first: keys[0], size: len(keys)}
	if shape := d.shapes[id]; shape != nil && slices.Equal(shape.keys, keys) {
		return &Map{shape: shape, values: slices.Clone(values)}
	}
	m := NewMap(len(keys))
	for i, key := range keys {
		before := m.Len()
		m.Set(key, values[i])
		if m.Len() == before && d.warn != nil {
			d.warn(offsets[i], fmt.Sprintf("the key %q is repeated; its last value is used", key))
		}
	}
	if m.Len() == len(keys) {
		if d.shapes == nil {
			d.shapes = map[shapeID]*Shape{}
		}
		m.shape.shared = true
		d.shapes[id] = m.shape
	}
	return m
}

// digits steps over one or more digits, and returns how many.
func (d *decoder) digits() int {
	start := d.pos
	for d.pos < len(d.text) && d.text[d.pos]-'0' < 10 {
		d.pos++
	}
	if d.pos == start {
		d.unexpected("a digit")
		return 0
	}
	return d.pos - start
}

func (d *decoder) number() any {
	start := d.pos
	d.word("-")
	if n := d.digits(); n > 1 && d.text[d.pos-n] == '0' {
		d.fail(start, "a JSON number has no leading zero; quote it to keep it as text")
	}
	end := d.pos
	if d.word(".") {
		d.digits()
	}
	if d.word("e") || d.word("E") {
		_ = d.word("+") || d.word("-")
		d.digits()
	}
	if d.err != nil {
		return nil
	}
	text, whole := d.text[start:d.pos], end == d.pos
	if whole {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return n
		}
	}
	f, _ := strconv.ParseFloat(text, 64) // out of range gives an infinity
	if d.warn != nil && (whole || math.IsInf(f, 0)) {
		d.warn(start, fmt.Sprintf("this number does not fit 64 bits and is read as %g; quote it to keep its digits", f))
	}
	return f
}

func (d *decoder) string() string {
	quote := d.pos
	var buf []byte // in use from the first escape on
	for from, i := quote+1, quote+1; i < len(d.text); {
		switch c := d.text[i]; {
		case c == '"':
			d.pos = i + 1
			if buf == nil {
				return d.text[from:i]
			}
			return string(append(buf, d.text[from:i]...))
		case c == '\\':
			r, size := unescape(d.text[i:])
			if size == 0 {
				d.fail(i, `bad escape in a string; write a backslash as \\`)
				return ""
			}
			buf = utf8.AppendRune(append(buf, d.text[from:i]...), r)
			i += size
			from = i
		case c < ' ':
			d.fail(i, `a line break, tab or control character in a string must be escaped, as in \n`)
			return ""
		default:
			i++
		}
	}
	d.fail(quote, "this string is never closed")
	return ""
}

// unescape reads the escape that starts s. The size is 0 if it is malformed.
func unescape(s string) (r rune, size int) {
	if len(s) >= 2 {
		if i := strings.IndexByte(`"\/bfnrt`, s[1]); i >= 0 {
			return rune("\"\\/\b\f\n\r\t"[i]), 2
		}
	}
	return grammar.UnicodeEscape(s)
}
