package value_test

import (
	"encoding/json"
	"net"
	"reflect"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/interp/value"
)

type label string

// Point and Cargo are embedded in a sample.
type (
	Point struct{ X, Y float64 }
	Cargo struct{ Tons uint16 }
)

// A sample has a field for each way of loading one, at odd offsets.
type sample struct {
	Flag bool
	Text string
	Tiny int8
	Point
	*Cargo
	Count   int
	Label   label
	Wait    time.Duration
	Ratio   float32
	Inner   Point
	Next    *Point
	Maybe   *int
	Words   []string
	Points  []Point
	Links   []*Point
	Numbers []int
	Bytes   []byte
	Number  json.Number
	Table   map[string]int
	Tables  []map[string]int
	Pair    [2]int
	Empty   struct{}
}

// deepCopy spells a value out, so that a pointer and what it points to compare equal.
func deepCopy(v any) any {
	switch value.KindOf(v) {
	case value.KindList:
		items := make([]any, value.Len(v))
		for i := range items {
			items[i] = deepCopy(value.At(v, i))
		}
		return items
	case value.KindObject:
		members := map[string]any{}
		for _, key := range value.Keys(v) {
			member, _ := value.Get(v, key)
			members[key] = deepCopy(member)
		}
		return members
	default:
		return v
	}
}

func TestReaderEqualsReflection(t *testing.T) {
	keys := map[string]*value.Key{}
	for _, name := range value.Keys(sample{}) {
		keys[name] = &value.Key{Name: name}
	}
	reader := value.Reader{MaxItems: value.MaxItems}
	taken := 0
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.Make[sample]().Draw(t, "sample")
		for _, object := range []any{&s, s} {
			for name, key := range keys {
				want, _ := value.Get(object, name)
				got, ok := reader.Field(key, object, rapid.Bool().Draw(t, "borrow"))
				if !ok {
					continue
				}
				taken++
				require.Equal(t, reflect.TypeOf(want), reflect.TypeOf(got), name)
				require.Equal(t, deepCopy(want), deepCopy(got), name)
				if value.KindOf(got) != value.KindList {
					continue
				}
				list := reader.OpenList(got)
				list.Borrow = rapid.Bool().Draw(t, "borrow items")
				require.Equal(t, value.Len(want), list.Len())
				for i := range list.Len() {
					require.Equal(t, value.At(want, i), reader.At(&list, i), name)
				}
			}
		}
	})
	assert.Positive(t, taken)
}

func TestWhatIsNotBorrowedIsACopy(t *testing.T) {
	reader := value.Reader{MaxItems: value.MaxItems}
	key := &value.Key{Name: "Text"}
	s := &sample{}
	var kept []any
	for i := range 3000 {
		s.Text = string(rune('a' + i%26))
		v, ok := reader.Field(key, s, false)
		require.True(t, ok)
		kept = append(kept, v)
	}
	reader.Reset()
	runtime.GC()
	for i, v := range kept {
		require.Equal(t, string(rune('a'+i%26)), v)
	}
}

func TestReadingStructsAllocatesNothing(t *testing.T) {
	reader := value.Reader{MaxItems: value.MaxItems}
	key := &value.Key{Name: "X"}
	var points any = make([]Point, 100)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		list := reader.OpenList(points)
		for i := range list.Len() {
			reader.Field(key, reader.At(&list, i), true)
		}
	}))
}

func TestKeysFoldAlikeAtAnySize(t *testing.T) {
	for _, size := range []int{0, 8, 40} {
		ordered := value.NewMap(0)
		plain := map[string]any{"οδός": 1}
		ordered.Set("οδός", 1)
		for i := range size {
			ordered.Set(net.IPv4(0, 0, 0, byte(i)).String(), i)
			plain[net.IPv4(0, 0, 0, byte(i)).String()] = i
		}
		reader := value.Reader{}
		for _, object := range []any{ordered, plain} {
			for key, want := range map[string]bool{"ΟΔΌΣ": true, "οδόσ": true, "οδος": false} {
				_, found := value.GetFold(object, key)
				assert.Equal(t, want, found, "%s among %d", key, size)
				_, found = reader.GetFold(object, key)
				assert.Equal(t, want, found, "%s among %d", key, size)
			}
		}
	}
}

func TestFollow(t *testing.T) {
	data := map[string]any{"a": []Point{{X: 1}, {X: 2}}}
	v, found := value.Follow(data, "a", "1", "X")
	assert.True(t, found)
	assert.InDelta(t, 2, v, 0)
	for _, path := range [][]string{{"b"}, {"a", "2"}, {"a", "-1"}, {"a", "01"}, {"a", "0", "X", "Y"}} {
		_, found := value.Follow(data, path...)
		assert.False(t, found, path)
	}
}
