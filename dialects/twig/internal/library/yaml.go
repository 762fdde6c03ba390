package library

import (
	"errors"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func yamlFilters() []interp.Func {
	return []interp.Func{{
		Name: "yaml", Params: "[:flow]", Doc: "Writes a value as YAML with every string quoted, in block style or on one line.",
		Example: `{{ '["oak",2]' | yaml }}`, Result: "- \"oak\"\n- 2",
		Call: yamlFilter, Check: checkWith(yamlArgument),
	}, {
		Name: "yaml_property", Params: ":name", Doc: "Writes a value as one property of front matter.",
		Example: `{{ "Wren: refit" | yaml_property:"title" }}`, Result: `title: "Wren: refit"`,
		Call: yamlPropertyFilter, Check: checkWith(yamlPropertyArgument),
	}}
}

// yamlEscapes are JSON's, and also cover what YAML takes for a line break or forbids.
var yamlEscapes = func() serial.Escapes {
	escapes := serial.JSONEscapes()
	escapes.Coded = func(c rune) bool { return c < ' ' || c >= 0x7F && c <= 0x9F || c == '\u2028' || c == '\u2029' }
	return escapes
}()

func yamlNotation(key func(dst []byte, key string) []byte) *serial.Notation {
	notation := js.CompactJSON
	notation.Key = key
	notation.Scalar = func(r *interp.Render, dst []byte, v any) ([]byte, error) {
		if s, ok := v.(string); ok {
			return yamlEscapes.Quote(dst, s), nil
		}
		return js.CompactJSON.Scalar(r, dst, v)
	}
	return &notation
}

// appendYAMLKey quotes all but plain names that no version of YAML reads as a boolean or null.
func appendYAMLKey(dst []byte, key string) []byte {
	reserved := []string{"true", "false", "null", "yes", "no", "on", "off", "y", "n"}
	isName := key != "" && key[0] != '-' && !grammar.IsDigit(key[0]) &&
		grammar.Run(key, func(c byte) bool { return c == '-' || grammar.IsWordByte(c) }) == len(key)
	if isName && !slices.Contains(reserved, strings.ToLower(key)) {
		return append(dst, key...)
	}
	return yamlEscapes.Quote(dst, key)
}

// yamlValue takes JSON text for the collection that it holds.
func yamlValue(r *interp.Render, in any) (any, error) {
	whole, ok, err := asCollection(r, in)
	if ok {
		return whole, nil
	}
	return in, err
}

func yamlArgument(args arguments) (flow bool, err error) {
	if len(args) > 0 && args.commaJoined() != "flow" {
		return false, errors.New("its only option is flow")
	}
	return len(args) > 0, nil
}

func yamlFilter(r *interp.Render, args []any) (any, error) {
	flow, err := yamlArgument(args[1:])
	if err != nil {
		return nil, err
	}
	v, err := yamlValue(r, args[0])
	switch {
	case err != nil:
		return nil, err
	case flow:
		return yamlNotation(yamlEscapes.Quote).String(r, v)
	}
	return yamlNotation(appendYAMLKey).Block(r, v)
}

func yamlPropertyArgument(args arguments) (string, error) {
	name := args.text(0, "")
	if len(args) != 1 || js.TrimSpace(name) == "" {
		return "", errors.New(`it needs one name that is not blank, as in yaml_property:"tags"`)
	}
	return name, nil
}

func yamlPropertyFilter(r *interp.Render, args []any) (any, error) {
	name, err := yamlPropertyArgument(args[1:])
	if err != nil {
		return nil, err
	}
	v, err := yamlValue(r, args[0])
	if err != nil {
		return nil, err
	}
	return yamlNotation(appendYAMLKey).Block(r, value.NewShape(name).Map(v))
}
