package regex_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/interp"
)

func TestWhichPatternsAreScanned(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		for pattern, want := range map[string]bool{
			`<[^>]*>`: true, `\s+`: true, `[^a-z0-9]+`: true, `(\d+)-(\d+)`: true, `word`: true,
			`a*`: false, `.*b`: false, `ab|cd`: false, `(a)\1`: false, `^a`: false,
		} {
			re, err := regex.Compile(r, pattern, regex.Units)
			require.NoError(t, err)
			assert.Equal(t, want, re.HasScan(), pattern)
		}
	})
}

func TestScanAgreesWithBacktracking(t *testing.T) {
	atom := rapid.SampledFrom(strings.Fields(`a b ab K é < > . \d \s \w \W [ab] [^>] [^a] \p{L} 😀 \uFFFD`))
	quantifier := rapid.SampledFrom([]string{"", "", "*", "+", "?", "{2}", "{1,2}", "+?"})
	item := rapid.Custom(func(t *rapid.T) string {
		text := atom.Draw(t, "atom") + quantifier.Draw(t, "quantifier")
		return rapid.SampledFrom([]string{text, text, "(" + text + ")", "(?<n>" + text + ")"}).Draw(t, "item")
	})
	character := rapid.SampledFrom([]string{"a", "a", "b", "A", "k", "é", "<", ">", "1", " ", "\n", "😀", "\xff"})
	syntaxes := rapid.SampledFrom([]regex.Flags{0, regex.Units, regex.ICU, regex.JavaScript | regex.Units})
	rendertest.Run(t, interp.Limits{Steps: 1 << 30}, func(r *interp.Render) {
		rapid.Check(t, func(t *rapid.T) {
			for range 20 {
				pattern := strings.Join(rapid.SliceOfN(item, 1, 3).Draw(t, "pattern"), "")
				flags := syntaxes.Draw(t, "syntax") | rapid.SampledFrom([]regex.Flags{0, regex.IgnoreCase}).Draw(t, "case")
				re, err := regex.Compile(r, pattern, flags)
				if err != nil { // JavaScript refuses two groups of one name
					continue
				}
				input := strings.Join(rapid.SliceOfN(character, 0, 30).Draw(t, "input"), "")
				require.Equal(t, findAll(t, r, re.WithoutScan(), input), findAll(t, r, re, input))
			}
		})
	})
}

func TestScanHandsOverWhenItWouldBeQuadratic(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		re, err := regex.Compile(r, `<[^>\n]*>`, 0)
		require.NoError(t, err)
		got, err := re.Substitute(r, "é<a>"+strings.Repeat("<", 100)+"\n<b>.", true, "", regex.NotationDotNet)
		require.NoError(t, err)
		assert.Equal(t, "é"+strings.Repeat("<", 100)+"\n.", got)
	})
}

func TestSlowSearchFindsTheSameMatches(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		re, err := regex.Compile(r, `(a+)+b|x*`, 0)
		require.NoError(t, err)
		slow, err := re.WithoutQuickTry()
		require.NoError(t, err)
		const input = "é aab aaaaaaaaaaaa xx ab"
		assert.Equal(t, findAll(t, r, re, input), findAll(t, r, slow, input))
	})
}

func BenchmarkStripTags(b *testing.B) {
	const input = `<p>High water at <b>six</b>, by the <a href="/quay">quay</a>.</p>`
	for name, choose := range map[string]func(*regex.Regexp) *regex.Regexp{
		"scan":         func(re *regex.Regexp) *regex.Regexp { return re },
		"backtracking": (*regex.Regexp).WithoutScan,
	} {
		b.Run(name, func(b *testing.B) {
			rendertest.Run(b, interp.Limits{Steps: 1 << 30}, func(r *interp.Render) {
				re, err := regex.Compile(r, `<[^>]*>`, regex.Units)
				require.NoError(b, err)
				re = choose(re)
				var out []byte
				for b.Loop() {
					out, err = re.AppendSubstitute(r, out[:0], input, true, "", regex.NotationDotNet)
				}
				require.NoError(b, err)
			})
		})
	}
}
