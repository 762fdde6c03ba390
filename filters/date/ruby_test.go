package date_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/interp"
)

// The expected values in this file are those of Ruby 3.1.

func TestParseRuby(t *testing.T) {
	now := time.Date(2031, time.March, 12, 9, 30, 15, 0, time.UTC)
	for text, want := range map[string]string{
		"9/2/2024":                     "2024-02-09T00:00:00Z",
		"Feb 9 10pm":                   "2031-02-09T22:00:00Z",
		"7:05 pm, 9th February 2024":   "2024-02-09T19:05:00Z",
		"Fri Feb  9 07:05:09 PST 2024": "2024-02-09T07:05:09-08:00",
		"2024-02-09T07:05:09.25+05:30": "2024-02-09T07:05:09.25+05:30",
		"2024-02-09 7:05 GMT+1":        "2024-02-09T07:05:00Z",
		"2023-02-30 24:00":             "2023-03-03T00:00:00Z",
	} {
		got, ok := date.ParseRuby(text, now)
		require.True(t, ok, text)
		assert.Equal(t, want, got.Format(time.RFC3339Nano), text)
	}
	for _, text := range []string{"", "Friday", "2024-02", "2/24/2024", "2024-02-09 24:01"} {
		_, ok := date.ParseRuby(text, now)
		assert.False(t, ok, text)
	}
}

func TestFormatRuby(t *testing.T) {
	moment := time.Date(2024, time.February, 9, 7, 5, 9, 250_000_000, time.FixedZone("", -90*60))
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		for format, want := range map[string]string{
			"%-d %_m %0e %5Y %^a %#p": "9  2 09 02024 FRI am",
			"%z %:z %::z %8z [%Z]":    "-0130 -01:30 -01:30:00 -0000130 []",
			"%L %2N %12T %Ey %Q %:d":  "250 25     07:05:09 24 %Q %:d",
		} {
			got, err := date.FormatRuby(r, moment, format)
			require.NoError(t, err)
			assert.Equal(t, want, got)
		}
		_, err := date.FormatRuby(r, moment, "100%")
		assert.Error(t, err)
	})
}
