package console

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/patois/patois/interp"
)

// A style is an ANSI escape sequence that colours text.
type style string

const (
	Bold   style = "\x1b[1m"
	Faint  style = "\x1b[2m"
	Red    style = "\x1b[1;31m"
	Green  style = "\x1b[1;32m"
	yellow style = "\x1b[1;33m"
)

// A Palette colours text if it is true, and else leaves it alone.
type Palette bool

func (p Palette) Paint(s style, text string) string {
	if !p || text == "" {
		return text
	}
	return string(s) + text + "\x1b[0m"
}

func (c *Console) Palette(stream io.Writer) Palette {
	return Palette(c.Getenv("NO_COLOR") == "" && c.Getenv("TERM") != "dumb" && IsTerminal(stream))
}

// Report shows an error on standard error: a located one with its line of
// source, and each part of one made by [errors.Join].
func (c *Console) Report(err error) {
	var located *interp.Error
	switch parts := joinedParts(err); {
	case parts != nil:
		for _, part := range parts {
			c.Report(part)
		}
	case errors.As(err, &located):
		text := c.Palette(c.Stderr).detail(located)
		// What a wrapper put before the message says what was being done.
		if doing, ok := strings.CutSuffix(err.Error(), ": "+located.Error()); ok {
			text += "  in " + doing + "\n"
		}
		c.ToStderr(text)
	case !errors.Is(err, ErrReported):
		c.Notef("patois: %s %v", c.Palette(c.Stderr).Paint(Red, "error:"), err)
	}
}

// joinedParts returns the parts of an error that says nothing besides them.
func joinedParts(err error) []error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && err.Error() == errors.Join(joined.Unwrap()...).Error() {
		return joined.Unwrap()
	}
	return nil
}

// Warn shows a located problem on standard error. It suits [interp.OnWarning].
func (c *Console) Warn(problem *interp.Error) { c.ToStderr(c.Palette(c.Stderr).detail(problem)) }

// Warnf shows a warning that has no place in a file.
func (c *Console) Warnf(format string, args ...any) {
	c.Notef("patois: %s %s", c.Palette(c.Stderr).Paint(yellow, "warning:"), fmt.Sprintf(format, args...))
}

// Notef writes a line to standard error.
func (c *Console) Notef(format string, args ...any) { c.ToStderr(fmt.Sprintf(format, args...) + "\n") }

func (c *Console) ToStderr(text string) {
	c.stderrMu.Lock()
	defer c.stderrMu.Unlock()
	_, _ = io.WriteString(c.Stderr, text) // there is nowhere left to report a failure
}

// detail is [interp.Error.Detail] in colour.
func (p Palette) detail(problem *interp.Error) string {
	text := problem.Detail()
	if !p {
		return text
	}
	severity, colour := "error:", Red
	if problem.Warning {
		severity, colour = "warning:", yellow
	}
	place := problem.Pos.String() + ":"
	rest := strings.TrimPrefix(text, place+" "+severity+" "+problem.Msg+"\n")
	var b strings.Builder
	fmt.Fprintf(&b, "%s %s %s\n", p.Paint(Bold, place), p.Paint(colour, severity), p.Paint(Bold, problem.Msg))
	for line := range strings.Lines(rest) {
		line = strings.TrimSuffix(line, "\n")
		switch gutter, code, ok := strings.Cut(line, " | "); {
		case !ok:
			b.WriteString(p.Paint(Faint, line))
		case strings.TrimSpace(gutter) == "":
			b.WriteString(p.Paint(Faint, gutter+" | ") + p.Paint(colour, code))
		default:
			b.WriteString(p.Paint(Faint, gutter+" | ") + code)
		}
		b.WriteByte('\n')
	}
	return b.String()
}
