package message

import (
	"strings"
	"time"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/date"
)

// datePattern returns the pattern for a kind of placeholder and a style, which may be a pattern itself.
func datePattern(kind, style string) string {
	switch kind + " " + strings.ToLower(strings.TrimSpace(style)) {
	case "date short":
		return "M/d/yy"
	case "date ", "date medium":
		return "MMM d, y"
	case "date long":
		return "MMMM d, y"
	case "date full":
		return "EEEE, MMMM d, y"
	case "time short":
		return "h:mm\u202fa"
	case "time ", "time medium":
		return "h:mm:ss\u202fa"
	case "time long":
		return "h:mm:ss\u202fa 'UTC'"
	case "time full":
		return "h:mm:ss\u202fa 'Coordinated Universal Time'"
	}
	return style
}

// writeDate writes {0, date} or {0, time}, whose argument is a Unix time.
func (f *formatter) writeDate(p *placeholder, arg string) error {
	seconds, ok := php.Numeric(arg)
	if !ok {
		return f.writeUnfilled(p, "its argument is not a Unix time")
	}
	if strings.HasPrefix(strings.TrimSpace(p.style), "::") {
		return f.writeUnfilled(p, "its style is not supported")
	}
	text, err := date.FormatICU(f.r, time.Unix(php.ToInt(seconds), 0).UTC(), datePattern(p.kind, p.style))
	if err != nil {
		return err
	}
	return f.write(text)
}
