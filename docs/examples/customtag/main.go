// Customtag adds a tag to one engine and renders a template that uses it.
package main

import (
	"context"
	"log"
	"os"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/interp"
)

func main() {
	engine, err := interp.New(twig.Dialect(), interp.WithTag(interp.NewTag(repeat)))
	if err != nil {
		log.Fatal(err)
	}
	t, err := engine.Parse("cheer", "{% repeat n %}hip {{ round }}{% between %}, {% endrepeat %}: hooray!\n")
	if err != nil {
		log.Fatal(err)
	}
	if err := t.Render(context.Background(), os.Stdout, map[string]int{"n": 3}); err != nil {
		log.Fatal(err)
	}
}
