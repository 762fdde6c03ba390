package library

import (
	"cmp"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func mergeFilter(r *interp.Render, args []any) (any, error) {
	in, err := readInput(r, args[0])
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		s, err := in.text()
		if s == "" || err != nil {
			return "[]", err
		}
		items = []any{s}
	}
	items = slices.Clone(items)
	for _, arg := range args[1:] {
		more, err := mergedItems(r, arg, len(args) == 2)
		if err = cmp.Or(err, in.r.Limits().CheckItems(len(items)+len(more))); err != nil {
			return nil, err
		}
		items = append(items, more...)
	}
	return js.CompactJSON.String(in.r, items)
}

// mergedItems gives what one argument of merge adds. Scalars become strings, as at home.
func mergedItems(r *interp.Render, arg any, alone bool) ([]any, error) {
	whole, _, err := asCollection(r, arg)
	if items, ok := value.Items(whole); ok {
		return list.Map(items, func(item any) (any, error) {
			if js.IsScalar(item) {
				return ArgumentText(item), nil
			}
			return item, nil
		})
	}
	if err != nil {
		return nil, err
	}
	if joined, ok := arg.(Parts); ok {
		arg = ArgumentText(joined)
	}
	if s, ok := arg.(string); ok && alone && strings.Count(s, `"`) >= 2 {
		return splitOutsideQuotes(s), nil
	}
	s, err := js.String(r, arg)
	return []any{s}, err
}

// splitOutsideQuotes cuts s at the commas outside double quotes, and unquotes the pieces.
func splitOutsideQuotes(s string) []any {
	var pieces []any
	start, quoted := 0, false
	for i := 0; i <= len(s); i++ {
		if i < len(s) && (quoted || s[i] != ',') {
			quoted = quoted != (s[i] == '"')
			continue
		}
		piece := js.TrimSpace(s[start:i])
		if start = i + 1; len(piece) >= 2 && piece[0] == '"' && piece[len(piece)-1] == '"' {
			pieces = append(pieces, piece[1:len(piece)-1])
		} else if piece != "" {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}
