package regex

import (
	"errors"
	"strings"
)

// maxSetDepth bounds the nesting of sets, and the number of operations in one.
const maxSetDepth = 100

// readSet reads a set in brackets, such as [a-z&&[^aeiou]] or [:alpha:].
func (w icuRewriter) readSet(depth int) (class, error) {
	if name, ok := w.takePosixName(); ok {
		name, negated := strings.CutPrefix(name, "^")
		return w.findProperty(name, negated)
	}
	w.take(1)
	negated := w.accept("^")
	set, err := w.readUnion(depth, true)
	for err == nil && !w.accept("]") {
		depth++
		combine := class.intersect
		if w.take(2) == "--" {
			combine = class.without
		}
		var operand class
		operand, err = w.readUnion(depth, false)
		set = combine(set, operand)
	}
	return set.negatedIf(negated), err
}

// takePosixName reads [:name:] if that comes next.
func (w icuRewriter) takePosixName() (string, bool) {
	rest, opens := strings.CutPrefix(w.rest, "[:")
	end := strings.IndexAny(rest, ":[]")
	if !opens || end < 1 || !strings.HasPrefix(rest[end:], ":]") {
		return "", false
	}
	w.rest = rest[end+len(":]"):]
	return rest[:end], true
}

// readUnion reads members up to the next ], && or --. At the start of a set, those stand for themselves.
func (w icuRewriter) readUnion(depth int, atStart bool) (class, error) {
	if depth > maxSetDepth {
		return class{}, errTooComplex
	}
	var members []class
	size := 0
	for {
		w.skipSpacing()
		switch {
		case w.rest == "":
			return class{}, errUnclosedClass
		case size > maxRewrittenSize:
			return class{}, errTooComplex
		case !atStart && (w.at("]") || w.at("&&") || w.at("--")):
			return unite(members), nil
		}
		member, err := w.readMember(depth)
		if err != nil {
			return class{}, err
		}
		members = append(members, member)
		size += len(member.members) + len(member.pattern)
		atStart = false
	}
}

// readMember reads a character, a range, a class escape, quoted text or a nested set.
func (w icuRewriter) readMember(depth int) (class, error) {
	if w.at("[") {
		return w.readNestedSets(depth + 1)
	}
	if w.accept(`\Q`) {
		quoted, _ := w.takeUntil(`\E`)
		var members strings.Builder
		for _, c := range quoted {
			members.WriteString(quoteRune(c))
		}
		return class{members: members.String()}, nil
	}
	start := w.rest
	if w.accept(`\`) && w.atClassEscape() {
		return w.readClassEscape()
	}
	w.rest = start
	span, err := w.readRange()
	return class{members: span.String()}, err
}

// readNestedSets reads a set and those that a single & or - joins to it, as in [a-z]-[aeiou].
func (w icuRewriter) readNestedSets(depth int) (class, error) {
	set, err := w.readSet(depth)
	for err == nil && (w.at("&[") || w.at("-[")) {
		depth++
		combine := class.intersect
		if w.take(1) == "-" {
			combine = class.without
		}
		var operand class
		operand, err = w.readSet(depth)
		set = combine(set, operand)
	}
	return set, err
}

// readRange reads one character, or two with a hyphen between them.
func (w icuRewriter) readRange() (charRange, error) {
	first, err := w.readSetRune()
	if err != nil || w.at("--") || w.at("-]") || w.at("-[") || !w.accept("-") {
		return charRange{first: first, last: first}, err
	}
	last, err := w.readSetRune()
	if err == nil && last < first {
		err = errors.New("a range in a set is in reverse order")
	}
	return charRange{first: first, last: last}, err
}

func (w icuRewriter) readSetRune() (rune, error) {
	if w.accept(`\`) {
		return w.readEscapedRune()
	}
	return w.takeRune(), nil
}
