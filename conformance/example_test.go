package conformance_test

import (
	"context"
	"fmt"
	"log"

	"github.com/patois/patois/conformance"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

// A derived dialect, in which 0 is true, is checked against cases of its own.
func ExampleRunner() {
	derived := stencil.Dialect()
	inherited := derived.Rules.Truth
	derived.Rules.Truth = func(v any) bool { return v == int64(0) || inherited(v) }

	cases, err := conformance.Read("mine/truth.jsonl", []byte(`
{"name": "zero is true", "template": "{% if n %}yes{% endif %}", "data": {"n": 0}, "output": "yes"}
{"name": "so is an empty string", "template": "{% if s %}yes{% endif %}", "data": {"s": ""}, "output": "yes"}
`))
	if err != nil {
		log.Fatal(err)
	}
	runner := conformance.Runner{Dialect: func(*conformance.Case) (interp.Dialect, error) { return derived, nil }}
	for _, c := range cases {
		fmt.Printf("%s: %t\n", c.Name, runner.Run(context.Background(), c).Passed())
	}
	// Output:
	// zero is true: true
	// so is an empty string: false
}
