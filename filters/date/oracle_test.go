package date_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/interp"
)

// checkRecorded compares a reader with a file of recorded results: on each line
// a text, a tab, and the instant in UTC or "invalid". Lines that start with # are comments.
func checkRecorded(t *testing.T, file string, parse func(text string) (time.Time, bool)) {
	t.Helper()
	content, err := os.ReadFile("testdata/" + file)
	require.NoError(t, err)
	for line := range strings.Lines(string(content)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		text, want, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "\t")
		got := "invalid"
		if instant, ok := parse(text); ok {
			got = instant.UTC().Format("2006-01-02 15:04:05.9999999")
		}
		assert.Equal(t, want, got, "%q", text)
	}
}

func TestParseJSAgreesWithNode(t *testing.T) {
	zone, err := time.LoadLocation("America/New_York")
	require.NoError(t, err)
	checkRecorded(t, "dayjs.tsv", func(text string) (time.Time, bool) { return date.ParseJS(text, zone) })
}

func TestParsePHPAgreesWithPHP(t *testing.T) {
	now := time.Date(2024, 7, 4, 12, 34, 56, 0, time.UTC)
	checkRecorded(t, "strtotime.tsv", func(text string) (time.Time, bool) { return date.ParsePHP(text, now) })
}

func TestParseDotNetAgreesWithMono(t *testing.T) {
	now := time.Date(2026, 12, 24, 9, 0, 0, 0, time.UTC)
	for _, culture := range []string{"en-US", "en-GB", "sv-SE"} {
		checkRecorded(t, fmt.Sprintf("dotnet-%s.tsv", culture), func(text string) (time.Time, bool) {
			instant, _, ok := date.ParseDotNetIn(text, culture, now)
			return instant, ok
		})
	}
}

func TestSkippedAndRepeatedLocalTimes(t *testing.T) {
	zone, err := time.LoadLocation("America/New_York")
	require.NoError(t, err)
	for text, want := range map[string]string{
		"2024-03-10 02:30:00": "03:30 EDT",
		"2024-11-03 01:30:00": "01:30 EDT",
	} {
		js, _ := date.ParseJS(text, zone)
		assert.Equal(t, want, js.Format("15:04 MST"))
		php, _ := date.ParsePHP(text, time.Unix(0, 0).In(zone))
		assert.Equal(t, want, php.Format("15:04 MST"))
	}
}

func TestParseDayjsMovesToTheWeek(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		got, ok, err := date.ParseDayjs(r, "1975-10-41", "YYYY-MM-w", time.Unix(0, 0).UTC())
		require.NoError(t, err)
		require.True(t, ok)
		assert.Equal(t, "1975-10-08", got.Format(time.DateOnly))
	})
}

func TestParseDotNetExactTakesADayAloneForJanuary(t *testing.T) {
	got, ok := date.ParseDotNetExact("5 06:30", "d HH:mm", time.Date(2026, 12, 24, 9, 0, 0, 0, time.UTC))
	require.True(t, ok)
	assert.Equal(t, "2026-01-05 06:30:00", got.Format(time.DateTime))
}
