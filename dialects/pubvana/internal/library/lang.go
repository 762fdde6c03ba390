package library

import (
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/pubvana/internal/message"
	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func langFunctions() []interp.Func {
	return []interp.Func{{
		Name:    "lang",
		Params:  " key [argument…]",
		Doc:     "The message for a key from _site.lang, or else the key, with its placeholders filled in.",
		Example: "{% lang '{0} of {1, plural, one{# jug} other{# jugs}}' 3 9 %}",
		Result:  "3 of 9 jugs",
		Call:    translate,
	}}
}

// translate fills a message in only if there are arguments for it.
func translate(r *interp.Render, args []any) (any, error) {
	s, err := siteOf(r)
	if err != nil || len(args) == 0 {
		return "", err
	}
	key, err := r.Text(args[0])
	if err != nil {
		return nil, err
	}
	found, err := s.findMessage(r, key)
	if err != nil || len(args) == 1 {
		return found, err
	}
	texts := make([]string, len(args)-1)
	for i, arg := range args[1:] {
		texts[i], err = r.Text(arg)
		if err != nil {
			return nil, err
		}
	}
	return message.Format(r, s.locale, found, texts)
}

// findMessage returns the message of a key such as Shop.cart.empty, or else the key.
func (s *site) findMessage(r *interp.Render, key string) (string, error) {
	file, entry, dotted := strings.Cut(key, ".")
	if !dotted {
		return key, nil
	}
	messages, _ := value.Get(s.lang, file)
	found, _ := value.Get(messages, entry) // a language file may spell the dots out in one key
	if found == nil {
		found = messages
		for name := range strings.SplitSeq(entry, ".") {
			found, _ = value.Get(found, name)
			if found == nil {
				break
			}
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
