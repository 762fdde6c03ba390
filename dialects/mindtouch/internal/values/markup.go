package values

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/grammar"
)

func BuildAttributes(pairs []any) ([]*xml.Node, error) {
	var attrs []*xml.Node
	places := map[string]int{}
	for pair := range slices.Chunk(pairs, 2) {
		name, hasName := pair[0].(string)
		text, hasText := pair[1].(string)
		if !hasName || !hasText {
			continue
		}
		if err := CheckXMLName(name); err != nil {
			return nil, err
		}
		if i, repeated := places[name]; repeated {
			attrs[i].Text = text
		} else {
			places[name], attrs = len(attrs), append(attrs, &xml.Node{Kind: xml.Attribute, Name: name, Text: text})
		}
	}
	return attrs, nil
}

// CheckXMLName keeps a computed name from writing markup of its own.
func CheckXMLName(name string) error {
	for i, r := range name {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune("-.:", r)) {
			return fmt.Errorf("%s is not a valid XML name", grammar.Quote(name))
		}
	}
	if name == "" {
		return errors.New("an XML name cannot be empty")
	}
	return nil
}
