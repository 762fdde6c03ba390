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

var yamlStyles = []string{"flow"}

func yamlFilters() []filter {
	return []filter{{
		name:           "yaml",
		params:         "[:flow]",
		doc:            "Writes a value as YAML with every string quoted, in block style or on one line.",
		example:        `{{ '["oak",2]' | yaml }}`,
		result:         "- \"oak\"\n- 2",
		maxArgs:        1,
		refusesSurplus: true,
		options:        yamlStyles,
		run:            writeYAML,
		check:          checkWith(yamlStyle),
	}, {
		name:           "yaml_property",
		params:         ":name",
		doc:            "Writes a value as one property of front matter.",
		example:        `{{ "Wren: refit" | yaml_property:"title" }}`,
		result:         `title: "Wren: refit"`,
		maxArgs:        1,
		refusesSurplus: true,
		run:            writeYAMLProperty,
		check:          checkWith(yamlPropertyName),
	}}
}

// yamlEscapes are JSON's, and also cover what YAML takes for a line break or forbids.
var yamlEscapes = func() serial.Escapes {
	escapes := serial.JSONEscapes()
	escapes.Coded = func(c rune) bool { return c < ' ' || c >= 0x7F && c <= 0x9F || c == '\u2028' || c == '\u2029' }
	return escapes
}()

// yamlNotation is JSON with YAML's escapes, and with this way to write a key.
func yamlNotation(appendKey func(dst []byte, key string) []byte) *serial.Notation {
	notation := js.CompactJSON
	notation.Key = appendKey
	notation.Scalar = func(r *interp.Render, dst []byte, v any) ([]byte, error) {
		if s, ok := js.Plain(v).(string); ok {
			return yamlEscapes.QuoteIn(r, dst, s)
		}
		return js.CompactJSON.Scalar(r, dst, v)
	}
	return &notation
}

// yamlWords are those that some version of YAML reads as a boolean or null.
var yamlWords = []string{"true", "false", "null", "yes", "no", "on", "off", "y", "n"}

// appendYAMLKey quotes all but plain names.
func appendYAMLKey(dst []byte, key string) []byte {
	isNameByte := func(c byte) bool { return c == '-' || grammar.IsWordByte(c) }
	isName := key != "" && key[0] != '-' && !grammar.IsDigit(key[0]) && grammar.Run(key, isNameByte) == len(key)
	if isName && !slices.Contains(yamlWords, strings.ToLower(key)) {
		return append(dst, key...)
	}
	return yamlEscapes.Quote(dst, key)
}

// yamlValue returns the input, or the collection that it holds as JSON text.
func (c call) yamlValue() (any, error) {
	s, _ := c.input.(string)
	collection, err := parseCollection(c.r, s)
	if collection != nil || err != nil {
		return collection, err
	}
	return c.input, nil
}

func yamlStyle(c call) (string, error) { return c.option("style", yamlStyles) }

func writeYAML(c call) (any, error) {
	style, err := yamlStyle(c)
	if err != nil {
		return nil, err
	}
	v, err := c.yamlValue()
	if err != nil {
		return nil, err
	}
	if style == "flow" {
		return yamlNotation(yamlEscapes.Quote).String(c.r, v)
	}
	return yamlNotation(appendYAMLKey).Block(c.r, v)
}

func yamlPropertyName(c call) (string, error) {
	name := c.args.text(0, "")
	if js.IsBlank(name) {
		return "", errors.New(`it needs one name that is not blank, as in yaml_property:"tags"`)
	}
	return name, nil
}

func writeYAMLProperty(c call) (any, error) {
	name, err := yamlPropertyName(c)
	if err != nil {
		return nil, err
	}
	v, err := c.yamlValue()
	if err != nil {
		return nil, err
	}
	return yamlNotation(appendYAMLKey).Block(c.r, value.NewShape(name).Map(v))
}
