package values

import (
	"errors"
	"fmt"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func Member(r *interp.Render, of any, name string) (any, bool, error) { return Index(r, of, name) }

func Index(r *interp.Render, of, key any) (v any, found bool, err error) {
	switch of := of.(type) {
	case nil:
		return nil, false, nil
	case string:
		return unitAt(r, of, key)
	case *Function:
		v, err = of.Curry([]any{key}, nil)
		return v, true, err
	case *Selection:
		if path, ok := key.(string); ok {
			v, err = of.Find(r, path, nil)
			return v, true, err
		}
	}
	switch _, isBool := key.(bool); {
	case IsList(of):
		v, found = itemAt(r, of, key)
		return v, found, nil
	case IsMap(of) && IsScalar(key) && !isBool:
		name, _, _ := ToStr(r, key)
		v, found = value.GetFold(of, name)
		return v, found, nil
	case IsMap(of) || TypeOf(of) == "xml":
		return nil, false, fmt.Errorf("a %s cannot be the key of a value of type %s", TypeOf(key), TypeOf(of))
	}
	return nil, false, fmt.Errorf("a %s has no members", TypeOf(of))
}

func itemAt(r *interp.Render, list, key any) (any, bool) {
	f, isNum := ToNum(r, key)
	i, fits := toInt(f)
	if i < 0 {
		i += value.Len(list)
	}
	if !isNum || !fits || i < 0 || i >= value.Len(list) {
		return nil, false
	}
	return value.At(list, i), true
}

func unitAt(r *interp.Render, s string, key any) (any, bool, error) {
	f, ok := ToNum(r, key)
	if !ok {
		return nil, false, errors.New("a str takes only a number as its index; its length is #text")
	}
	if f > -1 && f < float64(len(s)) {
		if unit := text.SliceUnits(s, int(f), int(f)+1); unit != "" {
			return unit, true, nil
		}
	}
	return nil, false, nil
}
