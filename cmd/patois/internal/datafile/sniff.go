package datafile

import (
	"strings"
	"unicode"

	"github.com/patois/patois/interp/value"
)

// GuessFormat returns the format that a text looks like, or "" if it cannot tell.
func GuessFormat(text string) Format { return sniff(text, false) }

// sniff tells a format from the start of a text, and returns "" if it cannot.
// Where a list is wanted, a single line of JSON is a list of one.
func sniff(text string, wantList bool) Format {
	if looksLikeNote(text) {
		return Markdown
	}
	line, rest := firstContentLine(text)
	switch {
	case line == "":
		return JSON // which refuses it: no data is most often a command that failed
	case line[0] == '{' || line[0] == '[':
		return sniffBracket(line, rest, wantList)
	}
	return sniffPlain(line, rest)
}

// firstContentLine returns the first line that is not blank or a comment, and
// the text after it. Both are trimmed.
func firstContentLine(text string) (line, rest string) {
	for text != "" {
		line, text, _ = strings.Cut(text, "\n")
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' {
			return line, strings.TrimSpace(text)
		}
	}
	return "", ""
}

// looksLikeNote reports whether text is front matter and prose, rather than YAML documents.
func looksLikeNote(text string) bool {
	matter, found := findFrontMatter(text)
	if !found || matter.end == 0 {
		return false
	}
	if matter.format == TOML {
		return true
	}
	firstOfMatter, _ := firstContentLine(text[matter.start+len(yamlFence) : matter.end])
	firstOfBody, _ := firstContentLine(text[matter.bodyStart:])
	if firstOfBody == "" || !strings.Contains(firstOfMatter, ":") {
		return false
	}
	key, _, hasKey := strings.Cut(firstOfBody+" ", ": ")
	isYAML := hasKey && (isBareKey(key) || strings.Contains(firstOfMatter, key)) ||
		strings.ContainsAny(firstOfBody[:1], `-{["'%&?`)
	return !isYAML
}

func sniffBracket(line, rest string, wantList bool) Format {
	if rest == "" && (!wantList || line[0] == '[') {
		return JSON
	}
	if isJSON(line) {
		return JSONLines
	}
	if line[0] == '[' && strings.HasSuffix(line, "]") && isBareKey(strings.Trim(line, "[]")) {
		return TOML
	}
	return JSON
}

func sniffPlain(line, rest string) Format {
	name, assigned, hasEquals := strings.Cut(strings.TrimPrefix(line, "export "), "=")
	key, _, hasColon := strings.Cut(line+" ", ": ")
	switch {
	case rest == "" && isJSON(line):
		return JSON
	case strings.HasPrefix(line+" ", "- "), strings.HasPrefix(line, yamlFence), strings.HasPrefix(line, "%YAML"):
		return YAML
	case hasEquals && strings.EqualFold(name, "sep") && len(assigned) == 1:
		return CSV
	case hasEquals && isBareKey(name):
		return Env
	case hasEquals && isBareKey(strings.TrimSpace(name)):
		return TOML
	case hasColon && !strings.ContainsAny(key, delimiters):
		return YAML
	case strings.ContainsAny(line, delimiters):
		return CSV
	}
	return ""
}

func isJSON(text string) bool {
	_, err := value.ParseJSON(text, value.JSONOptions{})
	return err == nil
}

// isBareKey reports whether s can be the name of a setting without quotes.
func isBareKey(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-", r)
	})
}
