package pubvana

import "github.com/patois/patois/interp"

func siteFunctions() []interp.Func { return nil }
