package grammar

import "strings"

// readRawBlock takes the text up to the end tag of the block that has just
// opened, without parsing it. It returns the end tag, after which the scan goes on.
func (s *scan) readRawBlock() construct {
	b := s.raw
	s.raw = nil
	closer, found := s.findEndTag(b)
	if !found {
		s.reportLeftOpen(b)
		closer = construct{start: len(s.src.Text), end: len(s.src.Text)}
	}
	if !b.invalid() {
		b.setBody(b.node, s.newText(b.opener.end, closer.start, b.opener.right, closer.left))
	}
	if found {
		word := closer.from + strings.Index(s.src.Text[closer.from:], b.end)
		s.span(closer.start, closer.from, "delimiter")
		s.span(word, word+len(b.end), "tag")
		s.span(closer.to, closer.end, "delimiter")
	}
	return closer
}

// findEndTag finds the first tag after a block's opener that starts with its end word.
func (s *scan) findEndTag(b *block) (construct, bool) {
	d := b.opener.Delimiter
	for at := b.opener.end; ; at++ {
		n := strings.Index(s.src.Text[at:], d.Open)
		if n < 0 {
			return construct{}, false
		}
		at += n
		inside := s.src.Text[at+len(d.Open):]
		if inside != "" && d.isMark(inside[0]) {
			inside = inside[1:]
		}
		rest, ok := strings.CutPrefix(strings.TrimLeft(inside, asciiSpace), b.end)
		if ok && Run(rest, IsWordByte) == 0 {
			return s.enclose(d, at)
		}
	}
}
