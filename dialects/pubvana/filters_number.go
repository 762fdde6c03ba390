package pubvana

import "github.com/patois/patois/interp"

func numberFilters() []interp.Func { return nil }
