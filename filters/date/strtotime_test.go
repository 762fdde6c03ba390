package date

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestCommonLayoutsAgreeWithTheForms(t *testing.T) {
	layouts := []string{time.DateOnly, time.DateTime, time.RFC3339, "2006-01-02 15:04", "2006-01-02T15:04:05"}
	now := time.Unix(0, 0).In(time.FixedZone("", secondsPerHour))
	rapid.Check(t, func(t *rapid.T) {
		zone := time.FixedZone("", rapid.IntRange(-48, 56).Draw(t, "quarters")*15*60)
		instant := time.Unix(rapid.Int64Range(-6e10, 2e11).Draw(t, "seconds"), 0).In(zone)
		text := instant.Format(rapid.SampledFrom(layouts).Draw(t, "layout"))
		short, ok := parseCommonLayout(text, now.Location())
		require.True(t, ok, text)
		general, ok := parsePhrase(text, now)
		require.True(t, ok, text)
		require.Equal(t, general.Unix(), short.Unix(), text)
	})
}

func BenchmarkParsePHP(b *testing.B) {
	for _, text := range []string{"2031-04-05 16:20:07", "April 5, 2031 4:20 pm"} {
		b.Run(text, func(b *testing.B) {
			for b.Loop() {
				ParsePHP(text, time.Time{})
			}
		})
	}
}
