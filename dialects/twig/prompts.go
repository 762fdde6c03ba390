package twig

import (
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

func promptFilters() []interp.Func { return nil }

// prompt lowers an output that may be a prompt, and returns nil for any other.
func (l *lowering) prompt(*syntax.Output) tree.Stmt { return nil }

func answerPrompts(_ *interp.Render, output []byte) ([]byte, error) { return output, nil }
