package date_test

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/interp"
)

// clockIn is noon UTC on 4 July 2024, in a zone.
func clockIn(t *testing.T, zone string) interp.Option {
	t.Helper()
	loc, err := time.LoadLocation(zone)
	require.NoError(t, err)
	return interp.WithClock(func() time.Time { return time.Date(2024, 7, 4, 12, 0, 0, 0, time.UTC).In(loc) })
}

func compile(t *testing.T, d interp.Dialect, text string, options ...interp.Option) *interp.Template {
	t.Helper()
	engine, err := interp.New(d, options...)
	require.NoError(t, err)
	template, err := engine.Parse("t", text)
	require.NoError(t, err)
	return template
}

// The embedded cases all run in UTC, so other zones are tested here.
func TestZoneOfTheClock(t *testing.T) {
	const zones = `{% now "HH:mm|Z|ZZZZ|X|xxx|O|z|zzzz|v|vvvv|VV|VVV" %}`
	for _, c := range []struct {
		dialect          interp.Dialect
		zone, text, want string
	}{
		{
			dialect: stencil.Dialect(),
			zone:    "America/New_York",
			text:    zones,
			want: "08:00|-0400|GMT-04:00|-04|-04:00|GMT-4|EDT|Eastern Daylight Time|ET|Eastern Time|" +
				"America/New_York|New York",
		},
		{
			dialect: stencil.Dialect(),
			zone:    "Europe/Oslo",
			text:    `{% now "z|zzzz|vvvv" %}`,
			want:    "GMT+2|Central European Summer Time|Central European Time",
		},
		{
			dialect: stencil.Dialect(),
			zone:    "Asia/Kathmandu",
			text:    `{% now "HH:mm|X|z|zzzz" %}`,
			want:    "17:45|+0545|GMT+5:45|GMT+05:45",
		},
		{
			dialect: twig.Dialect(),
			zone:    "America/New_York",
			text:    `{{ "2024-01-15"|date:"HH:mm Z" }}`,
			want:    "00:00 -05:00",
		},
		{
			dialect: twig.Dialect(),
			zone:    "America/New_York",
			text:    `{{ "2024-07-01T02:00:00Z"|date:"MM-DD HH:mm ZZ" }}`,
			want:    "06-30 22:00 -0400",
		},
		{
			dialect: twig.Dialect(),
			zone:    "Asia/Kolkata",
			text:    `{{ "now"|date:"HH:mm Z" }}`,
			want:    "17:30 +05:30",
		},
		{
			dialect: twig.Dialect(),
			zone:    "Asia/Kolkata",
			text:    `{{ "2024 +05:30"|date:"X","YYYY Z" }} {{ "2024 +01:00"|date:"X","YYYY Z" }}`,
			want:    "1704047400 2024 +01:00",
		},
		{
			dialect: twig.Dialect(),
			zone:    "America/New_York",
			text:    `{{ "2024-11-03"|date_modify:"+1 day" }} {{ "2024-11-03"|date_modify:"+24 hours" }}`,
			want:    "2024-11-04 2024-11-03",
		},
		{
			dialect: pubvana.Dialect(),
			zone:    "Asia/Tokyo",
			text:    `{{ "now" | date("H:i e") }} {{ "today" | date("c") }}`,
			want:    "12:00 UTC 2024-07-04T00:00:00+00:00",
		},
		{
			dialect: mindtouch.Dialect(),
			zone:    "Asia/Tokyo",
			text:    `{{ date.now }} {{ date.hours("2024-01-01") }}`,
			want:    "Thu, 04 Jul 2024 12:00:00 GMT 0",
		},
	} {
		got, err := compile(t, c.dialect, c.text, clockIn(t, c.zone)).RenderString(t.Context(), nil)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, got, "%s in %s", c.text, c.zone)
	}
}

