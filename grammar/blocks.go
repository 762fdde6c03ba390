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

func (s *scan) word(inside string) (word, rest string) {
	if s.lang.Word != nil {
		return s.lang.Word(inside)
	}
	n := Run(inside, func(c byte) bool { return !IsSpace(c) })
	return inside[:n], inside[n:]
}

func (s *scan) tag(c *construct, inside string) {
	word, rest := s.word(inside)
	at := c.from + strings.Index(s.src.Text[c.from:c.to], inside) + len(inside) - len(rest) - len(word)
	rest = strings.TrimSpace(rest)
	switch tag := s.tags[word]; {
	case tag != nil:
		s.openTag(c, tag)
	case s.inner[word] != "":
		if !s.clause(c, word, rest, at) {
			s.span(at, at+len(word), "tag")
			s.close(word, rest, at)
		}
	case c.Output != nil && s.isFunction(word):
		s.add(s.parseInside(c, word, c.Output))
	default:
		s.span(at, at+len(word), "tag")
		s.unknownTag(word, at)
	}
}

func (s *scan) openTag(c *construct, tag *layout) {
	node := s.parseInside(c, tag.name, tag.zero())
	if tag.body == nil || node != nil && shapeOf(node).NoBody {
		s.add(node)
		return
	}
	if len(s.open) >= s.MaxNesting {
		s.report(s.src.Errorf(KindLimit, c.start, "%w", NestingError(s.MaxNesting)))
		return
	}
	var body *Body
	if node == nil {
		body = &Body{At: At{s.position(c.end)}}
		node = &Invalid{At: body.At, Body: body}
	} else {
		body = openBody(node, tag.body, s.position(c.end))
	}
	s.add(node)
	s.open = append(s.open, block{layout: tag, node: node, opener: *c, outer: s.body})
	s.body = body
}

func (b *block) invalid() bool {
	_, is := b.node.(*Invalid)
	return is
}

// clause starts the next part of the innermost block, if it has such a part.
func (s *scan) clause(c *construct, word, rest string, at int) bool {
	for i := range slices.Backward(s.open) {
		b := &s.open[i]
		n := slices.IndexFunc(b.clauses, func(c clause) bool { return c.name == word })
		switch {
		case n >= 0 && b.invalid():
			return true
		case n >= 0:
			s.open = s.open[:i+1]
			s.openClause(c, b, n, rest, at)
			return true
		case !b.invalid():
			return false
		}
	}
	return false
}

func (s *scan) openClause(c *construct, b *block, n int, rest string, at int) {
	part := &b.clauses[n]
	if n < b.next {
		s.errorf(at, "%q cannot follow %q in the same %q", part.name, b.clauses[b.next-1].name, b.name)
		return
	}
	if b.next = n; !part.repeat {
		b.next++
	}
	if part.own != nil {
		if node := s.parseInside(c, part.name, part.own.zero()); node != nil {
			part.attach(b.node, node)
			s.body = openBody(node, part.own.body, s.position(c.end))
		}
		return
	}
	s.span(at, at+len(part.name), "tag")
	if rest != "" {
		next, _ := s.word(rest)
		s.errorf(at, "nothing may follow %q%s", part.name, s.advice(part.name+" "+next))
	}
	s.body = openBody(b.node, part.field, s.position(c.end))
}

// close ends the nearest block with this end word. Blocks inside it were left open.
func (s *scan) close(word, rest string, at int) {
	for i, b := range slices.Backward(s.open) {
		if b.end != word {
			continue
		}
		for _, inner := range s.open[i+1:] {
			s.leftOpen(&inner)
		}
		s.open, s.body = s.open[:i], b.outer
		switch {
		case rest == "":
		case !s.lang.LooseEnds || shapeOf(b.node).BareEnd:
			s.errorf(at, "nothing may follow %q", word)
		case !slices.Contains(strings.Fields(s.src.Text[b.opener.from:b.opener.to]), rest):
			// Repeating a word of the opener, as in {% endblock main %}, is good style.
			s.report(s.src.Warningf(at, "the words after %q are ignored", word))
		}
		return
	}
	if len(s.open) > 0 && !strings.HasPrefix(word, "end") {
		inner := s.open[len(s.open)-1].name
		s.errorf(at, "%q has no place directly inside %q%s", word, inner, s.advice(inner+" "+word))
		return
	}
	s.errorf(at, "%q has no %q before it", word, s.inner[word])
}

func (s *scan) leftOpen(b *block) {
	if !b.invalid() {
		s.errorf(b.opener.start, "this %q is never closed by %s %s %s", b.name, b.opener.Open, b.end, b.opener.Close)
	}
}

func (s *scan) finish() {
	for _, b := range s.open {
		if !shapeOf(b.node).MayStayOpen {
			s.leftOpen(&b)
		}
	}
}

func (s *scan) advice(words string) string {
	if advice := s.lang.Advice[words]; advice != "" {
		return ": " + advice
	}
	return ""
}

func (s *scan) unknownTag(word string, at int) {
	if opener, isEnd := strings.CutPrefix(word, "end"); isEnd && s.unknown[opener] || len(s.problems) > MaxProblems {
		return
	}
	if s.unknown == nil {
		s.unknown = map[string]bool{}
	}
	s.unknown[word] = true
	hint := s.advice(word)
	if hint == "" && len(s.problems) < MaxProblems {
		hint = Suggest(word, slices.Values(slices.AppendSeq(slices.Collect(maps.Keys(s.tags)), maps.Keys(s.inner))))
	}
	if !s.lang.Lenient {
		s.report(s.src.Errorf(KindUnknown, at, "unknown tag %s%s", Quote(word), hint))
		return
	}
	warning := s.src.Warningf(at, "unknown tag %s is ignored%s", Quote(word), hint)
	warning.Kind = KindUnknown
	s.report(warning)
}
