package regex

import (
	_ "embed" // for the table of blocks
	"fmt"
	"strings"
	"unicode"

	"github.com/dlclark/regexp2/v2/syntax"

	"github.com/patois/patois/grammar"
)

// blocks has a line for each block of Unicode 15.0: its first and last code point, and its name.
//
//go:embed blocks.txt
var blocks string

// looseName reduces the name of a property to what counts in it: letters, in lower case, and digits.
func looseName(name string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' || c == '_' || c == '-' {
			return -1
		}
		return unicode.ToLower(c)
	}, name)
}

// findBlock returns the range of a Unicode block.
func findBlock(name string) (span charRange, ok bool) {
	wanted := looseName(name)
	switch wanted { // earlier names, which .NET and ICU both keep
	case "greek":
		wanted = "greekandcoptic"
	case "privateuse":
		wanted = "privateusearea"
	case "combiningmarksforsymbols":
		wanted = "combiningdiacriticalmarksforsymbols"
	}
	for line := range strings.Lines(blocks) {
		if looseName(line[strings.LastIndexByte(line, ' ')+1:len(line)-1]) == wanted {
			_, err := fmt.Sscanf(line, "%X %X", &span.first, &span.last)
			return span, err == nil
		}
	}
	return charRange{}, false
}

// The members of ICU's classes, in the syntax of regexp2.
const (
	icuAlphabetic = `\p{L}\p{Nl}\p{Other_Alphabetic}\p{Other_Lowercase}\p{Other_Uppercase}`
	icuWord       = icuAlphabetic + `\p{M}\p{Nd}\p{Pc}\u200C\u200D`
	icuBlank      = `\t\p{Zs}`
	icuLineEnd    = `\n-\r\x85\u2028\u2029`
	icuGraphic    = `\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`
)

// posixMembers returns the members of a class such as [:alpha:] as ICU defines it, or "".
func posixMembers(name string) string {
	switch looseName(name) {
	case "alpha", "alphabetic":
		return icuAlphabetic
	case "alnum":
		return icuAlphabetic + `\p{Nd}`
	case "word":
		return icuWord
	case "lower", "lowercase":
		return `\p{Ll}\p{Other_Lowercase}`
	case "upper", "uppercase":
		return `\p{Lu}\p{Other_Uppercase}`
	case "blank":
		return icuBlank
	case "space", "whitespace", "wspace":
		return `\s`
	case "graph":
		return icuGraphic
	case "print":
		return icuGraphic + `\p{Zs}`
	case "xdigit":
		return `\p{Nd}\p{Hex_Digit}`
	case "ascii":
		return `\x00-\x7F`
	case "any", "all":
		return anyMembers
	}
	return ""
}

// icuProperty returns the class that stands between the braces of \p{…}.
func icuProperty(text string) (class, error) {
	name, value, hasValue := strings.Cut(text, "=")
	var members string
	negated := false
	switch key := looseName(name); {
	case !hasValue:
		members = bareProperty(name)
	case key == "gc" || key == "generalcategory":
		members = categoryMembers(value)
	case key == "sc" || key == "script":
		members = scriptMembers(value)
	case key == "scx" || key == "scriptextensions":
		members = ecmaMembers("scx=", value)
	case key == "blk" || key == "block":
		members = blockMembers(value)
	default:
		switch looseName(value) {
		case "n", "no", "f", "false":
			negated = true
			members = bareProperty(name)
		case "y", "yes", "t", "true":
			members = bareProperty(name)
		}
	}
	if members == "" {
		return class{}, fmt.Errorf("unknown property %s", grammar.Quote(text))
	}
	return class{members: members}.negatedIf(negated), nil
}

// bareProperty returns the members of a category, script, block or binary property, or "".
func bareProperty(name string) string {
	for _, find := range []func(string) string{posixMembers, categoryMembers, binaryMembers, scriptMembers} {
		if members := find(name); members != "" {
			return members
		}
	}
	if block, ok := strings.CutPrefix(name, "In"); ok {
		return blockMembers(block)
	}
	if rest, ok := strings.CutPrefix(name, "Is"); ok && !strings.HasPrefix(rest, "Is") {
		return bareProperty(rest)
	}
	return ""
}

func blockMembers(name string) string {
	span, ok := findBlock(name)
	if !ok {
		return ""
	}
	return span.String()
}

func categoryMembers(name string) string {
	if alias := findName(unicode.CategoryAliases, name); alias != "" {
		name = unicode.CategoryAliases[alias]
	}
	return propertyEscape(findName(unicode.Categories, name))
}

func scriptMembers(name string) string {
	if script := findName(unicode.Scripts, name); script != "" {
		return propertyEscape(script)
	}
	return ecmaMembers("sc=", name)
}

func binaryMembers(name string) string {
	if property := findName(unicode.Properties, name); property != "" {
		return propertyEscape(property)
	}
	return ecmaMembers("", name)
}

func propertyEscape(name string) string {
	if name == "" {
		return ""
	}
	return `\p{` + name + `}`
}

// findName returns the key of a table that matches name loosely, or "".
func findName[T any](table map[string]T, name string) string {
	if _, ok := table[name]; ok {
		return name
	}
	wanted := looseName(name)
	for key := range table {
		if looseName(key) == wanted {
			return key
		}
	}
	return ""
}

// ecmaMembers lists the ranges of a property that Go has no table for, such as
// Emoji or the script Grek, or returns "". regexp2 knows these in its JavaScript mode only.
func ecmaMembers(prefix, name string) string {
	words := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) })
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	options := syntax.ParseOptions{RegexOptions: syntax.ECMAScript | syntax.Unicode}
	tree, err := syntax.Parse(propertyEscape(prefix+strings.Join(words, "_")), options)
	if err != nil || tree.Root.Children[0].Set == nil {
		return ""
	}
	set := tree.Root.Children[0].Set
	var members strings.Builder
	for c := rune(0); c <= unicode.MaxRune; c++ {
		if !set.Contains(c) {
			continue
		}
		span := charRange{first: c}
		for c < unicode.MaxRune && set.Contains(c+1) {
			c++
		}
		span.last = c
		members.WriteString(span.String())
	}
	return members.String()
}
