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

const digits = "0123456789"

func (y *yamlReader) scalar(n *yaml.Node) (any, error) {
	switch {
	case n.Style == 0 && n.Tag != "!":
		return y.plain(n), nil
	case n.Style&yaml.TaggedStyle == 0:
		return n.Value, nil
	}
	var v any
	var fits bool
	switch n.Tag {
	case "!!null":
		fits = y.plain(n) == nil
	case "!!bool":
		v, fits = y.plain(n).(bool)
	case "!!int":
		if whole, err := strconv.ParseInt(n.Value, 10, 64); err == nil {
			return whole, nil
		}
		v, fits = y.plain(n).(int64)
	case "!!float":
		v, fits = value.Number(y.plain(n))
	case "!!binary":
		raw, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(n.Value), ""))
		v, fits = string(raw), err == nil
	default:
		return n.Value, nil
	}
	if !fits {
		return nil, y.errorf(y.at(n), "%s does not fit its tag %s", grammar.Quote(n.Value), n.Tag)
	}
	return v, nil
}

// plain types an unquoted scalar by the core schema of YAML 1.2, in which
// dates, times and "no" are text.
func (y *yamlReader) plain(n *yaml.Node) any {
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
	if key, _, found := strings.Cut(n.Value, ":"+noBreakSpace); found && isKey(key) {
		y.warnAt(n, noBreakAdvice)
	}
	number, err := yamlNumber(n.Value)
	if errors.Is(err, strconv.ErrRange) {
		y.warnAt(n, "this number does not fit 64 bits and is kept as text; quote it to say so")
	}
	if err != nil {
		return n.Value
	}
	return number
}

// yamlNumber refuses 007 and 0755: YAML 1.1 and 1.2 disagree on their value,
// and they are more often codes than numbers.
func yamlNumber(s string) (any, error) {
	unsigned := strings.TrimLeft(s, "+-")
	whole := strings.Trim(unsigned, digits) == ""
	switch {
	case strings.Contains(s, "_"), whole && len(unsigned) > 1 && unsigned[0] == '0':
	case whole, strings.HasPrefix(s, "0x"), strings.HasPrefix(s, "0o"):
		return strconv.ParseInt(s, 0, 64)
	case strings.Trim(s, digits+"+-.eE") == "":
		return strconv.ParseFloat(s, 64)
	}
	return nil, strconv.ErrSyntax
}
