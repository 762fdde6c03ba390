package mindtouch

import (
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func xmlFunctions() []entry { return nil }

// find is doc[xpath].
func (s *selection) find(_ *interp.Render, _ string, _ *value.Map) (*selection, error) { return s, nil }

// safeLiteral filters an element that an expression string built, whose children
// are filtered already. Nil drops it.
func safeLiteral(_ *interp.Render, n *xml.Node) (*xml.Node, error) { return n, nil }
