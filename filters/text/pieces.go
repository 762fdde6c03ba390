package text

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/interp"
)

// mapPieceSize is how many bytes [Case.Map] changes between two looks at the context.
const mapPieceSize = 1 << 16

// Map is [Case.Of] for text of any length: it keeps to the render's limits and
// stops when its context ends. LowerInContext would miss the context of a Σ at
// the edge of a piece, so it is done in one.
func (c Case) Map(r *interp.Render, s string) (string, error) {
	if len(s) <= mapPieceSize || c == LowerInContext {
		return c.Of(s), nil
	}
	var out strings.Builder
	for s != "" {
		end := min(mapPieceSize, len(s))
		for limit := min(end+utf8.UTFMax, len(s)); end < limit && !utf8.RuneStart(s[end]); {
			end++
		}
		piece := c.Of(s[:end])
		if err := r.Reserve(out.Len() + len(piece)); err != nil {
			return "", err
		}
		out.WriteString(piece)
		s = s[end:]
	}
	return out.String(), nil
}
