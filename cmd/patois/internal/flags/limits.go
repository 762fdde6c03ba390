package flags

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/patois/patois/interp"
)

// ParseLimits are the limits on reading a template.
type ParseLimits struct {
	MaxTemplateSize size  `group:"limits" placeholder:"SIZE" help:"Size of one template (default 16MiB)."`
	MaxNesting      count `group:"limits" placeholder:"N"    help:"Nesting of blocks and expressions (default 256)."`
}

// Limits returns the limits of the call, with the default for each flag that is absent.
func (f *ParseLimits) Limits() interp.Limits {
	return interp.Limits{TemplateSize: int(f.MaxTemplateSize), Nesting: int(f.MaxNesting)}.WithDefaults()
}

// RenderLimits are all the limits on a render.
type RenderLimits struct {
	Timeout Duration `group:"limits" placeholder:"TIME" help:"Time for one render, such as 10s."`
	ParseLimits
	MaxDepth     count    `group:"limits" placeholder:"N"    help:"Nesting of includes, parents and calls (default 256)."`
	MaxSteps     count    `group:"limits" placeholder:"N"    help:"Loop passes and calls in one render (default 50000000)."`
	MaxOutput    size     `group:"limits" placeholder:"SIZE" help:"Size of the output (default 256MiB)."`
	MaxString    size     `group:"limits" placeholder:"SIZE" help:"Size of one string (default 64MiB)."`
	MaxItems     count    `group:"limits" placeholder:"N"    help:"Items in one list (default 10000000)."`
	MaxMemory    size     `group:"limits" placeholder:"SIZE" help:"Memory that one render holds at a time (default 512MiB)."`
	MaxRegexTime Duration `group:"limits" placeholder:"TIME" help:"Time for one match of a regular expression (default 1s)."`
	MaxDataSize  size     `group:"limits" placeholder:"SIZE" help:"Size of one data file or page (default 1GiB)."`
	MaxDataDepth count    `group:"limits" placeholder:"N"    help:"Nesting of data, HTML and XML (default 1000)."`
}

// Limits returns the limits of the call, with the default for each flag that is absent.
func (f *RenderLimits) Limits() interp.Limits {
	return interp.Limits{
		TemplateSize: int(f.MaxTemplateSize),
		Nesting:      int(f.MaxNesting),
		Depth:        int(f.MaxDepth),
		Steps:        int(f.MaxSteps),
		Output:       int(f.MaxOutput),
		String:       int(f.MaxString),
		Items:        int(f.MaxItems),
		Memory:       int(f.MaxMemory),
		RegexTime:    f.MaxRegexTime.Duration,
		DataSize:     int(f.MaxDataSize),
		DataDepth:    int(f.MaxDataDepth),
	}.WithDefaults()
}

// WithTimeout returns the context for one render, which ends after --timeout.
func (f *RenderLimits) WithTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if f.Timeout.Duration == 0 {
		return ctx, func() {}
	}
	cause := fmt.Errorf("the time limit of %s was reached (raise it with --timeout)", f.Timeout)
	return context.WithTimeoutCause(ctx, f.Timeout.Duration, cause)
}

// A count is a flag's positive whole number.
type count int

func (c *count) UnmarshalText(text []byte) error {
	n, err := strconv.Atoi(strings.ReplaceAll(string(text), "_", ""))
	if err != nil || n < 1 {
		return fmt.Errorf("%q is not a whole number above 0", text)
	}
	*c = count(n)
	return nil
}

// A size is a flag's positive number of bytes, which may have a unit.
type size int

func (s *size) UnmarshalText(text []byte) error {
	bytesPerUnit := map[string]float64{
		"": 1, "b": 1,
		"kb": 1e3, "mb": 1e6, "gb": 1e9,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30,
		"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
	}
	digits := strings.TrimRightFunc(string(text), unicode.IsLetter)
	unit := strings.ToLower(string(text[len(digits):]))
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	n *= bytesPerUnit[unit] // an unknown unit makes it 0
	if err != nil || n < 1 || n >= math.MaxInt {
		return fmt.Errorf("%q is not a size above 0, such as 4096, 500kB or 16MiB", text)
	}
	*s = size(n)
	return nil
}

// A Duration is a flag's positive time. Without the flag it is 0.
type Duration struct{ time.Duration }

// UnmarshalText reads a time with a unit, or a bare number of seconds.
func (d *Duration) UnmarshalText(text []byte) error {
	withUnit := string(text)
	if _, err := strconv.ParseFloat(withUnit, 64); err == nil {
		withUnit += "s"
	}
	parsed, err := time.ParseDuration(withUnit)
	if err != nil || parsed <= 0 {
		return fmt.Errorf("%q is not a time above 0, such as 500ms, 10s or 2m", text)
	}
	d.Duration = parsed
	return nil
}
