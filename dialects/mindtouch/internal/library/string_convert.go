package library

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func stringConversions() []entry {
	const searchSigns = `+-!(){}[]^"~*?:\`
	search := serial.Escapes{Chars: searchSigns, Letters: searchSigns}
	sql := serial.Escapes{Chars: "\"'\\\n\r\x00", Letters: `"'\nr0`, Coded: func(r rune) bool { return r == 0x1A }, Format: `\x%02x`}
	escaped := func(write func(dst []byte, s string) []byte) func(call) (any, error) {
		return mapsStr(func(s string) string { return string(write(nil, s)) })
	}
	return []entry{
		{"string.format(text: str, values?: any)", "Fills each $name from a map, or $0, $1 and so on from a list. $$ is a dollar sign.",
			`string.format("$port is $depth m deep", {port: "Oban", depth: 12})`, "Oban is 12 m deep",
			func(c call) (any, error) { return FormatString(c.Render, c.str(0), c.args[1]) }},
		{"string.escape(value: str)", "Writes quotes, backslashes, controls and all but ASCII as the escapes of a string literal.",
			`string.escape("café")`, `caf\u00e9`, escaped(values.ScriptEscapes.Append)},
		{"string.quote(text: str)", "Gives the text as a string literal: escaped, and in double quotes.",
			`string.quote("it's")`, `&quot;it\'s&quot;`, escaped(values.ScriptEscapes.Quote)},
		{"string.searchescape(value: str)", "Puts a backslash before each sign that a search query gives a meaning.",
			`string.searchescape("a+b?")`, `a\+b\?`, escaped(search.Append)},
		{"string.sqlescape(value: str)", "Escapes the text for a MySQL string literal.",
			`string.sqlescape("O'Hara")`, `O\'Hara`, escaped(sql.Append)},
		{"string.hash(value: str)", "Gives the MD5 digest of the text, as 32 hex digits.",
			`string.hash("tide")`, "97dc284cf580da5ebef4aa4b47c13dce", mapsStr(text.MD5)},
		{"string.cast(value: any)", "Converts a num or a bool to a str. A list, a map or xml gives nil.",
			`string.cast(true)`, "True", castToStr},
		{"string.serialize(value?: any)", "Writes a value as the DekiScript that would build it.",
			`string.serialize({b: [1, nil], a: 2})`, "{ a : 2, b : [ 1, nil ] }", serializeValue},
		{"string.deserialize(value: str)", "Evaluates DekiScript with nothing in scope, not even the library.",
			`string.deserialize("{ a: 2 + 3 }").a`, "5", func(c call) (any, error) { return parseJSON(c, c.str(0)) }},
		{"string.eval(code: str, ignoreErrors?: bool)", "Evaluates DekiScript with only the library in scope. With ignoreErrors, an error gives its message.",
			`string.eval("2 * 21")`, "42", evalString},
	}
}

// FormatString is string.format, and the operator %.
func FormatString(r *interp.Render, format string, fillers any) (any, error) {
	if fillers == nil {
		return format, nil
	}
	if !values.IsList(fillers) && !values.IsMap(fillers) {
		return nil, fmt.Errorf("the values must be a list or a map, but they are %s", values.Describe(fillers))
	}
	var out []byte
	for {
		before, rest, found := strings.Cut(format, "$")
		if out = append(out, before...); !found {
			return string(out), nil
		}
		if rest == "" || rest[0] == '$' {
			out, format = append(out, '$'), strings.TrimPrefix(rest, "$")
			continue
		}
		format = strings.TrimLeftFunc(rest, func(c rune) bool { return c == '_' || isLetterOrDigit(c) })
		var err error
		out, err = appendLoose(r, out, placeholder(fillers, rest[:len(rest)-len(format)]))
		if err := cmp.Or(err, r.Step(1), r.Reserve(len(out))); err != nil {
			return nil, err
		}
	}
}

// placeholder returns the member or item that a name stands for, or nil.
func placeholder(fillers any, name string) any {
	if name != "" && values.IsMap(fillers) {
		v, _ := value.GetFold(fillers, name)
		return v
	}
	if i, err := strconv.Atoi(name); err == nil && i < value.Len(fillers) {
		return value.At(fillers, i)
	}
	return nil
}

func castToStr(c call) (any, error) {
	if values.TypeOf(c.args[0]) == "xml" {
		return nil, nil
	}
	s, ok, err := values.ToLoose(c.Render, c.args[0])
	if !ok {
		return nil, err
	}
	return s, err
}

func serializeValue(c call) (any, error) {
	if b, ok := c.args[0].(bool); ok { // inside a list or map it has a capital
		return strconv.FormatBool(b), nil
	}
	out, err := values.SerialForm.Append(c.Render, nil, c.args[0])
	return string(out), err
}

func evalString(c call) (any, error) {
	var result any
	e, err := parseExpression(c, c.str(0))
	if err == nil {
		result, err = e.eval(c.Render, nil)
	}
	if err == nil || !c.bool(1) {
		return result, err
	}
	// Unlike try, it also ignores a name that is not defined. Limits always pass.
	var located *interp.Error
	switch {
	case !errors.As(err, &located):
		if c.Catchable(err) {
			return err.Error(), nil
		}
	case c.Catchable(err) || located.Kind == grammar.KindUndefined || located.Kind == grammar.KindUnknown:
		return located.Msg, nil
	}
	return nil, err
}

func isLetterOrDigit(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

func stringClasses() []entry {
	const highStart, lowStart, lowEnd = 0xD800, 0xDC00, 0xE000
	class := func(name, what, sample, result string, is func(rune) bool) entry {
		return entry{
			"string." + name + "(value: str)", "Tells whether the first UTF-16 unit is " + what + ".",
			"string." + name + `("` + sample + `")`, result,
			func(c call) (any, error) {
				first, size := utf8.DecodeRuneInString(c.str(0))
				if utf16.RuneLen(first) == 2 {
					first, _ = utf16.EncodeRune(first)
				}
				return size > 0 && is(first), nil
			},
		}
	}
	return []entry{
		class("iscontrol", "a control character", `\n`, "true", unicode.IsControl),
		class("isdigit", "a decimal digit", "7a", "true", unicode.IsDigit),
		class("isletter", "a letter", "é", "true", unicode.IsLetter),
		class("isletterordigit", "a letter or a decimal digit", "_", "false", isLetterOrDigit),
		class("islower", "a lower-case letter", "aB", "true", unicode.IsLower),
		class("isupper", "an upper-case letter", "aB", "false", unicode.IsUpper),
		class("isnumber", "a digit, a fraction or another numeral", "½", "true", unicode.IsNumber),
		class("ispunctuation", "punctuation", "!", "true", unicode.IsPunct),
		class("isseparator", "a space, or the separator of lines or paragraphs", " ", "true", func(c rune) bool { return unicode.Is(unicode.Z, c) }),
		class("issymbol", "a symbol", "+", "true", unicode.IsSymbol),
		class("iswhitespace", "white space", `\t`, "true", unicode.IsSpace),
		class("issurrogate", "half of a surrogate pair", "🐟", "true", utf16.IsSurrogate),
		class("ishighsurrogate", "the first half of a surrogate pair", "🐟", "true", func(c rune) bool { return c >= highStart && c < lowStart }),
		class("islowsurrogate", "the second half of a surrogate pair", "🐟", "false", func(c rune) bool { return c >= lowStart && c < lowEnd }),
	}
}
