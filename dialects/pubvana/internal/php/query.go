package php

import (
	"strconv"
	"strings"

	"github.com/patois/patois/filters/uri"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// The limits of parse_str, by PHP's default settings.
const (
	mostParams     = 1000
	mostSubscripts = 64
)

// A queryNode is a value of a query, or an array of them.
type queryNode struct {
	text string
	// keys lists the members in order. It is nil for a value.
	keys    []string
	members map[string]*queryNode
	// nextIndex is the key that [] stands for: 0, or if hasIndex, one more than the largest integer key.
	nextIndex int
	hasIndex  bool
}

// NormalizeQuery reads a query as parse_str does, and lists its parameters as
// http_build_query does. A repeated key keeps its first place and its last
// value, but keys with brackets build arrays: a[]=x&a[]=y gives a[0]=x&a[1]=y.
// It warns of each value that is lost.
func NormalizeQuery(r *interp.Render, query string) ([]uri.Param, error) {
	var root queryNode
	count := 0
	for param := range uri.Params(query) {
		count++
		if count > mostParams {
			if err := r.Warnf("the query loses all after its first %d parameters", mostParams); err != nil {
				return nil, err
			}
			break
		}
		if !root.set(splitKey(param.Key), param.Value) {
			err := r.Warnf("the query loses a value at the key %s; to keep each of several, end their key in []",
				grammar.Quote(param.Key))
			if err != nil {
				return nil, err
			}
		}
	}
	var params []uri.Param
	for _, key := range root.keys {
		params = root.members[key].appendParams(params, key)
	}
	return params, nil
}

// splitKey returns the name of a parameter and its subscripts, or nothing if
// PHP drops it. Dots, spaces and an unclosed bracket in the name become underscores.
func splitKey(key string) []string {
	key, _, _ = strings.Cut(strings.TrimLeft(key, " "), "\x00")
	open := strings.IndexByte(key, '[')
	if open == 0 || key == "" {
		return nil
	}
	if open < 0 || !strings.Contains(key[open:], "]") {
		open = len(key)
	}
	path := []string{nameEscaper.Replace(key[:open])}
	for rest := key[open:]; strings.HasPrefix(rest, "["); {
		subscript, after, closed := strings.Cut(rest[1:], "]")
		if !closed {
			break
		}
		if len(path) > mostSubscripts {
			return nil
		}
		if len(subscript) == 1 && grammar.IsSpace(subscript[0]) {
			subscript = ""
		}
		path = append(path, subscript)
		rest = after
	}
	return path
}

var nameEscaper = strings.NewReplacer(".", "_", " ", "_", "[", "_")

// set stores a text under a path of keys, and reports whether nothing was lost by that.
func (n *queryNode) set(path []string, text string) bool {
	if len(path) == 0 {
		return false
	}
	kept := true
	for _, key := range path {
		kept = kept && n.text == ""
		n = n.member(key)
	}
	kept = kept && n.keys == nil && (n.text == "" || n.text == text)
	*n = queryNode{text: text}
	return kept
}

// member makes the node an array if it is none, and returns the member of a key. An empty key adds one.
func (n *queryNode) member(key string) *queryNode {
	if n.keys == nil {
		*n = queryNode{members: map[string]*queryNode{}}
	}
	if key == "" {
		key = strconv.Itoa(n.nextIndex)
	}
	if i, isInteger := IntegerKey(key); isInteger && (i >= n.nextIndex || !n.hasIndex) {
		n.nextIndex = i + 1
		n.hasIndex = true
	}
	if n.members[key] == nil {
		n.members[key] = &queryNode{}
		n.keys = append(n.keys, key)
	}
	return n.members[key]
}

func (n *queryNode) appendParams(params []uri.Param, name string) []uri.Param {
	if n.keys == nil {
		return append(params, uri.Param{Key: name, Value: n.text})
	}
	for _, key := range n.keys {
		params = n.members[key].appendParams(params, name+"["+key+"]")
	}
	return params
}
