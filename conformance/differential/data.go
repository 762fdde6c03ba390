package main

import (
	"encoding/json"
	"strings"
)

// A variable is one member of a sample's data.
type variable struct{ name, json string }

// The names of the variables by what they hold, each a list of words. A name may be repeated for weight.
const (
	texts       = "text text text phrase lines markdown url blank numeric"
	arrays      = "words words numbers rows mixed grid single none listed"
	collections = arrays + " record record counts"
	scalars     = "count amount yes nothing missing"
	anyVariable = texts + " " + collections + " " + scalars + " markup day"
)

func quote(s string) string {
	quoted, _ := json.Marshal(s) // a string always has a JSON form
	return string(quoted)
}

// several joins up to most values that item makes.
func (g *generator) several(most int, separator string, item func() string) string {
	items := make([]string, g.IntN(most)+1)
	for i := range items {
		items[i] = item()
	}
	return strings.Join(items, separator)
}

func (g *generator) array(item func() string) string { return "[" + g.several(4, ",", item) + "]" }

func (g *generator) plainWord() string {
	return g.word(`tern gull Skua the of a auk HARBOUR tideTable readGPSTrack low_sun rip-rap café Straße ΟΔΟΣ 潮
		it's "quay" a,b 10 2 (ebb) [log] x|y R&D 50% a.b/c: #tag con *star*`)
}

func (g *generator) number() string {
	return g.word("0 1 2 3 7 10 42 -1 -12 1998 1234567 0.5 2.5 -2.5 1.005 3.14159 1234.567 1e21 1e-7 86399")
}

func (g *generator) scalar() string {
	if g.chance(40) {
		return quote(g.plainWord())
	}
	return g.pick(g.number(), g.number(), "true", "false", "null", `""`, `" "`, `"7"`)
}

func (g *generator) record() string {
	members := []string{`"name":` + quote(g.plainWord())}
	for _, member := range []string{
		`"n":` + g.pick(g.number(), g.number(), g.scalar()),
		`"tags":` + g.array(func() string { return quote(g.plainWord()) }),
		`"at":{"port":` + g.scalar() + "}",
		`"Due date":` + g.scalar(),
	} {
		if g.chance(65) {
			members = append(members, member)
		}
	}
	return "{" + strings.Join(members, ",") + "}"
}

func (g *generator) variables() []variable {
	word := func() string { return quote(g.plainWord()) }
	anyValue := func() string { return g.pick(g.scalar(), g.scalar(), g.scalar(), g.record(), g.array(g.scalar), "[]") }
	return []variable{
		{name: "text", json: quote(g.several(4, " ", g.plainWord))},
		{name: "phrase", json: quote(g.pick("", " ", "\n") + g.several(6, g.pick(" ", "  ", ", ", "-"), g.plainWord) +
			g.pick("", " ", "\n", ".", " 👩‍🚀", "é"))},
		{name: "lines", json: quote(g.several(4, g.pick("\n", "\n\n", "\r\n", " \n  "), g.plainWord) + g.pick("", "\n"))},
		{name: "markdown", json: quote(g.several(4, g.pick(" ", "\n", "\n\n\n"), g.markdown))},
		{name: "markup", json: quote(g.several(5, g.pick("", " ", "\n"), g.markup))},
		{name: "url", json: quote(g.url())},
		{name: "day", json: quote(g.date())},
		{name: "span", json: quote(g.word("PT1H5M PT754S P1DT2H P1Y2M PT0S P2W 95 3600 1:30 PT1.5S soon"))},
		{name: "blank", json: g.pick(`""`, `""`, `" "`)},
		{name: "numeric", json: quote(g.pick(g.number(), g.number(), " 4 ", "1,200.50", "7.6 knots", "0x1F", "1.50", "$5"))},
		{name: "count", json: g.word("0 1 2 3 5")},
		{name: "amount", json: g.number()},
		{name: "yes", json: g.word("true true false")},
		{name: "nothing", json: "null"},
		{name: "key", json: g.pick(`"name"`, `"n"`, `"at.port"`)},
		{name: "words", json: g.array(word)},
		{name: "numbers", json: g.array(g.number)},
		{name: "mixed", json: g.array(anyValue)},
		{name: "grid", json: g.array(func() string { return g.array(g.scalar) })},
		{name: "rows", json: g.array(g.record)},
		{name: "single", json: "[" + g.scalar() + "]"},
		{name: "none", json: "[]"},
		{name: "listed", json: quote(strings.ReplaceAll(g.array(g.scalar), ",", g.pick(",", ", ")))},
		{name: "record", json: g.record()},
		{name: "counts", json: g.pick("{}", `{"b":1,"a":1,"c":2}`, `{"total":3,"2024":2,"7":1}`, `{"x y":"1.5"}`)},
		{name: "read-time", json: g.number()},
		{name: "@id", json: word()},
	}
}

func (g *generator) markdown() string {
	return g.pick("# Head", "**bold**", "*it*", "__b__", "a_b_c", "==mark==", "~~gone~~", "`code`", "```js\nx\n```",
		"[text](u.md)", "![alt](p.png)", "[[Page]]", "[[Page|alias]]", "![[p.png]]", "- item", "- [x] done", "> quote",
		"| a | b |", "---", "https://quay.example/a", ":wave:", "note[^1]", "<b>tag</b>", "x^2^", "plain", "1. one")
}

func (g *generator) markup() string {
	return g.pick("<p>", "</p>", `<p class="a" id='b'>`, "<b>bold</b>", "<B>up</B>", "<br>", "<br/>", "<br />", "text",
		`<a href="/x" title="t" data-k=v>link</a>`, `<img src="p.png" alt="" hidden>`, "<!-- note -->", "1 < 2", "3 > 2",
		"&amp; &lt;i&gt; &nbsp;", "&#233; &#x41; &copy; &hellip;", `<my-card id="c">`, "<blockquote>q</blockquote>")
}

func (g *generator) url() string {
	return g.pick("https://quay.example/a?b=1&c=2", "my notes[1].md", "wiki/Tern_(bird)", "caf%C3%A9%20noir", "100%",
		"a+b%2Fc", "?x&amp;y&#38;z&a;", "javascript:void(0)", " Data:image/png,x", "obsidian://open?v=é", "a<b>\\`\"c")
}

func (g *generator) date() string {
	return g.pick("2024-03-05", "2024-01-31", "2023-12-31T23:59:58Z", "2024-02-29T10:20:30.456+05:30", "2021-01-03 08:05",
		"2024/3/5", "20240305", "2024-03", "1998", "March 5, 2023", "5 Mar 2023 3:04 PM", "03/04/2024", "25/12/2023",
		"Tue, 05 Mar 2024 10:20:30 GMT", "14 septembre 2023", "1700000000", "soon", "")
}
