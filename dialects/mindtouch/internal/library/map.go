package library

import (
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp/value"
)

// keyAndValue is the shape of $ for an expression on a member of a map.
var keyAndValue = value.NewShape("key", "value")

func mapFunctions() []function {
	return []function{{
		name:    "map.keys",
		params:  []param{required("map", aMap)},
		doc:     "Lists the keys.",
		example: "string.join(map.keys({oar: 2, sail: 1}))",
		result:  "oar, sail",
		run:     func(c call) (any, error) { return list.Keys(c.dict(0)), nil },
	}, {
		name:    "map.values",
		params:  []param{required("map", aMap)},
		doc:     "Lists the values.",
		example: "map.values({oar: 2, sail: 1})",
		result:  "[ 2, 1 ]",
		run:     func(c call) (any, error) { return values.NewList(c.list(0)...), nil },
	}, {
		name:    "map.keyvalues",
		params:  []param{required("map", aMap)},
		doc:     "Lists the members, each as a map with a key and a value.",
		example: `foreach(var e in map.keyvalues({oar: 2})) { e.key; "="; e.value }`,
		result:  "oar=2",
		run:     mapKeyValues,
	}, {
		name:    "map.contains",
		params:  []param{required("map", aMap), required("key", aStr)},
		doc:     "Tells whether there is such a key, in any case, even with a nil value.",
		example: `map.contains({oar: nil}, "OAR")`,
		result:  "true",
		run: func(c call) (any, error) {
			_, found := values.Get(c.Render, c.arg(0), c.str(1))
			return found, nil
		},
	}, {
		name:    "map.remove",
		params:  []param{required("map", aMap), required("key", aStr)},
		doc:     "Leaves out the key with exactly this spelling.",
		example: `map.remove({oar: 2, sail: 1}, "oar")`,
		result:  "{ sail : 1 }",
		run:     mapRemove,
	}, {
		name:    "map.select",
		params:  []param{required("map", aMap), required("condition", aStr)},
		doc:     "Keeps the members for which an expression on $key and $value is true.",
		example: `map.select({oar: 2, sail: 1}, "$value > 1")`,
		result:  "{ oar : 2 }",
		run:     withExpression(mapSelect),
	}, {
		name:    "map.apply",
		params:  []param{required("map", aMap), required("expression", aStr)},
		doc:     "Replaces each value by the result of an expression on $key and $value.",
		example: `map.apply({oar: 2, sail: 1}, "$value * 10")`,
		result:  "{ oar : 20, sail : 10 }",
		run:     withExpression(mapApply),
	}}
}

func mapKeyValues(c call) (any, error) {
	m := c.dict(0)
	return list.Map(m.Keys(), func(key string) (any, error) {
		member, _ := m.Get(key)
		return keyAndValue.Map(key, member), c.Check()
	})
}

func mapRemove(c call) (any, error) {
	unwanted := c.str(1)
	return list.SelectMembers(c.dict(0), func(key string, _ any) (bool, error) {
		if key != unwanted && strings.EqualFold(key, unwanted) {
			c.Hintf("map.remove minds case, so it keeps the key %s", values.Describe(key))
		}
		return key != unwanted, c.Check()
	})
}

func mapSelect(c call, condition expression) (any, error) {
	return list.SelectMembers(c.dict(0), func(key string, member any) (bool, error) {
		return condition.holds(c.Render, keyAndValue.Map(key, member))
	})
}

func mapApply(c call, e expression) (any, error) {
	m := c.dict(0)
	keys, members := m.Keys(), value.Members(m)
	results, err := e.evalEach(c.Render, len(keys), func(i int) any { return keyAndValue.Map(keys[i], members[i]) })
	if err != nil {
		return nil, err
	}
	return value.NewShape(keys...).Map(results...), nil
}
