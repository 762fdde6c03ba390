package main

import (
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
)

// Repeat is {% repeat 3 %}…{% between %}…{% endrepeat %}.
type Repeat struct {
	grammar.At
	Times   *twig.Expr `parser:"'repeat' @@"`
	Body    *grammar.Body
	Between *grammar.Body
}

func repeat(x *interp.TagRun, tag *Repeat) error {
	times, err := interp.ValueAs[int](x, tag.Times)
	for i := 0; i < times && err == nil; i++ {
		if i > 0 {
			err = x.Run(tag.Between)
		}
		if err == nil {
			err = x.Run(tag.Body, interp.Var{Name: "round", Value: i + 1})
		}
	}
	return err
}
