package mindtouch

import (
	"fmt"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func items(_ *interp.Render, v any) (any, error) {
	if s, ok := v.(*values.Selection); ok {
		nodes := make([]any, len(s.Nodes))
		for i := range s.Nodes {
			nodes[i] = &values.Selection{Nodes: s.Nodes[i : i+1]}
		}
		return nodes, nil
	}
	if v != nil && !values.IsMap(v) {
		return nil, fmt.Errorf("foreach needs a list, a map or XML, but this is a %s", values.TypeOf(v))
	}
	return value.Members(v), nil
}
