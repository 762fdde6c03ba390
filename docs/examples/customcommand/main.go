// Customcommand is the whole of patois with a tag, a filter and a dialect added.
package main

import (
	"strings"

	"github.com/patois/patois/cmd/patois/cli"
	"github.com/patois/patois/interp"
)

func main() {
	cli.Main(
		cli.Extend("twig", interp.WithTag(interp.NewTag(underline)), interp.WithFilter("quiet", strings.ToLower)),
		cli.AddDialect(latex()),
	)
}
