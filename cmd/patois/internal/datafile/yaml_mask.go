package datafile

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/grammar"
)

// oldLineBreaks are plain characters in YAML 1.2. The library still takes them for line breaks, as 1.1 did.
const oldLineBreaks = "\u0085\u2028\u2029"

var (
	// directives matches from a directive to the "---" that must follow it.
	directives = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?m)^%.*\n(?:[ \t\r]*(?:[#%].*)?\n)*---`)
	})
	// documentMark matches the byte order mark of a file that was joined to another.
	documentMark = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?m)^\x{FEFF}(---)|^(---[ \t\r]*\n)\x{FEFF}`)
	})
	// surrogatePair matches the two escapes with which JSON writers spell an emoji.
	surrogatePair = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\\(u[dD][89abAB][[:xdigit:]]{2})\\(u[dD][c-fC-F][[:xdigit:]]{2})`)
	})
)

// A yamlMask hides from the library what is valid YAML 1.2 but would be refused
// or misread. Each character that is hidden gives way to one that the file does
// not have, so lines and columns stay as they are.
type yamlMask struct {
	backslash  string            // the stand-in for the backslashes of a surrogate pair, or ""
	characters *strings.Replacer // from the other stand-ins to what they hide, or nil
}

// maskForLibrary returns the text to parse, and the mask that restores its values.
func maskForLibrary(text string) (string, yamlMask) {
	var mask yamlMask
	if strings.Contains(text, "\uFEFF") {
		text = documentMark().ReplaceAllString(text, "$1$2")
	}
	if strings.HasPrefix(text, "%") || strings.Contains(text, "\n%") {
		text = directives().ReplaceAllStringFunc(text, hideDirectives)
	}
	if (strings.Contains(text, `\ud`) || strings.Contains(text, `\uD`)) && surrogatePair().MatchString(text) {
		mask.backslash = unusedCharacter(text)
		text = surrogatePair().ReplaceAllString(text, mask.backslash+"${1}"+mask.backslash+"${2}")
	}
	var pairs []string
	for _, hidden := range strings.Split(oldLineBreaks, "") {
		if strings.Contains(text, hidden) {
			standIn := unusedCharacter(text)
			text = strings.ReplaceAll(text, hidden, standIn)
			pairs = append(pairs, standIn, hidden)
		}
	}
	if len(pairs) > 0 {
		mask.characters = strings.NewReplacer(pairs...)
	}
	return text, mask
}

// hideDirectives turns all directives but %TAG into comments. The library
// refuses "%YAML 1.2", and the unknown directives that a reader must pass over.
func hideDirectives(lines string) string {
	var hidden strings.Builder
	for line := range strings.Lines(lines) {
		if strings.HasPrefix(line, "%") && !hasAnyPrefix(line, "%TAG", "%YAML 2") {
			line = "#" + line[1:]
		}
		hidden.WriteString(line)
	}
	return hidden.String()
}

// unusedCharacter returns one of the last private use plane that text has neither as it is nor as an escape.
func unusedCharacter(text string) string {
	const planeStart, planeEnd = 0x100000, 0x10FFFD
	used := map[string]bool{}
	for i, r := range text {
		if r >= planeStart {
			used[fmt.Sprintf("%08X", r)] = true
		} else if strings.HasPrefix(text[i:], `\U0010`) {
			used[strings.ToUpper(text[i+2:min(i+10, len(text))])] = true
		}
	}
	unused := rune(planeStart)
	for unused < planeEnd && used[fmt.Sprintf("%08X", unused)] {
		unused++
	}
	return string(unused)
}

// restore puts back what was hidden, in n and all the nodes below it.
func (m yamlMask) restore(n *yaml.Node) {
	if m.backslash == "" && m.characters == nil {
		return
	}
	if m.characters != nil {
		n.Value = m.characters.Replace(n.Value)
	}
	if m.backslash != "" && n.Style&yaml.DoubleQuotedStyle != 0 {
		n.Value = m.decodePairs(n.Value)
	} else if m.backslash != "" { // only double quotes have escapes
		n.Value = strings.ReplaceAll(n.Value, m.backslash, `\`)
	}
	for _, child := range n.Content {
		m.restore(child)
	}
}

// decodePairs turns each masked pair of escapes into its character.
func (m yamlMask) decodePairs(text string) string {
	pairSize := 2 * len(m.backslash+"uD800")
	var decoded strings.Builder
	for {
		start := strings.Index(text, m.backslash)
		if start < 0 || start+pairSize > len(text) {
			return decoded.String() + text
		}
		character, _ := grammar.UnicodeEscape(strings.ReplaceAll(text[start:start+pairSize], m.backslash, `\`))
		decoded.WriteString(text[:start])
		decoded.WriteRune(character)
		text = text[start+pairSize:]
	}
}
