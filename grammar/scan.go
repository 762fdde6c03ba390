package grammar

import "strings"

// A scan is the state of one parse.
type scan struct {
	*Parser
	Options
	src      *Source
	pos      Position // only ever moves forward
	problems []*Error
	stopped  bool

	body    *Body   // where the next node goes
	open    []block // the blocks around it
	unknown map[string]bool
	lexer   *Lexer
}

// A construct is one pair of delimiters with its inside.
type construct struct {
	*Delimiter
	start, from, to, end int // offsets of the opener, the inside, its end and the end of the closer
	left, right          Edge
}

func (s *scan) run() {
	text := s.src.Text
	neverCloses := make([]bool, len(s.lang.Delimiters)) // keeps a file full of openers linear
	from, left := 0, Edge{}
	for at := 0; !s.stopped; {
		i, start := s.nextOpener(at, neverCloses)
		if i < 0 {
			break
		}
		d := &s.lang.Delimiters[i]
		c, closed := s.enclose(d, start)
		if closed {
			s.text(from, start, left, c.left)
			s.construct(&c)
			at, from, left = c.end, c.end, c.right
			continue
		}
		if d.Unclosed == UnclosedText {
			neverCloses[i], at = true, start+1
			continue
		}
		if s.unclosed(d, start); d.Unclosed != UnclosedRestText {
			text = text[:start]
		}
		break
	}
	if !s.stopped {
		s.text(from, len(text), left, Edge{})
		s.finish()
	}
}

func (s *scan) nextOpener(at int, skip []bool) (delimiter, start int) {
	text := s.src.Text
	for {
		n := strings.IndexAny(text[at:], s.starts)
		if n < 0 {
			return -1, 0
		}
		at += n
		for i := range s.lang.Delimiters {
			d := &s.lang.Delimiters[i]
			if rest, ok := strings.CutPrefix(text[at:], d.Open); ok && !skip[i] && (d.Accept == nil || d.Accept(rest)) {
				return i, at
			}
		}
		at++
	}
}

// enclose finds the closer for an opener, and takes the trim marks off the inside.
func (s *scan) enclose(d *Delimiter, start int) (construct, bool) {
	text, from := s.src.Text, start+len(d.Open)
	find := strings.Index
	if s.lang.End != nil && (d.Tags || d.Output != nil) {
		find = s.lang.End
	}
	n := find(text[from:], d.Close)
	if n < 0 {
		return construct{}, false
	}
	c := construct{Delimiter: d, start: start, from: from, to: from + n, end: from + n + len(d.Close)}
	c.left.Tag, c.right.Tag = d.Tags, d.Tags
	// A minus before a digit is a sign: {{-1}}.
	if c.from < c.to && strings.IndexByte(d.Marks, text[c.from]) >= 0 && !IsDigit(text[c.from+1]) {
		c.left.Mark = text[c.from : c.from+1]
		c.from++
	}
	if c.from < c.to && strings.IndexByte(d.Marks, text[c.to-1]) >= 0 {
		c.right.Mark = text[c.to-1 : c.to]
		c.to--
	}
	return c, true
}

func (s *scan) unclosed(d *Delimiter, start int) {
	const never = "%q is never closed by %q"
	switch d.Unclosed {
	case UnclosedDropped:
		s.report(s.src.Warningf(start, never+", so the rest of the file is ignored", d.Open, d.Close))
	case UnclosedRestText:
		s.report(s.src.Warningf(start, never+" outside braces and strings, so the rest of the file is plain text", d.Open, d.Close))
	default:
		s.errorf(start, never, d.Open, d.Close)
	}
}

func (s *scan) text(from, to int, left, right Edge) {
	if from < to {
		s.add(&Text{At: At{s.position(from)}, Text: s.src.Text[from:to], Left: left, Right: right})
	}
}

func (s *scan) construct(c *construct) {
	if !c.Tags && c.Output == nil {
		s.span(c.start, c.end, "comment")
		return
	}
	s.span(c.start, c.from, "delimiter")
	inside := strings.Trim(s.src.Text[c.from:c.to], " \t\r\n\v\f")
	switch {
	case inside == "" && (s.lang.Lenient || s.lang.Statement != nil || c.Tags && s.lang.EmptyTags):
	case inside == "":
		s.errorf(c.start, "there is nothing between %q and %q", c.Open, c.Close)
	case c.Tags:
		s.tag(c, inside)
	default:
		s.add(s.parseInside(c, "", c.Output))
	}
	s.span(c.to, c.end, "delimiter")
}

func (s *scan) add(n Node) {
	if n != nil {
		s.body.Nodes = append(s.body.Nodes, n)
	}
}

func (s *scan) position(offset int) Position {
	s.pos = s.src.advance(s.pos, offset)
	return s.pos
}

func (s *scan) span(start, end int, class string) {
	if s.Span != nil && start < end {
		s.Span(Span{start, end, class})
	}
}

func (s *scan) isFunction(name string) bool { return s.IsFunction != nil && s.IsFunction(name) }

func (s *scan) errorf(offset int, format string, args ...any) {
	s.report(s.src.Errorf(KindSyntax, offset, format, args...))
}

// report records a problem. A limit ends the parse, and so does an error
// among too many problems; further warnings are dropped.
func (s *scan) report(e *Error) {
	full := len(s.problems) >= MaxProblems
	if s.stopped || full && e.Warning {
		return
	}
	s.problems = append(s.problems, e)
	s.stopped = full || e.Kind == KindLimit
}
