package main

import (
	"slices"
	"strings"
)

// A filter is what the generator knows of one of Knap's standard filters.
type filter struct {
	name string
	// inputs are the names of the variables that suit it.
	inputs string
	// arguments are ways to write its arguments. An empty one is none.
	arguments []string
}

// arguments gives what follows a filter's name.
func (g *generator) arguments(f filter, inTag bool) *part {
	if g.chance(4) {
		unsuited := g.pick(g.word(anyVariable), g.word(`0 1 -1 2.5 true null "" "a" "2" word`))
		return &part{text: ":" + unsuited, isUnsuitedArgument: true}
	}
	return literal(g.suitedArguments(f, inTag))
}

func (g *generator) suitedArguments(f filter, inTag bool) string {
	written := ""
	if len(f.arguments) > 0 {
		written = g.pick(f.arguments...)
	}
	// Knap takes only quoted and plain arguments in parentheses.
	mayGroup := !strings.Contains(written, "=>") && f.name != "nth" && !strings.HasPrefix(written, "(")
	switch {
	case inTag && strings.Contains(written, "({") && g.chance(90):
		return ":x => x.name"
	case written == "":
		return ""
	case mayGroup && g.chance(25):
		return ":(" + written + ")"
	}
	return ":" + written
}

// family gives filters that take the same inputs and arguments.
func family(names, inputs string, arguments ...string) []filter {
	var filters []filter
	for _, name := range strings.Fields(names) {
		filters = append(filters, filter{name: name, inputs: inputs, arguments: arguments})
	}
	return filters
}

const (
	textsOrAny  = texts + " " + anyVariable
	numberLikes = "amount amount amount count numeric numeric numbers mixed counts blank missing single text"
)

var filters = slices.Concat(
	family("lower upper capitalize title camel pascal kebab snake uncamel trim unescape", textsOrAny),
	family("strike math math_block comment escape_md hard_break h1 h2 h3 h4 h5 h6", textsOrAny),
	family("encode_uri decode_uri", "url url url text words record"),
	family("strip_md stripmd", "markdown markdown markdown lines words"),
	family("truncate truncatewords", textsOrAny, "0", "1", "3", "8", "count", `2,""`, `5,"..."`, `"4"`),
	family("indent", textsOrAny, "", "0", "4", "count"),
	family("safe_name", textsOrAny, "", "", "windows", "mac", `"linux"`),
	family("replace", textsOrAny, `"a":"b"`, `" ":""`, `"e":"E","t":"[$&]"`, `",":";"`, `"|":"$&"`, `"'":"’"`, `".":"!"`,
		`"\"":""`, `"\n":"\\n"`, `"/\s+/g":"_"`, `"/(\w)(\w)/":"$2$1"`, `"/[A-Z]/gi":"."`, `"/^./gm":"> $&"`,
		`"/(?<=a)./g":"$$"`, `"/(/":"x"`, `"a":"b":"c"`, `"a":"b","c"`, `"(":"",")":""`, `"":"-"`, `"a"`),
	family("split", texts, "", `" "`, `" "`, `","`, `", "`, `"\n"`, `""`, `"\\s+"`, `"(a)"`, `[a-e]`, `"."`, "/", `\,`),
	family("calc", numberLikes, `"+1"`, `"-0.1"`, `"*3"`, `"/7"`, `"/0"`, `"**2"`, `"^0.5"`, `"* 1.5"`, "-1", `"%2"`),
	family("round", numberLikes, "", "", "1", "2", `"3"`, "count"),
	family("number_format", numberLikes, "", "2", "count", `1,","`, `2,",","."`, `0,"."," "`, `3,".",""`),
	family("date", "day day day day day text amount", "", "YYYY-MM-DD", "HH:mm", `"dddd, MMMM Do YYYY"`, `""`,
		`"ddd D MMM YY h:mm:ss a"`, `"[Q]Q w W GGGG"`, `"X x SSS Z"`, `"k A d dd"`, `"MMM D","DD/MM/YYYY"`,
		`"D.M.YY","YYYY-MM-DD"`, `"YYYY","X"`),
	family("date_modify", "day", `"+1 day"`, `"-2 weeks"`, `"+1 month"`, `"- 1 year"`, `"+36 hours"`, `"+90minutes"`,
		`"+5 seconds"`, `"1 day"`),
	family("duration", "span span span amount count text", "", "", `"H:mm"`, "HH:mm:ss", `"m [min] s"`),
	family("first last length reverse unique compact blockquote footnote fragment_link", anyVariable+" "+collections),
	family("parse_json", "listed listed numeric text words"),
	family("join", arrays+" text", "", `", "`, `"\n"`, `"\\n- "`, `""`, `" | "`, "key", "/", `\n`, "count"),
	family("slice", arrays+" "+texts, "1", "0,2", "-1", "1,-1", "0,1", "0,count", `"1","3"`, "2,", "9"),
	family("nth", arrays+" text", "1", "2", "2n", "n+2", "1,2:3", "1:2", "count", "9", `"2"`),
	family("merge", arrays+" text blank", `"z"`, `"y,z"`, `"a,b","c"`, "words", "count", "text", "1,true", "numbers"),
	family("object", "record record counts words text", "keys", "values", "array", `"keys"`),
	family("map", "rows rows rows "+anyVariable, "x => x.name", "x => x.at.port", "x => x.tags[0]", "x => x.n",
		`x => "#${x}"`, `x => ({k: x.name, "at sea": x.n, s: "t", n: 1})`, `"name"`, `"at.port"`, "key", `"tags.0"`,
		"x => x"),
	family("template", "rows rows record words text mixed", `"${name}: ${n}"`, `"- ${str}"`, `"${at.port}\n\n${tags}"`,
		`"${name}\\n${missing}"`, `"${name.length} ${tags.0}"`),
	family("sort", collections, "", "", "desc", `"name"`, `"n","desc"`, `"at.port",asc`, "key"),
	family("where", "rows rows rows mixed record", `"n",1`, `"n",count`, `"name","tern"`, `"at.port",null`, `"n","7"`),
	family("sum", arrays+" text", "", "", `"n"`, `"tags.length"`),
	family("yaml", anyVariable, "", "", "flow"),
	family("yaml_property", anyVariable, `"title"`, `"due date"`, `"no"`, "key"),
	family("callout", textsOrAny, "", `"tip"`, `"note","Title"`, `"tip","Wind",true`, `"","It's, so",false`, `"a",text`),
	family("list", collections+" text lines", "", "", "task", "numbered", "numbered-task", `"task"`),
	family("table table_pretty", collections, "", "", "", `"name","n"`, `"A","B","C"`, `"a|b"`, `"x, y"`),
	family("wikilink embed", textsOrAny, "", "", `"alias"`, "count"),
	family("link image", "url url url url "+anyVariable, "", `"label"`, `"a_b [c] & d"`, "text", `""`),
	family("bold italic", textsOrAny, "", "", "_", `"*"`),
	family("highlight", textsOrAny, "", "red", `"blue"`, "pink"),
	family("code code_block", textsOrAny, "", "", "js", `"c++"`),
	family("hr", textsOrAny, "", "before", "both", `"after"`),
	family("strip_tags remove_tags", "markup", "", `"b"`, `"p,a"`, `"b","br"`, "img"),
	family("replace_tags", "markup", `"b":"strong"`, `"p":"div","a":"span"`, `"b":""`, `"br":"hr"`, "b:i", `"b":"a b"`),
	family("strip_attr remove_attr", "markup", "", `"class"`, `"href,title"`, `"id","src"`, "alt"),
)
