package datafile

import (
	"errors"
	"io"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A yamlReader turns the nodes of a YAML file into values.
type yamlReader struct {
	*input
	lines   []int // the offset of each line, once a message needs them
	anchors map[*yaml.Node]*anchored
	// size is that of the data so far with every alias written out, and repeated the part that aliases add.
	size, repeated yamlSize
	deepest        int
}

type yamlSize struct{ values, bytes int }

// An anchored value is built once, and shared by its aliases.
type anchored struct {
	value  any
	size   yamlSize
	height int
	done   bool
}

// yaml returns the value of the one document, or the list of several. If the
// result is a list, items holds the node of each item.
func (in *input) yaml() (v any, items []*yaml.Node, err error) {
	y := &yamlReader{input: in, anchors: map[*yaml.Node]*anchored{}}
	documents, err := y.documents()
	if err != nil {
		return nil, nil, err
	}
	switch len(documents) {
	case 0:
		return &value.Map{}, nil, nil
	case 1:
		v, err = y.value(documents[0], 0)
		return v, documents[0].Content, err
	}
	v, err = y.list(documents, 0)
	return v, documents, err
}

func (in *input) yamlItems(emit emit) error {
	if err := in.readAll(); err != nil {
		return err
	}
	v, nodes, err := in.yaml()
	if err = in.settle(err); err != nil {
		return err
	}
	items, ok := v.([]any)
	if !ok {
		return in.notList(v, nil)
	}
	for i, item := range items {
		if !emit(grammar.Position{Filename: in.src.Name, Line: nodes[i].Line, Column: nodes[i].Column}, item, nil) {
			break
		}
	}
	return nil
}

// yamlLimits stops the parser before nesting can exhaust its stack.
type yamlLimits struct{ *interp.Limits }

func (l yamlLimits) CheckDepth(depth int, _ *yaml.DepthContext) error { return l.CheckDataDepth(depth) }

// CheckAlias has nothing to do, because the library is not asked to expand aliases.
func (yamlLimits) CheckAlias(_, _ int) error { return nil }

// documents returns the root of each document that is not empty.
func (y *yamlReader) documents() ([]*yaml.Node, error) {
	loader, err := yaml.NewLoader(strings.NewReader(y.text), yaml.WithPlugin(yamlLimits{&y.limits}))
	var roots []*yaml.Node
	for err == nil {
		var root yaml.Node
		if err = loader.Load(&root); err != nil {
			break
		}
		node := &root
		if root.Kind == yaml.DocumentNode {
			node = root.Content[0]
		}
		if node.Kind != yaml.ScalarNode || node.Value != "" || node.Style != 0 {
			roots = append(roots, node)
		}
	}
	if errors.Is(err, io.EOF) {
		return roots, nil
	}
	return nil, y.reword(err)
}

// value converts a node that lies inside depth lists and objects.
func (y *yamlReader) value(n *yaml.Node, depth int) (any, error) {
	if n.Kind == yaml.AliasNode {
		return y.alias(n, depth)
	}
	if n.Anchor == "" {
		return y.build(n, depth)
	}
	a, before, deepest := &anchored{}, y.size, y.deepest
	y.anchors[n], y.deepest = a, depth
	v, err := y.build(n, depth)
	*a = anchored{v, yamlSize{y.size.values - before.values, y.size.bytes - before.bytes}, y.deepest - depth, true}
	y.deepest = max(y.deepest, deepest)
	return v, err
}

// alias shares the anchor's value, but counts it as a copy: that is what a
// template that walks or prints the data would meet.
func (y *yamlReader) alias(n *yaml.Node, depth int) (any, error) {
	a := y.anchors[n.Alias]
	if a == nil { // the anchor is on a key
		return y.value(n.Alias, depth)
	}
	if !a.done {
		return nil, y.limit(y.at(n), y.limits.CheckDataDepth(-1))
	}
	y.size = yamlSize{y.size.values + a.size.values, y.size.bytes + a.size.bytes}
	if err := y.repeat(n, a.size); err != nil {
		return nil, err
	}
	return a.value, y.reach(n, depth+a.height)
}

func (y *yamlReader) repeat(n *yaml.Node, size yamlSize) error {
	y.repeated = yamlSize{y.repeated.values + size.values, y.repeated.bytes + size.bytes}
	if err := y.limits.CheckItems(y.repeated.values); err != nil {
		return y.limit(y.at(n), describe(err, "YAML aliases and merges repeat more than %d values"))
	}
	if err := y.limits.CheckDataSize(y.repeated.bytes); err != nil {
		return y.limit(y.at(n), describe(err, "YAML aliases repeat more than %d bytes"))
	}
	return nil
}

func (y *yamlReader) reach(n *yaml.Node, depth int) error {
	y.deepest = max(y.deepest, depth)
	if err := y.limits.CheckDataDepth(depth); err != nil {
		return y.limit(y.at(n), err)
	}
	return nil
}

func (y *yamlReader) build(n *yaml.Node, depth int) (any, error) {
	y.size = yamlSize{y.size.values + 1, y.size.bytes + len(n.Value)}
	if n.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(n.Tag, "!!") && n.Tag != "!" {
		y.warnAt(n, "the tag %s has no meaning here, and is ignored", n.Tag)
	}
	if n.Kind == yaml.ScalarNode {
		return y.scalar(n)
	}
	if err := y.reach(n, depth+1); err != nil {
		return nil, err
	}
	if n.Kind == yaml.SequenceNode {
		return y.list(n.Content, depth+1)
	}
	return y.object(n, depth+1)
}

func (y *yamlReader) list(nodes []*yaml.Node, depth int) (_ any, err error) {
	items := make([]any, len(nodes), max(1, len(nodes))) // an empty list has an address too, for value.Same
	for i, n := range nodes {
		if items[i], err = y.value(n, depth); err != nil {
			return nil, err
		}
	}
	return items, nil
}

func (y *yamlReader) object(n *yaml.Node, depth int) (any, error) {
	m := value.NewMap(len(n.Content) / 2)
	written := make(map[string]int, len(n.Content)/2) // the line of each key that is not merged in
	for i := 0; i < len(n.Content); i += 2 {
		key, member := n.Content[i], n.Content[i+1]
		if key.Tag == "!!merge" {
			if err := y.merge(m, member, depth); err != nil {
				return nil, err
			}
			continue
		}
		name, err := y.key(key)
		if err != nil {
			return nil, err
		}
		if line, repeated := written[name]; repeated {
			return nil, y.errorf(y.at(key), "duplicate key %s; it is also on line %d", grammar.Quote(name), line)
		}
		v, err := y.value(member, depth)
		if err != nil {
			return nil, err
		}
		written[name] = key.Line
		m.Set(name, v)
	}
	return y.shapes.object(m.Keys(), value.Members(m)), nil
}

// key returns a key as it is typed, be it a number or a date.
func (y *yamlReader) key(n *yaml.Node) (string, error) {
	target := n
	if n.Kind == yaml.AliasNode {
		target = n.Alias
	}
	if target.Kind != yaml.ScalarNode {
		return "", y.errorf(y.at(n), "a key cannot be a list or an object; put text that starts with {{ or [ in quotes")
	}
	if n.Style == 0 && strings.HasPrefix(n.Value, noBreakSpace) {
		y.warnAt(n, noBreakAdvice)
	}
	y.size.bytes += len(target.Value)
	return target.Value, nil
}

// merge adds the members of the objects after "<<" that m does not have yet.
func (y *yamlReader) merge(m *value.Map, n *yaml.Node, depth int) error {
	v, err := y.value(n, depth-1) // the members become m's own
	if err != nil {
		return err
	}
	sources, ok := v.([]any)
	if !ok {
		sources = []any{v}
	}
	for _, source := range sources {
		object, ok := source.(*value.Map)
		if !ok {
			return y.errorf(y.at(n), `"<<" merges an object or a list of objects, but this is %s`, value.KindOf(source))
		}
		if err := y.repeat(n, yamlSize{values: object.Len()}); err != nil {
			return err
		}
		for key, member := range object.All() {
			if _, has := m.Get(key); !has {
				m.Set(key, member)
			}
		}
	}
	return nil
}
