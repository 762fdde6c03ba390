package datafile

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
)

var goodFiles = []struct{ name, text, want, warning string }{
	{"a.json", `{"z":1,"a":1.0,"n":9223372036854775807}`, `{z:1 a:1f n:9223372036854775807}`, ""},
	{"a.JSON", `{"a":1,"a":2}`, `{a:2}`, `1:8: the key "a" is repeated`},
	{"a.ndjson", "{\"b\":1,\"a\":[{}]}\r\n\r\n\uFEFF2\n", `[{b:1 a:[{}]} 2]`, ""},
	{"a.jsonl", "1\n99999999999999999999", `[1 1e+20f]`, "2:1: this number does not fit"},

	{"a.yml", "z: 1\na: 1.0\nn: -9223372036854775808\nx: 0x1F\ne: 1e3\ni: -.inf",
		`{z:1 a:1f n:-9223372036854775808 x:31 e:1000f i:-Inff}`, ""},
	{"a.yaml", "[2024-01-05, 2001-12-14 21:59:43.10 -5, 007, 12:30, no, 1_000, '1', 1.2.3, +, ~, True]",
		`["2024-01-05" "2001-12-14 21:59:43.10 -5" "007" "12:30" "no" "1_000" "1" "1.2.3" "+" <nil> true]`, ""},
	{"a.yaml", "[!!str 1, !!float 1, !!int '007', !!binary aGk=, !!timestamp 2024-01-05]",
		`["1" 1f 7 "hi" "2024-01-05"]`, ""},
	{"a.yaml", "1.0: a\n2024-01-05: b\n'<<': c", `{1.0:"a" 2024-01-05:"b" <<:"c"}`, ""},
	{"a.yaml", "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {w: 0, z: 3, <<: [*a, *b], x: 4}",
		`{a:{x:1 y:1} b:{y:2 z:2} c:{w:0 z:3 x:4 y:1}}`, ""},
	{"a.yaml", "---\na: 1\n---\na: 2\n---\n", `[{a:1} {a:2}]`, ""},
	{"a.yaml", "# nothing\n", `{}`, ""},
	{"a.yaml", "a: !Ref b", `{a:"b"}`, "1:4: the tag !Ref"},
	{"a.yaml", "é: 99999999999999999999", `{é:"99999999999999999999"}`, "1:4: this number does not fit"},

	{"a.toml", "z = 1\na = 1.0\nb.y = 'x'\nb.x = []\n[m]\n[k.j]\n[k]\ni = {}",
		`{z:1 a:1f b:{y:"x" x:[]} m:{} k:{j:{} i:{}}}`, ""},
	{"a.toml", "a = 1979-05-27 07:32:00.50z # c\nb = [07:32:00, 1979-05-27]\n2024-01-05 = 1",
		`{a:"1979-05-27 07:32:00.50z" b:["07:32:00" "1979-05-27"] 2024-01-05:1}`, ""},
	{"a.toml", "[[t]]\nb = 1\na = 2\n[[t]]\na = 1\nb = [{y = 1, x = 2}, {x = 1, y = 2}]",
		`{t:[{b:1 a:2} {a:1 b:[{y:1 x:2} {x:1 y:2}]}]}`, ""},
	{"a.toml", "\"a.]=\" = \"\"\"[\r\n#\"\"\"\"\r\nb = '\\'\r\n", `{a.]=:"[\n#\"" b:"\\"}`, ""},

	{"a.csv", "z,a\n007,1.50\n\"x,\"\"y\"\"\",\"1\r\n2\"\r\n5\" nail, b ",
		`[{z:"007" a:"1.50"} {z:"x,\"y\"" a:"1\n2"} {z:"5\" nail" a:" b "}]`, ""},
	{"a.CSV", "a;b\n1,5;2,5\n", `[{a:"1,5" b:"2,5"}]`, ""},
	{"a.csv", "a|b\r1|2\r", `[{a:"1" b:"2"}]`, ""},
	{"a.csv", "sep=;\r\na,b;c\r\n1,2;3\r\n", `[{a,b:"1,2" c:"3"}]`, ""},
	{"a.csv", "\n,,\n a ,b\u00a0,\n\n1,2,\n,,\n \n\x1a", `[{a:"1" b:"2"}]`, ""},
	{"a.csv", "a, b\n1, \"x, y\"\n2,  z\n", `[{a:"1" b:"x, y"} {a:"2" b:"z"}]`, ""},
	{"a.csv", "a,b\n=\"007\",=A1\n", `[{a:"007" b:"=A1"}]`, ""},
	{"a.csv", "name\nAda\nBob; Cy\n", `[{name:"Ada"} {name:"Bob; Cy"}]`, ""},
	{"a.csv", "a,b\n", `[]`, ""},
	{"a.csv", "", `[]`, "the file is empty"},
	{"a.yaml", "\n", `{}`, "the file is empty"},
	{"a.yaml", "a:\n  b:\u00a01", `{a:"b:\u00a01"}`, "2:3: a no-break space"},
	{"a.yaml", "a:\n\u00a0b: 1", "{a:<nil> \u00a0b:1}", "2:1: a no-break space"},
	{"a.csv", "a, b\n1,\"x\"\n2, y", `[{a:"1" b:"x"} {a:"2" b:"y"}]`, ""},
	{"a.csv", "Who,,What,\na,b,c,d\n1,2,3,4", `[{a:"1" b:"2" c:"3" d:"4"}]`, "the header is on line 2"},
	{"a.csv", "a,b,c\nx,y,2\nTotal,,2",
		`[{a:"x" b:"y" c:"2"} {a:"Total" b:"" c:"2"}]`, "3:1: this row looks like a total"},
	{"a.csv", "Report\na,b\n1,2\n",
		`[{a:"1" b:"2"}]`, "1:1: this is taken for a title and skipped; the header is on line 2"},
	{"a.csv", "Sales, Q1;;\n;;\na;b;c\n1;2;3\n", `[{a:"1" b:"2" c:"3"}]`, "the header is on line 3"},
	{"a.csv", "Report\nMade,today\n\na,b,c\n1,2,3\n", `[{a:"1" b:"2" c:"3"}]`, "the header is on line 4"},
	{"a.csv", ",a\n0,x\n", `[{column1:"0" a:"x"}]`, "1:1: column 1 has no header"},
	{"a.csv", "a,\n1,2\n3,4\n", `[{a:"1" column2:"2"} {a:"3" column2:"4"}]`, "1:3: column 2 has no header"},
	{"a.csv", "a,b\n1\n", `[{a:"1" b:""}]`, "2:1: this row has only 1 of"},
	{"a.csv", "a,b\n1,2\na,b\n3,4\n", `[{a:"1" b:"2"} {a:"3" b:"4"}]`, "3:1: this row repeats the header"},
	{"a.csv", "1,2\n3,4\n", `[{1:"3" 2:"4"}]`, "only numbers"},
	{"a.csv", "a,b;c\n1,2;3\n", `[{a:"1" b;c:"2;3"}]`, "the delimiter is unclear"},
	{"a.tsv", "a,b\tc\n\"x\" y\t\"1\t2\"\n", `[{a,b:"\"x\" y" c:"1\t2"}]`, ""},
	{"a.csv", "id;price;note\n1;1,50;ok\n2;0,10;ok\n3;4,00\n",
		`[{id:"1" price:"1,50" note:"ok"} {id:"2" price:"0,10" note:"ok"} {id:"3" price:"4,00" note:""}]`,
		"4:1: this row has only 2"},
	{"a.csv", "Sales, Q1\na;b\nx;1,5\ny;2,5\n", `[{a:"x" b:"1,5"} {a:"y" b:"2,5"}]`, "the header is on line 2"},
	{"a.csv", "tags\nred|blue\ngreen|teal\n", `[{tags:"red|blue"} {tags:"green|teal"}]`, ""},
	{"a.csv", "Report\na;b\nx;1\n", `[{a:"x" b:"1"}]`, "the header is on line 2"},
	{"a.csv", "Staff list\na;b\nx;y\n", `[{a:"x" b:"y"}]`, "the header is on line 2"},

	{"a.jsonc", "// c\n{\"a\": [1, /* é */ 2,], \"u\": \"//,]\", // c\n}", `{a:[1 2] u:"//,]"}`, ""},
	{"a.yaml", "%YAML 1.2\n# c\n---\na: 1\n...\n%YAML 1.2\n---\na: 2", `[{a:1} {a:2}]`, ""},
	{"a.yaml", `["\uD83D\uDE00\U00100000", '\ud83d\ude00', \uD83D\uDE00]`,
		`["😀\U00100000" "\\ud83d\\ude00" "\\uD83D\\uDE00"]`, ""},
	{"a.yaml", "a: x\u2028y # c\u2028d: 2\nb: \"x \u0085 y\"\nc: |\n  x\u2029y",
		`{a:"x\u2028y" b:"x \u0085 y" c:"x\u2029y"}`, ""},
	{"a.yaml", "%FOO x\n---\na: \"x\n%FOO y\"", `{a:"x %FOO y"}`, ""},
	{"a.yaml", "a: 1\n\uFEFF---\nb: 2\n---\n\uFEFFc: 3", `[{a:1} {b:2} {c:3}]`, ""},
	{"a.toml", "a = 2016-12-31T23:59:60Z\nb = '23:59:60'", `{a:"2016-12-31T23:59:60Z" b:"23:59:60"}`, ""},
	{"a.yaml", "a: #ff0000", `{a:<nil>}`, `1:4: "#" starts a comment, so this value is null`},
	{"a.yaml", "- #boats #tides\n- x", `[<nil> "x"]`, `1:3: "#" starts a comment`},
	{"a.yaml", "a: # none\nb: #c\n  - 80 #443\nc: x #note\nd: #to be named", `{a:<nil> b:[80] c:"x" d:<nil>}`, ""},
	{"a.toml", "r = [{\"\" = 1}]\n'' = 2\nm = [{\"\" = \"\"}]\n[t.\"\"]", `{r:[{:1}] :2 m:[{:""}] t:{:{}}}`, ""},

	{"a.md", "---\r\nt: 1\r\n---\r\n# H\r\n\r\nx #y\r\n---\r\n", `{t:1 content:"# H\n\nx #y\n---\n"}`, ""},
	{"a.markdown", "+++\nt = 1\n+++\nx", `{t:1 content:"x"}`, ""},
	{"a.md", "---\n---", `{content:""}`, ""},
	{"a.md", "```\nt: 1\n```", "{content:\"```\\nt: 1\\n```\"}", ""},
	{"a.md", "---\nt: 1", `{content:"---\nt: 1"}`, "1:1: this front matter is never closed"},
	{"a.md", "---\ncontent: 1\n---\nx", `{content:"x"}`, "2:1: \"content\" is the variable for the note's text"},
	{"<stdin>", "---\nt: 1\n---\n# H\n\nRow out.", `{t:1 content:"# H\n\nRow out."}`, "read as markdown"},
	{"<stdin>", "---\nt: 1\n---\n# c\nu: 2", `[{t:1} {u:2}]`, ""},
	{"a.ini", "[t]\na = 1", `{t:{a:1}}`, "read as toml"},

	{".env", `A='it'\''s'` + "\n" + `B='it'"'"'s' # c` + "\n" + `C='boys'\'`, `{A:"it's" B:"it's" C:"boys'"}`, ""},
	{".env", "# c\r\nexport Z=007 # c\r\nA = a#b\r\nB=\"x\\n\r\n\\\"\" # c\r\nC='${x}\\n'\r\nD=\r\n",
		`{Z:"007" A:"a#b" B:"x\n\n\"" C:"${x}\\n" D:""}`, ""},
	{".env.local", "A=1\nA=2", `{A:"2"}`, `2:1: "A" is set again`},
	{"a.env", "A=x${B}", `{A:"x${B}"}`, "1:4: ${…} is not expanded"},

	{"<stdin>", "{\n\"a\": 1}", `{a:1}`, ""},
	{"<stdin>", "{\"a\":1}\n{\"a\":2}\n", `[{a:1} {a:2}]`, ""},
	{"<stdin>", "# c\na: 1, 2", `{a:"1, 2"}`, ""},
	{"a.txt", "a\tb\n1\t2", `[{a:"1" b:"2"}]`, "read as csv"},
	{"a.txt", "[t]\na = 1", `{t:{a:1}}`, "read as toml"},
	{"a.txt", "A=1", `{A:"1"}`, "read as env"},
}

