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
		if !b.invalid() {
			b.setBody(b.node, s.newText(b.opener.end, len(s.src.Text), b.opener.right, Edge{}))
		}
		return construct{start: len(s.src.Text), end: len(s.src.Text)}
	}
	s.closeRawBlock(b, closer)
	return closer
}

// closeRawBlock gives a block the text before its end tag.
func (s *scan) closeRawBlock(b *block, closer construct) {
	if !b.invalid() {
		b.setBody(b.node, s.newText(b.opener.end, closer.start, b.opener.right, closer.left))
	}
	if _, isComment := b.node.(Comment); isComment {
		s.span(b.opener.end, closer.start, "comment")
	}
	before, after, _ := strings.Cut(s.src.Text[closer.from:closer.to], b.end)
	word := tagWord{text: b.end, at: closer.from + len(before), rest: strings.TrimSpace(after)}
	s.span(closer.start, closer.from, "delimiter")
	s.highlightWord(word)
	s.span(closer.to, closer.end, "delimiter")
	s.checkWordsAfterEnd(b, word)
}

// findEndTag finds the first tag after a block's opener that starts with its end word.
func (s *scan) findEndTag(b *block) (construct, bool) {
	d := b.opener.Delimiter
	if comment, ok := b.node.(Comment); ok {
		length := comment.CommentLength(s.src.Text[b.opener.end:], false)
		if length < 0 {
			return construct{}, false
		}
		return s.enclose(d, b.opener.end+length)
	}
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
