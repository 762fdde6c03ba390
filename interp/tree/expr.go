// Package tree is the typed tree that every dialect is lowered to and that
// the interpreter compiles.
//
// A node says what to do, and the dialect's rules say what truth, order,
// look-up and printing mean. A field named At is the byte offset in the source
// at which the node's errors are reported.
package tree

// An Expr gives a value.
type Expr interface{ expr() }

// Extension is embedded by the nodes that the interpreter adds to this tree.
type Extension struct{}

// Const is a literal.
type Const struct{ Value any }

// Var reads a variable. If there is none, it gives Else, or without one what
// the rules say.
type Var struct {
	At   int
	Name string
	Else Expr
	// Listed counts the name among the variables that the template uses even though it has an Else.
	Listed bool
}

// Defined is true if there is a variable of a name, declared or in the data.
type Defined struct{ Name string }

// Member reads a member by name. If there is none, it gives Else or null.
type Member struct {
	At   int
	Of   Expr
	Name string
	Else Expr
}

// Index reads an item or member by a computed key. If there is none, it gives Else or null.
type Index struct {
	At      int
	Of, Key Expr
	Else    Expr
}

// Truth gives the truth of a value as a boolean.
type Truth struct{ Of Expr }

// Not gives the opposite of [Truth].
type Not struct{ Of Expr }

// And gives Left if that is false, and otherwise Right.
type And struct{ Left, Right Expr }

// Or gives Left if that is true, and otherwise Right.
type Or struct{ Left, Right Expr }

// Coalesce gives Left unless that is null, and otherwise Right.
type Coalesce struct{ Left, Right Expr }

// Cond gives Then or Else, by the truth of If.
type Cond struct{ If, Then, Else Expr }

// Op is a comparison.
type Op uint8

// The comparisons.
const (
	Equal Op = iota
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
)

// ParseOp returns the comparison that is spelt ==, !=, <, <=, > or >=.
func ParseOp(sign string) (Op, bool) {
	for op, spelling := range [...]string{"==", "!=", "<", "<=", ">", ">="} {
		if sign == spelling {
			return Op(op), true
		}
	}
	return 0, false
}

// Holds reports whether the comparison is true of two values whose order is
// negative, zero or positive, as [cmp.Compare] gives it.
func (op Op) Holds(order int) bool {
	switch op {
	case Equal:
		return order == 0
	case NotEqual:
		return order != 0
	case Less:
		return order < 0
	case LessOrEqual:
		return order <= 0
	case Greater:
		return order > 0
	default:
		return order >= 0
	}
}

// HoldsFor reports whether the comparison is true of two floats. With a NaN, only NotEqual holds.
func (op Op) HoldsFor(a, b float64) bool {
	switch {
	case a < b:
		return op.Holds(-1)
	case a > b:
		return op.Holds(1)
	case a == b:
		return op.Holds(0)
	}
	return op == NotEqual
}

// Compare compares two values by the rules.
type Compare struct {
	At          int
	Op          Op
	Left, Right Expr
}

// Filter calls one of the engine's filters. The first argument is its input.
type Filter struct {
	At   int
	Name string
	Args []Expr
}

// Call calls one of the engine's functions.
type Call struct {
	At   int
	Name string
	Args []Expr
	// Callee is for a language whose functions are values. It is evaluated before
	// Args. Unless it gives null, it gives the *interp.Func that is called in place
	// of the one named. With a Callee, Name may be empty.
	Callee Expr
}

// Collect runs Body and gives the list of what each [Yield] in it supplied.
type Collect struct{ Body Stmt }

// Captured gives the text of the [Capture] whose Then is starting, or the
// message of the error that a [Try] is starting to catch.
type Captured struct{}

// Rescue gives Value, or Else if that fails with an error that [Try] would catch.
type Rescue struct{ Value, Else Expr }

func (Extension) expr() {}
func (*Const) expr()    {}
func (*Var) expr()      {}
func (*Defined) expr()  {}
func (*Member) expr()   {}
func (*Index) expr()    {}
func (*Truth) expr()    {}
func (*Not) expr()      {}
func (*And) expr()      {}
func (*Or) expr()       {}
func (*Coalesce) expr() {}
func (*Cond) expr()     {}
func (*Compare) expr()  {}
func (*Filter) expr()   {}
func (*Call) expr()     {}
func (*Collect) expr()  {}
func (*Captured) expr() {}
func (*Rescue) expr()   {}
