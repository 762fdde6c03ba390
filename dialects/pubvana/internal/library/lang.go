package library

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// translate is the tag function lang.
func translate(r *interp.Render, args []any) (any, error) {
	s, err := siteOf(r)
	if err != nil || len(args) == 0 {
		return "", err
	}
	texts := make([]string, len(args))
	for i, arg := range args {
		if texts[i], err = r.Text(arg); err != nil {
			return nil, err
		}
	}
	message, err := s.message(r, texts[0])
	if err != nil || len(texts) == 1 {
		return message, err
	}
	return fillMessage(r, message, texts[1:])
}

// message returns the message of a key such as Shop.cart.empty, or else the key.
func (s *site) message(r *interp.Render, key string) (string, error) {
	file, line, dotted := strings.Cut(key, ".")
	if !dotted {
		return key, nil
	}
	group, _ := value.Get(s.lang, file)
	found, _ := value.Get(group, line) // a language file may spell the dots out in one key
	if found == nil {
		found = group
		for name := range strings.SplitSeq(line, ".") {
			found, _ = value.Get(found, name)
		}
	}
	switch {
	case found == nil:
		return key, nil
	case php.IsArray(found):
		return "", fmt.Errorf("%s names a group of messages, not one message", grammar.Quote(key))
	}
	return r.Text(found)
}

// fillMessage replaces {0}, {1}… and resolves apostrophes as ICU's MessageFormat does.
func fillMessage(r *interp.Render, message string, args []string) (string, error) {
	var out strings.Builder
	for quoted := false; message != ""; {
		piece, width := message[:1], 1
		switch {
		case strings.HasPrefix(message, "''"):
			width = 2
		case piece == "'" && (quoted || strings.HasPrefix(message, "'{") || strings.HasPrefix(message, "'}")):
			piece, quoted = "", !quoted
		case piece == "{" && !quoted:
			if n, length := placeholder(message); length > 0 && n < len(args) {
				piece, width = args[n], length
			}
		}
		if err := r.Reserve(out.Len() + len(piece)); err != nil {
			return "", err
		}
		out.WriteString(piece)
		message = message[width:]
	}
	return out.String(), nil
}

// placeholder reads the {n} that s starts with. The length is 0 if it is none.
func placeholder(s string) (n, length int) {
	rest := strings.TrimLeft(s[1:], php.PhpSpace+"0123456789")
	n, err := strconv.Atoi(strings.Trim(s[1:len(s)-len(rest)], php.PhpSpace))
	if err != nil || !strings.HasPrefix(rest, "}") {
		return 0, 0
	}
	return n, len(s) - len(rest) + 1
}
