package text

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/interp"
)

// pieceSize is about how many bytes of a long text are handled between two looks at the context.
const pieceSize = 1 << 16

// cutPiece cuts off the start of a long text: after a space if there is one, and never inside a character.
func cutPiece(s string, size int) (piece, rest string) {
	if len(s) <= size {
		return s, ""
	}
	if space := strings.LastIndexByte(s[size/2:size], ' '); space >= 0 {
		end := size/2 + space + 1
		return s[:end], s[end:]
	}
	end := size
	for end < min(size+utf8.UTFMax, len(s)) && !utf8.RuneStart(s[end]) {
		end++
	}
	return s[:end], s[end:]
}

// AppendInPieces appends what convert makes of s, for a conversion that treats
// each character or word on its own, such as escaping. It hands a long text over
// in pieces, so that it fails soon if the result is over a limit or the render must stop.
func AppendInPieces(r *interp.Render, dst []byte, s string, convert func(dst []byte, s string) []byte) ([]byte, error) {
	start := len(dst)
	for s != "" {
		var piece string
		piece, s = cutPiece(s, pieceSize)
		dst = convert(dst, piece)
		if err := r.Reserve(len(dst) - start); err != nil {
			return dst, err
		}
		if err := r.Check(); err != nil {
			return dst, err
		}
	}
	return dst, nil
}

// Map is [Case.Of] for text of any length: it keeps to the render's limits, and stops when the render must.
func (c Case) Map(r *interp.Render, s string) (string, error) {
	if len(s) <= pieceSize {
		return c.Of(s), nil
	}
	mapped, err := AppendInPieces(r, nil, s, c.Append)
	if err != nil {
		return "", err
	}
	return string(mapped), nil
}

// neverStop is the check of a function that has no render.
func neverStop() error { return nil }
