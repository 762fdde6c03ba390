package twig

import "fmt"

// An Engine is the home engine whose results the dialect gives. The engines differ
// in white space, in the types that some filters give, and in what they refuse.
type Engine string

// The engines. The zero Engine is Clipper17.
const (
	Clipper17 Engine = "clipper-1.7" // the one inside Obsidian Web Clipper 1.7
	Knap06    Engine = "knap-0.6"    // the npm package knap 0.6
)

// ParseEngine returns the engine of a name. The empty name is [Clipper17].
func ParseEngine(name string) (Engine, error) {
	switch engine := Engine(name); engine {
	case "":
		return Clipper17, nil
	case Clipper17, Knap06:
		return engine, nil
	}
	return "", fmt.Errorf("unknown engine %q: it must be %s or %s", name, Clipper17, Knap06)
}
