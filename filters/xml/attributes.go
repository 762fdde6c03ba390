package xml

import (
	"iter"
	"strings"
)

// A TagAttribute is an attribute as it is written in an HTML start tag.
type TagAttribute struct {
	// Name keeps its case, and Value its entities.
	Name, Value string
	// NameAt and ValueAt are their offsets in the tag.
	NameAt, ValueAt int
	// Bare says that there is no "=", and so no value.
	Bare bool
}

// TagAttributes yields the attributes of a start tag, such as <a href=x hidden>, as HTML delimits them.
func TagAttributes(tag string) iter.Seq[TagAttribute] {
	return func(yield func(TagAttribute) bool) {
		s := tagScanner{tag: tag}
		s.takeUntil(htmlSpace + "/>")
		for {
			s.skip(htmlSpace + "/")
			if s.peek() == "" || s.peek() == ">" || !yield(s.attribute()) {
				return
			}
		}
	}
}

const htmlSpace = " \t\r\n\f"

type tagScanner struct {
	tag string
	at  int
}

// peek returns the next byte, or "" at the end.
func (s *tagScanner) peek() string { return s.tag[s.at:min(s.at+1, len(s.tag))] }

func (s *tagScanner) skip(characters string) {
	s.at = len(s.tag) - len(strings.TrimLeft(s.tag[s.at:], characters))
}

func (s *tagScanner) takeUntil(characters string) string {
	taken := s.tag[s.at:]
	if n := strings.IndexAny(taken, characters); n >= 0 {
		taken = taken[:n]
	}
	s.at += len(taken)
	return taken
}

func (s *tagScanner) attribute() TagAttribute {
	attr := TagAttribute{NameAt: s.at}
	s.at++ // even "=" can start a name
	s.takeUntil(htmlSpace + "/>=")
	attr.Name = s.tag[attr.NameAt:s.at]
	attr.ValueAt = s.at
	s.skip(htmlSpace)
	if s.peek() != "=" {
		attr.Bare = true
		return attr
	}
	s.at++
	s.skip(htmlSpace)
	quote := s.peek()
	if quote != `"` && quote != "'" {
		attr.ValueAt = s.at
		attr.Value = s.takeUntil(htmlSpace + ">")
		return attr
	}
	s.at++
	attr.ValueAt = s.at
	attr.Value = s.takeUntil(quote)
	s.at += len(s.peek())
	return attr
}
