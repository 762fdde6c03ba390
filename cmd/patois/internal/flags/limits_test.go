package flags

import (
	"encoding"
	"reflect"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/interp"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]size{"7": 7, "0.5kB": 500, "2 KiB": 2048, "1m": 1 << 20, "1GB": 1e9} {
		var got size
		require.NoError(t, got.UnmarshalText([]byte(text)), text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "0", "-1", "0.1", "kB", "3x", "1e30", "NaN", "Inf"} {
		assert.Error(t, new(size).UnmarshalText([]byte(text)), text)
	}
}

func TestDurations(t *testing.T) {
	for text, want := range map[string]time.Duration{"2m": 2 * time.Minute, "0.25": 250 * time.Millisecond} {
		var got Duration
		require.NoError(t, got.UnmarshalText([]byte(text)), text)
		assert.Equal(t, want, got.Duration)
	}
	for _, text := range []string{"", "0", "-1s", "soon"} {
		assert.Error(t, new(Duration).UnmarshalText([]byte(text)), text)
	}
}

// A limit that is added to the library needs its flag, whose help must give the library's default.
func TestEveryLimitHasAFlagThatStatesItsDefault(t *testing.T) {
	defaults := reflect.ValueOf(interp.Limits{}.WithDefaults())
	for limit := range defaults.Type().Fields() {
		flag, ok := reflect.TypeFor[RenderLimits]().FieldByName("Max" + limit.Name)
		require.True(t, ok, limit.Name)
		stated := regexp.MustCompile(`\(default (\w+)\)`).FindStringSubmatch(flag.Tag.Get("help"))
		require.NotNil(t, stated, limit.Name)

		var given RenderLimits
		field := reflect.ValueOf(&given).Elem().FieldByName(flag.Name).Addr().Interface().(encoding.TextUnmarshaler)
		require.NoError(t, field.UnmarshalText([]byte(stated[1])))
		assert.Equal(t, defaults.Interface(), given.Limits(), limit.Name)
		require.NoError(t, field.UnmarshalText([]byte("3")))
		assert.NotEqual(t, defaults.Interface(), given.Limits(), limit.Name)
	}
}
