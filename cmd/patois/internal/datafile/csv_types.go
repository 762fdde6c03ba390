package datafile

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A ColumnType says what the cells of a column are.
type ColumnType string

// The types of columns. In all but Text, an empty cell is null.
const (
	Text         ColumnType = "text"
	Number       ColumnType = "number"        // as in 1,200.50
	DecimalComma ColumnType = "decimal-comma" // as in 1.200,50
	Boolean      ColumnType = "boolean"
	JSONCell     ColumnType = "json"
)

// ColumnTypeNames lists the types for a message.
const ColumnTypeNames = "number, decimal-comma, boolean, json or text"

// ColumnTypes holds the types of columns by their keys, for all the tables of a
// run. It notes the keys that these tables have, so they must be read one at a time.
type ColumnTypes struct {
	types map[string]ColumnType
	seen  map[string]bool
}

// ParseColumnTypes reads settings such as "qty=number". It returns nil if there are none.
func ParseColumnTypes(settings []string) (*ColumnTypes, error) {
	if len(settings) == 0 {
		return nil, nil
	}
	c := &ColumnTypes{types: map[string]ColumnType{}, seen: map[string]bool{}}
	for _, setting := range settings {
		equals := strings.LastIndexByte(setting, '=') // a header may hold one too
		if equals <= 0 {
			return nil, fmt.Errorf("%q is not NAME=TYPE, such as qty=number", setting)
		}
		kind := ColumnType(strings.ToLower(setting[equals+1:]))
		if !slices.Contains([]ColumnType{Text, Number, DecimalComma, Boolean, JSONCell}, kind) {
			return nil, fmt.Errorf("unknown type %q; use %s", kind, ColumnTypeNames)
		}
		c.types[setting[:equals]] = kind
	}
	return c, nil
}

func (c *ColumnTypes) typeOf(key string) ColumnType {
	if c == nil {
		return Text
	}
	c.seen[strings.Clone(key)] = true
	if kind, isTyped := c.types[key]; isTyped {
		return kind
	}
	return Text
}

// CheckUsed fails if a type is for a column that no table has had. C may be nil.
func (c *ColumnTypes) CheckUsed() error {
	if c == nil {
		return nil
	}
	for _, key := range slices.Sorted(maps.Keys(c.types)) {
		if !c.seen[key] {
			suggestion := grammar.Suggest(key, slices.Values(slices.Sorted(maps.Keys(c.seen))))
			return fmt.Errorf("--column-type names %q, but no CSV or TSV file has that column%s", key, suggestion)
		}
	}
	return nil
}

// convert returns the value of a trimmed cell. Its error reads on from the cell, as in "is not a number".
func (t *table) convert(text string, kind ColumnType) (any, error) {
	switch {
	case text == "":
		return nil, nil
	case kind == Boolean:
		return parseBoolean(text)
	case kind == JSONCell:
		data, err := value.ParseJSON(text, value.JSONOptions{MaxDepth: t.limits.DataDepth})
		if err != nil {
			return nil, fmt.Errorf("is not JSON: %w", err)
		}
		return data, nil
	case kind == DecimalComma:
		return parseNumber(text, ",", ".", Number)
	}
	number, err := parseNumber(text, ".", ",", DecimalComma)
	// Files with semicolons come from places that write a decimal comma, where 1,200 is a little over 1.
	if err == nil && t.syntax.delimiter == ";" && strings.Count(text, ",") == 1 && !strings.Contains(text, ".") {
		return nil, fmt.Errorf("may have a decimal comma; if so, give the column the type %s", DecimalComma)
	}
	return number, err
}

func parseBoolean(text string) (any, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "y", "1":
		return true, nil
	case "false", "no", "n", "0":
		return false, nil
	}
	return nil, errors.New("is not a boolean: true, yes, y, 1, false, no, n or 0")
}

// parseNumber reads a number with the given marks for decimals and thousands.
// Its error names the type other if the number has the marks the other way round.
func parseNumber(text, decimalMark, groupMark string, other ColumnType) (any, error) {
	plain, ok := plainNumber(text, decimalMark, groupMark)
	if !ok {
		if _, fitsOther := plainNumber(text, groupMark, decimalMark); fitsOther {
			return nil, fmt.Errorf("has %q for its decimals; give the column the type %s", groupMark, other)
		}
		return nil, errors.New("is not a number")
	}
	var number any
	var err error
	if strings.ContainsAny(plain, ".eE") {
		number, err = strconv.ParseFloat(plain, 64)
	} else {
		number, err = strconv.ParseInt(plain, 10, 64)
	}
	if errors.Is(err, strconv.ErrRange) {
		return nil, errors.New("does not fit 64 bits; leave the column as text")
	}
	if err != nil {
		return nil, errors.New("is not a number")
	}
	return number, nil
}

// plainNumber rewrites a number for package strconv. Spaces and apostrophes may mark thousands too.
func plainNumber(text, decimalMark, groupMark string) (plain string, ok bool) {
	sign := ""
	for _, mark := range []string{"-", "\u2212", "+"} {
		if unsigned, found := strings.CutPrefix(text, mark); found {
			text = unsigned
			sign = strings.ReplaceAll(mark, "\u2212", "-")
			break
		}
	}
	whole, decimals, hasDecimals := strings.Cut(text, decimalMark)
	if start := strings.IndexAny(whole, groupMark+" '’\u00A0\u202F"); start >= 0 {
		mark := string([]rune(whole[start:])[0])
		groups := strings.Split(whole, mark)
		if start == 0 || start > 3 || whole[0] == '0' {
			return "", false
		}
		if slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 }) {
			return "", false
		}
		whole = strings.Join(groups, "")
	}
	plain = sign + whole
	if hasDecimals {
		plain += "." + decimals
	}
	return plain, strings.ContainsAny(plain, digits) && strings.Trim(whole+decimals, digits+"eE+-") == ""
}