func TestGoodFiles(t *testing.T) {
	for _, c := range goodFiles {
		t.Run(c.name+" "+c.text, func(t *testing.T) {
			got, warnings, err := decode(c.name, c.text, Options{})
			require.NoError(t, err)
			assert.Equal(t, c.want, got)
			_, _, strict := decode(c.name, c.text, Options{Strict: true})
			if c.warning == "" {
				assert.Empty(t, warnings)
				assert.NoError(t, strict)
				return
			}
			assert.Contains(t, warnings, c.warning)
			assert.ErrorContains(t, strict, c.warning)
		})
	}
}

var badFiles = []struct{ name, text, want string }{
	{"a.json", "{\n \"é\": 1,\n}", `2:8: trailing comma`},
	{"a.json", " ", "1:1: the file is empty"},
	{"a.json", "{“a”: 1}", "straight quotes"},
	{"a.json", "[None]", "true, false and null"},
	{"a.json", "{}\n{}\n", "2:1: a second value starts here; for JSON Lines"},
	{"a.json", "[\"éé\xff\"]", "1:5: this byte is not UTF-8"},
	{"a.jsonl", "{}\n{\"a\" 1}\n", `2:6: expected ":"`},
	{"a.jsonl", "[\n{}\n]", "1:1: JSON Lines has a whole value on each line"},
	{"a.yaml", "a:\n\tb: 1", "2:1: a tab in the indentation"},
	{"a.yaml", "a: 1\n\tb: 1", "2:1: a tab in the indentation"},
	{"a.yaml", "a: 1\nb: 2\na: 3", `3:1: duplicate key "a"; it is also on line 1`},
	{"a.yaml", "é: \"x\nb: 1", "1:4: this quote is never closed"},
	{"a.yaml", "a: [1\nb: 1", "1:4: this bracket is never closed"},
	{"a.yaml", "a: b: c", `1:5: unexpected ":"`},
	{"a.yaml", "a: @b", `1:4: a value that starts with "@"`},
	{"a.yaml", "a: *b", "1:4: this alias has no anchor"},
	{"a.yaml", "a: {{ b }}", "1:5: a key cannot be a list or an object"},
	{"a.yaml", "a:\n    b: 1\n  c: 1", "3:3: this does not fit what is above it"},
	{"a.yaml", "a: 1\nb\nc: 1", `2:1: expected a key`},
	{"a.yaml", `a: "C:\Users"`, "bad escape"},
	{"a.yaml", "é: 1\nb: \x01", "2:4: YAML allows no control character"},
	{"a.yaml", "<<: 1", `1:5: "<<" merges an object`},
	{"a.yaml", "a: !!int x", `1:4: "x" does not fit its tag`},
	{"a.toml", "a = 1\na = 2", "2:1: duplicate key"},
	{"a.toml", "a.b = 1\na = 2", "2:5: this key is already defined"},
	{"a.toml", "a = word", "1:5: expected a value; in TOML, text must be in quotes"},
	{"a.toml", "a = \"x\nb = 1", "1:7: this quote is never closed"},
	{"a.toml", "a = 2024-13-01", "1:5: this is not valid TOML: invalid datetime"},
	{"a.toml", "a = 9223372036854775808", "1:5: this is not valid TOML: 9223372036854775808 is out of range"},
	{"a.csv", "a,b, a\n1,2,3", `1:5: duplicate header "a", in columns 1 and 3`},
	{"a.csv", "a,b\n1,2\n1,2,3", "3:5: this row has 3 cells, but the header has 2"},
	{"a.csv", "a\n1,5\n2,5", "2:3: this row has 2 cells, but the header has 1"},
	{"a.csv", "a,b\n1,\"x\n2,y\n", "2:3: this quote is never closed"},
	{"a.csv", "a,b\n1,\"x\"y\"\n", "2:5: text follows the closing quote"},
	{"a.csv", "PK\x03\x04", "1:1: this is a workbook"},
	{".env", "A=1\nB\n", "2:1: expected NAME=value"},
	{".env", "A=\"1\nB=\"2\"\n", "1:3: this quote is never closed"},
	{".env", "A='1' 2", "1:7: text follows the closing quote"},
	{"a.csv", "```csv\na\n```", "1:1: the data is wrapped in a Markdown code fence"},
	{"a.yaml", "a:\u00a01\nb: 2", "1:3: a no-break space"},
	{"a.toml", "a =\u00a01", "1:4: a no-break space"},
	{".env", "A='it''s'", "1:7: text follows the closing quote"},
	{"a.json", "{// c\n}", "--format jsonc"},
	{"a.jsonc", "/* é */ [,]", "1:10: expected a value"},
	{"a.jsonc", "[1] /* c", "1:5: this comment is never closed"},
	{"a.yaml", `a: "\uD83D"`, "half of a pair"},
	{"a.yaml", "a: \u2028\nb: @", "2:4: a value that starts"},
	{"a.yaml", "a: &größe 1", "1:7: the name of an anchor"},
	{"a.toml", "a = 2016-12-31T23:59:00+12:60", "1:5: the minutes of an offset end at 59"},
	{"a.toml", "'' = 1\nb = word", "2:5: expected a value"},
	{"a.toml", "'' = 1\n'' = 2", "2:1: duplicate key"},
	{"a.md", "---\na: 1\nb: @\n---\n", "3:4: a value that starts"},
	{"a.md", "---\nRow out.\n---\n", "1:1: front matter needs lines"},
	{"a.csv", "a;b\nx;1,5;z\ny;2,5;z\n", "2:7: this row has 3 cells"},
	{"a.plist", "<?xml version=\"1.0\"?>", "1:1: this is a property list, a format that is not read"},
	{"a.data", "bplist00\xd1", "1:1: this is a property list"},
	{"a.strings", `"a" = "b";`, "1:1: this is a .strings file"},
	{"a.ini", "[t]\na = word", "2:5: this is INI"},
	{"a.xml", "<a>1, 2</a>", "1:1: this is XML"},
	{"a.csv", "<!DOCTYPE html>", "1:1: this is XML or HTML"},
	{"<stdin>", "", "1:1: the file is empty"},
	{"a.txt", "Dear Ada", "1:1: cannot tell the format"},
}

func TestBadFiles(t *testing.T) {
	for _, c := range badFiles {
		t.Run(c.name+" "+c.text, func(t *testing.T) {
			_, _, err := decode(c.name, c.text, Options{})
			var located *grammar.Error
			require.ErrorAs(t, err, &located)
			assert.Equal(t, grammar.KindData, located.Kind)
			assert.Equal(t, c.name, located.Pos.Filename)
			assert.Contains(t, err.Error(), c.want)
		})
	}
}

func TestGuessFormat(t *testing.T) {
	for text, want := range map[string]Format{
		`{"a": 1}`: JSON,
		"a: 1":     YAML,
		"a,b\n1,2": CSV,
		"a word":   "",
	} {
		assert.Equal(t, want, GuessFormat(text), text)
	}
}
