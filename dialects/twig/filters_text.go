package twig

import "github.com/patois/patois/interp"

func textFilters() []interp.Func { return uriFilters() }
