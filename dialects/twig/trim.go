package twig

import (
	"bytes"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// The home engines keep one flag while they render. A set, a loop and most ifs
// set it, and the next text or value that is not empty is then stripped: it loses
// its leading spaces and one line break. Mostly the flag's state is known when the
// template is lowered, and the text is cut then. Only the rest is left to the render.

// A flagState is what the lowering knows of the flag at one place.
type flagState uint8

const (
	flagClear flagState = iota
	flagSet
	flagUnknown // the render's trimFlag holds it
)

// trimFlag is the flag of one render, with the values that running blocks have saved.
type trimFlag struct {
	set   bool
	saved []bool
}

// ResetLocal lets a later render use the flag again; see [interp.Local].
func (f *trimFlag) ResetLocal() { *f = trimFlag{saved: f.saved[:0]} }

func flagOf(r *interp.Render) *trimFlag { return interp.Local[trimFlag](r) }

func (f *trimFlag) save()    { f.saved = append(f.saved, f.set) }
func (f *trimFlag) restore() { f.set = f.saved[len(f.saved)-1] }
func (f *trimFlag) discard() { f.saved = f.saved[:len(f.saved)-1] }

// thenFlag runs a statement, which may be nil, and then changes the render's flag.
func thenFlag(s tree.Stmt, change func(*trimFlag)) tree.Stmt {
	return &interp.Edit{Body: s, Func: func(r *interp.Render, text []byte, _ bool) []byte {
		change(flagOf(r))
		return text
	}}
}

// strip removes one leading match of [ \t]*\r?\n?.
func strip[T string | []byte](s T) T {
	n := 0
	for n < len(s) && (s[n] == ' ' || s[n] == '\t') {
		n++
	}
	if n < len(s) && s[n] == '\r' {
		n++
	}
	if n < len(s) && s[n] == '\n' {
		n++
	}
	return s[n:]
}

// startsWithLineBreak reports whether nodes start with text that is blank up to a line break.
func startsWithLineBreak(nodes []grammar.Node) bool {
	text := firstText(nodes)
	return strings.HasSuffix(text[:len(text)-len(strip(text))], "\n")
}

// firstText returns the text that nodes start with, or "".
func firstText(nodes []grammar.Node) string {
	if len(nodes) > 0 {
		if t, ok := nodes[0].(*grammar.Text); ok {
			return t.Text
		}
	}
	return ""
}

// readsFlag reports whether what a node writes can depend on the flag before it.
func (l *lowering) readsFlag(n grammar.Node) bool {
	switch n := n.(type) {
	case *grammar.Text:
		return strip(n.Text) != n.Text
	case *syntax.Set:
		return false
	case *syntax.For:
		return l.knap // Web Clipper trims each pass anyway
	}
	return true
}

func (l *lowering) lowerText(text string) tree.Stmt {
	flag := l.flag
	l.flag = flagClear
	stripped := strip(text)
	switch {
	case flag == flagClear || stripped == text:
		return tree.Text(text)
	case flag == flagSet:
		return tree.Text(stripped)
	}
	isSet := &interp.Apply{Func: func(r *interp.Render, _ []any) (any, error) { return flagOf(r).set, nil }}
	return &tree.If{Branches: []tree.Branch{{Cond: isSet, Body: tree.Text(stripped)}}, Else: tree.Text(text)}
}

// stripIfFlagged lets the flag strip what a statement writes. If that is nothing, the flag stays set.
func (l *lowering) stripIfFlagged(s tree.Stmt) tree.Stmt {
	if l.flag == flagClear {
		return s
	}
	knownSet := l.flag == flagSet
	l.flag = flagUnknown
	return &interp.Edit{Body: s, Func: func(r *interp.Render, text []byte, _ bool) []byte {
		flag := flagOf(r)
		if !knownSet && !flag.set {
			return text
		}
		flag.set = len(text) == 0
		return strip(text)
	}}
}

// setFlagAfter sets the flag after a block has run, so that it strips that block's own text.
func (l *lowering) setFlagAfter(block tree.Block) tree.Stmt {
	if len(block) > 0 {
		if text, ok := block[0].(tree.Text); ok && strip(string(text)) != "" {
			block[0] = tree.Text(strip(string(text)))
			l.flag = flagClear
			return block
		}
	}
	l.flag = flagSet
	return l.stripIfFlagged(block)
}

// stripAroundBlock is stripIfFlagged for a host's block tag, whose bodies may
// change the render's flag. It sets the flag if the tag writes nothing.
func (l *lowering) stripAroundBlock(tag tree.Stmt) tree.Stmt {
	if l.flag == flagUnknown {
		tag = tree.Block{thenFlag(nil, (*trimFlag).save), thenFlag(tag, func(f *trimFlag) {
			f.restore()
			f.discard()
		})}
	}
	before := l.flag
	l.flag = flagUnknown
	return &interp.Edit{Body: tag, Func: func(r *interp.Render, text []byte, _ bool) []byte {
		flag := flagOf(r)
		strips := before == flagSet || before == flagUnknown && flag.set
		flag.set = len(text) == 0
		if strips {
			return strip(text)
		}
		return text
	}}
}

// mergeFlags works out the flag after an if from its state after each branch.
// Where they differ, the branches that know it store it in the render.
func (l *lowering) mergeFlags(s *tree.If, after []flagState) {
	l.flag = after[0]
	if !l.flagIsRead || !slices.ContainsFunc(after, func(state flagState) bool { return state != after[0] }) {
		return
	}
	l.flag = flagUnknown
	for i, state := range after {
		body := &s.Else
		if i < len(s.Branches) {
			body = &s.Branches[i].Body
		}
		if state != flagUnknown {
			*body = thenFlag(*body, func(f *trimFlag) { f.set = state == flagSet })
		}
	}
}

// trimPass takes the white space off both ends of a loop's pass, as Web Clipper does.
func trimPass(block tree.Block) tree.Stmt {
	// trimText trims statement i if it is text, and reports whether some of it is left.
	trimText := func(i int, trim func(string, func(rune) bool) string) bool {
		text, ok := block[i].(tree.Text)
		if ok {
			block[i] = tree.Text(trim(string(text), js.IsSpace))
		}
		return ok && block[i] != tree.Text("")
	}
	if len(block) == 0 || trimText(0, strings.TrimLeftFunc) && trimText(len(block)-1, strings.TrimRightFunc) {
		return block
	}
	return &interp.Edit{Body: block, Func: func(_ *interp.Render, text []byte, _ bool) []byte {
		if n := len(text); n > 0 && isVisibleASCII(text[0]) && isVisibleASCII(text[n-1]) {
			return text
		}
		return bytes.TrimFunc(text, js.IsSpace)
	}}
}

func isVisibleASCII(c byte) bool { return c > ' ' && c < 0x7F }
