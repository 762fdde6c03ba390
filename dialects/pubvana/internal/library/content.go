package library

import (
	"github.com/patois/patois/dialects/pubvana/internal/parsedown"
	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func contentFunctions() []interp.Func {
	return []interp.Func{{
		Name:    "render_content",
		Params:  " entity",
		Doc:     "The content of a post or page, converted if its content_type is markdown; nothing without one.",
		Example: "[{% render_content post %}]",
		Result:  "[]",
		Call:    renderContent,
		MaxArgs: 1,
	}}
}

func renderContent(r *interp.Render, args []any) (any, error) {
	entity := argument(args, 0, nil)
	if value.KindOf(entity) != value.KindObject && php.Truth(entity) {
		return "", r.Warnf("render_content prints nothing for %s; give it the post or page itself", value.KindOf(entity))
	}
	content, _ := value.Get(entity, "content")
	source, err := r.Text(content)
	if err != nil {
		return nil, err
	}
	if contentType, _ := value.Get(entity, "content_type"); contentType != "markdown" {
		return source, nil
	}
	return parsedown.Convert(r, source)
}
