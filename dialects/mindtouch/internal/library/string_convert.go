package library

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// searchSigns are the characters that have a meaning in a search query.
const searchSigns = `+-!(){}[]^"~*?:\`

var (
	searchEscapes = serial.Escapes{Chars: searchSigns, Letters: searchSigns}
	sqlEscapes    = serial.Escapes{
		Chars:   "\"'\\\n\r\x00",
		Letters: `"'\nr0`,
		Coded:   func(r rune) bool { return r == 0x1A },
		Format:  `\x%02x`,
	}
)

// stringConversions lists the functions that turn values into text and back.
func stringConversions() []function {
	return []function{{
		name:    "string.format",
		params:  []param{required("text", aStr), optional("values", anyValue)},
		doc:     "Fills each $name from a map, or $0, $1 and so on from a list. $$ is a dollar sign.",
		example: `string.format("$port is $depth m deep", {port: "Oban", depth: 12})`,
		result:  "Oban is 12 m deep",
		run:     func(c call) (any, error) { return formatString(c.Render, c.str(0), c.arg(1)) },
	}, {
		name:    "string.escape",
		params:  []param{required("value", aStr)},
		doc:     "Writes quotes, backslashes, controls and all but ASCII as the escapes of a string literal.",
		example: `string.escape("café")`,
		result:  `caf\u00e9`,
		run:     mapsCharacters(values.AppendScriptEscaped),
	}, {
		name:    "string.quote",
		params:  []param{required("text", aStr)},
		doc:     "Gives the text as a string literal: escaped, and in double quotes.",
		example: `string.quote("it's")`,
		result:  `&quot;it\'s&quot;`,
		run:     built(func(c call, dst []byte) ([]byte, error) { return values.AppendLongQuoted(c.Render, dst, c.str(0)) }),
	}, {
		name:    "string.searchescape",
		params:  []param{required("value", aStr)},
		doc:     "Puts a backslash before each sign that a search query gives a meaning.",
		example: `string.searchescape("a+b?")`,
		result:  `a\+b\?`,
		run:     mapsCharacters(searchEscapes.Append),
	}, {
		name:    "string.sqlescape",
		params:  []param{required("value", aStr)},
		doc:     "Escapes the text for a MySQL string literal.",
		example: `string.sqlescape("O'Hara")`,
		result:  `O\'Hara`,
		run:     mapsCharacters(sqlEscapes.Append),
	}, {
		name:    "string.hash",
		params:  []param{required("value", aStr)},
		doc:     "Gives the MD5 digest of the text, as 32 hex digits.",
		example: `string.hash("tide")`,
		result:  "97dc284cf580da5ebef4aa4b47c13dce",
		run:     mapsStr(text.MD5),
	}, {
		name:    "string.cast",
		params:  []param{required("value", anyValue)},
		doc:     "Converts a num or a bool to a str. A list, a map or xml gives nil.",
		example: "string.cast(true)",
		result:  "True",
		run:     castToStr,
	}, {
		name:    "string.serialize",
		params:  []param{optional("value", anyValue)},
		doc:     "Writes a value as the DekiScript that would build it.",
		example: "string.serialize({b: [1, nil], a: 2})",
		result:  "{ a : 2, b : [ 1, nil ] }",
		run:     serializeValue,
	}, {
		name:    "string.deserialize",
		params:  []param{required("value", aStr)},
		doc:     "Evaluates DekiScript with nothing in scope, not even the library.",
		example: `string.deserialize("{ a: 2 + 3 }").a`,
		result:  "5",
		run:     func(c call) (any, error) { return parseJSON(c, c.str(0)) },
	}, {
		name:    "string.eval",
		params:  []param{required("code", aStr), optional("ignoreErrors", aBool)},
		doc:     "Evaluates DekiScript with only the library in scope. With ignoreErrors, an error gives its message.",
		example: `string.eval("2 * 21")`,
		result:  "42",
		run:     evalString,
	}}
}

// formatString is string.format, and the operator %.
func formatString(r *interp.Render, format string, fillers any) (any, error) {
	if fillers == nil {
		return format, nil
	}
	if !values.IsList(fillers) && !values.IsMap(fillers) {
		return nil, fmt.Errorf("the values must be a list or a map, but they are %s", values.Describe(fillers))
	}
	var out []byte
	for {
		before, rest, found := strings.Cut(format, "$")
		out = append(out, before...)
		if !found {
			return string(out), nil
		}
		if err := r.Step(1); err != nil {
			return nil, err
		}
		if rest == "" || rest[0] == '$' {
			out, format = append(out, '$'), strings.TrimPrefix(rest, "$")
			continue
		}
		format = strings.TrimLeftFunc(rest, func(c rune) bool { return c == '_' || isLetterOrDigit(c) })
		var err error
		out, err = appendFiller(r, out, fillers, rest[:len(rest)-len(format)])
		if err != nil {
			return nil, err
		}
	}
}

// appendFiller appends the member or item that a name after a $ stands for.
func appendFiller(r *interp.Render, dst []byte, fillers any, name string) ([]byte, error) {
	if name == "" {
		return dst, r.Warnf(`a "$" without a name is dropped; write "$$" for a dollar sign`)
	}
	filler, found := values.Get(r, fillers, name)
	if i, err := strconv.Atoi(name); err == nil && values.IsList(fillers) && i < value.Len(fillers) {
		filler, found = value.At(fillers, i), true
	}
	if !found {
		r.Hintf("there is no value for %s, so it gives nothing", grammar.Quote("$"+name))
	}
	dst, err := appendLoose(r, dst, filler)
	if err != nil {
		return dst, err
	}
	return dst, r.Reserve(len(dst))
}

func castToStr(c call) (any, error) {
	if values.TypeOf(c.arg(0)) == "xml" {
		return nil, nil
	}
	s, ok, err := values.ToLoose(c.Render, c.arg(0))
	if !ok {
		return nil, err
	}
	return s, err
}

func serializeValue(c call) (any, error) {
	if b, ok := c.arg(0).(bool); ok { // inside a list or map it has a capital
		return strconv.FormatBool(b), nil
	}
	out, err := values.SerialForm.Append(c.Render, nil, c.arg(0))
	return string(out), err
}

func evalString(c call) (any, error) {
	var result any
	e, err := c.parseExpression(c.str(0))
	if err == nil {
		result, err = e.eval(c.Render, nil)
	}
	if err == nil || !c.bool(1) {
		return result, err
	}
	// Unlike try, ignoreErrors also covers a name that is not defined. It never covers a limit.
	located, isLocated := errors.AsType[*interp.Error](err)
	switch {
	case !isLocated && c.Catchable(err):
		return err.Error(), nil
	case !isLocated:
		return nil, err
	case c.Catchable(err) || located.Kind == grammar.KindUndefined || located.Kind == grammar.KindUnknown:
		return located.Msg, nil
	}
	return nil, err
}
