package grammar

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A Parser parses one [Language]. It is safe to share between goroutines.
type Parser struct {
	lang        Language
	tags        map[string]*layout
	ordered     []*layout
	inner       map[string]string // each clause and end word, with a tag that it belongs to
	starts      string            // the first bytes of the openers
	productions *productions
}

// NewParser prepares a language. Of two tags with one name the later counts.
func NewParser(lang Language) (*Parser, error) {
	p := &Parser{lang: lang, tags: map[string]*layout{}, inner: map[string]string{}}
	if lang.Lex == nil {
		return nil, errors.New("the language has no lexer")
	}
	for _, d := range lang.Delimiters {
		if d.Open == "" || d.Close == "" || d.Open[0] >= 0x80 {
			return nil, fmt.Errorf("delimiters %q and %q: neither may be empty, and the opener must start in ASCII", d.Open, d.Close)
		}
		if !strings.Contains(p.starts, d.Open[:1]) {
			p.starts += d.Open[:1]
		}
	}
	for _, node := range slices.Backward(lang.Tags) {
		tag := layoutOf(reflect.TypeOf(node))
		if err := tag.validate(); err != nil {
			return nil, err
		}
		if p.tags[tag.name] == nil {
			p.add(tag)
		}
	}
	slices.Reverse(p.ordered)
	p.productions = productionsOf(&lang, p.ordered)
	return p, nil
}

func (p *Parser) add(tag *layout) {
	p.tags[tag.name] = tag
	p.ordered = append(p.ordered, tag)
	if tag.body != nil {
		p.inner[tag.end] = tag.name
		for _, c := range tag.clauses {
			p.inner[c.name] = tag.name
		}
	}
}

// Prepare builds the parsers of a tag now, not on first use, and returns what
// is wrong with its parser tags.
func (p *Parser) Prepare(tag Node) error {
	for _, t := range layoutOf(reflect.TypeOf(tag)).productions() {
		if _, err := p.productions.parser(t); err != nil {
			return err
		}
	}
	return nil
}

func (l *layout) productions() []reflect.Type {
	types := []reflect.Type{l.typ}
	for _, c := range l.clauses {
		if c.own != nil {
			types = append(types, c.own.typ)
		}
	}
	return types
}

// Options adjusts one parse. The zero value is useful.
type Options struct {
	// MaxNesting bounds the depth of blocks, and of expressions. 0 means 256.
	MaxNesting int
	// MaxTokens bounds the tokens between one pair of delimiters. 0 means 2^20.
	MaxTokens int
	// IsFunction says which names are functions, for a language that must know.
	IsFunction func(name string) bool
	// Span, if set, hears of every delimiter, comment and token, in order.
	Span func(Span)
}

// A Span is a range of bytes in a source, for highlighting.
type Span struct {
	Start, End int
	// Class is "delimiter", "comment", "tag" or a token type in lower case.
	Class string
}

// MaxProblems is the most errors and warnings that one file reports.
const MaxProblems = 1000

// Parse returns the tree of a source with all its errors and warnings. After
// an error the tree holds whatever did parse.
func (p *Parser) Parse(src *Source, opts Options) (*Body, []*Error) {
	s := p.newScan(src, opts)
	defer s.release()
	top := s.body
	s.run()
	return top, s.problems
}

// ParseInside parses a whole source as if it stood between delimiters, into a
// new value of production's type. After an error the node is nil.
func (p *Parser) ParseInside(src *Source, production Node, opts Options) (Node, []*Error) {
	s := p.newScan(src, opts)
	defer s.release()
	whole := &construct{Delimiter: &Delimiter{Output: production}, to: len(src.Text), end: len(src.Text)}
	node := s.parseInside(whole, "", production)
	return node, s.problems
}

func (p *Parser) newScan(src *Source, opts Options) *scan {
	opts.MaxNesting, opts.MaxTokens = cmp.Or(opts.MaxNesting, 256), cmp.Or(opts.MaxTokens, 1<<20)
	return &scan{Parser: p, Options: opts, src: src, pos: src.start(), body: &Body{At: At{src.start()}}, lexer: lexers.Get().(*Lexer)}
}

// lexers keeps token buffers, which participle copies, from one parse to the next.
var lexers = sync.Pool{New: func() any { return new(Lexer) }}

func (s *scan) release() {
	const largest = 4096
	if l := s.lexer; cap(l.Tokens) <= largest {
		clear(l.Tokens[:cap(l.Tokens)]) // they point into the source
		*l = Lexer{Tokens: l.Tokens, ends: l.ends}
		lexers.Put(l)
	}
}
