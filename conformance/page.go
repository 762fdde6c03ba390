package conformance

import "github.com/patois/patois/interp"

func (c *Case) renderOptions() []interp.RenderOption { return nil }
