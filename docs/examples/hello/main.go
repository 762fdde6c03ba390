// Hello renders one template.
package main

import (
	"context"
	"log"
	"os"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

func main() {
	engine, err := interp.New(stencil.Dialect())
	if err != nil {
		log.Fatal(err)
	}
	greeting, err := engine.Parse("greeting", "Hello, {{ name }}!\n")
	if err != nil {
		log.Fatal(err)
	}
	if err := greeting.Render(context.Background(), os.Stdout, map[string]any{"name": "Wren"}); err != nil {
		log.Fatal(err)
	}
}
