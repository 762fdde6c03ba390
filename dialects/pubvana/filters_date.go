package pubvana

import "github.com/patois/patois/interp"

func dateFilters() []interp.Func { return nil }
