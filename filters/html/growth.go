package html

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/patois/patois/interp"
)

// checkSize fails for text that is too large, or whose tree would have more nodes than a list may have items.
//
// The parser cannot be stopped, and it copies each formatting element that was
// left open into every later block, so a few bytes can make hundreds of nodes.
// This estimates their number from the tags.
func checkSize(limits *interp.Limits, text string) error {
	err := limits.CheckDataSize(len(text))
	tokenizer := html.NewTokenizer(strings.NewReader(text))
	open := formatting{byName: map[atom.Atom][]string{}, alike: map[string]int{}}
	for nodes := 0; err == nil; err = limits.CheckItems(nodes) {
		kind := tokenizer.Next()
		if kind == html.ErrorToken {
			break
		}
		if kind != html.EndTagToken {
			nodes++
		}
		if kind == html.StartTagToken || kind == html.SelfClosingTagToken || kind == html.EndTagToken {
			nodes += open.see(tokenizer, kind == html.EndTagToken)
		}
	}
	return err
}

// formatting follows the formatting elements that are open.
type formatting struct {
	byName map[atom.Atom][]string
	alike  map[string]int
	// weight is about the number of nodes and attributes in one copy of them all.
	weight int
}

// see notes a tag, and returns how many nodes the parser may copy because of it.
func (f *formatting) see(tokenizer *html.Tokenizer, closes bool) int {
	name, _ := tokenizer.TagName()
	switch a := atom.Lookup(name); a {
	case atom.A, atom.B, atom.Big, atom.Code, atom.Em, atom.Font, atom.I, atom.Nobr, atom.S, atom.Small, atom.Strike, atom.Strong, atom.Tt, atom.U:
		if tags := f.byName[a]; len(tags) > 0 && (closes || a == atom.A) { // a link closes the one before it
			f.count(tags[len(tags)-1], -1)
			f.byName[a] = tags[:len(tags)-1]
		}
		if !closes {
			tag := string(tokenizer.Raw())
			f.count(tag, 1)
			f.byName[a] = append(f.byName[a], tag)
		}
		return 0
	case atom.Br, atom.Img, atom.Td, atom.Th, atom.Tr: // the first two end nothing, and a cell keeps its own
		return 0
	}
	return f.weight
}

func (f *formatting) count(tag string, change int) {
	const mostAlike = 3 // of equal tags, the parser remembers no more
	before := f.alike[tag]
	if f.alike[tag] += change; before+change == 0 {
		delete(f.alike, tag)
	}
	f.weight += (min(before+change, mostAlike) - min(before, mostAlike)) * (1 + len(tag)/8)
}
