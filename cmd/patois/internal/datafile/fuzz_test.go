package datafile

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// fuzzNames has one name for each format, and one whose format is told from the text.
var fuzzNames = []string{"a.json", "a.jsonl", "a.csv", "a.tsv", "a.yaml", "a.toml", "a.env", "a.jsonc", "a.md", "a.txt"}

// fuzzLimits keep what aliases expand to small enough to show.
var fuzzLimits = interp.Limits{Items: 1000}

func seedTexts() (texts []string) {
	for _, c := range goodFiles {
		texts = append(texts, c.text)
	}
	for _, c := range badFiles {
		texts = append(texts, c.text)
	}
	return append(texts, `[{"a":"\"]"}, [1], -2e3 ]`, "\xFF\xFE[\x001\x00]\x00", "a,b\n\xE9,1\n")
}

// FuzzDecode checks that any bytes, in any format, give template values or a
// located error, and that JSON is what encoding/json says it is.
func FuzzDecode(f *testing.F) {
	for _, text := range seedTexts() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range fuzzNames {
			_, _, err := decode(name, text, Options{Limits: fuzzLimits})
			if err != nil {
				var located *grammar.Error
				require.ErrorAs(t, err, &located, name)
				require.Contains(t, []grammar.Kind{grammar.KindData, grammar.KindLimit}, located.Kind)
				require.Positive(t, min(located.Pos.Line, located.Pos.Column))
				require.Contains(t, located.Detail(), name)
				if located.Kind == grammar.KindLimit {
					continue
				}
			}
			if name == "a.json" && utf8.ValidString(text) && !strings.ContainsAny(text, "\x00\x1A\uFEFF") {
				require.Equal(t, json.Valid([]byte(text)), err == nil)
			}
		}
	})
}

// FuzzRecords checks that a stream gives what the whole file gives, wherever its chunks end.
func FuzzRecords(f *testing.F) {
	for i, text := range seedTexts() {
		f.Add(text, uint8(i%16))
	}
	// The first chunk settles the line ends and the layout, so these start it.
	heads := map[string]string{"a.json": "\n", "a.jsonl": "\n", "a.csv": "a,b\n" + strings.Repeat("1,2\n", sampleRows)}
	f.Fuzz(func(t *testing.T, text string, cut uint8) {
		for name, head := range heads {
			compareWithStream(t, name, text, 4*len(text))
			if utf8.ValidString(text) { // otherwise a chunk may be guessed to have another encoding
				compareWithStream(t, name, head+text, len(head)+int(cut))
			}
		}
	})
}

func compareWithStream(t *testing.T, name, text string, chunk int) {
	t.Helper()
	want, _, wantErr := decode(name, text, Options{})
	var got []string
	failed := false
	for record, err := range Records(name, strings.NewReader(text), Options{chunk: max(chunk, 1)}) {
		got, failed = append(got, show(record.Value)), failed || err != nil
	}
	if wantErr != nil && strings.Contains(wantErr.Error(), "limit reached") {
		return // a stream counts nesting from each record
	}
	require.Equal(t, wantErr != nil || want[0] != '[', failed, name)
	if !failed {
		require.Equal(t, want, "["+strings.Join(got, " ")+"]", name)
	}
}
