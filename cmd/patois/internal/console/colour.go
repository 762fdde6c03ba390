package console

import "io"

// A Style is an ANSI escape sequence that colours text.
type Style string

// The styles that the command uses.
const (
	Bold   Style = "\x1b[1m"
	Faint  Style = "\x1b[2m"
	Red    Style = "\x1b[1;31m"
	Green  Style = "\x1b[1;32m"
	Yellow Style = "\x1b[1;33m"
	Cyan   Style = "\x1b[1;36m"

	resetStyle = "\x1b[0m"
)

// A Palette colours text if it is true, and otherwise leaves it alone.
type Palette bool

// Paint returns text in a style.
func (p Palette) Paint(style Style, text string) string {
	if !p || text == "" {
		return text
	}
	return string(style) + text + resetStyle
}

// Palette returns the palette for a stream: colour on a terminal, unless the environment forbids it.
func (c *Console) Palette(stream io.Writer) Palette {
	return Palette(c.Getenv("NO_COLOR") == "" && c.Getenv("TERM") != "dumb" && IsTerminal(stream))
}
