package value_test

import (
	"encoding/json"
	"maps"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/interp/value"
)

type (
	celsius float32
	base    struct{ ID, Name string }
	record  struct {
		*base
		Name   string `json:"Name"`
		Tagged int    `json:"tagged,omitempty"`
		Hidden int    `json:"-"`
		secret int
	}
)

func TestOf(t *testing.T) {
	word := "w"
	pointer := &word
	for want, inputs := range map[any][]any{
		int64(7):                {7, int8(7), uint64(7), json.Number("7")},
		0.1:                     {float32(0.1), celsius(0.1), json.Number("0.1")},
		float64(math.MaxUint64): {uint64(math.MaxUint64)},
		"w":                     {&pointer, []byte("w")},
		nil:                     {(*int)(nil), (*record)(nil), (func())(nil)},
	} {
		for _, input := range inputs {
			assert.Equal(t, want, value.Of(input), "%T", input)
		}
	}
	assert.Equal(t, value.KindOpaque, value.KindOf(value.Of(func() int { panic("a plain function is never called") })))
	assert.Equal(t, []string{"k"}, value.Keys(value.Of(maps.All(map[string]int{"k": 1}))))
}

func TestStructs(t *testing.T) {
	r := record{base: &base{ID: "1", Name: "inner"}, Name: "outer", Tagged: 2, Hidden: 3, secret: 4}
	assert.Equal(t, []string{"ID", "Name", "tagged"}, value.Keys(r))
	assert.Equal(t, []any{"1", "outer", int64(2)}, value.Members(&r))
	assert.Equal(t, []any{nil, "", int64(0)}, value.Members(record{}))
	for _, name := range []string{"Hidden", "secret", "Tagged", "base"} {
		_, found := value.Get(r, name)
		assert.False(t, found, name)
	}
}

func TestGoMapsAreSorted(t *testing.T) {
	assert.Equal(t, []string{"a", "b", "c"}, value.Keys(map[string]bool{"c": true, "a": true, "b": true}))
	numbered := map[int]string{10: "ten", 9: "nine"}
	assert.Equal(t, []any{"nine", "ten"}, value.Members(numbered))
}

func TestMapsOfOneShapeStayApart(t *testing.T) {
	shape := value.NewShape("a")
	first, second := shape.Map(1), shape.Map(2)
	for i := range 20 { // enough keys to need an index
		first.SetFold("K"+strconv.Itoa(i%12), i)
		first.SetFold("k"+strconv.Itoa(i%12), -i)
	}
	assert.Equal(t, 13, first.Len())
	assert.Equal(t, []string{"a"}, second.Keys())
	v, _ := first.Get("K0")
	assert.Equal(t, int64(-12), v)
}

func TestParseJSON(t *testing.T) {
	v, err := value.ParseJSON(`{"z": 1, "a": 1.0, "big": 9007199254740993, "s": "\ud83d\udc1f\n"}`, value.JSONOptions{})
	require.NoError(t, err)
	assert.Equal(t, []string{"z", "a", "big", "s"}, value.Keys(v))
	assert.Equal(t, []any{int64(1), 1.0, int64(9007199254740993), "🐟\n"}, value.Members(v))

	for depth, want := range map[int]error{5: nil, 6: value.ErrTooDeep} {
		_, err = value.ParseJSON(strings.Repeat("[", depth)+strings.Repeat("]", depth), value.JSONOptions{MaxDepth: 5})
		require.ErrorIs(t, err, want)
	}
}

func TestParseJSONAcceptsWhatTheStandardLibraryDoes(t *testing.T) {
	piece := rapid.SampledFrom(
		[]string{
			"{",
			"}",
			"[",
			"]",
			",",
			":",
			`"a"`,
			`"\u00e9"`,
			`"`,
			`\`,
			"0",
			"-",
			"1.5",
			"e3",
			".",
			"true",
			"null",
			" ",
			"\n",
		},
	)
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(piece, 0, 7).Draw(t, "pieces"), "")
		_, err := value.ParseJSON(text, value.JSONOptions{})
		require.Equal(t, json.Valid([]byte(text)), err == nil, "%q: %v", text, err)
	})
}
