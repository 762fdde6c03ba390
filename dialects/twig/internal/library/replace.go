package library

import (
	"errors"
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

var errPairs = errors.New(`it takes pairs in quotes, such as :"old":"new"`)

// pairOf reads an argument of replace. A lone search is a pair without a replacement.
func pairOf(arg any) arguments {
	if pair, ok := arg.(Parts); ok {
		return arguments(pair)
	}
	return arguments{arg}
}

// checkPairs wants literal searches in quotes. A variable may hold any value.
func checkPairs(args []any) error {
	if len(args) == 0 {
		return errPairs
	}
	for _, arg := range args {
		if _, quoted := pairOf(arg)[0].(string); !quoted {
			return errPairs
		}
	}
	return nil
}

func replacePairs(r *interp.Render, s string, args arguments) (string, error) {
	for _, arg := range args {
		pair, err := pairOf(arg).flattened(r)
		if err != nil {
			return "", err
		}
		if !js.IsScalar(pair[0]) && pair[0] != nil {
			return "", errPairs
		}
		if len(pair) > 2 {
			if err := r.Warnf(`replace ignores what follows the second ":" of a pair; put a comma between pairs`); err != nil {
				return "", err
			}
		}
		if s, err = replaceOne(r, s, pair.text(0, ""), unescapeAgain(pair.text(1, ""))); err != nil {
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
		} else if err != nil {
			return "", err
		}
		return re.Substitute(r, s, strings.Contains(letters, "g"), replacement, regex.NotationJavaScript)
	}
	// At home these few searches are split and joined, and the rest become patterns, which expand $.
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

// compileWithLetters compiles a pattern with JavaScript's flags.
func compileWithLetters(r *interp.Render, pattern, letters string) (*regex.Regexp, error) {
	flags := regex.JavaScript | regex.Units
	for i, letter := range letters {
		if strings.ContainsRune(letters[:i], letter) {
			return nil, fmt.Errorf("the flag %c is given twice", letter)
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
	return regex.Compile(r, pattern, flags)
}

// unescapeAgain resolves the backslashes that a string still has, as replace does at home.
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
