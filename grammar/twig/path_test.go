package twig

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"
)

func TestParsePath(t *testing.T) {
	for name, want := range map[string]*Path{
		"a.b.0":          {First: "a", Keys: []*Key{{Name: "b"}, {Name: "0"}}},
		"a..":            {First: "a", Keys: []*Key{{}, {}}},
		"selector:p.a":   {Prefix: "selector", First: "p.a"},
		"schema:[0]:url": {Prefix: "schema", First: "[0]:url"},
		"schema:@Movie:cast.actor[*].name[0]": {
			Prefix: "schema",
			First:  "@Movie:cast",
			Keys:   []*Key{{Name: "actor"}},
			Picks:  []*Pick{{Index: "*", Keys: []*Key{{Name: "name"}}}, {Index: "0"}},
		},
	} {
		assert.Equal(t, want, ParsePath(name), name)
	}
}

func TestPlainPathEqualsTheStructs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringMatching(`[a-b0-1 .@\[\]*-]{0,12}`).Draw(t, "name")
		assert.Equal(t, parsePathByStructs(name), plainPath(name))
	})
}

func TestAPathLosesNothingOfItsName(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		key := rapid.StringMatching(`(a|:|\.|\[|\]|\*|1|\[1\]|\[\*\]){0,8}`).Draw(t, "key")
		parts := ParsePath("schema:" + key)
		written := parts.Dotted()
		for _, pick := range parts.Picks {
			written += "[" + pick.Index + "]"
			if len(pick.Keys) > 0 {
				written += "." + pick.Dotted()
			}
		}
		assert.Equal(t, "schema", parts.Prefix)
		assert.Equal(t, key, written)
	})
}
