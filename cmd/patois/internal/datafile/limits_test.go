package datafile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func requireLimit(t *testing.T, err error, flag string) {
	t.Helper()
	var located *grammar.Error
	require.ErrorAs(t, err, &located)
	assert.Equal(t, grammar.KindLimit, located.Kind)
	var limit *grammar.LimitError
	require.ErrorAs(t, err, &limit)
	assert.Equal(t, flag, limit.Flag)
}

func TestNesting(t *testing.T) {
	times := strings.Repeat
	for name, nested := range map[string]func(n int) string{
		"lists.json":   func(n int) string { return times("[", n) + times("]", n) },
		"objects.json": func(n int) string { return times(`{"a":`, n) + "1" + times("}", n) },
		"lists.jsonl":  func(n int) string { return times("[", n) + times("]", n) },
		"flow.yaml":    func(n int) string { return times("[", n) + times("]", n) },
		"block.yaml":   func(n int) string { return times("- ", n) + "1" },
		"mixed.yaml":   func(n int) string { return times("- ", n/2) + times("[", n-n/2) + times("]", n-n/2) },
		"aliases.yaml": func(n int) string {
			return "- &a " + times("[", n/2) + times("]", n/2) + "\n- " + times("[", n-n/2-1) + "*a" + times("]", n-n/2-1)
		},
		"lists.toml":  func(n int) string { return "a = " + times("[", n-1) + times("]", n-1) },
		"inline.toml": func(n int) string { return "a = " + times("{a = ", n-1) + "1" + times("}", n-1) },
		"dotted.toml": func(n int) string { return times("a.", n-1) + "a = 1" },
		"header.toml": func(n int) string { return "[" + times("a.", n-2) + "a]" },
		"tables.toml": func(n int) string { return "[[" + times("a.", n-3) + "a]]" },
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Decode(name, []byte(nested(1000)), Options{})
			require.NoError(t, err)
			for _, n := range []int{1001, 1_000_000} {
				_, err = Decode(name, []byte(nested(n)), Options{})
				requireLimit(t, err, "--max-data-depth")
			}
			_, err = Decode(name, []byte(nested(1001)), Options{Limits: interp.Limits{DataDepth: 1001}})
			require.NoError(t, err)
		})
	}
}

func TestSize(t *testing.T) {
	opts := Options{Limits: interp.Limits{DataSize: 5}}
	_, err := Read("a.json", strings.NewReader("12345"), opts)
	require.NoError(t, err)
	_, err = Read("a.json", strings.NewReader("123456"), opts)
	requireLimit(t, err, "--max-data-size")

	got := streamed("a.jsonl", strings.NewReader("12345\n123456\n12345\n"+strings.Repeat("1", 3*chunkSize)), opts)
	require.Len(t, got, 4)
	assert.Equal(t, []string{"12345", "12345"}, []string{got[0], got[2]})
	assert.Contains(t, got[1], "Limits.DataSize")
	assert.Contains(t, got[3], "Limits.DataSize")
}

func TestAliases(t *testing.T) {
	bomb := func(seed, level string, levels int) []byte {
		text := "a0: &a0 " + seed + "\n"
		for i := range levels {
			text += fmt.Sprintf("a%d: &a%[1]d "+level+"\n", i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 10))
		}
		return []byte(text)
	}
	_, err := Decode("a.yaml", bomb("lol", "[%[2]s]", 30), Options{})
	requireLimit(t, err, "--max-items")
	_, err = Decode("a.yaml", bomb("{a: 1}", "{<<: [%[2]s]}", 30), Options{})
	requireLimit(t, err, "--max-items")
	_, err = Decode("a.yaml", bomb(strings.Repeat("x", 1<<20), "[%[2]s]", 4), Options{})
	requireLimit(t, err, "--max-data-size")
	_, err = Decode("a.yaml", []byte("&a [*a]"), Options{})
	requireLimit(t, err, "--max-data-depth")

	_, err = Decode("a.yaml", bomb("1", "[%[2]s]", 1), Options{Limits: interp.Limits{Items: 10}})
	require.NoError(t, err)
	_, err = Decode("a.yaml", bomb("1", "[%[2]s]", 1), Options{Limits: interp.Limits{Items: 9}})
	requireLimit(t, err, "--max-items")
}

func TestLongTableNameAboveManyKeys(t *testing.T) {
	text := "[" + strings.Repeat("a", 1<<20) + "]\n" + strings.Repeat("k = 1\n", 1000)
	_, err := Decode("a.toml", []byte(text), Options{})
	requireLimit(t, err, "--max-data-size")
}

func TestShortRowsBelowAWideHeader(t *testing.T) {
	opts := Options{Limits: interp.Limits{Items: 4}}
	_, err := Decode("a.csv", []byte("a,b,c\n1\n2"), opts)
	require.NoError(t, err)
	_, err = Decode("a.csv", []byte("a,b,c\n1\n2\n3,4"), opts)
	requireLimit(t, err, "--max-items")
}
