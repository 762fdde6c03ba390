package pubvana

import "github.com/patois/patois/interp"

func htmlFilters() []interp.Func { return nil }
