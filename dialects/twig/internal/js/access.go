package js

import (
	"math"
	"strconv"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func Truth(v any) bool {
	switch v := v.(type) {
	case nil:
		return false
	case bool:
		return v
	case string:
		return v != ""
	case int64:
		return v != 0
	case float64:
		return v != 0 && !math.IsNaN(v)
	}
	return value.KindOf(v) != value.KindList || value.Len(v) > 0
}

func Member(_ *interp.Render, of any, name string) (any, bool, error) {
	if s, ok := of.(string); ok && name == "length" {
		return int64(text.Units(s)), true, nil
	}
	if value.KindOf(of) != value.KindList {
		return nil, false, nil
	}
	if name == "length" {
		return int64(value.Len(of)), true, nil
	}
	v, found := ItemAt(of, name)
	return v, found, nil
}

// ItemAt reads the item of an array whose position is a string of digits.
func ItemAt(list any, digits string) (any, bool) {
	i, err := strconv.ParseUint(digits, 10, 31)
	if err != nil || int(i) >= value.Len(list) {
		return nil, false
	}
	return value.At(list, int(i)), true
}
