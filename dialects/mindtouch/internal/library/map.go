package library

import (
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp/value"
)

// keyAndValue is the shape of $ for an expression on a member of a map.
var keyAndValue = value.NewShape("key", "value")

func mapFunctions() []entry {
	return []entry{{
		"map.keys(map: map)", "Lists the keys.",
		`string.join(map.keys({oar: 2, sail: 1}))`, "oar, sail",
		func(c call) (any, error) { return list.Keys(c.dict(0)), nil },
	}, {
		"map.values(map: map)", "Lists the values.",
		`map.values({oar: 2, sail: 1})`, "[ 2, 1 ]",
		func(c call) (any, error) { return values.NewList(value.Members(c.dict(0))...), nil },
	}, {
		"map.keyvalues(map: map)", "Lists the members, each as a map with a key and a value.",
		`foreach(var e in map.keyvalues({oar: 2})) { e.key; "="; e.value }`, "oar=2",
		mapKeyValues,
	}, {
		"map.contains(map: map, key: str)", "Tells whether there is such a key, in any case, even with a nil value.",
		`map.contains({oar: nil}, "OAR")`, "true",
		func(c call) (any, error) {
			_, found := c.dict(0).GetFold(c.str(1))
			return found, nil
		},
	}, {
		"map.remove(map: map, key: str)", "Leaves out the key with exactly this spelling.",
		`map.remove({oar: 2, sail: 1}, "oar")`, "{ sail : 1 }",
		func(c call) (any, error) {
			return list.SelectMembers(c.dict(0), func(key string, _ any) (bool, error) { return key != c.str(1), nil })
		},
	}, {
		"map.select(map: map, condition: str)", "Keeps the members for which an expression on $key and $value is true.",
		`map.select({oar: 2, sail: 1}, "$value > 1")`, "{ oar : 2 }",
		withExpression(mapSelect),
	}, {
		"map.apply(map: map, expression: str)", "Replaces each value by the result of an expression on $key and $value.",
		`map.apply({oar: 2, sail: 1}, "$value * 10")`, "{ oar : 20, sail : 10 }",
		withExpression(mapApply),
	}}
}

func mapKeyValues(c call) (any, error) {
	return list.Map(c.dict(0).Keys(), func(key string) (any, error) {
		member, _ := c.dict(0).Get(key)
		return keyAndValue.Map(key, member), nil
	})
}

func mapSelect(c call, condition expression) (any, error) {
	return list.SelectMembers(c.dict(0), func(key string, member any) (bool, error) {
		return condition.holds(c.Render, keyAndValue.Map(key, member))
	})
}

func mapApply(c call, e expression) (any, error) {
	results := c.dict(0).Clone()
	for key, member := range c.dict(0).All() {
		result, err := e.eval(c.Render, keyAndValue.Map(key, member))
		if err != nil {
			return nil, err
		}
		results.Set(key, result)
	}
	return results, nil
}
