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

func TestFormatMoment(t *testing.T) {
	for pattern, want := range map[string]string{
		"DDD DDDD DDDo":        "73 073 73rd",
		"Mo Qo do Wo":          "3rd 1st 5th 11th",
		"e E Y gg GG":          "5 5 2025 25 25",
		"L|LL|ll|LT":           "03/14/2025|March 14, 2025|Mar 14, 2025|9:30 AM",
		`[Week] ww \Y SS|llll`: "Week 11 Y 00|Fri, Mar 14, 2025 9:30 AM",
	} {
		rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
			got, err := date.FormatMoment(r, time.Date(2025, 3, 14, 9, 30, 0, 0, time.UTC), pattern)
			require.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
}
