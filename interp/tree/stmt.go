package tree

// A Stmt writes output or changes variables. A nil Stmt does nothing.
type Stmt interface{ stmt() }

// Block runs statements in order. It is not a scope.
type Block []Stmt

// Text writes itself.
type Text string

// Print writes the text of a value, escaped by the rules unless it is Raw.
type Print struct {
	At    int
	Value Expr
	Raw   bool
	// Before and After are written around the value, unless that is null.
	Before, After string
}

// If runs its first branch whose condition is true, or Else.
type If struct {
	Branches []Branch
	Else     Stmt
}

// Branch is one condition of an [If] and its body.
type Branch struct {
	Cond Expr
	Body Stmt
}

// Loop runs Body for each item of In, each time in a new scope.
type Loop struct {
	At int
	In Expr
	// The first of Names gets the item. With Unpack, the parts of a value.Tuple
	// go to the names in order.
	Names  []string
	Unpack bool
	// Where, if set, selects the items before the first pass.
	Where Expr
	// Counters are further variables of each pass. One that Body cannot read costs nothing.
	Counters []Counter
	Body     Stmt
	// Separator is written between passes.
	Separator string
	// Breaks lists the labels of the jumps that end the loop.
	Breaks []string
	// Empty runs if there is no pass.
	Empty Stmt
}

// A Counter is a variable that describes the pass of a [Loop].
type Counter struct {
	Name  string
	Value func(Pass) any
}

// Pass is one round of a [Loop].
type Pass struct {
	Item          any
	Index, Length int
	// Outer is the value that the counter's name had before the loop.
	Outer any
}

// Labeled runs Body. A [Jump] to one of its labels continues after it.
type Labeled struct {
	Labels []string
	Body   Stmt
}

// Jump leaves the nearest running [Labeled] or [Loop] that has its label.
// Text that was written stays. If there is none, the render fails with Stray.
type Jump struct {
	At    int
	Label string
	Stray string
	// Lenient makes Stray a warning: the jump then ends the template.
	Lenient bool
}

// Scope runs Body with variables of its own, which hide outer ones.
type Scope struct{ Body Stmt }

// Set declares a variable in the innermost scope.
type Set struct {
	Name  string
	Value Expr
	// Outermost declares it in the outermost scope, where inner variables of that name go on hiding it.
	Outermost bool
	// At is the offset of the tag, or of the name, for editors.
	At int
}

// Assign changes the nearest variable of a name. If there is none, it declares
// one as [Set] does, or with Outermost in the outermost scope.
type Assign struct {
	Name      string
	Value     Expr
	Outermost bool
	// At is as for [Set].
	At int
}

// Yield adds a value to the list of the innermost [Collect].
type Yield struct {
	At    int
	Value Expr
}

// Capture runs Body and takes its text out of the output. Then can read it as
// [Captured], and runs even if Body jumped.
type Capture struct {
	At         int
	Body, Then Stmt
}

// Try runs Body. After an error it drops what Body wrote and runs Catch, unless
// that is nil. Finally runs in any case. Limits, cancellation, panics and
// undefined or unknown names are never caught.
type Try struct{ Body, Catch, Finally Stmt }

// Include runs another template, which sees the variables in force. Unless it
// is Shared, it has a scope of its own, with the members of With if that is an object.
type Include struct {
	At         int
	Name, With Expr
	Shared     bool
	// Pass, if set, gives the template further variables.
	Pass *Arguments
}

// Arguments are the variables that an [Include] passes. Their values are evaluated in the caller, in order.
type Arguments struct {
	Vars []Argument
	// Isolated hides the caller's variables: the template sees only the data and
	// what is passed, and no jump leaves it.
	Isolated bool
}

// An Argument gives one value to one or more names.
type Argument struct {
	Names []string
	Value Expr
}

func (Extension) stmt() {}
func (Block) stmt()     {}
func (Text) stmt()      {}
func (*Print) stmt()    {}
func (*If) stmt()       {}
func (*Loop) stmt()     {}
func (*Labeled) stmt()  {}
func (*Jump) stmt()     {}
func (*Scope) stmt()    {}
func (*Set) stmt()      {}
func (*Assign) stmt()   {}
func (*Yield) stmt()    {}
func (*Capture) stmt()  {}
func (*Try) stmt()      {}
func (*Include) stmt()  {}
