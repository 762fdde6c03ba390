package values_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// inRender runs work as a function of a template, and so with a render.
func inRender(t *testing.T, work func(r *interp.Render)) {
	t.Helper()
	engine, err := interp.New(mindtouch.Dialect(), interp.WithFunction("work", func(r *interp.Render) any {
		work(r)
		return nil
	}))
	require.NoError(t, err)
	template, err := engine.Parse("t", "{{ work() }}")
	require.NoError(t, err)
	_, err = template.RenderString(t.Context(), nil)
	require.NoError(t, err)
}

// A growing is a kind of value that ".." adds to in place, with a plain way to join two of them.
type growing struct {
	piece func(n int) any
	join  func(a, b any) any
	plain func(v any) any
}

func growingKinds() map[string]growing {
	itself := func(v any) any { return v }
	return map[string]growing{
		"str": {
			piece: func(n int) any { return strings.Repeat(strconv.Itoa(n), n%40) },
			join:  func(a, b any) any { return a.(string) + b.(string) },
			plain: itself,
		},
		"list": {
			piece: func(n int) any { return []any{int64(n), "a", nil} },
			join:  func(a, b any) any { return slices.Concat(a.([]any), b.([]any)) },
			plain: itself,
		},
		"map": {
			piece: func(n int) any { return values.NewMap(fmt.Sprint("k", n%50), int64(n), fmt.Sprint("K", n%47+50), nil) },
			join:  func(a, b any) any { return values.Merge(a, b) },
			plain: func(v any) any { return []any{value.Keys(v), value.Members(v), has(v, "K49"), has(v, "k96")} },
		},
	}
}

func has(m any, key string) bool {
	_, found := value.GetFold(m, key)
	return found
}

func TestJoiningNeverChangesAnEarlierValue(t *testing.T) {
	for name, kind := range growingKinds() {
		inRender(t, func(r *interp.Render) {
			random := rand.New(rand.NewPCG(1, 2))
			got, want := []any{kind.piece(1)}, []any{kind.piece(1)}
			for range 1000 {
				from := len(got) - 1
				if random.IntN(20) == 0 { // an older value gets a second future
					from = max(from-random.IntN(10), 0)
				}
				piece := kind.piece(random.IntN(1000))
				joined, err := values.Join(r, got[from], piece)
				require.NoError(t, err)
				got, want = append(got, joined), append(want, kind.join(want[from], piece))
			}
			for i := range got {
				require.Equal(t, kind.plain(want[i]), kind.plain(got[i]), name)
			}
		})
	}
}

func TestJoiningInALoopAllocatesLinearly(t *testing.T) {
	const rounds, mostPerRound = 30_000, 2000
	pieces := growingKinds()
	pieces["new keys"] = growing{piece: func(n int) any { return values.NewMap(strconv.Itoa(n), true) }}
	for name, kind := range pieces {
		inRender(t, func(r *interp.Render) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			var whole any
			for n := range rounds {
				var err error
				whole, err = values.Join(r, whole, kind.piece(n))
				require.NoError(t, err)
			}
			runtime.ReadMemStats(&after)
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(rounds*mostPerRound), name)
		})
	}
}

func TestUnitsOfAGrowingText(t *testing.T) {
	inRender(t, func(r *interp.Render) {
		random := rand.New(rand.NewPCG(3, 4))
		s := ""
		for range 2000 {
			s += []string{"a", "é", "€", "🐟", "\xff"}[random.IntN(5)]
			units := utf16.Encode([]rune(s))
			require.Len(t, units, values.Length(r, s))
			from := random.IntN(len(units))
			to := from + random.IntN(400)
			want := utf16.Decode(units[from:min(to, len(units))])
			require.Equal(t, want, []rune(values.Substring(r, s, from, to)))
		}
	})
}

func TestShortDecimalsPrintAsG15Does(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 20_000 {
		digits := random.Int64N(int64(math.Pow10(1+random.IntN(16)))) * int64(1-2*random.IntN(2))
		f := float64(digits) / math.Pow10(random.IntN(7))
		want, err := number.FormatDotNet(f, "G15")
		require.NoError(t, err)
		require.Equal(t, want, string(values.AppendScalar(nil, f)))
	}
}
