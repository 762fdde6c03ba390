package datafile

import (
	"encoding/base64"
	"errors"
	"math"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

func (y *yamlReader) convertScalar(n *yaml.Node) (any, error) {
	switch {
	case n.Style == 0 && n.Tag != "!":
		data := y.convertPlain(n)
		y.reportCutAtHash(n, data)
		if _, isText := data.(string); isText && y.opts.ForSwiftGen {
			y.hintAtOldTypes(n)
		}
		return data, nil
	case n.Style&yaml.TaggedStyle == 0:
		return n.Value, nil
	}
	data, fits := y.convertTagged(n)
	if !fits {
		return nil, y.errorf(y.offsetOf(n), "%s does not fit its tag %s", grammar.Quote(n.Value), n.Tag)
	}
	return data, nil
}

// convertTagged gives a scalar the type of its tag. With any other tag, such as !!timestamp, it is text.
func (y *yamlReader) convertTagged(n *yaml.Node) (data any, fits bool) {
	switch n.Tag {
	case "!!null":
		return nil, y.convertPlain(n) == nil
	case "!!bool":
		data, fits = y.convertPlain(n).(bool)
		return data, fits
	case "!!int":
		if whole, err := strconv.ParseInt(n.Value, 10, 64); err == nil {
			return whole, true
		}
		data, fits = y.convertPlain(n).(int64)
		return data, fits
	case "!!float":
		return value.Number(y.convertPlain(n))
	case "!!binary":
		raw, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(n.Value), ""))
		return string(raw), err == nil
	}
	return n.Value, true
}

// convertPlain types an unquoted scalar by the core schema of YAML 1.2, in which
// dates, times and "no" are text.
func (y *yamlReader) convertPlain(n *yaml.Node) any {
	switch n.Value {
	case "", "~", "null", "Null", "NULL":
		return nil
	case "true", "True", "TRUE":
		return true
	case "false", "False", "FALSE":
		return false
	case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF":
		return math.Inf(1)
	case "-.inf", "-.Inf", "-.INF":
		return math.Inf(-1)
	case ".nan", ".NaN", ".NAN":
		return math.NaN()
	}
	if key, _, found := strings.Cut(n.Value, ":"+noBreakSpace); found && isBareKey(key) {
		y.warnAt(n, noBreakAdvice)
	}
	number, err := parseYAMLNumber(n.Value)
	if errors.Is(err, strconv.ErrRange) {
		y.warnAt(n, "this number does not fit 64 bits and is kept as text; quote it to say so")
	}
	if err != nil {
		return n.Value
	}
	return number
}

// parseYAMLNumber refuses 007 and 0755: YAML 1.1 and 1.2 disagree on their
// value, and they are more often codes than numbers.
func parseYAMLNumber(text string) (any, error) {
	unsigned := strings.TrimLeft(text, "+-")
	isWhole := consistsOf(unsigned, digits)
	switch {
	case strings.Contains(text, "_"), isWhole && len(unsigned) > 1 && unsigned[0] == '0':
		return nil, strconv.ErrSyntax
	case isWhole, hasAnyPrefix(text, "0x", "0o"):
		return strconv.ParseInt(text, 0, 64)
	case consistsOf(text, digits+"+-.eE"):
		return strconv.ParseFloat(text, 64)
	}
	return nil, strconv.ErrSyntax
}

// consistsOf reports whether text is not empty, and has only characters of a set.
func consistsOf(text, set string) bool { return text != "" && strings.Trim(text, set) == "" }

// reportCutAtHash tells of a comment that was likely meant as a value, or as
// the end of one: "color: #ff0000", "tags: #boats" or "title: Issue #42".
func (y *yamlReader) reportCutAtHash(n *yaml.Node, data any) {
	_, isText := data.(string)
	if !y.hasComments || n.Column > maxColumn || !isText && n.Value != "" {
		return
	}
	afterValue, found := strings.CutPrefix(y.text[y.offsetOf(n):], n.Value)
	comment, isComment := strings.CutPrefix(strings.TrimLeft(afterValue, " "), "#")
	if !found || !isComment {
		return
	}
	comment = strings.TrimRight(comment[:lineSize(comment)], blanks)
	word, more, _ := strings.Cut(comment, " ")
	isColor := consistsOf(word, digits+"abcdefABCDEF") && (len(word) == 3 || len(word) == 6 || len(word) == 8)
	isValue := isColor && more == "" || consistsOf(word, digits)
	hashOffset := len(y.text) - len(strings.TrimLeft(afterValue, " "))
	const advice = `"#" starts a comment, so %s; to keep %s, put the value in quotes`
	switch quoted := grammar.Quote("#" + comment); {
	case isText && isValue && strings.HasPrefix(afterValue, " #"):
		y.hintf(hashOffset, advice, "the value ends here", quoted)
	case isText || !isBareKey(strings.ReplaceAll(word, "/", "")):
	case isValue || more == "" || more[0] == '#':
		y.warnf(hashOffset, advice, "this value is null", quoted)
	}
}

// hintAtVersion points at "version: 1.10", which is the number 1.1.
func (y *yamlReader) hintAtVersion(key string, n *yaml.Node, data any) {
	number, isFloat := data.(float64)
	if !isFloat || n.Style != 0 || !strings.HasSuffix(n.Value, "0") || strings.HasSuffix(n.Value, ".0") {
		return
	}
	if strings.Contains(strings.ToLower(key), "version") {
		y.hintAt(n, "this is the number %v; put a version in quotes to keep its last zero", number)
	}
}

// hintAtOldTypes points at text that YAML 1.1, which SwiftGen reads, has as a boolean or a number.
func (y *yamlReader) hintAtOldTypes(n *yaml.Node) {
	const boolean = "%s is text here, but SwiftGen reads it as %v; write %[2]v, or put it in quotes"
	switch n.Value {
	case "yes", "Yes", "YES", "on", "On", "ON":
		y.hintAt(n, boolean, n.Value, true)
	case "no", "No", "NO", "off", "Off", "OFF":
		y.hintAt(n, boolean, n.Value, false)
	}
	unsigned := strings.TrimLeft(n.Value, "+-")
	isOctal := consistsOf(unsigned, "01234567") && unsigned[0] == '0'
	isGrouped := consistsOf(unsigned, digits+"_") && unsigned[0] != '_' && strings.Contains(unsigned, "_")
	if isOctal || isGrouped {
		y.hintAt(n, "%s is text here, but SwiftGen reads it as a number; write a plain number, or put it in quotes", n.Value)
	}
}
