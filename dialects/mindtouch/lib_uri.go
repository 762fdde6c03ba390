package mindtouch

import "github.com/patois/patois/interp"

func uriFunctions() []entry { return nil }

// isAddress reports whether s is a valid address.
func isAddress(string) bool { return false }

// extendAddress is the operator &.
func extendAddress(_ *interp.Render, _, _ any) (any, error) { return nil, nil }
