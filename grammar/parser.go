package grammar

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Parser parses one [Language]. It is safe to share between goroutines.
type Parser struct {
	lang      Language
	tags      map[string]*layout
	ordered   []*layout
	inner     map[string]string // each clause and end word, with a tag that it belongs to
	statement *layout           // nil unless statements nest
	starts    string            // the first bytes of the openers
}

// NewParser prepares a language. Of two tags with one name the later counts.
func NewParser(lang Language) (*Parser, error) {
	if lang.Lex == nil {
		return nil, errors.New("the language has no lexer")
	}
	p := &Parser{lang: lang, tags: map[string]*layout{}, inner: map[string]string{}}
	if lang.Statement != nil {
		p.statement = plainLayout(lang.Statement)
	}
	for _, d := range lang.Delimiters {
		if d.Open == "" || d.Close == "" || d.Open[0] >= utf8.RuneSelf {
			const rule = "neither may be empty, and the opener must start in ASCII"
			return nil, fmt.Errorf("delimiters %q and %q: %s", d.Open, d.Close, rule)
		}
		if !strings.Contains(p.starts, d.Open[:1]) {
			p.starts += d.Open[:1]
		}
	}
	for _, node := range slices.Backward(lang.Tags) {
		tag := layoutOf(node)
		if tag.name == "" {
			const example = "`parser:\"'repeat' @@\"`"
			return nil, fmt.Errorf("tag %s: it must be a struct whose parser tags quote its name, as in %s", tag.typ, example)
		}
		if p.tags[tag.name] == nil {
			p.addTag(tag)
		}
	}
	slices.Reverse(p.ordered)
	for _, tag := range p.ordered {
		if owner := p.tags[p.inner[tag.name]]; tag.pattern != nil && owner != nil && p.statement == nil {
			const format = "%q cannot name a tag: it is a part of %q"
			return nil, tag.pattern.src.Errorf(KindSyntax, 0, format, tag.name, owner.name)
		}
	}
	return p, nil
}

func (p *Parser) addTag(tag *layout) {
	p.tags[tag.name] = tag
	p.ordered = append(p.ordered, tag)
	if tag.kind == NoBody || tag.lines {
		return
	}
	p.inner[tag.end] = tag.name
	for _, c := range tag.clauses {
		p.inner[c.name] = tag.name
	}
}

// TagInfo describes a tag, for an editor.
type TagInfo struct {
	Name string
	// End is the word that closes the tag's block, or "" if the scanner looks for none.
	End string
	// Clauses lists the words that start further parts of the block, in order.
	Clauses []string
	// Pattern is the text of the tag's [Pattern], if it has one.
	Pattern string
	// Summary says in one line what the tag does. The parser leaves it to the engine.
	Summary string
}

// Tags describes the language's tags, in the order in which they were added.
func (p *Parser) Tags() []TagInfo {
	infos := make([]TagInfo, len(p.ordered))
	for i, tag := range p.ordered {
		info := TagInfo{Name: tag.name}
		if tag.kind != NoBody && !tag.lines && p.statement == nil {
			info.End = tag.end
		}
		for _, c := range tag.clauses {
			info.Clauses = append(info.Clauses, c.name)
		}
		if tag.pattern != nil {
			info.Pattern = tag.pattern.String()
		}
		infos[i] = info
	}
	return infos
}

// Options adjusts one parse. The zero value is useful.
type Options struct {
	// MaxNesting bounds the depth of blocks, and of expressions. 0 means 256.
	MaxNesting int
	// MaxTokens bounds the tokens between one pair of delimiters. It is at most a million, which is the default.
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
	node := s.parseInside(whole, "", plainLayout(production))
	return node, s.problems
}

func (p *Parser) newScan(src *Source, opts Options) *scan {
	opts.MaxNesting = cmp.Or(opts.MaxNesting, 256)
	if opts.MaxTokens == 0 || opts.MaxTokens > mostTokens {
		opts.MaxTokens = mostTokens
	}
	return &scan{
		Parser:  p,
		Options: opts,
		src:     src,
		pos:     src.start(),
		nest:    nest{body: &Body{At: At{Pos: src.start()}}},
		lexer:   lexers.Get().(*Lexer),
	}
}

// mostTokens keeps a tag below the million rounds at which participle stops a repetition.
const mostTokens = 1_000_000

// lexers keeps token buffers, which participle copies, from one parse to the next.
var lexers = sync.Pool{New: func() any { return new(Lexer) }}

// release gives the scan's lexer back, unless its buffer has grown too large to keep.
func (s *scan) release() {
	const mostKeptTokens = 4096
	l := s.lexer
	if cap(l.Tokens) > mostKeptTokens {
		return
	}
	clear(l.Tokens[:cap(l.Tokens)]) // they point into the source
	*l = Lexer{Tokens: l.Tokens, ends: l.ends}
	lexers.Put(l)
}
