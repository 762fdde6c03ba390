package datafile

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// show writes a value with its order and types: {a:1 b:[1.0f "1"]}.
func show(v any) string {
	var parts []string
	switch v := v.(type) {
	case *value.Map:
		for key, member := range v.All() {
			parts = append(parts, key+":"+show(member))
		}
		return "{" + strings.Join(parts, " ") + "}"
	case []any:
		for _, item := range v {
			parts = append(parts, show(item))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case string:
		return strconv.Quote(v)
	case float64:
		return fmt.Sprint(v) + "f"
	case nil, bool, int64:
		return fmt.Sprint(v)
	}
	panic(fmt.Sprintf("%T is no template value", v))
}

// decode returns the shown value, and the warnings a line each.
func decode(name, text string, opts Options) (shown, warnings string, err error) {
	opts.Warn = func(w *grammar.Error) { warnings += w.Error() + "\n" }
	v, err := Decode(name, []byte(text), opts)
	return show(v), warnings, err
}

// streamed shows each record, or its error.
func streamed(name string, r io.Reader, opts Options) (shown []string) {
	for record, err := range Records(name, r, opts) {
		if err != nil {
			shown = append(shown, fmt.Sprintf("%d %v", record.Number, err))
		} else {
			shown = append(shown, show(record.Value))
		}
	}
	return shown
}

func TestEncodings(t *testing.T) {
	// The first letter that is not ASCII lies beyond the first chunk.
	const rows = chunkSize/6 + 1
	files := map[string]string{
		"a.csv":   "name\n" + strings.Repeat("Ada L\n", rows) + strings.Repeat("Zoë €\n", rows),
		"a.jsonl": strings.Repeat(`{"name":"Ada L"}`+"\n", rows) + strings.Repeat(`{"name":"Zoë €"}`+"\n", rows),
		"a.json": "[" + strings.Repeat(`{"name":"Ada L"},`, rows) +
			strings.Repeat(`{"name":"Zoë €"},`, rows-1) + `{"name":"Zoë €"}]`,
	}
	want := "[" + strings.Repeat(`{name:"Ada L"} `, rows) + strings.Repeat(`{name:"Zoë €"} `, rows-1) + `{name:"Zoë €"}]`
	for label, c := range map[string]struct {
		enc   encoding.Encoding
		guess string
	}{
		"UTF-8":            {unicode.UTF8, ""},
		"UTF-8 with mark":  {unicode.UTF8BOM, ""},
		"UTF-16 with mark": {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), ""},
		"UTF-32 with mark": {utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), ""},
		"UTF-16":           {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE"},
		"Windows-1252":     {charmap.Windows1252, "Windows-1252"},
	} {
		for name, text := range files {
			t.Run(label+" "+name, func(t *testing.T) {
				raw, err := c.enc.NewEncoder().String(text)
				require.NoError(t, err)
				got, warnings, err := decode(name, raw, Options{})
				require.NoError(t, err)
				assert.Equal(t, want, got)
				assert.Contains(t, warnings, c.guess)
				assert.Equal(t, c.guess == "", warnings == "")

				heard := ""
				opts := Options{Warn: func(w *grammar.Error) { heard += w.Error() + "\n" }}
				records := streamed(name, strings.NewReader(raw), opts)
				assert.Equal(t, want, "["+strings.Join(records, " ")+"]")
				assert.Equal(t, strings.Count(warnings, c.guess+";"), strings.Count(heard, c.guess+";"))
			})
		}
	}
}

func TestNamedEncoding(t *testing.T) {
	raw, err := japanese.ShiftJIS.NewEncoder().String("a,b\n表,1\n")
	require.NoError(t, err)
	opts := Options{Encoding: japanese.ShiftJIS, Strict: true}
	got, _, err := decode("a.csv", raw, opts)
	require.NoError(t, err)
	assert.Equal(t, `[{a:"表" b:"1"}]`, got)
	assert.Equal(t, []string{`{a:"表" b:"1"}`}, streamed("a.csv", strings.NewReader(raw), opts))
}

