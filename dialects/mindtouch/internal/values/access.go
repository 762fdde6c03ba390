package values

import (
	"errors"
	"fmt"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Member is of.name.
func Member(r *interp.Render, of any, name string) (v any, found bool, err error) {
	if IsMap(of) {
		v, found = Get(r, of, name)
		return v, found, nil
	}
	return Index(r, of, name)
}

// Index is of[key].
func Index(r *interp.Render, of, key any) (v any, found bool, err error) {
	switch of := of.(type) {
	case nil:
		return nil, false, nil
	case string:
		return unitAt(r, of, key)
	case *Function:
		v, err = of.Curry([]any{key})
		return v, true, err
	case *Selection:
		if path, ok := key.(string); ok {
			v, err = of.Find(r, path, nil)
			return v, true, err
		}
	}
	switch _, keyIsBool := key.(bool); {
	case IsList(of):
		v, found = itemAt(r, of, key)
		return v, found, nil
	case IsMap(of) && IsScalar(key) && !keyIsBool:
		name, _, err := ToStr(r, key)
		v, found = Get(r, of, name)
		return v, found, err
	case IsMap(of) || TypeOf(of) == "xml":
		return nil, false, fmt.Errorf("a %s cannot be the key of a value of type %s", TypeOf(key), TypeOf(of))
	}
	return nil, false, fmt.Errorf("a %s has no members", TypeOf(of))
}

// Get returns the member of a map whose key matches in any case, and false for a value that is not a map.
func Get(r *interp.Render, of any, key string) (any, bool) {
	if grown, ok := of.(*grownMap); ok {
		return grown.Get(key) // GetFold would go through all the keys after a miss
	}
	return r.GetFold(of, key)
}

func itemAt(r *interp.Render, list, key any) (any, bool) {
	f, isNum := ToNum(r, key)
	i, fits := ToInt(f)
	length := value.Len(list)
	if i < 0 {
		i += length
	}
	if !isNum || !fits || i < 0 || i >= length {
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
		if unit := Substring(r, s, int(f), int(f)+1); unit != "" {
			return unit, true, nil
		}
	}
	return nil, false, nil
}

// Items gives the list that foreach walks for a value that is not a list itself.
func Items(_ *interp.Render, v any) (any, error) {
	if s, ok := v.(*Selection); ok {
		nodes := make([]any, len(s.Nodes))
		for i := range s.Nodes {
			nodes[i] = &Selection{Nodes: s.Nodes[i : i+1]}
		}
		return nodes, nil
	}
	if v != nil && !IsMap(v) {
		return nil, fmt.Errorf("foreach needs a list, a map or XML, but this is a %s", TypeOf(v))
	}
	return value.Members(v), nil
}
