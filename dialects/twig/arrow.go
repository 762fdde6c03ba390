package twig

import syntax "github.com/patois/patois/grammar/twig"

// An arrow is the argument of map: item => body.
type arrow struct{ *syntax.Arrow }

// Opaque keeps the arrow from being taken for an object.
func (*arrow) Opaque() {}

func (l *lowering) arrow(a *syntax.Arrow) *arrow { return &arrow{a} }
