package cli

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
	bold   style = "\x1b[1m"
	faint  style = "\x1b[2m"
	red    style = "\x1b[1;31m"
	green  style = "\x1b[1;32m"
	yellow style = "\x1b[1;33m"
)

// A palette colours text if it is true, and else leaves it alone.
type palette bool

func (p palette) paint(s style, text string) string {
	if !p || text == "" {
		return text
	}
	return string(s) + text + "\x1b[0m"
}

func (c *console) palette(stream io.Writer) palette {
	return palette(c.getenv("NO_COLOR") == "" && c.getenv("TERM") != "dumb" && isTerminal(stream))
}

// report shows an error on standard error: a located one with its line of
// source, and each part of one made by [errors.Join].
func (c *console) report(err error) {
	var located *interp.Error
	switch parts := joinedParts(err); {
	case parts != nil:
		for _, part := range parts {
			c.report(part)
		}
	case errors.As(err, &located):
		text := c.palette(c.Stderr).detail(located)
		// What a wrapper put before the message says what was being done.
		if doing, ok := strings.CutSuffix(err.Error(), ": "+located.Error()); ok {
			text += "  in " + doing + "\n"
		}
		c.toStderr(text)
	case !errors.Is(err, errReported):
		c.notef("patois: %s %v", c.palette(c.Stderr).paint(red, "error:"), err)
	}
}

// joinedParts returns the parts of an error that says nothing besides them.
func joinedParts(err error) []error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && err.Error() == errors.Join(joined.Unwrap()...).Error() {
		return joined.Unwrap()
	}
	return nil
}

// warn shows a located problem on standard error. It suits [interp.OnWarning].
func (c *console) warn(problem *interp.Error) { c.toStderr(c.palette(c.Stderr).detail(problem)) }

// warnf shows a warning that has no place in a file.
func (c *console) warnf(format string, args ...any) {
	c.notef("patois: %s %s", c.palette(c.Stderr).paint(yellow, "warning:"), fmt.Sprintf(format, args...))
}

// notef writes a line to standard error.
func (c *console) notef(format string, args ...any) { c.toStderr(fmt.Sprintf(format, args...) + "\n") }

func (c *console) toStderr(text string) {
	c.stderrMu.Lock()
	defer c.stderrMu.Unlock()
	_, _ = io.WriteString(c.Stderr, text) // there is nowhere left to report a failure
}

// detail is [interp.Error.Detail] in colour.
func (p palette) detail(problem *interp.Error) string {
	text := problem.Detail()
	if !p {
		return text
	}
	severity, colour := "error:", red
	if problem.Warning {
		severity, colour = "warning:", yellow
	}
	place := problem.Pos.String() + ":"
	rest := strings.TrimPrefix(text, place+" "+severity+" "+problem.Msg+"\n")
	var b strings.Builder
	fmt.Fprintf(&b, "%s %s %s\n", p.paint(bold, place), p.paint(colour, severity), p.paint(bold, problem.Msg))
	for line := range strings.Lines(rest) {
		line = strings.TrimSuffix(line, "\n")
		switch gutter, code, ok := strings.Cut(line, " | "); {
		case !ok:
			b.WriteString(p.paint(faint, line))
		case strings.TrimSpace(gutter) == "":
			b.WriteString(p.paint(faint, gutter+" | ") + p.paint(colour, code))
		default:
			b.WriteString(p.paint(faint, gutter+" | ") + code)
		}
		b.WriteByte('\n')
	}
	return b.String()
}
