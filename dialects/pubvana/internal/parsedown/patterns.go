package parsedown

import (
	"regexp"
	"strings"
	"sync"

	"github.com/patois/patois/interp"
)

// A pattern is compiled on first use, so that a program which converts no Markdown starts no slower.
type pattern func() *regexp.Regexp

func newPattern(source string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source) })
}

// match returns the text that a pattern matches in s and that of its groups, or
// nil. In a long text it stops when the context ends.
func (c *converter) match(p pattern, s string) []string {
	const long = 1 << 16
	if len(s) < long {
		return p().FindStringSubmatch(s)
	}
	offsets := p().FindReaderSubmatchIndex(&stoppingReader{text: strings.NewReader(s), r: c.r})
	if c.failed(c.r.Check()) || offsets == nil {
		return nil
	}
	groups := make([]string, len(offsets)/2)
	for i := range groups {
		if start := offsets[2*i]; start >= 0 {
			groups[i] = s[start:offsets[2*i+1]]
		}
	}
	return groups
}

// A stoppingReader ends early if the render's context does.
type stoppingReader struct {
	text *strings.Reader
	r    *interp.Render
}

func (s *stoppingReader) ReadRune() (c rune, size int, err error) {
	if err := s.r.Check(); err != nil {
		return 0, 0, err
	}
	return s.text.ReadRune()
}
