package page

import (
	"fmt"
	"strings"

	"github.com/patois/patois/grammar"
)

// CheckName says why no page can have the selector:, selectorHtml:, schema: or
// meta: variable of this name. It returns nil if one can, and for any other name.
func CheckName(name string) error {
	prefix, query, hasPrefix := strings.Cut(name, ":")
	if !hasPrefix {
		return nil
	}
	switch prefix {
	case "selector", "selectorHtml":
		_, _, err := parseSelectorQuery(query)
		return err
	case "meta":
		if _, _, ok := cutMetaQuery(query); !ok {
			return fmt.Errorf("%s matches nothing; write meta:name:NAME or meta:property:NAME", grammar.Quote(name))
		}
	case "schema":
		if !isSchemaKey(query) {
			return fmt.Errorf("%s matches nothing; write schema:KEY or schema:@Type:KEY", grammar.Quote(name))
		}
	}
	return nil
}

// isSchemaKey reports whether [linkedData.entry] can find anything for what follows "schema:".
func isSchemaKey(query string) bool {
	owner, _, hasOwner := strings.Cut(query, ":")
	if hasOwner && (len(owner) > 1 && owner[0] == '@' || strings.HasPrefix(owner, "[")) {
		return true
	}
	entry, _, _ := strings.Cut(query, "[")
	return entry != "" && !strings.Contains(entry, "@")
}
