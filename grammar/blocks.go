package grammar

import (
	"maps"
	"slices"
	"strings"
)

// A block is a tag whose end word has not come yet.
type block struct {
	*layout
	node   Node // an *Invalid if the tag did not parse
	opener construct
	outer  *Body
	next   int // the first clause that may still come
}

func (b *block) invalid() bool {
	_, is := b.node.(*Invalid)
	return is
}

// A tagWord is the first word of a tag.
type tagWord struct {
	text string
	at   int
	rest string // what follows it in the tag
}

// word splits the inside of a tag into its name and the rest.
func (p *Parser) word(inside string) (word, rest string) {
	if p.lang.Word != nil {
		return p.lang.Word(inside)
	}
	n := Run(inside, func(c byte) bool { return !IsSpace(c) })
	return inside[:n], inside[n:]
}

func (s *scan) parseTag(c *construct, inside string) {
	text, rest := s.word(inside)
	if name := inside[:Run(inside, isNameByte)]; name != text && s.tags[name] != nil && s.tags[name].pattern != nil {
		text, rest = name, inside[len(name):] // as in repeat(3) or side-bar, wherever the language ends a word
	}
	insideEnd := c.from + strings.Index(s.src.Text[c.from:c.to], inside) + len(inside)
	word := tagWord{text: text, at: insideEnd - len(rest) - len(text), rest: strings.TrimSpace(rest)}

	tag := s.tags[word.text]
	isInner := s.inner[word.text] != ""
	switch {
	case isInner && s.startClause(c, word):
	case tag != nil && tag.lines:
		s.parseLines(c, tag, word)
	case tag != nil:
		s.openTag(c, tag)
	case isInner:
		s.highlightWord(word)
		s.closeBlock(word)
	case c.Output != nil && s.isFunction(word.text):
		s.add(s.parseInside(c, word.text, plainLayout(c.Output)))
	default:
		s.highlightWord(word)
		s.reportUnknownTag(word)
	}
}

func (s *scan) highlightWord(word tagWord) { s.span(word.at, word.at+len(word.text), "tag") }

func (s *scan) openTag(c *construct, tag *layout) {
	node := s.parseInside(c, tag.name, tag)
	if tag.kind == NoBody || node != nil && shapeOf(node).NoBody {
		s.add(node)
		return
	}
	if s.blockDepth() >= s.MaxNesting {
		s.report(s.nestingError(c.start))
		return
	}
	body := s.newBody(c)
	if node == nil {
		node = &Invalid{At: body.At, Body: body}
	}
	s.add(node)
	opened := block{layout: tag, node: node, opener: *c, outer: s.body}
	if tag.kind == RawBody {
		raw := opened // only a raw block need live on the heap
		s.raw = &raw
		return
	}
	if !opened.invalid() {
		tag.setBody(node, body)
	}
	s.open = append(s.open, opened)
	s.body = body
}

// newBody returns an empty body that starts after a construct.
func (s *scan) newBody(after *construct) *Body { return &Body{At: At{Pos: s.position(after.end)}} }

// startClause starts the next part of the innermost block, and reports whether
// that has a clause of this word. Blocks whose tags did not parse are passed over.
func (s *scan) startClause(c *construct, word tagWord) bool {
	for i := range slices.Backward(s.open) {
		b := &s.open[i]
		n := slices.IndexFunc(b.clauses, func(c clause) bool { return c.name == word.text })
		switch {
		case n >= 0 && b.invalid():
			return true
		case n >= 0:
			s.open = s.open[:i+1]
			s.openClause(c, b, n, word)
			return true
		case !b.invalid():
			return false
		}
	}
	return false
}

