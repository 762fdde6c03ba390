package html

import (
	"errors"
	"io"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// bytesPerNode is about what a node takes in memory, without its text.
const bytesPerNode = 128

// survey reads the tags of text before a tree is built, and returns the order of their attributes.
//
// It fails if the tree would be over a limit. The parser copies each formatting
// element that was left open into every later block, so a few bytes can make
// hundreds of nodes, and their number has to be estimated from the tags.
func (p parser) survey(text string) (attributeOrders, error) {
	if err := p.limits.CheckDataSize(len(text)); err != nil {
		return nil, err
	}
	tokenizer := html.NewTokenizer(p.newReader(text))
	s := surveyor{
		openTags: map[atom.Atom][]string{},
		copies:   map[string]int{},
		orders:   attributeOrders{},
	}
	for kind := tokenizer.Next(); kind != html.ErrorToken; kind = tokenizer.Next() {
		s.noteToken(tokenizer, kind)
		if err := p.limits.CheckItems(s.nodes); err != nil {
			return nil, err
		}
	}
	if err := tokenizer.Err(); !errors.Is(err, io.EOF) {
		return nil, err
	}
	if p.hold == nil {
		return s.orders, nil
	}
	return s.orders, p.hold(len(text) + s.nodes*bytesPerNode)
}

// A surveyor estimates the size of a tree from its tokens.
type surveyor struct {
	nodes int
	// openTags holds the start tags of the open formatting elements, by name.
	openTags map[atom.Atom][]string
	// copies says how many times each of those tags is open.
	copies map[string]int
	// openWeight is about the number of nodes and attributes in one copy of all open formatting elements.
	openWeight int
	orders     attributeOrders
}

func (s *surveyor) noteToken(tokenizer *html.Tokenizer, kind html.TokenType) {
	if kind != html.EndTagToken {
		s.nodes++
	}
	if kind != html.StartTagToken && kind != html.SelfClosingTagToken && kind != html.EndTagToken {
		return
	}
	rawName, _ := tokenizer.TagName()
	name := atom.Lookup(rawName)
	if name == atom.Noscript || kind == html.SelfClosingTagToken && (name == atom.Title || name == atom.Style) {
		// The parser reads markup in noscript, and SVG's <title/> and <style/> have no content.
		tokenizer.NextIsNotRawText()
	}
	switch {
	case isFormatting(name) && kind == html.EndTagToken:
		s.closeFormatting(name)
	case isFormatting(name):
		s.openFormatting(name, string(tokenizer.Raw()))
		s.orders.record(name, tokenizer)
	case mayCopyFormatting(name):
		s.nodes += s.openWeight
	}
}

// isFormatting reports whether the HTML standard counts an element as a formatting element.
func isFormatting(name atom.Atom) bool {
	switch name {
	case atom.A, atom.B, atom.Big, atom.Code, atom.Em, atom.Font, atom.I,
		atom.Nobr, atom.S, atom.Small, atom.Strike, atom.Strong, atom.Tt, atom.U:
		return true
	}
	return false
}

// mayCopyFormatting reports whether a tag can make the parser copy the open formatting elements.
func mayCopyFormatting(name atom.Atom) bool {
	switch name {
	case atom.Br, atom.Img: // these end no element
		return false
	case atom.Td, atom.Th, atom.Tr: // formatting does not enter or leave a cell
		return false
	}
	return true
}

func (s *surveyor) openFormatting(name atom.Atom, tag string) {
	if name == atom.A { // a link closes the one before it
		s.closeFormatting(name)
	}
	s.openTags[name] = append(s.openTags[name], tag)
	s.countCopies(tag, 1)
}

func (s *surveyor) closeFormatting(name atom.Atom) {
	tags := s.openTags[name]
	if len(tags) == 0 {
		return
	}
	s.countCopies(tags[len(tags)-1], -1)
	s.openTags[name] = tags[:len(tags)-1]
}

// countCopies changes the number of times that a tag is open, and the weight with it.
func (s *surveyor) countCopies(tag string, change int) {
	const (
		mostCopies        = 3 // the parser remembers no more of equal tags
		bytesPerAttribute = 8
	)
	before := s.copies[tag]
	after := before + change
	if after == 0 {
		delete(s.copies, tag)
	} else {
		s.copies[tag] = after
	}
	s.openWeight += (min(after, mostCopies) - min(before, mostCopies)) * (1 + len(tag)/bytesPerAttribute)
}
