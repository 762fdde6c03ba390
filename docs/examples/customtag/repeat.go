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
	if err != nil {
		return err
	}
	for i := range times {
		if i > 0 {
			if err := x.Run(tag.Between); err != nil {
				return err
			}
		}
		if err := x.Run(tag.Body, interp.Var{Name: "round", Value: i + 1}); err != nil {
			return err
		}
	}
	return nil
}
