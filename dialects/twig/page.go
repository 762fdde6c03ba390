package twig

import "github.com/patois/patois/interp"

func pageVariable(*interp.Render, string) (any, bool, error) { return nil, false, nil }
