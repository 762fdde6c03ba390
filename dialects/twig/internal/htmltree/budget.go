package htmltree

// A Budget is the time and memory that work on a tree may take. An *interp.Render is one.
type Budget interface {
	// Check fails once the work must stop.
	Check() error
	// Reserve fails if a string of n bytes may not be built.
	Reserve(n int) error
	// Hold counts n more bytes as in use, and fails if that is too many.
	Hold(n int) error
}

// NodeSize is about the number of bytes that a node takes, without its text.
const NodeSize = 160
