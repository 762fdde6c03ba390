package interp

import (
	"io/fs"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
)

// A Dialect is a template language: a syntax, its meaning and its library.
type Dialect struct {
	Name string
	// Summary says in one line which language this is.
	Summary    string
	Aliases    []string
	Extensions []string

	// Syntax is the language. The engine adds Tags to it.
	Syntax    grammar.Language
	Tags      []Tag
	Filters   []Func
	Functions []Func
	Rules     Rules

	// Lower starts the lowering of one source.
	Lower func(*Compiler) Lowering
	// Resolve, if set, finds the file that a template's name stands for.
	// Otherwise the name is its path. An [fs.ErrNotExist] moves on to the next file system.
	Resolve func(fsys fs.FS, name string) (path string, err error)
	// Finish, if set, may rewrite the whole output of a render. It must not keep output.
	Finish func(r *Render, output []byte) ([]byte, error)

	// FilterAdvice maps the name of a filter from another language to what to write here.
	FilterAdvice map[string]string
	// LateChecks leaves a wrong literal argument to fail when it is reached,
	// and not when the template is parsed. [Engine.Inspect] still reports it.
	LateChecks bool
}

// A Lowering turns the parse tree of one source into the shared tree.
type Lowering interface {
	// Template lowers a whole template.
	Template(*grammar.Body) tree.Stmt
	// Expr lowers a node that is an expression of the language, and returns nil for any other.
	Expr(grammar.Node) tree.Expr
	// Body lowers a node that is a body in the language, and returns nil for any other.
	Body(grammar.Node) tree.Stmt
	// Host fits a tag made by [NewTag] into its surroundings. It must call lower once.
	Host(lower func() tree.Stmt) tree.Stmt
}

// Rules say what values mean in a dialect. Every value that they get has been
// through value.Of, and a rule must not keep one after it returns.
// The rules that are not marked optional must be set.
type Rules struct {
	// Truth is the truth of a value other than a boolean.
	Truth func(v any) bool
	// Compare gives the result of a comparison, which need not be a boolean.
	Compare func(r *Render, op tree.Op, a, b any) (any, error)
	// Member reads of.name where of is not an object with exactly that key.
	Member func(r *Render, of any, name string) (v any, found bool, err error)
	// Index reads of[key].
	Index func(r *Render, of, key any) (v any, found bool, err error)
	// Items gives the list that a loop walks for a value that is not a list. Null is no items.
	Items func(r *Render, v any) (list any, err error)
	// Text appends the printed form of a value other than a string.
	Text func(r *Render, dst []byte, v any) ([]byte, error)

	// Escaper, optional, escapes what is printed, except a dialect's own (value.Opaque) values.
	Escaper *Escaper
	// Markup, optional, makes rendered text a value of the dialect's own that is
	// not escaped again. Otherwise that is a value.HTML.
	Markup func(r *Render, text string) (any, error)
	// Global, optional, supplies a variable that the data does not have.
	Global func(r *Render, name string) (v any, found bool, err error)
	// Undefined, optional, says what reading a variable that nothing supplies
	// gives. Otherwise that is null.
	Undefined func(r *Render, name string) (any, error)
	// FoldNames makes the names of variables ignore case.
	FoldNames bool
	// FoldFields says that Member finds the field of a struct in any case, so
	// that the interpreter can do so too, without the call.
	FoldFields bool
}

// isComplete reports whether the dialect has all that it must have.
func (d *Dialect) isComplete() bool {
	rules := &d.Rules
	return d.Lower != nil && rules.Truth != nil && rules.Compare != nil &&
		rules.Member != nil && rules.Index != nil && rules.Items != nil && rules.Text != nil
}
