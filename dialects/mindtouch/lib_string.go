package mindtouch

import "github.com/patois/patois/interp"

func stringFunctions() []entry { return nil }

// formatString is string.format, and the operator %.
func formatString(_ *interp.Render, text string, _ any) (any, error) { return text, nil }
