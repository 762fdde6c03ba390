package project

import (
	"errors"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

const (
	// maxProblems bounds the mistakes that are reported of one file.
	maxProblems = 50
	// maxVisits bounds the nodes that are read. Aliases let a small file repeat a long list many times.
	maxVisits = 1 << 20
)

// A decoder turns YAML nodes into a [File]. It notes each mistake and goes on,
// so its methods return a zero value where they have reported one.
type decoder struct {
	source        *grammar.Source
	file          *File
	lookupDialect func(name string) (interp.Dialect, error)

	lines    lineIndex
	problems []*interp.Error
	visits   int
}

func (d *decoder) decode() error {
	d.lines = newLineIndex(d.source.Text)
	root, err := d.loadDocument()
	if root != nil {
		d.readFile(root)
	}
	if err != nil || len(d.problems) > 0 {
		if at := findNoBreakSpace(d.source.Text); at >= 0 {
			return d.source.Errorf(grammar.KindData, at,
				"a no-break space (U+00A0) is text in YAML; type a plain space in its place")
		}
	}
	if err != nil {
		return err
	}
	slices.SortStableFunc(d.problems, func(a, b *interp.Error) int { return a.Pos.Offset - b.Pos.Offset })
	var all []error
	for _, problem := range d.problems {
		all = append(all, problem)
	}
	return errors.Join(all...)
}

func (d *decoder) offsetOf(node *yaml.Node) int { return d.lines.offset(node.Line, node.Column) }

func (d *decoder) errorf(node *yaml.Node, format string, args ...any) {
	if len(d.problems) < maxProblems {
		d.problems = append(d.problems, d.source.Errorf(grammar.KindData, d.offsetOf(node), format, args...))
	}
}

// followAlias returns the node that an alias stands for, and any other node itself.
func followAlias(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode && node.Alias != nil {
		return node.Alias
	}
	return node
}

// children returns the nodes in a list or mapping, or none once [maxVisits] is reached.
func (d *decoder) children(node *yaml.Node) []*yaml.Node {
	if d.visits > maxVisits {
		return nil
	}
	d.visits += len(node.Content)
	if d.visits > maxVisits {
		d.errorf(node, "the file has more than %d values when its aliases are written out", maxVisits)
		return nil
	}
	return node.Content
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null" }

// A keySet describes one kind of mapping.
type keySet struct {
	owner    string // what the mapping is, for messages
	allowed  []string
	required []string
}

// An entry is a key of a mapping with its value. Both are nil for a key that is absent.
type entry struct {
	key   *yaml.Node
	value *yaml.Node
}

func (e entry) isSet() bool { return e.key != nil }

// entries holds a mapping by the names of its keys.
type entries map[string]entry

// mapping returns the entries of a mapping, and reports the keys that are unknown, repeated or missing.
func (d *decoder) mapping(node *yaml.Node, keys keySet) entries {
	if node.Kind != yaml.MappingNode {
		d.errorf(node, "%s must consist of keys with values, such as %q", keys.owner, keys.allowed[0]+": …")
		return nil
	}
	found := entries{}
	problemsBefore := len(d.problems)
	for pair := range slices.Chunk(d.children(node), 2) {
		key := followAlias(pair[0])
		switch {
		case !slices.Contains(keys.allowed, key.Value):
			d.refuseKey(key, keys)
		case found[key.Value].isSet():
			d.errorf(key, "the key %q is given twice", key.Value)
		default:
			found[key.Value] = entry{key: key, value: followAlias(pair[1])}
		}
	}
	if len(d.problems) > problemsBefore { // a key that seems to be missing may be the misspelt one
		return found
	}
	for _, key := range keys.required {
		if !found[key].isSet() {
			d.errorf(node, "%s needs the key %q", keys.owner, key)
		}
	}
	return found
}

func (d *decoder) refuseKey(key *yaml.Node, keys keySet) {
	if widensReach(key.Value) {
		d.errorf(key, "unknown key %q: a project file cannot turn on the network, a model or the environment, "+
			"or change a limit", key.Value)
		return
	}
	advice := grammar.Suggest(key.Value, slices.Values(keys.allowed))
	if advice == "" {
		advice = "; " + keys.owner + " has the keys " + strings.Join(keys.allowed, ", ")
	}
	d.errorf(key, "unknown key %s%s", grammar.Quote(key.Value), advice)
}

// text returns an entry's string. If the entry is absent or not a string, ok is false.
func (d *decoder) text(e entry) (text string, ok bool) {
	if !e.isSet() || !d.requireText(e.key, e.value) {
		return "", false
	}
	return e.value.Value, true
}

func (d *decoder) requireText(key, node *yaml.Node) bool {
	switch {
	case node.Kind == yaml.ScalarNode && node.ShortTag() == "!!str":
		return true
	case isNull(node) && node.Value == "":
		d.errorf(key, "%q lacks its value", key.Value)
	case node.Kind == yaml.ScalarNode:
		d.errorf(node, "%q takes text; put this in quotes", key.Value)
	case node.Kind == yaml.MappingNode:
		d.errorf(node, "%q takes text, but YAML reads this as keys with values; %s", key.Value, quoteAdvice)
	default:
		d.errorf(node, "%q takes text, but YAML reads this as a list", key.Value)
	}
	return false
}

// embedded returns an entry's string as a source whose errors are located in the project file.
func (d *decoder) embedded(e entry) *grammar.Source {
	text, ok := d.text(e)
	if !ok {
		return nil
	}
	return d.source.Embed(text, scalarOrigins(d.source.Text, d.lines, e.value))
}

func (d *decoder) boolean(e entry) bool {
	if !e.isSet() {
		return false
	}
	if e.value.ShortTag() != "!!bool" {
		d.errorf(e.value, "%q must be true or false", e.key.Value)
	}
	return strings.EqualFold(e.value.Value, "true")
}

// list returns the items of an entry's list. A key without a value is an empty list.
func (d *decoder) list(e entry) []*yaml.Node {
	if !e.isSet() || isNull(e.value) {
		return nil
	}
	if e.value.Kind != yaml.SequenceNode {
		d.errorf(e.value, `%q must be a list; start each item with "- "`, e.key.Value)
		return nil
	}
	var items []*yaml.Node
	for _, item := range d.children(e.value) {
		items = append(items, followAlias(item))
	}
	return items
}

// textList returns the strings of an entry's list. One string stands for a list of one.
func (d *decoder) textList(e entry) []*yaml.Node {
	items := []*yaml.Node{e.value}
	if !e.isSet() || e.value.Kind != yaml.ScalarNode || isNull(e.value) {
		items = d.list(e)
	}
	return slices.DeleteFunc(items, func(item *yaml.Node) bool { return !d.requireText(e.key, item) })
}
