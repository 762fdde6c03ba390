package library

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A TextPattern is a string with ${…} placeholders: one between each two of its texts.
type TextPattern struct {
	texts []string
	paths []KeyPath
}

// ParsePattern asks resolve for the path of each name in ${ }. One that it refuses is text.
func ParsePattern(s string, resolve func(name string) (KeyPath, bool)) TextPattern {
	var p TextPattern
	for at := 0; ; {
		opener := strings.Index(s[at:], "${")
		if opener < 0 {
			p.texts = append(p.texts, s)
			return p
		}
		opener += at
		start := opener + len("${")
		if at = start + grammar.Run(s[start:], isPathByte); at == start || !strings.HasPrefix(s[at:], "}") {
			continue
		}
		if path, ok := resolve(s[start:at]); ok {
			p.texts, p.paths = append(p.texts, s[:opener]), append(p.paths, path)
			s, at = s[at+1:], 0
		}
	}
}

func isPathByte(c byte) bool {
	return grammar.IsWordByte(c) || c >= utf8.RuneSelf || strings.IndexByte(".[]@-", c) >= 0
}

// fill puts the text of each path in its place.
func (p TextPattern) fill(r *interp.Render, textOf func(KeyPath) (string, error)) (string, error) {
	var b strings.Builder
	for i, path := range p.paths {
		s, err := textOf(path)
		if err == nil {
			err = r.Reserve(b.Len() + len(p.texts[i]) + len(s))
		}
		if err != nil {
			return "", err
		}
		b.WriteString(p.texts[i])
		b.WriteString(s)
	}
	b.WriteString(p.texts[len(p.paths)])
	return b.String(), r.Step(len(p.paths))
}

func templateArgument(args arguments) (TextPattern, error) {
	if len(args) == 0 {
		return TextPattern{}, errors.New(`it needs a text to fill in, as in template:"${name}"`)
	}
	return ParsePattern(args.text(0, ""), func(name string) (KeyPath, bool) { return SplitPath(name), true }), nil
}

func templateFilter(in input, args arguments) (any, error) {
	pattern, err := templateArgument(args)
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		items = []any{in.whole}
	}
	if in.whole == nil {
		if items[0], ok = in.scalar(); !ok {
			items[0] = in.plain()
		}
	}
	filled := tally{r: in.r}
	return joinEach(in.r, items, "\n\n", func(item any) (string, error) {
		if s, isString := item.(string); isString {
			item = stringItem.Map(s)
		}
		s, err := filled.add(pattern.fill(in.r, func(path KeyPath) (string, error) {
			if v, found := path.in(item); found && v != undefinedText {
				return js.String(in.r, v)
			}
			return "", nil
		}))
		return withoutBlankLines(s), err
	})
}

// stringItem is the shape in which template sees a string.
var stringItem = value.NewShape("str")

func withoutBlankLines(s string) string {
	var b strings.Builder
	for line := range strings.Lines(s) {
		if js.TrimSpace(line) != "" {
			b.WriteString(line)
		}
	}
	return js.TrimSpace(b.String())
}
