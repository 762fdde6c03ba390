package text_test

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/patois/patois/filters/text"
)

func madeOf(parts ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(parts), 0, 12), func(l []string) string {
		return strings.Join(l, "")
	})
}

func found(s string, places iter.Seq2[int, int]) (matches []string) {
	for start, end := range places {
		matches = append(matches, s[start:end])
	}
	return matches
}

func TestCaseChangesOnlyLettersAtEveryAlignment(t *testing.T) {
	for c := range 256 {
		for offset := range 10 {
			s := strings.Repeat("Q", offset) + string([]byte{byte(c)}) + "Z@"
			want := []byte(s)
			for i, b := range want {
				if b >= 'A' && b <= 'Z' {
					want[i] += 'a' - 'A'
				}
			}
			assert.Equal(t, string(want), text.LowerASCII.Of(s))
			if c < 128 {
				assert.Equal(t, "x"+strings.ToUpper(s), string(text.Upper.Append([]byte("x"), string(want))))
			}
		}
	}
}

func TestCasesDifferOutsideASCII(t *testing.T) {
	const s = "ß İ ΟΣ É"
	for c, want := range map[text.Case]string{
		text.Upper: "SS İ ΟΣ É", text.UpperOneToOne: s, text.LowerASCII: s,
		text.Lower: "ß i̇ οσ é", text.LowerInContext: "ß i̇ ος é", text.LowerOneToOne: "ß i οσ é",
	} {
		assert.Equal(t, want, c.Of(s))
	}
}

// The result is that of toLowerCase in Node.
func TestFinalSigma(t *testing.T) {
	assert.Equal(t, "ος σ οσ.α ο.ς ος\u0301 οσς 1σ", text.LowerInContext.Of("ΟΣ Σ ΟΣ.Α Ο.Σ ΟΣ\u0301 ΟΣΣ 1Σ"))
}

func TestAlphabeticalOrderIsTotal(t *testing.T) {
	word := madeOf("a", "A", "é", "e\u0301", "ß", "s", "-", "'", " ", "1", "€", "\x00", "\xff")
	rapid.Check(t, func(t *rapid.T) {
		ignoreCase := rapid.Bool().Draw(t, "ignoreCase")
		compare := func(a, b string) int { return text.CompareAlphabetical(a, b, ignoreCase) }
		words := rapid.SliceOfN(word, 2, 6).Draw(t, "words")
		slices.SortFunc(words, compare)
		for i, a := range words {
			for _, b := range words[i:] {
				assert.LessOrEqual(t, compare(a, b), 0)
				assert.Equal(t, -compare(a, b), compare(b, a))
			}
		}
	})
}

func TestFindClustersAgreesWithComparingClusters(t *testing.T) {
	clusters := func(s string) (list []string) {
		for _, cluster := range text.Clusters(s) {
			list = append(list, cluster)
		}
		return list
	}
	rapid.Check(t, func(t *rapid.T) {
		s := madeOf("e", "é", "\u0301", "\r", "\n").Draw(t, "s")
		sub := rapid.SampledFrom([]string{"e", "ee", "é", "eée", "\n", "\r\n", "\n\r\n", "\u0301"}).Draw(t, "sub")
		var want []string
		for rest, n := clusters(s), text.CountClusters(sub); len(rest) >= n; {
			if run := strings.Join(rest[:n], ""); text.Equivalent(run, sub) {
				want, rest = append(want, run), rest[n:]
			} else {
				rest = rest[1:]
			}
		}
		assert.Equal(t, want, found(s, text.FindClusters(s, sub)))
	})
}

func TestFindFoldGivesOffsetsInTheOriginal(t *testing.T) {
	const s = "\xff\u212Aa ⱥ kA Ka"
	assert.Equal(t, []string{"\u212Aa", "kA", "Ka"}, found(s, text.FindFold(s, "ka")))
}
