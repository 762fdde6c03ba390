package main

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// A part is a piece of a generated template: text, or a run of further parts.
type part struct {
	text     string
	children []*part
	// An optional part can be omitted, to shrink a sample, and the rest is still a template.
	optional, omitted bool
	// isUnsuitedArgument marks an argument that was picked without regard to its filter.
	isUnsuitedArgument bool
}

func literal(text string) *part        { return &part{text: text} }
func sequence(children ...*part) *part { return &part{children: children} }
func optional(children ...*part) *part { return &part{children: children, optional: true} }

func (p *part) String() string {
	if p.omitted {
		return ""
	}
	var b strings.Builder
	b.WriteString(p.text)
	for _, child := range p.children {
		b.WriteString(child.String())
	}
	return b.String()
}

func (p *part) hasUnsuitedArgument() bool {
	return !p.omitted && (p.isUnsuitedArgument || slices.ContainsFunc(p.children, (*part).hasUnsuitedArgument))
}

// optionalParts lists them from the outside in, and of neighbours the last first.
func (p *part) optionalParts() []*part {
	var parts []*part
	if p.optional {
		parts = append(parts, p)
	}
	for i := len(p.children) - 1; i >= 0; i-- {
		parts = append(parts, p.children[i].optionalParts()...)
	}
	return parts
}

// A sample is a template with its data.
type sample struct {
	template  *part
	variables []variable
}

// data returns the JSON of the variables that the template names.
func (s *sample) data() string {
	template := s.template.String()
	var members []string
	for _, v := range s.variables {
		if strings.Contains(template, v.name) {
			members = append(members, quote(v.name)+":"+v.json)
		}
	}
	return "{" + strings.Join(members, ",") + "}"
}

// A generator makes one sample.
type generator struct {
	*rand.Rand
	// locals are the names that loops and set have declared.
	locals []string
	inLoop bool
}

