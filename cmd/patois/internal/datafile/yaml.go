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
	lineStarts  []int // the offset of each line, once a message needs them
	hasComments bool
	anchors     map[*yaml.Node]*anchoredValue
	// size is that of the data so far with every alias written out, and repeated is the part that aliases add.
	size, repeated yamlSize
	deepest        int
}

type yamlSize struct{ values, bytes int }

func (s *yamlSize) add(more yamlSize) {
	s.values += more.values
	s.bytes += more.bytes
}

// An anchoredValue is built once, and shared by its aliases.
type anchoredValue struct {
	value    any
	size     yamlSize
	height   int
	finished bool
}

// readYAML returns the value of the one document, or the list of several. If
// the result is a list, items holds the node of each item.
func (in *input) readYAML() (data any, items []*yaml.Node, err error) {
	y := &yamlReader{input: in, hasComments: strings.Contains(in.text, " #"), anchors: map[*yaml.Node]*anchoredValue{}}
	documents, err := y.parseDocuments()
	if err != nil {
		return nil, nil, err
	}
	switch len(documents) {
	case 0:
		return &value.Map{}, nil, nil
	case 1:
		data, err = y.convert(documents[0], 0)
		return data, documents[0].Content, err
	}
	data, err = y.convertList(documents, 0)
	return data, documents, err
}

func (in *input) emitYAMLItems(emit emitFunc) error {
	data, nodes, err := in.readYAML()
	if err := in.takeError(err); err != nil {
		return err
	}
	items, isList := data.([]any)
	if !isList {
		return in.errorf(0, "%w", &NotListError{Value: data, IsRecord: in.isYAMLRecord(data)})
	}
	for i, item := range items {
		pos := grammar.Position{Filename: in.src.Name, Line: nodes[i].Line, Column: nodes[i].Column}
		if !emit(pos, item, nil) {
			break
		}
	}
	return nil
}

// isYAMLRecord reports whether the only document is a record, as each of
// several would be, rather than a wrapper around a list of records.
func (in *input) isYAMLRecord(document any) bool {
	object, isObject := document.(*value.Map)
	if !isObject || object.Len() == 0 {
		return false
	}
	if object.Len() == 1 && value.KindOf(value.Members(object)[0]) == value.KindList {
		return false
	}
	firstLine, _ := firstContentLine(in.text)
	return hasAnyPrefix(firstLine, yamlFence, "%") || len(listPaths(object)) == 0
}

// yamlLimits stops the parser before nesting can exhaust its stack.
type yamlLimits struct{ *interp.Limits }

func (l yamlLimits) CheckDepth(depth int, _ *yaml.DepthContext) error { return l.CheckDataDepth(depth) }

// CheckAlias has nothing to do, because the library is not asked to expand aliases.
func (yamlLimits) CheckAlias(_, _ int) error { return nil }

// parseDocuments returns the root of each document that is not empty.
func (y *yamlReader) parseDocuments() ([]*yaml.Node, error) {
	text, mask := maskForLibrary(y.text)
	loader, err := yaml.NewLoader(strings.NewReader(text), yaml.WithPlugin(yamlLimits{&y.limits}))
	if err != nil {
		return nil, y.rewordError(err)
	}
	var roots []*yaml.Node
	for {
		root := &yaml.Node{}
		err := loader.Load(root)
		if errors.Is(err, io.EOF) {
			return roots, nil
		}
		if err != nil {
			return nil, y.rewordError(err)
		}
		if root.Kind == yaml.DocumentNode {
			root = root.Content[0]
		}
		mask.restore(root)
		if !isEmptyNode(root) {
			roots = append(roots, root)
		}
	}
}

func isEmptyNode(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode && n.Value == "" && n.Style == 0
}

// convert returns the value of a node that lies inside depth lists and objects.
func (y *yamlReader) convert(n *yaml.Node, depth int) (any, error) {
	if n.Kind == yaml.AliasNode {
		return y.convertAlias(n, depth)
	}
	if n.Anchor == "" {
		return y.convertContent(n, depth)
	}
	anchored := &anchoredValue{}
	y.anchors[n] = anchored
	sizeBefore, deepestBefore := y.size, y.deepest
	y.deepest = depth
	data, err := y.convertContent(n, depth)
	*anchored = anchoredValue{
		value:    data,
		size:     yamlSize{values: y.size.values - sizeBefore.values, bytes: y.size.bytes - sizeBefore.bytes},
		height:   y.deepest - depth,
		finished: true,
	}
	y.deepest = max(y.deepest, deepestBefore)
	return data, err
}

