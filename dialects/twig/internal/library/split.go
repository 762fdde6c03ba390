package library

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/interp"
)

// splitPieces is the JSON text of an array that split is building.
type splitPieces struct {
	r     *interp.Render
	out   []byte
	count int
}

// add appends a piece, or null for a group that took no part in its match.
func (p *splitPieces) add(piece string, present bool) error {
	if p.count++; p.count > 1 {
		p.out = append(p.out, ',')
	}
	if present {
		p.out = js.JsonEscapes.Quote(p.out, piece)
	} else {
		p.out = append(p.out, "null"...)
	}
	return cmp.Or(p.r.Limits().CheckItems(p.count), p.r.Reserve(len(p.out)))
}

func splitFilter(r *interp.Render, in string, args arguments) (string, error) {
	pieces := splitPieces{r: r, out: []byte{'['}}
	var err error
	if separator := args.text(0, ""); utf8.RuneCountInString(separator) > 1 {
		err = pieces.splitAtMatches(in, separator)
	} else {
		for piece := range strings.SplitSeq(in, separator) {
			if err = pieces.add(piece, true); err != nil {
				break
			}
		}
	}
	return string(append(pieces.out, ']')), err
}

// splitAtMatches is JavaScript's split: an empty match cuts only inside a piece,
// and empty text that the pattern matches has no pieces at all.
func (p *splitPieces) splitAtMatches(s, pattern string) error {
	re, err := regex.Compile(p.r, pattern, regex.JavaScript)
	if err != nil {
		return err
	}
	start, matched := 0, false
	var failed error
	err = re.Each(p.r, s, func(m *regex.Match) bool {
		if matched = true; m.End == start || m.Start == len(s) {
			return true
		}
		failed, start = p.add(s[start:max(start, m.Start)], true), m.End
		for group := 1; group <= m.Groups() && failed == nil; group++ {
			failed = p.add(m.Group(group))
		}
		return failed == nil
	})
	if err = cmp.Or(err, failed); err != nil || s == "" && matched {
		return err
	}
	return p.add(s[start:], true)
}
