package stencil

import (
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp/tree"
)

func (l *lowering) nowTag(*syntax.Now) tree.Stmt { return nil }