// generate returns the sample of a seed.
func generate(seed uint64) *sample {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	s := &sample{variables: g.variables()}
	if g.chance(50) { // half of the samples are about filters alone
		s.template = sequence(g.output(), optional(literal("|"), g.output()))
	} else {
		s.template = g.body(0)
	}
	return s
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// word picks one of the words in a text.
func (g *generator) word(words string) string { return g.pick(strings.Fields(words)...) }

func (g *generator) space() string { return g.pick(" ", " ", " ", "", "  ", "\n") }

func (g *generator) text() *part {
	return optional(literal(g.pick(
		"\n", "\n", "\n", "\n\n", " ", "  ", "\t", "\r\n", "\n  ", " \n", "\n\t", "- ", "\n- ", "a", "word\n", "\nword\n",
		"  - x\n", ", ", "é\u00a0", "}} ", " %} ", "{ ", "<% tp.x %>",
	)))
}

func (g *generator) body(depth int) *part {
	const deepest = 3
	body := sequence()
	for range g.IntN(4) + 1 - min(depth, 1) {
		if g.chance(75) {
			body.children = append(body.children, g.text())
		}
		var node *part
		switch n := g.IntN(100); {
		case n < 22 && depth < deepest:
			node = g.ifTag(depth)
		case n < 42 && depth < deepest:
			node = g.forTag(depth)
		case n < 55:
			node = g.setTag()
		case n < 60:
			node = optional(literal(g.pick("{# note #}", "{##}", "{# {{ a }}\n{% if %} #}")))
		case n < 61:
			node = g.mistake()
		default:
			node = g.output()
		}
		body.children = append(body.children, node)
	}
	if g.chance(75) {
		body.children = append(body.children, g.text())
	}
	return body
}

// mistake gives what Knap refuses or leaves as text, which includes the forms that patois adds to Web Clipper's.
func (g *generator) mistake() *part {
	return optional(literal(g.pick(
		"{{- text }}", "{{ text -}}", "{%- set a = 1 %}", "{% if yes %}a {%- endif %}", "<% set a = 1 %>",
		"{{ (text|upper) }}", `{{ (missing ?? "a")|upper }}`, "{{ words|length > 1 }}", "{{ words[count|length] }}",
		"{% set a = rows|map:r => ({k: r.name}) %}", "{{ text|shout }}", "{{ 1 < 2 < 3 }}", "{{ count + 1 }}",
		"{% endif %}", "{% for a in %}{% endfor %}", "{{ }}", "{{ words[0].0 }}", "{{ text|join:words[0] }}",
		`{{ text|replace:"a":text }}`, `{{ text|replace:text:"a" }}`, "{% unless yes %}",
	)))
}

func (g *generator) keyword(word string) string {
	if g.chance(3) {
		return strings.ToUpper(word)
	}
	return word
}

func (g *generator) tag(word string, inside ...*part) *part {
	closer := g.pick(" %}", " %}", " %}", "%}", " -%}")
	return sequence(literal("{%"+g.space()+g.keyword(word)), sequence(inside...), literal(closer))
}

func (g *generator) output() *part {
	return optional(literal("{{"+g.space()), g.expression(false), literal(g.space()+"}}"))
}

func (g *generator) ifTag(depth int) *part {
	condition := func() *part {
		if g.chance(25) {
			return sequence(literal(" "), g.expression(true))
		}
		return sequence(literal(" "), g.condition(0))
	}
	tag := optional(g.tag("if", condition()), g.body(depth+1))
	for g.chance(25) {
		tag.children = append(tag.children, optional(g.tag("elseif", condition()), g.body(depth+1)))
	}
	if g.chance(45) {
		tag.children = append(tag.children, optional(g.tag("else"), g.body(depth+1)))
	}
	tag.children = append(tag.children, g.tag("endif"))
	return tag
}

func (g *generator) forTag(depth int) *part {
	name := g.pick("item", "it", "row")
	list := sequence(literal(g.word("words words rows rows numbers mixed grid single none missing row.tags listed")))
	switch {
	case g.chance(25):
		list.children = append(list.children, optional(literal("|"+g.pick(
			"reverse", "unique", "sort", "slice:0,2", "compact", "nth:2n", `merge:"z"`, `map:"name"`, "object:array",
		))))
	case g.chance(5):
		list = g.expression(true)
	}
	opener := g.tag("for", literal(" "+name+" "+g.keyword("in")+" "), list)
	outer := *g
	g.locals = append(g.locals, name, name, name+"_index", name+".name")
	g.inLoop = true
	body := g.body(depth + 1)
	g.locals, g.inLoop = outer.locals, outer.inLoop
	return optional(opener, body, g.tag("endfor"))
}

func (g *generator) setTag() *part {
	name := g.pick("kept", "kept", "other", "text", "record.name")
	tag := optional(g.tag("set", literal(" "+name+g.space()+"="+g.space()), g.expression(true)))
	g.locals = append(g.locals, name)
	return tag
}

// expression gives values under filters, with ?? between them.
func (g *generator) expression(inTag bool) *part {
	e := sequence(g.filtered(inTag))
	for g.chance(10) {
		e.children = append(e.children, optional(literal(" ?? "), g.filtered(inTag)))
	}
	return e
}

func (g *generator) filtered(inTag bool) *part {
	if g.chance(20) {
		return g.condition(0)
	}
	filter := filters[g.IntN(len(filters))]
	chain := sequence(literal(g.word(filter.inputs)))
	if g.chance(20) {
		chain = sequence(g.condition(0))
	}
	for {
		bar := g.pick("|", "|", " | ")
		chain.children = append(chain.children, optional(literal(bar+filter.name), g.arguments(filter, inTag)))
		if g.chance(55) {
			return chain
		}
		filter = filters[g.IntN(len(filters))]
	}
}

func (g *generator) condition(depth int) *part {
	const deepest = 2
	switch n := g.IntN(100); {
	case n < 15 && depth < deepest:
		operator := " " + g.keyword(g.pick("and", "or", "&&", "||")) + " "
		return sequence(g.condition(depth+1), optional(literal(operator), g.condition(depth+1)))
	case n < 23 && depth < deepest:
		return sequence(optional(literal(g.pick("not ", "!", "NOT "))), g.condition(depth+1))
	case n < 28 && depth < deepest:
		return sequence(literal("("), g.condition(depth+1), literal(")"))
	case n < 55:
		operator := " " + g.word("== == != < <= > >= contains contains") + " "
		return sequence(literal(g.operand()), optional(literal(operator+g.operand())))
	}
	return literal(g.operand())
}

func (g *generator) operand() string {
	switch n := g.IntN(100); {
	case n < 35 && len(g.locals) > 0:
		return g.pick(g.locals...)
	case n < 45 && g.inLoop:
		return "loop." + g.word("index index0 first last length")
	case n < 55:
		return g.pick("0", "1", "2", "-1", "2.5", "10", "1.", "007", "true", "false", "null", "TRUE",
			`""`, `"a"`, `'tern'`, `"10"`, `"2"`, `"a\tb\n\"\\\q"`, `'["a","b"]'`, `"/\s\\/g"`)
	case n < 70:
		return g.word(`record.name record.tags record.tags.0 record.at.port record.tags.length record["name"]
			record[key] record.missing.deeper rows[0].name rows[1].tags[0] rows.0.n rows[0].at.port rows[9].name
			words[0] words[1] words["1"] words[-1] words[count] words.length words["length"] text.length text[0] text.1
			grid[0][1] listed[0] (record).name read-time @id mixed[2] words[yes]`)
	}
	return g.word(anyVariable)
}
