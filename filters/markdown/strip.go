package markdown

import (
	"regexp"
	"strings"
	"sync"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// A pass replaces every match of a pattern. It is skipped for text without its clue.
type pass struct {
	clue    string
	pattern func() *regexp.Regexp
	keep    string
}

// passes are in Web Clipper's order, on which the result depends. Package regexp
// does not backtrack, so openers that never close cost linear time.
var passes = sync.OnceValue(func() []pass {
	const (
		spaces = `\t-\r\p{Z}\x{FEFF}`
		space  = `[` + spaces + `]`
		inLine = `[^\n\r\x{2028}\x{2029}]`
	)
	step := func(clue, pattern, keep string) pass {
		return pass{clue, sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) }), keep}
	}
	between := func(marker string) string { return marker + `(` + inLine + `*?)` + marker }
	return []pass{
		step("](", `!\[[^\]]*\]\([^)]+\)`, ""),
		step("![[", `!\[\[[^\]]+\]\]`, ""),
		step("](", `\[([^\]]+)\]\([^)]+\)`, "$1"),
		step("://", `https?://[^`+spaces+`]+`, ""),
		step("", between(`\*\*`)+`|`+between(`__`), "$1$2"),
		step("", between(`\*`)+`|`+between(`_`), "$1$2"),
		step("==", between(`==`), "$1"),
		step("#", `(?m)^#+`+space+`+`, ""),
		step("`", "`([^`]+)`", "$1"),
		step("```", "(?s)```.*?```", ""),
		step("~~", between(`~~`), "$1"),
		step(" ", `(?m)^[-*+] (?:\[[x ]\] )?`, ""),
		step("", `(?m)^[-*_]{3,}`+space+`*$`, ""),
		step(">", `(?m)^>`+space+`+`, ""),
		step("|", `\|`+inLine+`*\|`, ""),
		step("~", `~(\w+)~`, "$1"),
		step("^", `\^(\w+)\^`, "$1"),
		step(":", `:[a-z_]+:`, ""),
		step(">", `<[^>]+>`, ""),
		step("]", `\[`+space+`*\]`, ""),
		step("[^", `\[\^[^\]]+\]`, ""),
		step("*[", `(?m)^\*\[[^\]]+\]:`+inLine+`+`, ""),
		step("]]", `\[\[(?:[^\]|]+\|([^\]]+)|([^\]|]+)\|?)\]\]`, "$1$2"),
		step("\n\n\n", `\n{3,}`, "\n\n"),
	}
})

// Strip removes Markdown from s by pattern, not by parsing: emphasis, headings,
// quotes and bullets lose their markers, and images, addresses, tables and tags
// go altogether. The error says that the render was stopped.
func Strip(r *interp.Render, s string) (string, error) {
	for _, p := range passes() {
		if !strings.Contains(s, p.clue) {
			continue
		}
		if err := r.Reserve(len(s)); err != nil {
			return "", err
		}
		s = p.pattern().ReplaceAllString(s, p.keep)
	}
	return strings.TrimFunc(s, text.IsJSSpace), nil
}
