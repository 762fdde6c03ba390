package js

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

var numberFormat = number.Format{
	Plain:    func(_ float64, exponent int) bool { return exponent > -7 && exponent < 21 },
	E:        "e",
	Infinity: "Infinity",
	NaN:      "NaN",
}

// AppendNumber appends f as JavaScript prints it.
func AppendNumber(dst []byte, f float64) []byte { return numberFormat.Append(dst, f) }

// NumberText returns f as JavaScript prints it.
func NumberText(f float64) string { return string(AppendNumber(nil, f)) }

// AppendScalar appends a string, a number or a boolean, and nothing for any other value.
func AppendScalar(dst []byte, v any) []byte {
	switch v := v.(type) {
	case string:
		return append(dst, v...)
	case int64:
		if isShort(v) {
			return strconv.AppendInt(dst, v, 10)
		}
		return AppendNumber(dst, float64(v))
	case float64:
		return AppendNumber(dst, v)
	case bool:
		return strconv.AppendBool(dst, v)
	}
	return dst
}

// isShort reports whether a double surely holds every digit of n.
func isShort(n int64) bool { return n > -number.MaxPlain && n < number.MaxPlain }

// CheckDigits warns if v is a long integer, or the text of one, that prints with other digits as a double.
func CheckDigits(r *interp.Render, v any) error {
	const safeDigits = 15
	var digits string
	switch v := v.(type) {
	case int64:
		if isShort(v) {
			return nil
		}
		digits = strconv.FormatInt(v, 10)
	case string:
		if len(v) <= safeDigits || !IsDigits(strings.TrimPrefix(v, "-")) {
			return nil
		}
		digits = v
	default:
		return nil
	}
	f := ParseNumber(digits)
	if strings.TrimLeft(strconv.FormatFloat(f, 'f', -1, 64), "-0") == strings.TrimLeft(digits, "-0") {
		return nil
	}
	return r.Warnf("the integer %.40s loses digits and becomes %s, because JavaScript's numbers are doubles; "+
		"quote it in the data, and use it as text", digits, NumberText(f))
}

// appendChecked is AppendScalar with the warning of CheckDigits for a number.
func appendChecked(r *interp.Render, dst []byte, v any) ([]byte, error) {
	n, isInt := v.(int64)
	switch {
	case !isInt:
		return AppendScalar(dst, v), nil
	case isShort(n):
		return strconv.AppendInt(dst, n, 10), nil
	}
	return AppendScalar(dst, v), CheckDigits(r, v)
}

// AppendText appends a value as a template prints it: null as nothing, an array
// of exactly one scalar as that item, and other arrays and objects as JSON.
func AppendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch {
	case IsScalar(v):
		return appendChecked(r, dst, v)
	case IsLoneScalar(v):
		return appendChecked(r, dst, Plain(value.At(v, 0)))
	case IsCollection(v):
		return CompactJSON.Append(r, dst, v)
	}
	return dst, checkPrintable(v)
}

// checkPrintable refuses a host's value that has no text, such as a function.
func checkPrintable(v any) error {
	if _, isOurs := v.(value.Opaque); v == nil || isOurs {
		return nil
	}
	return fmt.Errorf("a Go value of type %T cannot be printed", v)
}

// IsLoneScalar reports whether v is an array of exactly one scalar, which prints as that item.
func IsLoneScalar(v any) bool {
	return IsArray(v) && value.Len(v) == 1 && IsScalar(Plain(value.At(v, 0)))
}

// JSONEscapes are those of JSON.stringify.
var JSONEscapes = serial.JSONEscapes()

// CompactJSON is JSON.stringify without spaces.
var CompactJSON = serial.Notation{
	List:   serial.Brackets{Open: "[", Close: "]", Empty: "[]"},
	Object: serial.Brackets{Open: "{", Close: "}", Empty: "{}"},
	Comma:  ",",
	Colon:  ":",
	Keys:   orderKeys,
	Key:    JSONEscapes.Quote,
	Scalar: appendJSONScalar,
}

func appendJSONScalar(r *interp.Render, dst []byte, v any) ([]byte, error) {
	v = Plain(v)
	if s, ok := v.(string); ok {
		return JSONEscapes.QuoteIn(r, dst, s)
	}
	if !IsScalar(v) {
		return append(dst, "null"...), checkPrintable(v)
	}
	if f, isFloat := v.(float64); isFloat && !IsFinite(f) {
		return append(dst, "null"...), nil
	}
	return appendChecked(r, dst, v)
}

// IndentedJSON returns JSON.stringify with an indent of two.
func IndentedJSON() *serial.Notation {
	indented := CompactJSON
	indented.Indent = "  "
	indented.Colon = ": "
	return &indented
}

const objectLabel = "[object Object]"

// An ObjectForm says what String(v) makes of an object.
type ObjectForm uint8

// The forms of an object as text.
const (
	ObjectAsJSON   ObjectForm = iota // its JSON, which loses nothing
	ObjectAsLabel                    // JavaScript's [object Object]
	ObjectReported                   // [object Object], with a warning that the content is lost
)

// String is JavaScript's String(v).
func (form ObjectForm) String(r *interp.Render, v any) (string, error) {
	v = Plain(v)
	switch v := v.(type) {
	case string:
		return v, nil
	case nil:
		return "null", nil
	}
	out, err := form.appendString(r, nil, v, 1)
	return string(out), err
}

// AppendJoined is Array.prototype.join, in which null is nothing.
func (form ObjectForm) AppendJoined(r *interp.Render, dst []byte, array any, separator string) ([]byte, error) {
	return form.appendJoined(r, dst, array, separator, 1)
}

func (form ObjectForm) appendString(r *interp.Render, dst []byte, v any, depth int) ([]byte, error) {
	switch {
	case IsArray(v):
		return form.appendJoined(r, dst, v, ",", depth)
	case !IsObject(v) || form == ObjectAsJSON:
		return AppendText(r, dst, v)
	case form == ObjectReported:
		err := r.Warnf("an object becomes the text %s here; pick a member of it first", objectLabel)
		return append(dst, objectLabel...), err
	}
	return append(dst, objectLabel...), nil
}

func (form ObjectForm) appendJoined(r *interp.Render, dst []byte, array any, sep string, depth int) ([]byte, error) {
	if err := r.Limits().CheckDataDepth(depth); err != nil {
		return dst, err
	}
	start := len(dst)
	for i := range value.Len(array) {
		if i > 0 {
			dst = append(dst, sep...)
		}
		item := value.At(array, i)
		if s, ok := item.(string); ok {
			dst = append(dst, s...)
		} else {
			// An item may be an empty array, so the size of the text does not bound the work.
			if err := r.Check(); err != nil {
				return dst, err
			}
			var err error
			dst, err = form.appendString(r, dst, Plain(item), depth+1)
			if err != nil {
				return dst, err
			}
		}
		if err := r.Reserve(len(dst) - start); err != nil {
			return dst, err
		}
	}
	return dst, nil
}
