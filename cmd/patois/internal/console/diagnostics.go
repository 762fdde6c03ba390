package console

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/patois/patois/interp"
)

// Report shows an error on standard error. A located error comes with its line
// of source, and each part of an error made by [errors.Join] is shown by itself.
func (c *Console) Report(err error) {
	if parts := joinedParts(err); parts != nil {
		for _, part := range parts {
			c.Report(part)
		}
		return
	}
	colours := c.Palette(c.Stderr)
	if located, ok := errors.AsType[*interp.Error](err); ok {
		text := colours.formatProblem(located)
		// What a wrapper put before the message says what was being done.
		if doing, ok := strings.CutSuffix(err.Error(), ": "+located.Error()); ok {
			text += "  in " + Printable(doing) + "\n"
		}
		c.WriteStderr(text)
	} else if !errors.Is(err, ErrReported) {
		c.Notef("patois: %s %s", colours.Paint(Red, "error:"), printableLines(NameFlags(err.Error())))
	}
}

// joinedParts returns the parts of an error that consists of nothing else, or nil.
func joinedParts(err error) []error {
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok || err.Error() != errors.Join(joined.Unwrap()...).Error() {
		return nil
	}
	return joined.Unwrap()
}

// Warn shows a located error, warning or hint on standard error. It suits [interp.OnWarning].
func (c *Console) Warn(problem *interp.Error) {
	c.WriteStderr(c.Palette(c.Stderr).formatProblem(problem))
}

// Warnf shows a warning that has no place in a file.
func (c *Console) Warnf(format string, args ...any) {
	label := c.Palette(c.Stderr).Paint(Yellow, "warning:")
	c.Notef("patois: %s %s", label, printableLines(fmt.Sprintf(format, args...)))
}

// Hintf shows a hint that has no place in a file.
func (c *Console) Hintf(format string, args ...any) {
	label := c.Palette(c.Stderr).Paint(Cyan, "hint:")
	c.Notef("patois: %s %s", label, printableLines(fmt.Sprintf(format, args...)))
}

// Notef writes a line to standard error. A name from outside must go through [Printable] first.
func (c *Console) Notef(format string, args ...any) {
	c.WriteStderr(fmt.Sprintf(format, args...) + "\n")
}

// WriteStderr writes text to standard error as it is.
func (c *Console) WriteStderr(text string) {
	c.stderrMu.Lock()
	defer c.stderrMu.Unlock()
	_, _ = io.WriteString(c.Stderr, text) // there is nowhere left to report a failure
}

// formatProblem is [interp.Error.Detail] for a terminal: in the command's terms, printable, and in colour.
func (p Palette) formatProblem(problem *interp.Error) string {
	shown := *problem
	shown.Msg = printableLines(NameFlags(problem.Msg))
	shown.Pos.Filename = Printable(problem.Pos.Filename)
	text := printableLines(shown.Detail())
	if !p {
		return text
	}
	colour := Red
	if problem.IsHint() {
		colour = Cyan
	} else if problem.Warning {
		colour = Yellow
	}
	place := shown.Pos.String() + ":"
	severity := problem.Severity() + ":"
	var out strings.Builder
	fmt.Fprintf(&out, "%s %s %s\n", p.Paint(Bold, place), p.Paint(colour, severity), p.Paint(Bold, shown.Msg))
	for line := range strings.Lines(strings.TrimPrefix(text, place+" "+severity+" "+shown.Msg+"\n")) {
		out.WriteString(p.paintExcerptLine(strings.TrimSuffix(line, "\n"), colour) + "\n")
	}
	return out.String()
}

// paintExcerptLine colours a line below a problem's message: its source, its carets, or an include.
func (p Palette) paintExcerptLine(line string, caretColour Style) string {
	gutter, code, hasGutter := strings.Cut(line, " | ")
	switch {
	case !hasGutter:
		return p.Paint(Faint, line)
	case strings.TrimSpace(gutter) == "":
		return p.Paint(Faint, gutter+" | ") + p.Paint(caretColour, code)
	default:
		return p.Paint(Faint, gutter+" | ") + code
	}
}
