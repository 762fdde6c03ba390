package twig

import "github.com/patois/patois/interp"

func listFilters() []interp.Func { return nil }
