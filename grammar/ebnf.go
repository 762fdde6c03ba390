package grammar

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// EBNF returns the grammar. The rules for the inside of delimiters are those
// that participle derives from the structs; the rules that nest them come from
// the delimiters and the tags' fields.
func (p *Parser) EBNF() (string, error) {
	w := ebnfWriter{Parser: p, items: []string{"<text>"}}
	for i := range p.lang.Delimiters {
		w.addDelimiter(&p.lang.Delimiters[i])
	}
	var tagRules []string
	for _, tag := range p.ordered {
		w.addTag(tag)
		tagRules = append(tagRules, tag.ruleName())
	}
	w.rules = slices.Insert(w.rules, 0, fmt.Sprintf("Template = (%s)* .", strings.Join(w.items, " | ")))
	if p.statement != nil {
		w.types = append(w.types, p.statement.typ)
		w.addRule(fmt.Sprintf("Node = %s | %s .", strings.Join(tagRules, " | "), p.statement.ruleName()))
	}
	for _, t := range w.types {
		if err := w.addProduction(t); err != nil {
			return "", err
		}
	}
	if len(p.lang.Operators) > 0 {
		w.addRule(fmt.Sprintf(`Operator = "%s" .`, strings.Join(p.lang.Operators, `" | "`)))
	}
	rules := strings.ReplaceAll(strings.Join(w.rules, "\n"), "<operator>", "Operator") + "\n"
	if p.lang.EditEBNF != nil {
		return p.lang.EditEBNF(rules)
	}
	return rules, nil
}

// An ebnfWriter gathers the rules of a grammar.
type ebnfWriter struct {
	*Parser
	items         []string       // the alternatives of the rule Template
	rules         []string       // each once
	types         []reflect.Type // the structs whose rules are still to be added
	tagDelimiters *Delimiter     // the first pair that encloses tags
}

func (w *ebnfWriter) addRule(rule string) {
	if !slices.Contains(w.rules, rule) {
		w.rules = append(w.rules, rule)
	}
}

func (w *ebnfWriter) addDelimiter(d *Delimiter) {
	if d.Tags && w.tagDelimiters == nil {
		w.tagDelimiters = d
	}
	if d.Output != nil {
		t := reflect.TypeOf(d.Output)
		w.types = append(w.types, t)
		w.items = append(w.items, fmt.Sprintf("(%q %s %q)", d.Open, ruleName(t), d.Close))
	} else if !d.Tags {
		w.items = append(w.items, fmt.Sprintf("(%q <comment> %q)", d.Open, d.Close))
	}
}

func (w *ebnfWriter) addTag(tag *layout) {
	if w.tagDelimiters != nil {
		w.items = append(w.items, tag.ruleName()+"Tag")
		w.addRule(tag.blockRule(w.tagDelimiters))
	}
	if tag.pattern == nil {
		w.types = append(w.types, tag.productions()...)
		return
	}
	// Participle cannot print a struct that has no name.
	w.addRule(tag.ruleName() + " = " + tag.pattern.ebnf() + " .")
	w.types = append(w.types, tag.pattern.expression)
	if tag.pattern.block != nil {
		w.types = append(w.types, tag.pattern.block)
	}
}

func (w *ebnfWriter) addProduction(t reflect.Type) error {
	parser, err := parserFor(t)
	if err != nil {
		return err
	}
	const wrappers = 2 // the rules of root and production
	for _, rule := range strings.Split(parser.String(), "\n")[wrappers:] {
		w.addRule(rule)
	}
	return nil
}

// blockRule returns the rule for a tag with its delimiters, block and clauses.
func (l *layout) blockRule(d *Delimiter) string {
	enclosed := func(inside string) string { return fmt.Sprintf("%q %s %q", d.Open, inside, d.Close) }
	if l.lines {
		return l.ruleName() + "Tag = " + enclosed(l.ruleName()+" <tags-one-a-line>") + " ."
	}
	rule := l.ruleName() + "Tag = " + enclosed(l.ruleName())
	switch l.kind {
	case NoBody:
		return rule + " ."
	case RawBody:
		rule += " <text>"
	case ParsedBody:
		rule += " Template"
	}
	for _, c := range l.clauses {
		head := strconv.Quote(c.name)
		if c.own != nil {
			head = c.own.ruleName()
		}
		times := "?"
		if c.repeat {
			times = "*"
		}
		rule += fmt.Sprintf(" (%s Template)%s", enclosed(head), times)
	}
	return rule + " " + enclosed(strconv.Quote(l.end)) + " ."
}

func (l *layout) ruleName() string {
	if l.pattern != nil {
		return "Declared" + capitalize(strings.ReplaceAll(l.name, "-", "_"))
	}
	return ruleName(l.typ)
}

func ruleName(t reflect.Type) string { return capitalize(t.Elem().Name()) }

func capitalize(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// ebnf returns the right-hand side of the pattern's rule.
func (p *Pattern) ebnf() string {
	parts := append([]string{strconv.Quote(p.layout.name)}, p.termsEBNF(p.terms)...)
	if p.block == nil {
		return strings.Join(parts, " ")
	}
	switch p.layout.kind {
	case ParsedBody:
		parts = append(parts, ruleName(p.block))
	case RawBody:
		parts = append(parts, `"{" <text> "}"`)
	case NoBody:
	}
	for _, c := range p.layout.clauses {
		parts = append(parts, fmt.Sprintf("(%q %s)?", c.name, ruleName(p.block)))
	}
	return strings.Join(parts, " ")
}

func (p *Pattern) termsEBNF(terms []term) []string {
	expression := ruleName(p.expression)
	parts := make([]string, len(terms))
	for i, t := range terms {
		switch {
		case t.optional != nil:
			parts[i] = "(" + strings.Join(p.termsEBNF(t.optional), " ") + ")?"
		case t.slot == nil:
			parts[i] = strconv.Quote(t.literal)
		case t.slot.kind == WordSlot:
			parts[i] = "<name>"
		case t.slot.kind == ListSlot:
			parts[i] = fmt.Sprintf(`%s ("," %s)*`, expression, expression)
		case t.slot.kind == PairsSlot:
			parts[i] = fmt.Sprintf(`(","? (<name> | <string>) (":" | "=") %s)*`, expression)
		default:
			parts[i] = expression
		}
	}
	return parts
}
