package stencil

import (
	"github.com/patois/patois/filters/date"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

func (l *lowering) nowTag(t *syntax.Now) tree.Stmt {
	var pattern tree.Expr = &tree.Const{Value: "yyyy-MM-dd 'at' HH:mm"}
	if t.Format != nil {
		pattern = l.atom(t.Format)
	}
	at := t.Pos.Offset
	return &tree.Print{At: at, Value: &interp.Apply{At: at, Args: []tree.Expr{pattern}, Func: formatNow}}
}

func formatNow(r *interp.Render, args []any) (any, error) {
	pattern, ok := args[0].(string)
	if !ok {
		return "", r.Warnf("now prints nothing, because its format is not a string")
	}
	return date.FormatICU(r, r.Now(), pattern)
}
