package datafile

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHintsLeaveAStrictRunAlone(t *testing.T) {
	for _, c := range []struct{ name, text, want, hint string }{
		{"a.csv", "Tags\nred|blue\ngreen|teal\n", `[{Tags:"red|blue"} {Tags:"green|teal"}]`, "add --header 2"},
		{"a.csv", "My report\n\na\nx\n", `[{My report:"a"} {My report:"x"}]`, "add --header 3"},
		{"a.csv", "# c\na\nx\n", `[{# c:"a"} {# c:"x"}]`, "add --header 2"},
		{"a.yaml", "a: Issue #42", `{a:"Issue"}`, `1:10: "#" starts a comment, so the value ends here`},
		{"a.yaml", "version: 1.10", `{version:1.1f}`, "1:10: this is the number 1.1"},
		{"a.yaml", "[YES, 'no', off]", `["YES" "no" "off"]`, "1:2: YES is text here, but SwiftGen reads it as true"},
		{"a.yaml", "[0755, 1_000]", `["0755" "1_000"]`, "1:2: 0755 is text here, but SwiftGen reads it as a number"},
		{".env", "A=pa$sword\nB=$A/x", `{A:"pa$sword" B:"$A/x"}`, `2:3: "$A" is not expanded`},
	} {
		got, hints, err := decode(c.name, c.text, Options{Strict: true, ForSwiftGen: true})
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, got)
		assert.Contains(t, hints, c.hint)
		assert.Equal(t, 1, strings.Count(hints, "\n"), hints)
	}
}

func TestNamedLayouts(t *testing.T) {
	for _, c := range []struct {
		text   string
		layout TableOptions
		want   string
	}{
		{"a,b;c\n1,2;3", TableOptions{Delimiter: ";"}, `[{a,b:"1,2" c:"3"}]`},
		{"a§b\n\"§\"§¢", TableOptions{Delimiter: "§"}, `[{a:"§" b:"¢"}]`},
		{"a b c\n1  \"x y\"", TableOptions{Delimiter: " "}, `[{a:"1" b:"" c:"x y"}]`},
		{"x,y\n\n2023,2024\n1,2", TableOptions{HeaderLine: 3}, `[{2023:"1" 2024:"2"}]`},
		{"Staff\na;b\nx;y", TableOptions{HeaderLine: 2}, `[{a:"x" b:"y"}]`},
		{"1;2\n3;4", TableOptions{HeaderLine: NoHeader}, `[{column1:"1" column2:"2"} {column1:"3" column2:"4"}]`},
	} {
		opts := Options{Table: c.layout, Strict: true}
		got, _, err := decode("<stdin>", c.text, opts)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, got)
		assert.Equal(t, c.want, "["+strings.Join(streamed("a.csv", strings.NewReader(c.text), opts), " ")+"]")
	}
	_, _, err := decode("a.csv", "a\n1\n", Options{Table: TableOptions{HeaderLine: 3}})
	require.ErrorContains(t, err, "the file ends before line 3")
}

func TestColumnTypes(t *testing.T) {
	for _, c := range []struct{ kind, cell, want string }{
		{"number", "007", "7"},
		{"number", " -1,200.50 ", "-1200.5f"},
		{"number", "1\u202F200\u202F000", "1200000"},
		{"number", "1.5E+3", "1500f"},
		{"number", "", "<nil>"},
		{"number", "12,5", `2:3: "12,5" in the column "v" has "," for its decimals; give the column the type decimal-comma`},
		{"number", "1,200", "may have a decimal comma"},
		{"number", "$5", "is not a number"},
		{"number", "1-2", "is not a number"},
		{"number", "12345678901234567890", "does not fit 64 bits"},
		{"decimal-comma", "\u22121.200,5", "-1200.5f"},
		{"decimal-comma", "1.5", "give the column the type number"},
		{"boolean", "No", "false"},
		{"boolean", "maybe", "is not a boolean"},
		{"json", "[1, true]", "[1 true]"},
		{"text", "007", `"007"`},
	} {
		types, err := ParseColumnTypes([]string{"v=" + c.kind})
		require.NoError(t, err)
		require.Error(t, types.CheckUsed())
		got, _, err := decode("a.csv", "k;v\nx;"+c.cell, Options{Table: TableOptions{Types: types}})
		if err != nil {
			assert.Contains(t, err.Error(), c.want)
			assert.Contains(t, c.want, " ", "an error for %q", c.cell)
		} else {
			assert.Equal(t, `[{k:"x" v:`+c.want+`}]`, got)
		}
		require.NoError(t, types.CheckUsed())
	}
}

func TestNamedLists(t *testing.T) {
	for name, text := range map[string]string{
		"a.json":  "{\"n\": [{}], \"d\": {\"l\": [\n{\"a\": 1},\n{\"a\": 2}]}}",
		"a.jsonc": "{\"d\": {\"l\": [ // c\n{\"a\": 1},\n{\"a\": 2},]}}",
		"a.jsonl": "\n{\"d\": {\"l\": [{\"a\": 1}]}}\n{\"d\": {\"l\": [{\"a\": 2}]}}",
		"a.yaml":  "d: {l: [\n {a: 1},\n {a: 2}]}",
		"a.toml":  "d.l = [\n{a = 1},\n{a = 2}]",
	} {
		var shown []string
		for record, err := range Records(name, strings.NewReader(text), Options{List: "d.l"}) {
			require.NoError(t, err, name)
			assert.Equal(t, record.Number+1, record.Pos.Line, name)
			shown = append(shown, show(record.Value))
		}
		assert.Equal(t, []string{"{a:1}", "{a:2}"}, shown, name)
	}
	for list, want := range map[string]string{
		"":        "name the list with --list d.l, or make the file one record with --list .",
		"d":       `"d" is an object, not a list; try --list d.l`,
		"x":       `the data has no "x"; try --list d.l`,
		WholeFile: "{d:{l:[{}]}}",
	} {
		got := streamed("a.json", strings.NewReader(`{"d": {"l": [{}]}}`), Options{List: list})
		require.Len(t, got, 1)
		assert.Contains(t, got[0], want)
	}
}
