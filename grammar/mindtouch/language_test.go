package mindtouch_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/mindtouch"
)

// repeat is a host's statement, which may be one word.
type repeat struct {
	grammar.At
	Times *mindtouch.Expr `parser:"'repeat' ('(' @@ ')'"`
	Body  *mindtouch.Body `parser:"@@)?"`
}

func newParser(t *testing.T, adjust func(*grammar.Language)) *grammar.Parser {
	t.Helper()
	language := mindtouch.Language()
	language.Tags = []grammar.Node{(*mindtouch.If)(nil), (*mindtouch.Foreach)(nil), (*repeat)(nil)}
	adjust(&language)
	parser, err := grammar.NewParser(language)
	require.NoError(t, err)
	return parser
}

func parse(t *testing.T, text string, options grammar.Options) []*grammar.Error {
	t.Helper()
	_, problems := newParser(t, func(*grammar.Language) {}).Parse(&grammar.Source{Text: text}, options)
	return problems
}

func TestTokens(t *testing.T) {
	for code, want := range map[string]string{
		"1..2":                "number:1 operator:.. number:2",
		".5 + 2e3 - 0xfF":     "number:.5 operator:+ number:2e3 operator:- number:0xfF",
		"$3; $who":            "name:$ number:3 punct:; name:$ name:who",
		"&copy; .. @box":      "raw:&copy; operator:.. raw:@box",
		`"""a"b""" /* } */`:   `string:"""a"b""" comment:/* } */`,
		"TRUE\u00a0??\u00a0_": "keyword:TRUE operator:?? punct:_",
		"ti\u00adde":          "name:ti\u00adde",
	} {
		text := "{{" + code + "}}"
		var spans []string
		problems := parse(t, text, grammar.Options{Span: func(s grammar.Span) {
			if s.Class != "delimiter" {
				spans = append(spans, s.Class+":"+text[s.Start:s.End])
			}
		}})
		assert.Empty(t, problems, code)
		assert.Equal(t, want, strings.Join(spans, " "))
	}
}

func TestEndOfABlock(t *testing.T) {
	// Each text has a bar where the block ends, or none.
	for _, marked := range []string{
		"{a:1}.a|}}", " 1 |}}}", ` "}}" |}}`, " /* }} */ |}}", " // it's |}}", "{ // }}\n}|}}", ` "open }}`, " { }}",
	} {
		text := strings.Replace(marked, "|", "", 1)
		assert.Equal(t, strings.Index(marked, "|"), mindtouch.Language().End(text, "}}"), marked)
	}
}

func TestStringEscapes(t *testing.T) {
	for quoted, want := range map[mindtouch.Quoted]string{
		`"\n\d\\"`:         "\nd\\",
		`'''it's'''`:       "it's",
		`"\u00e9\u12"`:     "éu12",
		`"\uD83D\uDC1F"`:   "🐟",
		`"\uD83C"`:         "\xED\xA0\xBC",
		"'a\u00a0\u00adb'": "a b",
	} {
		assert.Equal(t, want, quoted.Text())
	}
}

func TestAdviceOnMistakes(t *testing.T) {
	for code, advice := range map[string]string{
		"a = 1":                   "assign with let",
		"a.b = 1":                 "only a plain name",
		"a and b":                 "write && or ||",
		`"a" <b>"c"</b>`:          `put a ";" before <b>`,
		"if(a) { 1 }; else { 2 }": `no ";" may stand`,
		"repaet(2) { 1 }":         `unknown tag "repaet"`,
		"while(a) { 1 }":          "the only loop is foreach",
		"f{a}":                    "named arguments are written",
		"some words":              "text needs quotes",
		`1 "b"`:                   `statements need a ";"`,
	} {
		problems := parse(t, "{{ "+code+" }}", grammar.Options{})
		require.Len(t, problems, 1, code)
		assert.Contains(t, problems[0].Msg, advice)
	}
}

func TestAHostsStatementCountsAsNesting(t *testing.T) {
	problems := parse(t, "{{ "+strings.Repeat("repeat(1) ", 100_000)+"1; }}", grammar.Options{})
	require.Len(t, problems, 1)
	assert.Equal(t, grammar.KindLimit, problems[0].Kind)
}
