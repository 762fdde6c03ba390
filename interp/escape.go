package interp

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/interp/value"
)

// An Escaper makes text safe for the output's format.
type Escaper struct {
	special [256]byte // 1 for a special byte
	escape  func(dst []byte, s string) []byte
}

// NewEscaper returns an escaper that calls escape for text that holds a
// special byte. Other text is written as it is. A long text comes in pieces,
// which are cut between characters.
func NewEscaper(special func(c byte) bool, escape func(dst []byte, s string) []byte) *Escaper {
	e := &Escaper{escape: escape}
	for c := range e.special {
		if special(byte(c)) {
			e.special[c] = 1
		}
	}
	return e
}

func needsEscape[T string | []byte](e *Escaper, text T) bool {
	var found byte
	special := &e.special
	for ; len(text) >= 8; text = text[8:] { // without a branch for each byte
		found |= special[text[0]] | special[text[1]] | special[text[2]] | special[text[3]] |
			special[text[4]] | special[text[5]] | special[text[6]] | special[text[7]]
	}
	for i := range len(text) {
		found |= special[text[i]]
	}
	return found != 0
}

func (e *Escaper) escapeString(text string) string {
	if !needsEscape(e, text) {
		return text
	}
	return string(e.escape(nil, text))
}

// unescape returns the text that markup is the escaped form of. It fails for
// markup that holds tags, or anything else that the escaper would not have written.
func (e *Escaper) unescape(markup string) (text string, ok bool) {
	if !needsEscape(e, markup) {
		return markup, true
	}
	text = entityDecoder.Replace(markup)
	return text, e.escapeString(text) == markup
}

var entityDecoder = strings.NewReplacer(
	"&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", `"`, "&#39;", "'", "&#039;", "'",
)

// escapeFrom escapes the output from an offset on.
func (r *Render) escapeFrom(start int, escaper *Escaper) {
	text := string(r.out[start:])
	r.out = r.out[:start]
	r.writeEscaped(text, escaper, r.at)
}

// writeEscaped escapes a long text in pieces, so that the limits and the context can stop it.
func (r *Render) writeEscaped(text string, escaper *Escaper, at int) {
	for len(text) > largeString {
		end := largeString
		for end > largeString-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		r.out = escaper.escape(r.out, text[:end])
		text = text[end:]
		if r.mustStop() {
			r.at = at
			r.failOverrun()
		}
	}
	r.out = escaper.escape(r.out, text)
}

// WithHTMLEscaping escapes & < > " and ' in every value that a template prints,
// exactly once. It adds the filter safe, which marks a value as HTML; from Go, a
// value.HTML or an html/template.HTML is marked too. It is an error for a
// dialect that escapes by itself.
func WithHTMLEscaping() Option {
	return func(e *Engine) error {
		if e.escapesHTML {
			return nil
		}
		if e.dialect.Rules.Escaper != nil {
			return errors.New("WithHTMLEscaping does not apply to " + e.dialect.Name + ", which escapes by itself")
		}
		e.escapesHTML = true
		e.dialect.Rules.Escaper = NewEscaper(func(c byte) bool { return htmlEntity(c) != "" }, appendEscapedHTML)
		e.dialect.Filters = append([]Func{safeFilter()}, e.dialect.Filters...)
		return nil
	}
}

func htmlEntity(c byte) string {
	switch c {
	case '&':
		return "&amp;"
	case '<':
		return "&lt;"
	case '>':
		return "&gt;"
	case '"':
		return "&quot;"
	case '\'':
		return "&#39;"
	}
	return ""
}

func appendEscapedHTML(dst []byte, text string) []byte {
	for _, c := range []byte(text) {
		if entity := htmlEntity(c); entity != "" {
			dst = append(dst, entity...)
		} else {
			dst = append(dst, c)
		}
	}
	return dst
}

func safeFilter() Func {
	return Func{
		Name:    "safe",
		Doc:     "Marks a value as HTML, so that it is printed without escaping.",
		Example: `{{ "<br>"|safe }}`,
		Result:  "<br>",
		MaxArgs: 1,
		unwraps: true,
		Call: func(r *Render, args []any) (any, error) {
			text, err := r.Text(args[0])
			return value.HTML(text), err
		},
	}
}

// HTMLEffect says what a filter does to markup. It matters only where a
// value.HTML can reach the filter, or under [WithHTMLEscaping].
type HTMLEffect uint8

// The effects of a filter on markup.
const (
	// GivesText is for a filter whose result must always be escaped, as that of one that decodes.
	GivesText HTMLEffect = iota
	// KeepsHTML is for a filter that only joins, trims or changes the case of its
	// arguments. If one is HTML, the others are escaped first, and the result is HTML.
	KeepsHTML
	// MakesHTML is for a filter that adds tags to its input. Its arguments are
	// escaped first, and its result is HTML.
	MakesHTML
	// EscapesHTML is for a filter that escapes its input, which is then not done again.
	EscapesHTML
)