// openClause starts clause n of a block.
func (s *scan) openClause(c *construct, b *block, n int, word tagWord) {
	part := &b.clauses[n]
	mayComeLate := part.repeat && shapeOf(b.node).AnyOrder
	if n < b.next && !mayComeLate {
		s.errorf(word.at, "%q cannot follow %q in the same %q", part.name, b.clauses[b.next-1].name, b.name)
		return
	}
	b.next = n
	if !part.repeat {
		b.next++
	}
	if part.own != nil {
		if node := s.parseInside(c, part.name, part.own); node != nil {
			s.body = s.newBody(c)
			part.own.setBody(node, s.body)
			part.attach(b.node, node)
		}
		return
	}
	s.highlightWord(word)
	if word.rest != "" {
		next, _ := s.word(word.rest)
		s.errorf(word.at, "nothing may follow %q%s", part.name, s.advice(part.name+" "+next))
	}
	s.body = s.newBody(c)
	part.attach(b.node, s.body)
}

// closeBlock ends the nearest block with this end word. Blocks inside it were left open.
func (s *scan) closeBlock(word tagWord) {
	for i, b := range slices.Backward(s.open) {
		if b.end != word.text {
			continue
		}
		for _, inner := range s.open[i+1:] {
			s.reportLeftOpen(&inner)
		}
		s.open = s.open[:i]
		s.body = b.outer
		s.checkWordsAfterEnd(&b, word)
		return
	}
	if len(s.open) > 0 && !strings.HasPrefix(word.text, "end") {
		inner := s.open[len(s.open)-1].name
		s.errorf(word.at, "%q has no place directly inside %q%s", word.text, inner, s.advice(inner+" "+word.text))
		return
	}
	s.errorf(word.at, "%q has no %q before it", word.text, s.inner[word.text])
}

func (s *scan) checkWordsAfterEnd(b *block, word tagWord) {
	switch {
	case word.rest == "":
	case !s.lang.LooseEnds || shapeOf(b.node).BareEnd:
		s.errorf(word.at, "nothing may follow %q", word.text)
	case s.lang.WarnAfterEnds || !slices.Contains(strings.Fields(s.src.Text[b.opener.from:b.opener.to]), word.rest):
		// Repeating a word of the opener, as in {% endblock main %}, is good style.
		s.report(s.src.Warningf(word.at, "the words after %q are ignored", word.text))
	}
}

func (s *scan) reportLeftOpen(b *block) {
	if !b.invalid() {
		endTag := strings.TrimSpace(b.opener.Open + " " + b.end + " " + b.opener.Close)
		s.errorf(b.opener.start, "this %q is never closed by %s", b.name, endTag)
	}
}

// reportOpenBlocks reports the blocks that are still open at the end of the file.
func (s *scan) reportOpenBlocks() {
	for _, b := range s.open {
		if !shapeOf(b.node).MayStayOpen {
			s.reportLeftOpen(&b)
		}
	}
}

// advice returns the language's advice about some words, ready to follow a message, or "".
func (s *scan) advice(words string) string {
	if advice := s.lang.Advice[words]; advice != "" {
		return ": " + advice
	}
	return ""
}

func (s *scan) reportUnknownTag(word tagWord) {
	opener, isEnd := strings.CutPrefix(word.text, "end")
	if isEnd && s.unknown[opener] || len(s.problems) > MaxProblems {
		return
	}
	if s.unknown == nil {
		s.unknown = map[string]bool{}
	}
	s.unknown[word.text] = true

	advice := s.advice(word.text)
	if advice == "" && len(s.problems) < MaxProblems {
		known := slices.AppendSeq(slices.Collect(maps.Keys(s.tags)), maps.Keys(s.inner))
		advice = Suggest(word.text, slices.Values(known))
	}
	if IsWordByte(firstByte(word.text)) && !isEnd {
		advice = WithWayToDeclare(advice, "tags")
	}
	if !s.lang.Lenient {
		s.report(s.src.Errorf(KindUnknown, word.at, "unknown tag %s%s", Quote(word.text), advice))
		return
	}
	warning := s.src.Warningf(word.at, "unknown tag %s is ignored%s", Quote(word.text), advice)
	warning.Kind = KindUnknown
	s.report(warning)
}

// firstByte returns the first byte of s, or 0 if it is empty.
func firstByte(s string) byte {
	if s == "" {
		return 0
	}
	return s[0]
}
