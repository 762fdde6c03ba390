package library

import (
	"fmt"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/interp"
)

func templateFunctions() []function {
	params := []param{
		required("path", aStr),
		optional("args", anyValue),
		optional("target", aStr),
		optional("conflict", aStr),
	}
	return []function{{
		name:    "template",
		params:  params,
		doc:     "Renders another template with a list or map as its `args` and `$`; `target` and `conflict` are ignored.",
		example: `template("Missing") !! "none"`,
		result:  "none",
		run:     callTemplate,
	}, {
		name:    "wiki.template",
		params:  params,
		doc:     "The same as `template`.",
		example: `wiki.template("Missing") !! "none"`,
		result:  "none",
		run:     callTemplate,
	}}
}

// CheckTemplateArgs gives its operand, unless that cannot be the arguments of a template.
func CheckTemplateArgs(_ *interp.Render, operands []any) (any, error) {
	args := operands[0]
	if args != nil && !values.IsList(args) && !values.IsMap(args) {
		return nil, fmt.Errorf("the arguments must be a list or a map, but they are %s", values.Describe(args))
	}
	return args, nil
}

// callTemplate renders a partial, which sees the data and its arguments but none of the caller's variables.
// A call that is a whole statement does not come here: it is lowered to an include.
func callTemplate(c call) (any, error) {
	args, err := CheckTemplateArgs(c.Render, []any{c.arg(1)})
	if err != nil {
		return nil, err
	}
	if c.str(2) != "" {
		if err := c.Warnf("the target of a template is ignored, so its result stays here"); err != nil {
			return nil, err
		}
	}
	t, err := c.Load(c.str(0))
	if err != nil {
		return nil, err
	}

	markup, err := c.Capture(func() error {
		return c.Isolated(c.Data(), func() error {
			c.Set("args", args)
			c.Set("$", args)
			return c.Include(t)
		})
	})
	if err != nil {
		return nil, err
	}
	return values.TemplateResult(c.Render, markup)
}
