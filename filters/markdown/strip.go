package markdown

import (
	"regexp"
	"strings"
	"sync"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// A pass replaces every match of a pattern by the groups in keep. It is skipped for text that lacks its clue.
type pass struct {
	clue    string
	pattern func() *regexp.Regexp
	keep    string
}

func newPass(clue, pattern, keep string) pass {
	return pass{
		clue:    clue,
		pattern: sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) }),
		keep:    keep,
	}
}

// passes are in Web Clipper's order, on which the result depends. Package regexp
// does not backtrack, so openers that never close cost linear time.
var passes = sync.OnceValue(func() []pass {
	const (
		spaces = `\t-\r\p{Z}\x{FEFF}`
		space  = `[` + spaces + `]`
		inLine = `[^\n\r\x{2028}\x{2029}]`
	)
	between := func(marker string) string { return marker + `(` + inLine + `*?)` + marker }
	return []pass{
		newPass("](", `!\[[^\]]*\]\([^)]+\)`, ""),
		newPass("![[", `!\[\[[^\]]+\]\]`, ""),
		newPass("](", `\[([^\]]+)\]\([^)]+\)`, "$1"),
		newPass("://", `https?://[^`+spaces+`]+`, ""),
		newPass("", between(`\*\*`)+`|`+between(`__`), "$1$2"),
		newPass("", between(`\*`)+`|`+between(`_`), "$1$2"),
		newPass("==", between(`==`), "$1"),
		newPass("#", `(?m)^#+`+space+`+`, ""),
		newPass("`", "`([^`]+)`", "$1"),
		newPass("```", "(?s)```.*?```", ""),
		newPass("~~", between(`~~`), "$1"),
		newPass(" ", `(?m)^[-*+] (?:\[[x ]\] )?`, ""),
		newPass("", `(?m)^[-*_]{3,}`+space+`*$`, ""),
		newPass(">", `(?m)^>`+space+`+`, ""),
		newPass("|", `\|`+inLine+`*\|`, ""),
		newPass("~", `~(\w+)~`, "$1"),
		newPass("^", `\^(\w+)\^`, "$1"),
		newPass(":", `:[a-z_]+:`, ""),
		newPass(">", `<[^>]+>`, ""),
		newPass("]", `\[`+space+`*\]`, ""),
		newPass("[^", `\[\^[^\]]+\]`, ""),
		newPass("*[", `(?m)^\*\[[^\]]+\]:`+inLine+`+`, ""),
		newPass("]]", `\[\[(?:[^\]|]+\|([^\]]+)|([^\]|]+)\|?)\]\]`, "$1$2"),
		newPass("\n\n\n", `\n{3,}`, "\n\n"),
	}
})

// Strip removes Markdown from s by pattern, not by parsing: emphasis, headings,
// quotes and bullets lose their markers, and images, URLs, tables and tags
// go altogether. It fails when the render must stop.
func Strip(r *interp.Render, s string) (string, error) {
	for _, p := range passes() {
		if !strings.Contains(s, p.clue) {
			continue
		}
		var err error
		s, err = p.apply(r, s)
		if err != nil {
			return "", err
		}
	}
	return strings.TrimFunc(s, text.IsJSSpace), nil
}

// maxUnstoppableSize is the longest text that a pass goes through without looking at the context.
const maxUnstoppableSize = 1 << 19

func (p pass) apply(r *interp.Render, s string) (string, error) {
	if err := r.Check(); err != nil {
		return "", err
	}
	if len(s) > maxUnstoppableSize {
		return p.applyStoppably(r, s)
	}
	return p.pattern().ReplaceAllString(s, p.keep), nil
}

// applyStoppably searches through a reader, which is slower but is the only way to interrupt package regexp.
func (p pass) applyStoppably(r *interp.Render, s string) (string, error) {
	// Each search starts one byte early and skips that byte, so that ^ can tell whether a line starts.
	finder := regexp.MustCompile(`\A(?s:.+?)(` + p.pattern().String() + `)`)
	rest := "\n" + s
	var out []byte
	for {
		found := finder.FindReaderSubmatchIndex(stoppableReader{text: strings.NewReader(rest), r: r})
		if err := r.Check(); err != nil {
			return "", err
		}
		if found == nil {
			return string(out) + rest[1:], nil
		}
		match := found[2:] // the finder's first group is the pattern's whole match
		out = append(out, rest[1:match[0]]...)
		out = p.pattern().ExpandString(out, p.keep, rest, match)
		rest = rest[match[1]-1:]
	}
}

// A stoppableReader ends early when the render must stop.
type stoppableReader struct {
	text *strings.Reader
	r    *interp.Render
}

// ReadRune implements [io.RuneReader].
func (s stoppableReader) ReadRune() (c rune, size int, err error) {
	if err := s.r.Check(); err != nil {
		return 0, 0, err
	}
	return s.text.ReadRune()
}
