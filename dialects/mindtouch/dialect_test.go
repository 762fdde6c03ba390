package mindtouch_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/interp"
)

// A result is what a render gave, with its warnings and hints as "severity: message".
type result struct {
	output   string
	messages []string
	err      error
}

func newEngine(t *testing.T, dialect interp.Dialect, options ...interp.Option) *interp.Engine {
	t.Helper()
	engine, err := interp.New(dialect, options...)
	require.NoError(t, err)
	return engine
}

func render(t *testing.T, engine *interp.Engine, text string, data any) (r result) {
	t.Helper()
	template, err := engine.Parse("t", text)
	if err != nil {
		return result{err: err}
	}
	r.output, r.err = template.RenderString(t.Context(), data, interp.OnWarning(func(e *interp.Error) {
		r.messages = append(r.messages, fmt.Sprint(e.Severity(), ": ", e.Msg))
	}))
	return r
}

func withFiles(files map[string]string) interp.Option {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return interp.WithFS(fsys)
}

func hostEngine(t *testing.T) *interp.Engine {
	t.Helper()
	first := func(_ *interp.Render, args []any) (any, error) { return args[0], nil }
	dialect := mindtouch.Dialect()
	dialect.Functions = append(dialect.Functions,
		interp.Func{Name: "my.echo", Call: first},
		interp.Func{Name: "my.version", Call: func(*interp.Render, []any) (any, error) { return "10", nil }},
		interp.Func{Name: "my.first", Params: "(a: any, b?: any)", Call: first},
		interp.Func{Name: "my.checked", Params: "(x: any)", Call: first, Check: func([]any) error {
			return errors.New("refused")
		}},
	)
	return newEngine(t, dialect, interp.WithFunction("peek", func(r *interp.Render, name string) (any, error) {
		v, _, err := r.Lookup(name)
		return v, err
	}))
}

func TestHostFunctions(t *testing.T) {
	engine := hostEngine(t)
	for script, want := range map[string]string{
		`my.echo(1)`:                                "1",
		`my.version`:                                "10",
		`my.first{b: 1, A: 2}`:                      "2",
		`var f = my.first; f.{b: 1}{a: 3}`:          "3",
		`foreach(var x in [7, 8]) peek("__index");`: "01",
		`foreach(var x in [7, 8] where x > 7) peek("__count");`:   "0",
		`var f = peek; foreach(var x in [7, 8]) f("__index");`:    "01",
		`var my = {checked: string.trim}; my.checked(" hidden ")`: "hidden",
	} {
		assert.Equal(t, result{output: want}, render(t, engine, "{{ "+script+" }}", nil), script)
	}
	for _, script := range []string{"my.checked(1)", "if(false) my.checked{x: 1};"} {
		_, err := engine.Parse("t", "{{ "+script+" }}")
		require.ErrorContains(t, err, "my.checked: refused", script)
	}
}

func TestDataHidesLibrariesAndPartials(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect(), withFiles(map[string]string{"card": "partial"}))
	data := map[string]any{"string": map[string]any{}, "Card": 1}
	require.ErrorContains(t, render(t, engine, `{{ string.trim(" a") }}`, data).err, "string.trim")
	require.ErrorContains(t, render(t, engine, `{{ card() }}`, data).err, "a num cannot be called")
}

func TestAHostCanReplaceTemplate(t *testing.T) {
	replaced := interp.WithFunction("template", func(name string, _ ...any) string { return "host's " + name })
	engine := newEngine(t, mindtouch.Dialect(), withFiles(map[string]string{"card": "partial"}), replaced)
	assert.Equal(t, "host's card host's card", render(t, engine, `{{ card(); " "; template("card") }}`, nil).output)
}

func TestAPartialIsListedAsATemplate(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect(), withFiles(map[string]string{"Member.deki": "", "Row.deki": ""}))
	report := engine.Inspect("t", strings.NewReader(`{{ Member(crew); var r = Row{a: string.trim(name)} }}`))
	assert.Empty(t, report.Problems)
	assert.Equal(t, []string{"crew", "name"}, report.Variables)
	assert.Equal(t, []string{"Member", "Row"}, report.Templates)
	assert.Equal(t, []string{"string.trim"}, report.Functions)
}

