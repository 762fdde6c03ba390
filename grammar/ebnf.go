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
	var types []reflect.Type
	var rules, tags []string
	items := []string{"<text>"}
	open, closer := "", ""
	for _, d := range p.lang.Delimiters {
		if d.Tags && open == "" {
			open, closer = strconv.Quote(d.Open), strconv.Quote(d.Close)
		}
		if d.Output != nil {
			types = append(types, reflect.TypeOf(d.Output))
			items = append(items, fmt.Sprintf("(%q %s %q)", d.Open, ruleName(reflect.TypeOf(d.Output)), d.Close))
		} else if !d.Tags {
			items = append(items, fmt.Sprintf("(%q <comment> %q)", d.Open, d.Close))
		}
	}
	for _, tag := range p.ordered {
		types = append(types, tag.productions()...)
		tags = append(tags, ruleName(tag.typ))
		if open != "" {
			items = append(items, ruleName(tag.typ)+"Tag")
			rules = append(rules, tag.blockRule(open, closer))
		}
	}
	rules = slices.Insert(rules, 0, fmt.Sprintf("Template = (%s)* .", strings.Join(items, " | ")))
	if t := p.productions.statement; t != nil {
		types = append(types, t)
		rules = append(rules, fmt.Sprintf("Node = %s | %s .", strings.Join(tags, " | "), ruleName(t)))
	}
	for _, t := range types {
		parser, err := p.productions.parser(t)
		if err != nil {
			return "", err
		}
		const wrappers = 2 // the rules of root and production
		for _, rule := range strings.Split(parser.String(), "\n")[wrappers:] {
			if !slices.Contains(rules, rule) {
				rules = append(rules, rule)
			}
		}
	}
	if len(p.lang.Operators) > 0 {
		rules = append(rules, fmt.Sprintf(`Operator = "%s" .`, strings.Join(p.lang.Operators, `" | "`)))
	}
	return strings.ReplaceAll(strings.Join(rules, "\n"), "<operator>", "Operator") + "\n", nil
}

func (l *layout) blockRule(open, closer string) string {
	name := ruleName(l.typ)
	rule := fmt.Sprintf("%sTag = %s %s %s", name, open, name, closer)
	if l.body == nil {
		return rule + " ."
	}
	rule += " Template"
	for _, c := range l.clauses {
		head, times := strconv.Quote(c.name), "?"
		if c.own != nil {
			head = ruleName(c.own.typ)
		}
		if c.repeat {
			times = "*"
		}
		rule += fmt.Sprintf(" (%s %s %s Template)%s", open, head, closer, times)
	}
	return fmt.Sprintf("%s %s %q %s .", rule, open, l.end, closer)
}

func ruleName(t reflect.Type) string {
	name := t.Elem().Name()
	return strings.ToUpper(name[:1]) + name[1:]
}
