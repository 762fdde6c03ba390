package twig

import "github.com/patois/patois/interp"

func uriFilters() []interp.Func { return nil }
