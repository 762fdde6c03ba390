// Package message fills in a message in ICU's MessageFormat, as PHP's
// MessageFormatter does for arguments that are all text.
//
// Numbers and dates are written in English. Only the plural rules follow the locale.
package message

import (
	"errors"
	"strings"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Format returns a message with its placeholders filled in. If the message is
// malformed, there is a warning, and only its plain placeholders are filled in.
func Format(r *interp.Render, locale, message string, args []string) (string, error) {
	parts, err := (&parser{r: r, rest: message}).parseMessage(inPlain)
	if malformed := (*syntaxError)(nil); errors.As(err, &malformed) {
		if err := r.Warnf("the message %s is malformed: %v", grammar.Quote(message), malformed); err != nil {
			return "", err
		}
		parts, err = (&parser{r: r, rest: message, plainOnly: true}).parseMessage(inPlain)
	}
	if err != nil {
		return "", err
	}
	f := formatter{r: r, locale: locale, args: args}
	if err := f.writeParts(parts, 0); err != nil {
		return "", err
	}
	return f.out.String(), nil
}

// A part is a piece of a message: text, a placeholder, or the # of a plural.
type part struct {
	text        string
	placeholder *placeholder
	isCount     bool
}

// A placeholder is {name}, {name, kind} or {name, kind, style}. The style of a
// plural, a select or a choice is a list of branches.
type placeholder struct {
	name string
	// index is the argument that the name stands for, or -1 if it is no number.
	index    int
	kind     string
	style    string
	offset   float64
	branches []branch
	// written is the whole placeholder.
	written string
}

// A branch is a message with the key that selects it. That is a keyword, or else
// a number after a relation: = in a plural, and # or < in a choice.
type branch struct {
	keyword  string
	relation byte
	number   float64
	parts    []part
}

// A formatter is the state of filling in one message.
type formatter struct {
	r      *interp.Render
	locale string
	args   []string
	out    strings.Builder
}

func (f *formatter) write(text string) error {
	if err := f.r.Reserve(f.out.Len() + len(text)); err != nil {
		return err
	}
	f.out.WriteString(text)
	return nil
}

// writeParts writes a message, in which # stands for the count.
func (f *formatter) writeParts(parts []part, count float64) error {
	for _, p := range parts {
		if err := f.r.Step(1); err != nil {
			return err
		}
		var err error
		switch {
		case p.placeholder != nil:
			err = f.writePlaceholder(p.placeholder)
		case p.isCount:
			err = f.write(plainNumber.format(count))
		default:
			err = f.write(p.text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *formatter) writePlaceholder(p *placeholder) error {
	if p.index < 0 || p.index >= len(f.args) {
		return f.write("{" + p.name + "}")
	}
	arg := f.args[p.index]
	switch p.kind {
	case "":
		return f.write(arg)
	case "select":
		return f.writeParts(p.byKeyword(arg), 0)
	case "spellout", "duration":
		return f.writeUnfilled(p, "its kind is not supported")
	case "date", "time":
		return f.writeDate(p, arg)
	}
	n, err := php.ReadNumber(f.r, "lang", arg)
	if err != nil {
		return err
	}
	switch p.kind {
	case "number":
		return f.writeNumber(p, n)
	case "ordinal":
		return f.write(formatOrdinal(n))
	case "choice":
		return f.writeParts(p.byRange(n), 0)
	}
	return f.writeParts(p.byCount(f.locale, n), n-p.offset)
}

// writeUnfilled writes a placeholder as it stands in the message, and warns of that.
func (f *formatter) writeUnfilled(p *placeholder, reason string) error {
	if err := f.r.Warnf("the placeholder %s is not filled in, because %s", grammar.Quote(p.written), reason); err != nil {
		return err
	}
	return f.write(p.written)
}
