package clip

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/patois/patois/grammar"
)

// triggerHints returns a hint for each trigger that can match no page.
func (t *Template) triggerHints() []*grammar.Error {
	var hints []*grammar.Error
	for _, candidate := range t.triggers {
		if why, instead := candidate.diagnose(); why != "" {
			hints = append(hints, t.file.hintf(candidate.path, "this trigger never matches, since %s; write %s", why, instead))
		}
	}
	return hints
}

// diagnose says why a trigger can match no page, and gives the form that works.
// Both are "" for a trigger that can match.
func (t trigger) diagnose() (why, instead string) {
	if _, isPattern := t.pattern(); isPattern || t.text == "" {
		return "", ""
	}
	if query, isSchema := strings.CutPrefix(t.text, schemaPrefix); isSchema {
		return diagnoseSchema(query)
	}
	if lastSlash := strings.LastIndexByte(t.text, '/'); t.text[0] == '/' && lastSlash > 1 {
		source, flags := t.text[1:lastSlash], t.text[lastSlash+1:]
		if strings.Trim(flags, "dgimsuvy") == "" {
			if strings.Contains(flags, "i") {
				source = eitherCase(source)
			}
			return "a pattern takes no flags", "/" + source + "/"
		}
	}
	switch {
	case t.text[0] == '@':
		return `a type needs "schema:" before it`, schemaPrefix + strings.ReplaceAll(t.text, ":", ".")
	case strings.HasPrefix(strings.ToLower(t.text), schemaPrefix):
		return `"schema:" must be in lower case`, schemaPrefix + t.text[len(schemaPrefix):]
	case t.text[0] == '^' || strings.Contains(t.text, `\`) || strings.Contains(t.text, "/.*"):
		return "a pattern must stand between slashes", "/" + t.text + "/"
	}
	return diagnosePrefix(t.text)
}

func diagnoseSchema(query string) (why, instead string) {
	name, _, _ := strings.Cut(query, "=")
	typeName, _, _ := strings.Cut(name, ".")
	if strings.Contains(typeName, ":") && !strings.Contains(typeName, "://") {
		return "a dot, not a colon, leads from the type to a key", schemaPrefix + strings.Replace(query, ":", ".", 1)
	}
	if strings.Contains(name, "[") {
		dotted := strings.NewReplacer("[*]", ".0", "[", ".", "]", "").Replace(name)
		return "an item of a list is named by a dot and its index", schemaPrefix + dotted + query[len(name):]
	}
	return "", ""
}

func diagnosePrefix(prefix string) (why, instead string) {
	const noWildcard = `"*" is no wildcard here`
	fixed := strings.TrimRight(prefix, "*")
	hasScheme := strings.Contains(fixed, ":/") || strings.HasPrefix("https://", fixed) || strings.HasPrefix("http:", fixed)
	switch {
	case strings.Contains(fixed, "*") || fixed == "":
		source := strings.NewReplacer(`\*`, ".*", "/", `\/`).Replace(regexp.QuoteMeta(prefix))
		if hasScheme {
			source = "^" + source
		}
		return noWildcard, "/" + source + "/"
	case prefix[0] == '/':
		return "a URL starts with its scheme and host", "/" + strings.ReplaceAll(regexp.QuoteMeta(fixed), "/", `\/`) + "/"
	case !hasScheme:
		return "a URL starts with its scheme", "https://" + fixed
	case fixed != prefix:
		return noWildcard, fixed
	}
	return "", ""
}

// eitherCase rewrites the plain letters of a pattern as classes, such as [Ss].
func eitherCase(source string) string {
	var rewritten strings.Builder
	inClass := false
	isEscaped := false
	for _, r := range source {
		if unicode.IsLetter(r) && !inClass && !isEscaped {
			rewritten.WriteString("[" + string(unicode.ToUpper(r)) + string(unicode.ToLower(r)) + "]")
			continue
		}
		rewritten.WriteRune(r)
		if !isEscaped && (r == '[' || r == ']') {
			inClass = r == '['
		}
		isEscaped = r == '\\' && !isEscaped
	}
	return rewritten.String()
}
