package docs_test

import (
	"database/sql"
	"encoding/json"
	"errors"
	"iter"
	"log/slog"
	"math/big"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// The types and values that the table in embedding.md names.
type (
	Logged struct {
		time.Time
		By string
	}
	Boat struct {
		Name string `json:"name"`
	}
)

var (
	noon        = time.Date(2040, 2, 3, 12, 0, 0, 0, time.UTC)
	failingRows = iter.Seq2[string, error](func(yield func(string, error) bool) {
		_ = yield("first", nil) && yield("", errors.New("connection lost"))
	})
)

func seven() (any, error) { return 7, nil }

// examples maps the text of each example in the table to its value.
func examples() map[string]any {
	return map[string]any{
		`float32(0.1)`:                        float32(0.1),
		`time.Millisecond`:                    time.Millisecond,
		`[]byte("hi")`:                        []byte("hi"),
		`noon`:                                noon,
		`netip.MustParseAddr("192.0.2.9")`:    netip.MustParseAddr("192.0.2.9"),
		`json.RawMessage("[7, 8]")`:           json.RawMessage("[7, 8]"),
		`new(big.Int).Lsh(big.NewInt(1), 70)`: new(big.Int).Lsh(big.NewInt(1), 70),
		`Logged{Time: noon, By: "Ada"}`:       Logged{Time: noon, By: "Ada"},
		`errors.New("no luck")`:               errors.New("no luck"),
		`sql.NullInt64{}`:                     sql.NullInt64{},
		`[2]int{7, 8}`:                        [2]int{7, 8},
		`slices.Values([]int{7, 8})`:          slices.Values([]int{7, 8}),
		`failingRows`:                         failingRows,
		`slices.All([]string{"a"})`:           slices.All([]string{"a"}),
		`Boat{Name: "Wren"}`:                  Boat{Name: "Wren"},
		`new(7)`:                              new(7),
		`value.Defer(seven)`:                  value.Defer(seven),
		`[]value.Tuple{{1, 2}}`:               []value.Tuple{{1, 2}},
		`make(chan int)`:                      make(chan int),

		`url.URL{Scheme: "https", Host: "a.example"}`:        url.URL{Scheme: "https", Host: "a.example"},
		`map[netip.Addr]int{{}: 1, netip.IPv6Loopback(): 2}`: map[netip.Addr]int{{}: 1, netip.IPv6Loopback(): 2},
	}
}

func renderValue(t *testing.T, dialect, text string, v any, options ...interp.Option) (string, error) {
	t.Helper()
	d, err := dialects.Lookup(dialect, dialects.Settings{})
	require.NoError(t, err)
	engine, err := interp.New(d, options...)
	require.NoError(t, err)
	template, err := engine.Parse("main", text)
	require.NoError(t, err)
	return template.RenderString(t.Context(), map[string]any{"v": v})
}

func TestTheTableOfGoValuesIsTrue(t *testing.T) {
	_, table, _ := strings.Cut(readFile(t, "embedding.md"), "| --- | --- | --- | --- | --- |\n")
	table, _, _ = strings.Cut(table, "\n\n")
	unused := examples()
	for row := range strings.SplitSeq(table, "\n") {
		cells := strings.Split(strings.Trim(row, "| "), " | ")
		example, text := strings.Trim(cells[2], "`"), strings.Trim(cells[3], "`")
		require.Contains(t, unused, example)
		got, err := renderValue(t, "stencil", text, unused[example])
		delete(unused, example)
		if message, fails := strings.CutPrefix(cells[4], "error: "); fails {
			require.ErrorAs(t, err, new(*interp.Error), example)
			require.ErrorContains(t, err, strings.Trim(message, "`"))
			continue
		}
		require.NoError(t, err, example)
		assert.Equal(t, strings.Trim(cells[4], "`"), got, example)
	}
	assert.Empty(t, unused)
}

func TestTheWholeProgramIsShownAsItIs(t *testing.T) {
	_, source, _ := strings.Cut(readFile(t, "examples/hello/main.go"), "\n")
	assert.Contains(t, readFile(t, "embedding.md"), source)
}

// A usage is the templates with which a dialect shows v: alone, filtered, as the
// only item of a list, and as the member K of an object.
type usage struct{ alone, filtered, inList, inObject []string }

var usages = map[string]usage{
	"twig": {
		alone:    []string{"{{ v }}", "{% set x = v %}{{ x }}", `{{ v ?? "" }}`},
		filtered: []string{"{{ v|trim }}"},
		inList:   []string{"{{ v|join }}", "{{ v[0] }}", "{{ v|first }}", "{% for x in v %}{{ x }}{% endfor %}"},
		inObject: []string{"{{ v.K }}", `{{ v["K"] }}`},
	},
	"stencil": {
		alone:    []string{"{{ v }}", "{% set x v %}{{ x }}"},
		filtered: []string{`{{ v|default:"" }}`},
		inList:   []string{"{{ v|join }}", "{{ v.first }}", "{% for x in v %}{{ x }}{% endfor %}"},
		inObject: []string{"{{ v.K }}"},
	},
	"pubvana": {
		alone:    []string{"{{ v }}", "{! v !}"},
		filtered: []string{"{{ v | strip_tags }}"},
		inList:   []string{"{{ v.0 }}", "{% for x in v %}{{ x }}{% endfor %}"},
		inObject: []string{"{{ v.K }}"},
	},
	"liquid": {
		alone:    []string{"{{ v }}", "{% assign x = v %}{{ x }}"},
		filtered: []string{"{{ v | strip }}"},
		inList:   []string{"{{ v | join }}", "{{ v }}", "{{ v[0] }}", "{{ v.first }}", "{{ v | sort | last }}"},
		inObject: []string{"{{ v.K }}", `{{ v["K"] }}`},
	},
	"mindtouch": {
		alone:    []string{"{{ v }}", "{{ var x = v; x }}", `{{ v .. "" }}`},
		filtered: []string{"{{ string.trim(v) }}"},
		inList:   []string{"{{ string.join(v) }}", "{{ v[0] }}", "{{ foreach(var x in v) { x } }}"},
		inObject: []string{"{{ v.k }}", `{{ v["K"] }}`},
	},
}

func (u usage) each(v any, visit func(text string, data any)) {
	for _, text := range slices.Concat(u.alone, u.filtered) {
		visit(text, v)
	}
	for _, text := range u.inList {
		visit(text, []any{v})
	}
	for _, text := range u.inObject {
		visit(text, &struct{ K any }{v})
	}
}

func TestATextFormShowsEverywhereInEveryDialect(t *testing.T) {
	for want, v := range map[string]any{
		"192.0.2.1":            net.IP{192, 0, 2, 1},
		"5":                    big.NewInt(5),
		"INFO":                 slog.LevelInfo,
		"https://a.example":    &url.URL{Scheme: "https", Host: "a.example"},
		"2040-02-03T12:00:00Z": Logged{Time: noon},
		"there":                sql.NullString{String: "there", Valid: true},
		"parse \"x\": no":      &url.Error{Op: "parse", URL: "x", Err: errors.New("no")},
	} {
		for dialect, u := range usages {
			u.each(v, func(text string, data any) {
				got, err := renderValue(t, dialect, text, data)
				assert.Equal(t, want, strings.ReplaceAll(got, "&quot;", `"`), "%s %s: %v", dialect, text, err)
			})
		}
	}
}

func TestGoDataWithoutTextIsAnErrorInEveryDialect(t *testing.T) {
	for _, v := range []any{make(chan int), seven, 1i} {
		for dialect, u := range usages {
			u.each(v, func(text string, data any) {
				got, err := renderValue(t, dialect, text, data)
				assert.ErrorAs(t, err, new(*interp.Error), "%s %s gave %q", dialect, text, got)
			})
		}
	}
}

func TestAHostsFilterGetsItsOwnTypes(t *testing.T) {
	for want, c := range map[string]struct{ v, filter any }{
		"4":         {net.IP{192, 0, 2, 1}.To4(), func(ip net.IP) int { return len(ip) }},
		"a.example": {&url.URL{Host: "a.example"}, func(u url.URL) string { return u.Host }},
		"true":      {"::1", netip.Addr.IsLoopback},
		"8":         {slog.LevelError, func(level int) int { return level }},
		"ERROR!":    {slog.LevelError, func(text string) string { return text + "!" }},
		"2040":      {Logged{Time: noon}, time.Time.Year},
	} {
		got, err := renderValue(t, "stencil", "{{ v|f }}", c.v, interp.WithFilter("f", c.filter))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}
