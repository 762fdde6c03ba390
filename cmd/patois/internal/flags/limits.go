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

// ParseLimitFlags are the limits that bear on reading a template.
type ParseLimitFlags struct {
	MaxTemplateSize size  `group:"limits" placeholder:"SIZE" help:"Size of one template (default 16MiB)."`
	MaxNesting      count `group:"limits" placeholder:"N"    help:"Nesting of blocks and expressions (default 256)."`
}

func (f *ParseLimitFlags) Limits() interp.Limits {
	return interp.Limits{TemplateSize: int(f.MaxTemplateSize), Nesting: int(f.MaxNesting)}.WithDefaults()
}

// LimitFlags are all the limits of a render.
type LimitFlags struct {
	Timeout duration `group:"limits" placeholder:"TIME" help:"Time for one render, such as 10s."`
	ParseLimitFlags
	MaxDepth     count    `group:"limits" placeholder:"N"    help:"Nesting of includes, parents and calls (default 256)."`
	MaxSteps     count    `group:"limits" placeholder:"N"    help:"Loop passes and calls in one render (default 50000000)."`
	MaxOutput    size     `group:"limits" placeholder:"SIZE" help:"Size of the output (default 256MiB)."`
	MaxString    size     `group:"limits" placeholder:"SIZE" help:"Size of one string (default 64MiB)."`
	MaxItems     count    `group:"limits" placeholder:"N"    help:"Items in one list (default 10000000)."`
	MaxRegexTime duration `group:"limits" placeholder:"TIME" help:"Time for one match of a regular expression (default 1s)."`
	MaxDataSize  size     `group:"limits" placeholder:"SIZE" help:"Size of one data file or page (default 1GiB)."`
	MaxDataDepth count    `group:"limits" placeholder:"N"    help:"Nesting of data, HTML and XML (default 1000)."`
}

// Limits returns the limits of the call, with the default for each flag that is absent.
func (f *LimitFlags) Limits() interp.Limits {
	return interp.Limits{
		TemplateSize: int(f.MaxTemplateSize), Nesting: int(f.MaxNesting), Depth: int(f.MaxDepth), Steps: int(f.MaxSteps),
		Output: int(f.MaxOutput), String: int(f.MaxString), Items: int(f.MaxItems), RegexTime: time.Duration(f.MaxRegexTime),
		DataSize: int(f.MaxDataSize), DataDepth: int(f.MaxDataDepth),
	}.WithDefaults()
}

// WithTimeout returns the context for one render.
func (f *LimitFlags) WithTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if f.Timeout == 0 {
		return ctx, func() {}
	}
	limit := time.Duration(f.Timeout)
	return context.WithTimeoutCause(ctx, limit, fmt.Errorf("the time limit of %s was reached (raise it with --timeout)", limit))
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
	units := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
	}
	digits := strings.TrimRightFunc(string(text), unicode.IsLetter)
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	n *= units[strings.ToLower(string(text[len(digits):]))]
	if err != nil || n < 1 || n >= math.MaxInt {
		return fmt.Errorf("%q is not a size above 0, such as 4096, 500kB or 16MiB", text)
	}
	*s = size(n)
	return nil
}

// A duration is a flag's positive time. A bare number counts seconds.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if _, notBare := strconv.ParseFloat(string(text), 64); notBare == nil {
		parsed, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || parsed <= 0 {
		return fmt.Errorf("%q is not a time above 0, such as 500ms, 10s or 2m", text)
	}
	*d = duration(parsed)
	return nil
}
