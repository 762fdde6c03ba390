package terse

import "cmp"

type point struct{ x, y int }

var (
	keyed      = point{x: 1, y: 2}
	positional = point{1, 2}      // want "name the fields of this point"
	pointers   = []*point{{1, 2}} // want "name the fields of this point"
)

func statements() int {
	a, b, c := 1, 2, 3 // want "assign these 3 values on lines of their own"
	a, b = b, a
	if d := a + b; d > c {
		return d
	}
	if a++; a > b { // want "put this statement on a line of its own"
		return a
	}
	return cmp.Or(a, b)
}

func firstError(first, second error) error {
	return cmp.Or(first, second) // want "test each error with if err != nil"
}