// Markup returns rendered text as a value that is not escaped again when it is printed.
func (r *Render) Markup(text string) (any, error) {
	switch {
	case r.rules.Markup != nil:
		return r.rules.Markup(r, text)
	case r.rules.Escaper != nil:
		return value.HTML(text), nil
	}
	return text, nil
}

// isMarkup reports whether a value is printed without escaping.
func (r *Render) isMarkup(v any) bool {
	switch v.(type) {
	case value.HTML:
		return true
	case value.Opaque:
		return !r.engine.escapesHTML // a dialect that escapes by itself knows how to print its own values
	}
	return false
}

// Two kinds of value wrap another: value.HTML and *value.Marshaled. Variables,
// members and printing keep the wrapper. Rules and built-in functions never see
// it: their arguments are unwrapped.

func isWrapped(v any) bool {
	_, isMarshaled := v.(*value.Marshaled)
	_, isMarkup := v.(value.HTML)
	return isMarshaled || isMarkup
}

// plain returns a value without its wrapper, if it has one.
func (r *Render) plain(v any) any {
	if isWrapped(v) {
		return r.unwrap(v)
	}
	return v
}

// unwrap gives HTML without tags as the text that it shows, so that its length
// and its equality do not depend on the escaping.
func (r *Render) unwrap(v any) any {
	markup, ok := v.(value.HTML)
	if !ok {
		return value.Plain(v)
	}
	if escaper := r.rules.Escaper; escaper != nil {
		if text, ok := escaper.unescape(string(markup)); ok {
			return text
		}
	}
	return string(markup)
}

// callUnwrapped calls a function with its arguments unwrapped, and marks the
// result as HTML where that is safe.
func (r *Render) callUnwrapped(fn *Func, args []any) (any, error) {
	effect := r.htmlEffect(fn)
	if effect == EscapesHTML && len(args) > 0 && isHTML(args[0]) {
		return args[0], nil
	}
	if effect == MakesHTML || effect == KeepsHTML && slices.ContainsFunc(args, r.holdsTags) {
		return r.callOnMarkup(fn, args)
	}

	given := slices.Clone(args)
	for i, arg := range args {
		args[i] = r.plain(arg)
	}
	result, err := fn.Call(r, args)
	text, isText := result.(string)
	if err != nil || !isText {
		return result, err
	}
	if effect == EscapesHTML {
		return value.HTML(text), nil
	}
	for i, arg := range given {
		if isHTML(arg) && args[i] == result { // as default passes one of its arguments on
			return arg, nil
		}
	}
	if slices.ContainsFunc(given, isHTML) { // so that marking the result as safe cannot undo the escaping
		return value.HTML(r.rules.Escaper.escapeString(text)), nil
	}
	return result, nil
}

func (r *Render) htmlEffect(fn *Func) HTMLEffect {
	if fn.HTML == KeepsHTML && r.rules.Escaper != nil || r.engine.escapesHTML {
		return fn.HTML
	}
	return GivesText
}

func isHTML(v any) bool {
	_, is := v.(value.HTML)
	return is
}

// holdsTags reports whether v is HTML that is more than escaped text, or a list with any HTML in it.
func (r *Render) holdsTags(v any) bool {
	if markup, ok := v.(value.HTML); ok {
		_, isText := r.rules.Escaper.unescape(string(markup))
		return !isText
	}
	if value.KindOf(v) != value.KindList {
		return false
	}
	list := r.reader.OpenList(v)
	for i := range list.Len() {
		if isHTML(r.reader.At(&list, i)) {
			return true
		}
	}
	return false
}

// callOnMarkup calls a function with all its arguments as markup.
func (r *Render) callOnMarkup(fn *Func, args []any) (any, error) {
	for i, arg := range args {
		var err error
		args[i], err = r.asMarkup(arg, true)
		if err != nil {
			return nil, err
		}
	}
	result, err := fn.Call(r, args)
	if text, ok := result.(string); ok {
		return value.HTML(text), err
	}
	return result, err
}

// asMarkup escapes a value that is not yet HTML, or with intoList each item of a list.
func (r *Render) asMarkup(v any, intoList bool) (any, error) {
	switch v := value.Plain(v).(type) {
	case nil, bool, int64, float64:
		return v, nil
	case value.HTML:
		return string(v), nil
	}
	if !intoList || value.KindOf(v) != value.KindList {
		text, err := r.Text(v)
		return r.rules.Escaper.escapeString(text), err
	}
	list := r.reader.OpenList(v)
	items := make([]any, list.Len())
	for i := range items {
		var err error
		items[i], err = r.asMarkup(r.reader.At(&list, i), false)
		if err != nil {
			return nil, err
		}
		if err := r.Hold(value.ShallowSize(items[i])); err != nil {
			return nil, err
		}
	}
	return items, nil
}
