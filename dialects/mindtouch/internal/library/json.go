package library

import (
	"errors"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func jsonFunctions() []entry {
	return []entry{{
		"json.emit(value?: any)", "Writes a value as JSON on one line; strings are quoted as by string.quote.",
		`json.emit([1, nil, [true]])`, "[1, null, [true]]",
		func(c call) (any, error) { return emittedJSON.String(c.Render, c.args[0]) },
	}, {
		"json.format(value?: any)", "Writes a value as JSON with sorted keys, one item a line.",
		`json.format([1, 2])`, "[ \n    1, \n    2\n]",
		func(c call) (any, error) { return formatJSON(c.Render, c.args[0]) },
	}, {
		"json.parse(value?: str)", "Reads JSON, or any DekiScript that uses no names.",
		`json.parse('{"depths": [4, 7]}').depths[1]`, "7",
		func(c call) (any, error) { return parseJSON(c, c.str(0)) },
	}}
}

var emittedJSON = serial.Notation{
	List:   serial.Brackets{Open: "[", Close: "]", Empty: "[]"},
	Object: serial.Brackets{Open: "{", Close: "}", Empty: "{}"},
	Comma:  ", ", Colon: ": ",
	Key:    values.ScriptEscapes.Quote,
	Scalar: appendJSONScalar,
}

// formattedJSON keeps the space that the home engine leaves at the ends of lines.
var formattedJSON = serial.Notation{
	List:   serial.Brackets{Open: "[ ", Close: "]", Empty: "[ ]"},
	Object: serial.Brackets{Open: "{ ", Close: "}", Empty: "{ }"},
	Comma:  ", ", Colon: ": ", Indent: "    ",
	Keys: func(keys []string) []string {
		return slices.SortedStableFunc(slices.Values(keys), func(a, b string) int {
			return text.CompareUnits(strings.ToLower(a), strings.ToLower(b))
		})
	},
	Key:    values.ScriptEscapes.Quote,
	Scalar: appendJSONScalar,
}

func appendJSONScalar(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case string:
		return values.ScriptEscapes.Quote(dst, v), nil
	case int64, float64, bool:
		return values.AppendScalar(dst, v), nil
	case *values.Function:
		return values.ScriptEscapes.Quote(dst, v.Name), nil
	case *values.Selection:
		if len(v.Nodes) == 0 {
			return append(dst, `""`...), nil
		}
		markup, err := values.PlainXML.Append(r, nil, v.Nodes[0].Node)
		return values.ScriptEscapes.Quote(dst, string(markup)), err
	}
	return append(dst, "null"...), nil
}

// formatJSON is json.format.
func formatJSON(r *interp.Render, v any) (string, error) { return formattedJSON.String(r, v) }

// parseJSON is json.parse. It gives what [evalData] gives, but plain JSON, which
// may be large, is decoded without the script parser.
func parseJSON(c call, source string) (any, error) {
	r := c.Render
	// The lexer cleans these away, inside strings too.
	cleaned := strings.ReplaceAll(strings.ReplaceAll(source, "\u00a0", " "), "\u00ad", "")
	warned := false
	v, err := value.ParseJSON(cleaned, value.JSONOptions{MaxDepth: r.Limits().DataDepth, Warn: func(int, string) { warned = true }})
	if errors.Is(err, value.ErrTooDeep) {
		return nil, r.Limits().CheckDataDepth(r.Limits().DataDepth + 1)
	}
	if err == nil {
		var folder keyFolder
		// Once a repeated key has lost its place, it is not known which spelling came last.
		if v = folder.fold(v); !warned || !folder.joined {
			return v, nil
		}
	}
	return evalData(c, source)
}

// A keyFolder joins the keys of freshly decoded JSON that differ only in case.
type keyFolder struct {
	distinct []string // the latest keys that needed no joining, which the next map is likely to share
	joined   bool
}

// fold may change v in place.
func (f *keyFolder) fold(v any) any {
	switch v := v.(type) {
	case []any:
		for i, item := range v {
			v[i] = f.fold(item)
		}
	case *value.Map:
		m := f.join(v)
		for key, member := range m.All() {
			if member != nil && !values.IsScalar(member) {
				m.Set(key, f.fold(member))
			}
		}
		return m
	}
	return v
}

func (f *keyFolder) join(m *value.Map) *value.Map {
	keys := m.Keys()
	if slices.Equal(keys, f.distinct) || !slices.ContainsFunc(keys, func(key string) bool { return key != strings.ToLower(key) }) {
		return m
	}
	folded := values.Merged(&value.Map{}, m)
	if folded.Len() == m.Len() {
		f.distinct = keys
		return m
	}
	f.joined = true
	return folded
}
