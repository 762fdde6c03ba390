package library

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func jsonFunctions() []function {
	return []function{{
		name:    "json.emit",
		params:  []param{optional("value", anyValue)},
		doc:     "Writes a value as JSON on one line; strings are quoted as by string.quote.",
		example: "json.emit([1, nil, [true]])",
		result:  "[1, null, [true]]",
		run:     func(c call) (any, error) { return emittedJSON.String(c.Render, c.arg(0)) },
	}, {
		name:    "json.format",
		params:  []param{optional("value", anyValue)},
		doc:     "Writes a value as JSON with sorted keys, one item a line.",
		example: "json.format([1, 2])",
		result:  "[ \n    1, \n    2\n]",
		run:     func(c call) (any, error) { return formattedJSON.String(c.Render, c.arg(0)) },
	}, {
		name:    "json.parse",
		params:  []param{optional("value", aStr)},
		doc:     "Reads JSON, or any DekiScript that uses no names.",
		example: `json.parse('{"depths": [4, 7]}').depths[1]`,
		result:  "7",
		run:     func(c call) (any, error) { return parseJSON(c, c.str(0)) },
	}}
}

var emittedJSON = serial.Notation{
	List:   serial.Brackets{Open: "[", Close: "]", Empty: "[]"},
	Object: serial.Brackets{Open: "{", Close: "}", Empty: "{}"},
	Comma:  ", ",
	Colon:  ": ",
	Key:    values.AppendQuoted,
	Scalar: appendJSONScalar,
}

// formattedJSON keeps the space that the home engine leaves at the ends of lines.
var formattedJSON = serial.Notation{
	List:   serial.Brackets{Open: "[ ", Close: "]", Empty: "[ ]"},
	Object: serial.Brackets{Open: "{ ", Close: "}", Empty: "{ }"},
	Comma:  ", ",
	Colon:  ": ",
	Indent: "    ",
	Keys:   values.SortKeys(strings.ToLower),
	Key:    values.AppendQuoted,
	Scalar: appendJSONScalar,
}

// EmitJSON is json.emit, which a wiki page also reaches through <eval:js>.
func EmitJSON(r *interp.Render, operands []any) (any, error) {
	return emittedJSON.String(r, operands[0])
}

func appendJSONScalar(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case string:
		return values.AppendLongQuoted(r, dst, v)
	case int64, float64, bool:
		return values.AppendChecked(r, dst, v)
	case *values.Function:
		return values.AppendQuoted(dst, v.Func.Name), nil
	case *values.Selection:
		if len(v.Nodes) == 0 {
			return append(dst, `""`...), nil
		}
		markup, err := values.PlainXML.String(r, v.Nodes[0].Node)
		if err != nil {
			return dst, err
		}
		return values.AppendLongQuoted(r, dst, markup)
	}
	return append(dst, "null"...), nil
}

// parseJSON is json.parse, which reads any DekiScript that uses no names. Plain
// JSON, which may be large, is decoded without the script parser.
func parseJSON(c call, source string) (any, error) {
	// The script lexer cleans these two away, inside strings too.
	cleaned := strings.ReplaceAll(strings.ReplaceAll(source, "\u00a0", " "), "\u00ad", "")
	v, isJSON, err := c.ParseJSON(cleaned)
	if err != nil {
		return nil, err
	}
	if isJSON {
		folder := keyFolder{r: c.Render}
		folded, err := folder.fold(v)
		// Once a repeated key has lost its place, it is not known which spelling came last.
		if err != nil || !folder.hasJoined || !repeatsKey(cleaned) {
			return folded, err
		}
	}
	code, err := c.Compile(c.host.Data, source)
	if err != nil {
		return nil, err
	}
	return expression{code: code}.eval(c.Render, nil)
}

// repeatsKey reports whether an object in some JSON has one key twice, in one spelling.
func repeatsKey(json string) bool {
	repeats := false
	_, err := value.ParseJSON(json, value.JSONOptions{Warn: func(int, string) { repeats = true }})
	return repeats || err != nil
}

// A keyFolder joins the keys of freshly decoded JSON that differ only in case.
type keyFolder struct {
	r *interp.Render
	// distinct holds the latest keys that needed no joining, which the next map is likely to share.
	distinct  []string
	hasJoined bool
}

// fold may change v in place.
func (f *keyFolder) fold(v any) (any, error) {
	switch v := v.(type) {
	case []any:
		for i, item := range v {
			folded, err := f.fold(item)
			if err != nil {
				return nil, err
			}
			v[i] = folded
		}
	case *value.Map:
		return f.foldMap(v)
	}
	return v, f.r.Check()
}

func (f *keyFolder) foldMap(m *value.Map) (*value.Map, error) {
	hasCapital := func(key string) bool { return key != strings.ToLower(key) }
	if keys := m.Keys(); !slices.Equal(keys, f.distinct) && slices.ContainsFunc(keys, hasCapital) {
		joined := values.Merge(&value.Map{}, m)
		if joined.Len() == m.Len() {
			f.distinct = keys
		} else {
			m = joined
			f.hasJoined = true
			if err := f.r.Warnf("keys that differ only in case are one key, and the earlier value is lost"); err != nil {
				return nil, err
			}
		}
	}
	for key, member := range m.All() {
		if member == nil || values.IsScalar(member) {
			continue
		}
		folded, err := f.fold(member)
		if err != nil {
			return nil, err
		}
		m.Set(key, folded)
	}
	return m, nil
}