// convertAlias shares the anchor's value, but counts it as a copy: that is what
// a template that walks or prints the data would meet.
func (y *yamlReader) convertAlias(n *yaml.Node, depth int) (any, error) {
	anchored := y.anchors[n.Alias]
	if anchored == nil { // the anchor is on a key
		return y.convert(n.Alias, depth)
	}
	if !anchored.finished { // the alias is inside its own anchor
		return nil, y.depthError(y.offsetOf(n))
	}
	y.size.add(anchored.size)
	if err := y.chargeRepetition(n, anchored.size); err != nil {
		return nil, err
	}
	return anchored.value, y.checkDepth(n, depth+anchored.height)
}

func (y *yamlReader) chargeRepetition(n *yaml.Node, size yamlSize) error {
	y.repeated.add(size)
	if err := y.limits.CheckItems(y.repeated.values); err != nil {
		return y.limitError(y.offsetOf(n), rewordLimit(err, "YAML aliases and merges repeat more than %d values"))
	}
	if err := y.limits.CheckDataSize(y.repeated.bytes); err != nil {
		return y.limitError(y.offsetOf(n), rewordLimit(err, "YAML aliases repeat more than %d bytes"))
	}
	return nil
}

func (y *yamlReader) checkDepth(n *yaml.Node, depth int) error {
	y.deepest = max(y.deepest, depth)
	if err := y.limits.CheckDataDepth(depth); err != nil {
		return y.limitError(y.offsetOf(n), err)
	}
	return nil
}

// convertContent converts a node that is no alias, without regard to its anchor.
func (y *yamlReader) convertContent(n *yaml.Node, depth int) (any, error) {
	y.size.add(yamlSize{values: 1, bytes: len(n.Value)})
	if n.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(n.Tag, "!!") && n.Tag != "!" {
		y.warnAt(n, "the tag %s has no meaning here, and is ignored", n.Tag)
	}
	if n.Kind == yaml.ScalarNode {
		return y.convertScalar(n)
	}
	if err := y.checkDepth(n, depth+1); err != nil {
		return nil, err
	}
	if n.Kind == yaml.SequenceNode {
		return y.convertList(n.Content, depth+1)
	}
	return y.convertObject(n, depth+1)
}

func (y *yamlReader) convertList(nodes []*yaml.Node, depth int) (any, error) {
	items := newList(len(nodes))
	for i, n := range nodes {
		item, err := y.convert(n, depth)
		if err != nil {
			return nil, err
		}
		items[i] = item
	}
	return items, nil
}

func (y *yamlReader) convertObject(n *yaml.Node, depth int) (any, error) {
	members := value.NewMap(len(n.Content) / 2)
	lineOf := make(map[string]int, len(n.Content)/2) // for each key that is not merged in
	for i := 0; i < len(n.Content); i += 2 {
		keyNode, memberNode := n.Content[i], n.Content[i+1]
		if keyNode.Tag == "!!merge" {
			if err := y.mergeInto(members, memberNode, depth); err != nil {
				return nil, err
			}
			continue
		}
		key, err := y.convertKey(keyNode)
		if err != nil {
			return nil, err
		}
		if line, repeated := lineOf[key]; repeated {
			return nil, y.errorf(y.offsetOf(keyNode), "duplicate key %s; it is also on line %d", grammar.Quote(key), line)
		}
		member, err := y.convert(memberNode, depth)
		if err != nil {
			return nil, err
		}
		y.hintAtVersion(key, memberNode, member)
		lineOf[key] = keyNode.Line
		members.Set(key, member)
	}
	object := y.shapes.newObject(members.Keys(), value.Members(members))
	if y.objectStarts != nil {
		y.objectStarts[object] = y.nearOffsetOf(n)
	}
	return object, nil
}

// convertKey returns a key as it is typed, be it a number or a date.
func (y *yamlReader) convertKey(n *yaml.Node) (string, error) {
	target := n
	if n.Kind == yaml.AliasNode {
		target = n.Alias
	}
	if target.Kind != yaml.ScalarNode {
		return "", y.errorf(y.offsetOf(n), "a key cannot be a list or an object; put text that starts with {{ or [ in quotes")
	}
	if n.Style == 0 && strings.HasPrefix(n.Value, noBreakSpace) {
		y.warnAt(n, noBreakAdvice)
	}
	y.size.bytes += len(target.Value)
	return target.Value, nil
}

// mergeInto adds to members those of the objects after "<<" that it does not have yet.
func (y *yamlReader) mergeInto(members *value.Map, n *yaml.Node, depth int) error {
	merged, err := y.convert(n, depth-1) // its members become the object's own
	if err != nil {
		return err
	}
	sources, isList := merged.([]any)
	if !isList {
		sources = []any{merged}
	}
	for _, source := range sources {
		object, isObject := source.(*value.Map)
		if !isObject {
			return y.errorf(y.offsetOf(n), `"<<" merges an object or a list of objects, but this is %s`, value.KindOf(source))
		}
		if err := y.chargeRepetition(n, yamlSize{values: object.Len()}); err != nil {
			return err
		}
		for key, member := range object.All() {
			if _, has := members.Get(key); !has {
				members.Set(key, member)
			}
		}
	}
	return nil
}