func TestStringLimit(t *testing.T) {
	for _, c := range []struct {
		dialect interp.Dialect
		text    string
		size    int
	}{
		{pubvana.Dialect(), `{{ 0 | date("cccc") }}`, 100},
		{pubvana.Dialect(), `{{ 1000 | number_format(94) }}`, 100},
		{stencil.Dialect(), `{% now "zzzz zzzz" %}`, 39},
		{twig.Dialect(), `{{ "2024"|date:"xxxx" }}`, 52},
		{twig.Dialect(), `{{ 3600000000|duration:"H H H" }}`, 23},
		{twig.Dialect(), `{{ 1000000|number_format:0,".","----------" }}`, 27},
		{mindtouch.Dialect(), `{{ date.format("2024-09-04", "dddd MMMM") }}`, 19},
	} {
		render := func(limit int) (string, error) {
			limits := interp.WithLimits(interp.Limits{String: limit})
			return compile(t, c.dialect, c.text, clockIn(t, "UTC"), limits).RenderString(t.Context(), nil)
		}
		got, err := render(c.size)
		require.NoError(t, err, c.text)
		assert.Len(t, got, c.size, c.text)
		_, err = render(c.size - 1)
		require.ErrorContains(t, err, "Limits.String", c.text)
	}
	_, err := compile(t, pubvana.Dialect(), `{{ 1 | number_format(9999999999999) }}`).RenderString(t.Context(), nil)
	require.ErrorContains(t, err, "Limits.String")
}

func TestWhatIsIgnoredFailsWhenStrict(t *testing.T) {
	for _, c := range []struct {
		dialect    interp.Dialect
		text, want string
	}{
		{stencil.Dialect(), `{% now "d of MMMM" %}`, "the letter o means nothing"},
		{stencil.Dialect(), `{% now 5 %}`, "not a string"},
		{twig.Dialect(), `{{ 5|number_format:101 }}`, "not from 0 to 100"},
		{twig.Dialect(), `{{ 5|number_format:"two" }}`, "not a number"},
		{mindtouch.Dialect(), `{{ date.timezonenow("EST") }}`, "taken as GMT"},
	} {
		_, err := compile(t, c.dialect, c.text).RenderString(t.Context(), nil)
		require.NoError(t, err, c.text)
		_, err = compile(t, c.dialect, c.text, interp.WithStrict()).RenderString(t.Context(), nil)
		require.ErrorContains(t, err, c.want, c.text)
	}
}

func TestEveryReaderReadsCommonForms(t *testing.T) {
	layouts := []string{time.RFC3339, time.RFC1123Z, time.DateTime, "January 2, 2006 3:04:05 PM", "1/2/2006 15:04:05"}
	rapid.Check(t, func(t *rapid.T) {
		want := time.Unix(rapid.Int64Range(-1e10, 1e11).Draw(t, "time"), 0).UTC()
		text, now := want.Format(rapid.SampledFrom(layouts).Draw(t, "layout")), time.Unix(0, 0).UTC()
		js, jsOK := date.ParseJS(text, time.UTC)
		php, phpOK := date.ParsePHP(text, now)
		dotNet, _, dotNetOK := date.ParseDotNet(text, now)
		assert.Equal(t, []bool{true, true, true}, []bool{jsOK, phpOK, dotNetOK}, text)
		assert.Equal(t, []int64{want.Unix(), want.Unix(), want.Unix()}, []int64{js.Unix(), php.Unix(), dotNet.Unix()}, text)
	})
}

func TestOddTextAndPatternsNeverFail(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Split(`2024|03|5|-|/|:|.| |,|T|Z|+|@|Mar|monday|pm|next|year|`+
		`ago|9999999999|9223372036854775807|`+
		`[|]|'|"|\|%|é|`+"\xff"+`|YYYY|MMM|Do|dddd|x|X|FFF|K|zzz|wo|r|B|g|S`, "|"))
	joined := rapid.Map(rapid.SliceOfN(pieces, 0, 8), func(s []string) string { return strings.Join(s, "") })
	templates := []*interp.Template{
		compile(t, twig.Dialect(), `{{ a|date:b }}{{ a|date:b,b }}{{ a|date_modify:"+99999 years" }}{{ a|duration:b }}`),
		compile(t, pubvana.Dialect(), `{{ a | date(b) }}{{ a | date("r l jS z t") }}`),
		compile(t, stencil.Dialect(), `{% now b %}`),
		compile(t, mindtouch.Dialect(), `{{ date.parse(a, b) !! 0; date.parts(a) !! 0; date.format("2024-01-01", b) !! 0 }}`),
	}
	rapid.Check(t, func(t *rapid.T) {
		data := map[string]any{"a": joined.Draw(t, "text"), "b": joined.Draw(t, "pattern")}
		for _, template := range templates {
			_, err := template.RenderString(t.Context(), data)
			require.NoError(t, err)
		}
	})
}
