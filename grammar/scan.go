package grammar

import (
	"reflect"
	"strings"
)

// A scan is the state of one parse.
type scan struct {
	*Parser
	Options
	src      *Source
	pos      Position // only ever moves forward
	lexer    *Lexer
	problems []*Error
	stopped  bool

	nest
	raw     *block          // the block that has just opened, if its inside is not parsed
	unknown map[string]bool // the unknown tags so far, whose end words need no message

	statementDepth  int     // of the nested statement being parsed
	failedStatement *layout // the innermost one that did not parse
	tooDeep         *Error  // set when that has passed the limit
}

// A nest is the place that a scan has reached among the blocks.
type nest struct {
	body  *Body    // where the next node goes
	open  []block  // the blocks around it, as far as the nearest tag of lines
	base  int      // how many blocks are open beyond that
	lines *lineRun // nil outside a tag of lines
}

func (n *nest) blockDepth() int { return n.base + len(n.open) }

// A construct is one pair of delimiters with its inside.
type construct struct {
	*Delimiter
	start, end  int // the offsets of the whole
	from, to    int // the offsets of the inside, without trim marks
	left, right Edge
	holdsLines  bool // its lines are constructs of their own
}

// run splits the source into texts and constructs, and parses each construct.
func (s *scan) run() {
	end := len(s.src.Text)
	if s.lang.Whole != nil && s.lang.Whole(s.src.Text) {
		s.addText(0, end, Edge{}, Edge{})
		return
	}
	// Remembering the delimiters that have no closer keeps a file full of openers linear.
	neverCloses := make([]bool, len(s.lang.Delimiters))
	textStart := 0
	var left Edge
	for at := 0; !s.stopped; {
		i, start := s.nextOpener(at, neverCloses)
		if i < 0 {
			break
		}
		d := &s.lang.Delimiters[i]
		c, closed := s.enclose(d, start)
		if !closed && d.Unclosed == UnclosedText {
			neverCloses[i] = true
			at = start + 1
			continue
		}
		if !closed {
			s.reportUnclosed(d, start)
			if d.Unclosed != UnclosedRestText {
				end = start
			}
			break
		}
		s.addText(textStart, start, left, c.left)
		s.parseConstruct(&c)
		if s.raw != nil {
			c = s.readRawBlock()
		}
		at = c.end
		textStart = c.end
		left = c.right
	}
	if !s.stopped {
		s.addText(textStart, end, left, Edge{})
		s.reportOpenBlocks()
	}
}

// nextOpener returns the index of the next delimiter that opens at or after an
// offset, and where it starts. The index is -1 if there is none.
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
			rest, ok := strings.CutPrefix(text[at:], d.Open)
			if ok && !skip[i] && (d.Accept == nil || d.Accept(rest)) {
				return i, at
			}
		}
		at++
	}
}

// enclose finds the closer for an opener, and takes the trim marks off the inside.
func (s *scan) enclose(d *Delimiter, start int) (construct, bool) {
	text := s.src.Text
	from := start + len(d.Open)
	find := strings.Index
	if s.lang.End != nil && !d.isComment() {
		find = s.lang.End
	}
	n := find(text[from:], d.Close)
	if n < 0 {
		return construct{}, false
	}
	c := construct{
		Delimiter: d,
		start:     start,
		end:       from + n + len(d.Close),
		from:      from,
		to:        from + n,
		left:      Edge{Tag: d.Tags},
		right:     Edge{Tag: d.Tags},
	}
	// A minus before a digit is a sign in most languages: {{-1}}.
	if c.from < c.to && d.isMark(text[c.from]) && (s.lang.GreedyMarks || !IsDigit(text[c.from+1])) {
		c.left.Mark = text[c.from : c.from+1]
		c.from++
		if c.from == c.to && s.lang.GreedyMarks {
			c.right.Mark = c.left.Mark
		}
	}
	if c.from < c.to && d.isMark(text[c.to-1]) {
		c.right.Mark = text[c.to-1 : c.to]
		c.to--
	}
	return c, true
}

func (s *scan) reportUnclosed(d *Delimiter, start int) {
	const never = "%q is never closed by %q"
	switch d.Unclosed {
	case UnclosedDropped:
		s.report(s.src.Warningf(start, never+", so the rest of the file is ignored", d.Open, d.Close))
	case UnclosedRestText:
		const effect = " outside braces and strings, so the rest of the file is plain text"
		s.report(s.src.Warningf(start, never+effect, d.Open, d.Close))
	default:
		s.errorf(start, never, d.Open, d.Close)
	}
}

func (s *scan) addText(from, to int, left, right Edge) {
	if from < to {
		s.add(s.newText(from, to, left, right))
	}
}

func (s *scan) newText(from, to int, left, right Edge) *Text {
	return &Text{At: At{Pos: s.position(from)}, Text: s.src.Text[from:to], Left: left, Right: right}
}

// asciiSpace holds the characters for which [IsSpace] is true.
const asciiSpace = " \t\r\n\v\f"

func (s *scan) parseConstruct(c *construct) {
	if c.isComment() {
		s.span(c.start, c.end, "comment")
		return
	}
	s.span(c.start, c.from, "delimiter")
	known := len(s.problems)
	inside := strings.Trim(s.src.Text[c.from:c.to], asciiSpace)
	switch {
	case inside == "" && s.mayBeEmpty(c):
	case inside == "" && (c.Tags || !s.lang.EmptyOutputs):
		s.errorf(c.start, "there is nothing between %q and %q", c.Open, c.Close)
	case c.Tags:
		s.parseTag(c, inside)
	default:
		s.add(s.parseInside(c, "", plainLayout(c.Output)))
	}
	if !c.holdsLines {
		s.explainOddSpace(c, known)
	}
	s.span(c.to, c.end, "delimiter")
}

// plainLayout describes a production that is not a tag.
func plainLayout(production Node) *layout {
	return &layout{typ: reflect.TypeOf(production), prototype: production}
}

func (s *scan) mayBeEmpty(c *construct) bool {
	return s.lang.Lenient || s.lang.Statement != nil || c.Tags && s.lang.EmptyTags
}

func (s *scan) add(n Node) {
	if n != nil {
		s.body.Nodes = append(s.body.Nodes, n)
	}
}

// position locates an offset, which must not lie before the last one.
func (s *scan) position(offset int) Position {
	s.pos = s.src.advance(s.pos, offset)
	return s.pos
}

func (s *scan) span(start, end int, class string) {
	if s.Span != nil && start < end {
		s.Span(Span{Start: start, End: end, Class: class})
	}
}

func (s *scan) isFunction(name string) bool { return s.IsFunction != nil && s.IsFunction(name) }

func (s *scan) errorf(offset int, format string, args ...any) {
	s.report(s.src.Errorf(KindSyntax, offset, format, args...))
}

// report records a problem. A limit ends the parse. Once there are too many
// problems, warnings are dropped and the next error ends it too.
func (s *scan) report(e *Error) {
	full := len(s.problems) >= MaxProblems
	if s.stopped || full && e.Warning {
		return
	}
	s.problems = append(s.problems, e)
	s.stopped = full || e.Kind == KindLimit
}
