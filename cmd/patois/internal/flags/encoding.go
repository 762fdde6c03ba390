package flags

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A Charset is a flag's text encoding. Without the flag its Encoding is nil.
type Charset struct{ encoding.Encoding }

// UnmarshalText reads the name of an encoding: one that browsers know, or UTF-32.
func (c *Charset) UnmarshalText(text []byte) error {
	name := strings.ReplaceAll(strings.ToLower(string(text)), "_", "-")
	switch strings.ReplaceAll(name, "-", "") { // common spellings that browsers do not know
	case "utf32", "utf32le":
		c.Encoding = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
		return nil
	case "utf32be":
		c.Encoding = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
		return nil
	case "utf16", "utf16le":
		name = "utf-16le"
	case "utf16be":
		name = "utf-16be"
	case "latin1", "windows1252":
		name = "windows-1252"
	}
	for _, label := range []string{name, string(text)} {
		if enc, err := htmlindex.Get(label); err == nil && enc != encoding.Replacement {
			c.Encoding = enc
			return nil
		}
	}
	return fmt.Errorf("unknown encoding %q; try utf-8, utf-16le, utf-16be, windows-1252 "+
		"or another name that browsers know", text)
}
