package grammar

// A Climber builds a tree from a flat run of operands and operators, given in
// source order. A greater power binds tighter. It never recurses, so a chain
// may be of any length. The zero Climber is ready to use.
type Climber[T any] struct {
	operand T
	waiting []waiting[T]
}

// waiting is an operator that has all but its right operand.
type waiting[T any] struct {
	power int
	apply func(right T) T
}

// Operand supplies the next operand.
func (c *Climber[T]) Operand(v T) { c.operand = v }

// Prefix supplies an operator that stands before its operand.
func (c *Climber[T]) Prefix(power int, apply func(T) T) {
	c.waiting = append(c.waiting, waiting[T]{power: power, apply: apply})
}

// Postfix supplies an operator that stands after its operand.
func (c *Climber[T]) Postfix(power int, apply func(T) T) {
	c.operand = apply(c.reduce(power))
}

// Infix supplies a binary operator with its powers to the left and to the
// right. Equal powers make it associate to the left.
func (c *Climber[T]) Infix(left, right int, apply func(a, b T) T) {
	a := c.reduce(left)
	c.Prefix(right, func(b T) T { return apply(a, b) })
}

// Result returns the whole tree.
func (c *Climber[T]) Result() T { return c.reduce(0) }

// reduce applies the waiting operators that bind at least as tightly as power.
func (c *Climber[T]) reduce(power int) T {
	for n := len(c.waiting) - 1; n >= 0 && c.waiting[n].power >= power; n-- {
		c.operand = c.waiting[n].apply(c.operand)
		c.waiting = c.waiting[:n]
	}
	return c.operand
}