func TestOneMessageForEachMistake(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect(), withFiles(map[string]string{"card": ""}))
	data := map[string]any{"id": int64(1234567890123456789), "other": int64(1234567890123456788)}
	for script, want := range map[string]string{
		`id`:                                          "warning: the integer 1234567890123456789 loses digits",
		`"#" .. id`:                                   "warning: the integer",
		`id + 1`:                                      "warning: the integer",
		`json.emit([id])`:                             "warning: the integer",
		`num.format(id, "N0")`:                        "warning: the integer",
		`id == other`:                                 "warning: the integers",
		`#num.series(1, 5000)`:                        "warning: num.series is cut",
		`string.trim("a", "b")`:                       "warning: string.trim(text: str) ignores all but 1 of its 2",
		`var f = string.trim; f("a", "b")`:            "warning: string.trim(text: str) ignores",
		`num.round{number: 1, digit: 2}`:              `ignores the argument "digit" (did you mean "digits"?)`,
		`"12,5" * 2`:                                  `warning: "12,5" is read as 125`,
		`list.sum([1, "n/a"])`:                        "warning: an item that is not a number is skipped",
		`list.new(2000000)`:                           "warning: list.new gives nil",
		`list.combine(["a"], [1, 2])`:                 "warning: list.combine has keys for only 1",
		`string.join([[1]])`:                          "warning: a value of type list has no text",
		`"a" .. [1]`:                                  `warning: ".." leaves out a list`,
		`"a" .. <b/>`:                                 `warning: ".." leaves out XML`,
		`<a href=([1])/>`:                             "warning: the attribute is left out",
		`<html>"a"</html>`:                            "warning: <html> keeps only",
		`string.format("5 $ each", [])`:               `warning: a "$" without a name`,
		`string.padleft("a", 5, "xy")`:                "warning: only the first character",
		`string.splitcsv('"a').rowcount`:              "warning: a quote in the CSV",
		`foreach(var a, b in [1, 2, 3]) a;`:           "warning: the loop takes 2 items at a time",
		`string.eval("<marquee/>")`:                   "warning: <marquee> is dropped",
		`uri.build("http://a.example", 5)`:            "warning: the path is ignored",
		`xml.date(<a>"soon"</a>)`:                     "warning: xml.date gives nil",
		`date.parse("1/2/2024", _, "british")`:        "is not the code of a culture",
		`web.list("a < b", "c")`:                      "warning: web.list finds nothing",
		`template("card", nil, "side")`:               "warning: the target of a template is ignored",
		`json.parse('{"a": 1, "A": 2}').a`:            "warning: keys that differ only in case",
		`"a" + "b"`:                                   `hint: "+" adds only numbers`,
		`"a" in "abc"`:                                `hint: "in" looks only in lists`,
		`"/a" & "b"`:                                  `hint: "&" gives nil`,
		`1 is number`:                                 `hint: no value has the type "number"`,
		`"$nme" % {name: 1}`:                          `hint: there is no value for "$nme"`,
		`date.hours("2024-07-04 03:30")`:              `hint: "2024-07-04 03:30" is taken to be in the zone +03:30`,
		`date.month("03/08/2021")`:                    `hint: "03/08/2021" is read with the month first`,
		`map.remove({Oar: 1}, "oar")`:                 "hint: map.remove minds case",
		`list.orderby([{n: 1}, {}], "n desc")`:        `hint: no item has the key "n desc"`,
		`list.sort([1, 1.5], _, _, "$left - $right")`: "hint: list.sort drops the fraction",
		`<html><head><meta name="a"/></head></html>`:  "hint: only the main body",
	} {
		got := render(t, engine, "{{ foreach(var round in [1, 2]) { "+script+" } }}", data)
		require.NoError(t, got.err, script)
		require.Len(t, got.messages, 1, script)
		assert.Contains(t, got.messages[0], want)
	}
}

func TestNoMessageWhereNothingIsLost(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect())
	for _, script := range []string{
		`round; round + 1; #num.series(0, 1000)`,
		`"1,200.50" * 2; nil + 1; list.sum([1, nil, "", "2"])`,
		`"a" .. []; <a href=(nil)/>; string.join([nil, 1])`,
		`date.month("7/4/2024"); date.month("07/24/2024"); date.hours("Thu, 04 Jul 2024 09:00:00 +02:00")`,
		`list.combine.(["a"])(1); date.parse("03/08/2021", _, "en-GB")`,
	} {
		got := render(t, engine, "{{ "+script+" }}", map[string]any{"round": int64(2_000_000_000_000_000)})
		require.NoError(t, got.err, script)
		assert.Empty(t, got.messages, script)
	}
}

func TestAJoinPrintsAsItsValueDoes(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect())
	for _, right := range []string{`"<é>"`, "-1.5", "true", "nil", "[1]", "<b/>", `web.link("/a")`, "(1; return 2)"} {
		for _, place := range []string{"%s", "<a b=(%s)/>"} {
			printed := fmt.Sprintf(place, `"&" .. `+right+` .. "z"`)
			built := fmt.Sprintf(place, `("&") .. `+right+` .. "z"`)
			assert.Equal(t, render(t, engine, "{{ "+built+" }}", nil), render(t, engine, "{{ "+printed+" }}", nil), printed)
		}
	}
}
