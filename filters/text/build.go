package text

import (
	"crypto/md5"
	"encoding/hex"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Repeat returns n copies of s, and none if n is negative. It fails if the result is over a limit.
func Repeat(r *interp.Render, s string, n int) (string, error) {
	if s == "" || n <= 0 {
		return "", nil
	}
	size := len(s) * n
	if size/n != len(s) {
		size = -1 // the product overflowed, and Reserve refuses a negative size
	}
	if err := r.Reserve(size); err != nil {
		return "", err
	}
	return strings.Repeat(s, n), nil
}

// Indent puts a prefix before each line that is not empty. CR and LF both end a
// line. It fails if the result is over a limit.
func Indent(r *interp.Render, s, prefix string) (string, error) {
	lineStarts := func(yield func(start, end int) bool) {
		afterBreak := true
		for i := range len(s) {
			isBreak := s[i] == '\n' || s[i] == '\r'
			if afterBreak && !isBreak && !yield(i, i) {
				return
			}
			afterBreak = isBreak
		}
	}
	return Replace(r, s, lineStarts, prefix)
}

// AppendJoined appends items with a separator between them. A string stands for
// itself, and other appends the text of any other item.
func AppendJoined(
	r *interp.Render, dst []byte, items []any, separator string,
	other func(*interp.Render, []byte, any) ([]byte, error),
) ([]byte, error) {
	start := len(dst)
	err := r.Step(len(items))
	if err != nil {
		return dst, err
	}
	for i, item := range items {
		if i > 0 {
			dst = append(dst, separator...)
		}
		item = value.Plain(item)
		if s, ok := item.(string); ok {
			dst = append(dst, s...)
		} else {
			dst, err = other(r, dst, item)
			if err != nil {
				return dst, err
			}
		}
		if err := r.Reserve(len(dst) - start); err != nil {
			return dst, err
		}
	}
	return dst, nil
}

// MD5 returns the digest of s as 32 lower-case hex digits.
func MD5(s string) string {
	sum := md5.Sum([]byte(s))
	return hex.EncodeToString(sum[:])
}