func TestBadRecordsLoseNoOthers(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"a.jsonl", "1\n{\n\"éé\xff\"\n4", []string{"1", "2 a.jsonl:2:2: the data ends", "3 a.jsonl:3:4: this byte", "4"}},
		{"a.json",
			`[1, {"a": x}, 3,]`, []string{"1", "2 a.json:1:11: expected a value", "3", "0 a.json:1:16: trailing comma"}},
		{"a.json", `[{} {}]`, []string{"{}", `0 a.json:1:5: expected ","`}},
		{"a.json", `[1, 2`, []string{"1", "2", "0 a.json:1:6: the data ends"}},
		{"a.json", `{"a": []}`, []string{"0 a.json:1:1: the data is an object, but a list"}},
		{"a.csv", "a,b\n1,\"x\n2,y,z\n3,\"z\"",
			[]string{"1 a.csv:2:3: this quote", "2 a.csv:3:5: this row has 3", `{a:"3" b:"z"}`}},
	} {
		got := streamed(c.name, strings.NewReader(c.text), Options{})
		require.Len(t, got, len(c.want), c.text)
		for i, want := range c.want {
			assert.Equal(t, want, got[i][:min(len(want), len(got[i]))])
		}
	}
}

func TestPlacesOfRecords(t *testing.T) {
	far := strings.Repeat("\n", 3*chunkSize)
	for name, text := range map[string]string{
		"a.yaml": "# c\n- a: 1" + far + "- a: 2", "a.json": "[\n  1," + far + "  2]", "a.jsonl": "\n  1" + far + "  2",
	} {
		var places []string
		for record, err := range Records(name, strings.NewReader(text), Options{}) {
			require.NoError(t, err)
			places = append(places, record.Pos.String())
		}
		assert.Equal(t, []string{name + ":2:3", fmt.Sprintf("%s:%d:3", name, 2+len(far))}, places)
	}
}

func TestErrorFarIntoAStream(t *testing.T) {
	text := "[" + strings.Repeat(`"é",`, chunkSize) + "oops]"
	var located *grammar.Error
	for _, err := range Records("a.json", strings.NewReader(text), Options{}) {
		if errors.As(err, &located) {
			break
		}
	}
	require.NotNil(t, located)
	assert.Equal(t, 2+4*chunkSize, located.Pos.Column)
	_, word, _ := located.Excerpt()
	assert.Equal(t, "oops", word)
}

func TestStreamsReadOnlyWhatIsWanted(t *testing.T) {
	for name, text := range map[string]string{"a.csv": "a\n", "a.jsonl": "{}\n", "a.json": "[{},"} {
		r := strings.NewReader(text + strings.Repeat(strings.TrimPrefix(text, "["), 1<<20))
		for _, err := range Records(name, r, Options{}) {
			require.NoError(t, err)
			break
		}
		assert.Less(t, int(r.Size())-r.Len(), 2*chunkSize, name)
	}
}

func TestFailedReadIsNoShortRecord(t *testing.T) {
	lines := strings.Repeat("12345\n", chunkSize/2)
	r := io.MultiReader(strings.NewReader(lines), iotest.ErrReader(errors.New("unplugged")))
	got := streamed("a.jsonl", r, Options{})
	assert.Regexp(t, "^0 .*cannot read the data: unplugged", got[len(got)-1])
	assert.Equal(t, "12345", got[len(got)-2])
}

func TestRecordsShareTheirKeys(t *testing.T) {
	for name, text := range map[string]string{
		"a.json": `[{"a":1},{"a":2}]`, "a.jsonl": "{\"a\":1}\n{\"a\":2}", "a.yaml": "- a: 1\n- a: 2", "a.csv": "a\n1\n2",
	} {
		v, err := Read(name, strings.NewReader(text), Options{})
		require.NoError(t, err)
		assert.Same(t, &value.Keys(value.At(v, 0))[0], &value.Keys(value.At(v, 1))[0], name)
	}
}

func TestWarningsAreCapped(t *testing.T) {
	_, warnings, err := decode("a.csv", "a,b\n"+strings.Repeat("1\n", 100), Options{})
	require.NoError(t, err)
	assert.Equal(t, maxWarnings+1, strings.Count(warnings, "\n"))
	assert.Contains(t, warnings, "further warnings")
}
