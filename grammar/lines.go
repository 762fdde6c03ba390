package grammar

import "strings"

// A lineRun is the inside of a tag whose [Shape] has Lines, while it is parsed.
type lineRun struct {
	rest, end int // the offsets of the next line, and of the end of the last
}

// parseLines parses a tag whose inside, after its name, is further tags, one a
// line. Their blocks must open and close within it.
func (s *scan) parseLines(c *construct, tag *layout, word tagWord) {
	c.holdsLines = true
	head := *c
	head.to = word.at + len(word.text)
	node := s.parseInside(&head, tag.name, tag)
	if node == nil {
		return
	}
	if s.blockDepth() >= s.MaxNesting {
		s.report(s.nestingError(c.start))
		return
	}
	s.add(node)
	outer := s.nest
	s.nest = nest{
		body:  &Body{At: At{Pos: s.position(head.to)}},
		base:  s.blockDepth() + 1,
		lines: &lineRun{rest: head.to, end: c.to},
	}
	tag.setBody(node, s.body)

	bare := &Delimiter{Tags: true, Retry: c.Retry}
	for s.lines.rest < s.lines.end && !s.stopped {
		line := s.nextLine(bare)
		if line.from < line.to {
			s.parseConstruct(&line)
		}
		if s.raw != nil {
			s.skipCommentLines(bare)
		}
	}
	s.reportOpenBlocks()
	s.nest = outer
}

// nextLine takes the next line, without the white space around it.
func (s *scan) nextLine(d *Delimiter) construct {
	text, _, _ := strings.Cut(s.src.Text[s.lines.rest:s.lines.end], "\n")
	from := s.lines.rest + Run(text, IsSpace)
	to := from + len(strings.Trim(text, asciiSpace))
	s.lines.rest = min(s.lines.rest+len(text)+len("\n"), s.lines.end)
	return construct{Delimiter: d, start: from, from: from, to: to, end: to}
}

// skipCommentLines passes over the block that has just opened, and its end word.
// Lines hold no text, so no other raw block can stand among them.
func (s *scan) skipCommentLines(d *Delimiter) {
	b := s.raw
	s.raw = nil
	start, length := s.lines.rest, -1
	if comment, ok := b.node.(Comment); ok {
		length = comment.CommentLength(s.src.Text[start:s.lines.end], true)
	} else if !b.invalid() {
		s.errorf(b.opener.start, "%q cannot stand among lines of tags, which hold no text", b.name)
		b.node = &Invalid{}
	}
	if length < 0 {
		s.reportLeftOpen(b)
		s.lines.rest = s.lines.end
		return
	}
	s.lines.rest += length
	s.closeRawBlock(b, s.nextLine(d))
}
