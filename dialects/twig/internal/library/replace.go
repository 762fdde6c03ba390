package library

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func replaceFilters() []filter {
	return []filter{{
		name:    "replace",
		params:  `:"old":"new"[,"old":"new"…]`,
		doc:     `Replaces each pair in turn. A search written "/pattern/flags" is a JavaScript regular expression.`,
		example: `{{ "pier 12, gate 7"|replace:"/\d+/g":"#$&","gate":"berth" }}`,
		result:  "pier #12, berth #7",
		maxArgs: anyNumber,
		run:     onText(replacePairs),
		check:   checkPairs,
		review:  reviewPairs,
	}}
}

// ErrPairs is the error for an argument of replace that is not a pair in quotes.
var ErrPairs = errors.New(`it takes pairs in quotes, such as :"old":"new"`)

// partsOf reads an argument of replace. A lone search has one part.
func partsOf(arg any) arguments {
	if pair, ok := arg.(Parts); ok {
		return arguments(pair)
	}
	return arguments{arg}
}

func isPair(arg any) bool {
	_, ok := arg.(Parts)
	return ok
}

// checkPairs wants literal searches in quotes. A variable may hold any value.
func checkPairs(c call) error {
	if len(c.args) == 0 || c.knap && !slices.ContainsFunc(c.args, isPair) {
		return ErrPairs
	}
	for _, arg := range c.args {
		if _, quoted := partsOf(arg)[0].(string); !quoted {
			return ErrPairs
		}
	}
	return nil
}

func reviewPairs(c call) []Remark {
	var remarks []Remark
	for _, arg := range c.args {
		parts := partsOf(arg)
		search, _ := parts.quoted(0)
		switch {
		case len(parts) > 2:
			remarks = append(remarks, remark(CheckWarning, "%s", c.thirdPartProblem())...)
		case len(parts) == 1 && c.knap && slices.ContainsFunc(c.args, isPair):
			remarks = append(remarks, remark(Warning,
				`replace ignores a search without a replacement; write "old":"" to delete text`)...)
		case len(parts) == 1 && !c.knap && search != "":
			remarks = append(remarks, remark(EngineDepends,
				`a search without a replacement deletes text in clipper-1.7, and not in knap-0.6; write "old":""`)...)
		}
		if pattern, letters, isRegex := CutRegex(search); isRegex {
			remarks = append(remarks, reviewRegex(pattern, letters)...)
		}
	}
	return remarks
}

func (c call) thirdPartProblem() string {
	if c.knap {
		return `replace takes what follows the second ":" of a pair into the replacement; put a comma between pairs`
	}
	return `replace ignores what follows the second ":" of a pair; put a comma between pairs`
}

func reviewRegex(pattern, letters string) []Remark {
	flags, err := regexFlags(letters)
	if err == nil {
		err = regex.Check(pattern, flags)
	}
	if err != nil {
		return remark(CheckWarning, "replace changes nothing: %v", err)
	}
	return nil
}

func replacePairs(c call, s string) (string, error) {
	if c.knap && !slices.ContainsFunc(c.args, isPair) {
		return "", ErrPairs
	}
	for _, arg := range c.args {
		parts, err := c.asText(partsOf(arg))
		if err != nil {
			return "", err
		}
		if !js.IsScalar(parts[0]) && parts[0] != nil {
			return "", ErrPairs
		}
		replacement := parts.text(1, "")
		if c.knap && len(parts) == 1 {
			continue
		}
		if len(parts) > 2 {
			if err := c.r.Warnf("%s", c.thirdPartProblem()); err != nil {
				return "", err
			}
		}
		if c.knap && len(parts) > 2 { // it cuts the argument's text at the first colon only
			replacement = strings.Join(parts[1:].texts(), `":"`)
		}
		if err := c.r.Check(); err != nil {
			return "", err
		}
		s, err = replaceOne(c.r, s, parts.text(0, ""), unescapeAgain(replacement))
		if err != nil {
			return "", err
		}
	}
	return s, nil
}

func replaceOne(r *interp.Render, s, search, replacement string) (string, error) {
	if pattern, letters, isRegex := CutRegex(search); isRegex {
		re, err := compileWithLetters(r, pattern, letters)
		if err != nil && r.Catchable(err) {
			return s, r.Warnf("replace changes nothing: %v", err)
		}
		if err != nil {
			return "", err
		}
		return re.Substitute(r, s, strings.Contains(letters, "g"), replacement, regex.NotationJavaScript)
	}
	// The home engine replaces these few searches as plain text. It makes a
	// pattern of any other, so that $& in the replacement is expanded.
	search = unescapeAgain(search)
	verbatim := search == ":" || search == "|" || strings.ContainsAny(search, "\t\r\n")
	if verbatim || search != "" && !strings.Contains(replacement, "$") {
		return text.Replace(r, s, text.Find(s, search), replacement)
	}
	if search == "" && replacement == "" {
		return s, nil
	}
	re, err := regex.Compile(r, search, regex.JavaScript|regex.Literal)
	if err != nil {
		return "", err
	}
	return re.Substitute(r, s, true, replacement, regex.NotationJavaScript)
}

func compileWithLetters(r *interp.Render, pattern, letters string) (*regex.Regexp, error) {
	flags, err := regexFlags(letters)
	if err != nil {
		return nil, err
	}
	return regex.Compile(r, pattern, flags)
}

// regexFlags reads the letters after a JavaScript pattern.
func regexFlags(letters string) (regex.Flags, error) {
	flags := regex.JavaScript | regex.Units
	for i, letter := range letters {
		if strings.ContainsRune(letters[:i], letter) {
			return 0, fmt.Errorf("the flag %c is given twice", letter)
		}
		switch letter {
		case 'i':
			flags |= regex.IgnoreCase
		case 'm':
			flags |= regex.Multiline
		case 's':
			flags |= regex.DotAll
		case 'u':
			flags = flags&^regex.Units | regex.Unicode
		case 'y':
			flags |= regex.Sticky
		}
	}
	return flags, nil
}

// unescapeAgain resolves the backslashes that a string still has, as the home engine's replace does.
func unescapeAgain(s string) string {
	return grammar.Unescape(s, func(b *strings.Builder, rest string) int {
		if i := strings.IndexByte("nrt", rest[0]); i >= 0 {
			b.WriteByte("\n\r\t"[i])
		} else {
			b.WriteByte(rest[0])
		}
		return 1
	})
}

// CutRegex splits text that is shaped /pattern/flags.
func CutRegex(s string) (pattern, flags string, ok bool) {
	end := strings.LastIndexByte(s, '/')
	if end < 2 || s[0] != '/' || strings.Trim(s[end+1:], "gimsuy") != "" {
		return "", "", false
	}
	return s[1:end], s[end+1:], true
}
