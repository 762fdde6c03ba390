package twig

import "github.com/patois/patois/interp"

func markdownFilters() []interp.Func { return nil }
