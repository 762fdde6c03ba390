package datafile

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// An envReader reads lines of NAME=value. Every value stays text.
type envReader struct {
	*input
	settings *value.Map
}

func (in *input) readEnv() (any, error) {
	e := envReader{input: in, settings: &value.Map{}}
	for e.skip(whiteSpace) {
		if e.text[e.pos] == '#' {
			e.pos += len(e.restOfLine())
			continue
		}
		start := e.pos
		name, err := e.readName()
		if err != nil {
			return nil, err
		}
		text, err := e.readValue()
		if err != nil {
			return nil, err
		}
		if _, repeated := e.settings.Get(name); repeated {
			e.warnf(start, "%s is set again; its last value is used", grammar.Quote(name))
		}
		e.settings.Set(name, text)
	}
	return e.settings, nil
}

// readName reads up to and past the equals sign.
func (e envReader) readName() (string, error) {
	before, _, hasEquals := strings.Cut(e.restOfLine(), "=")
	words := strings.Fields(before)
	if len(words) == 2 && words[0] == "export" {
		words = words[1:]
	}
	if !hasEquals || len(words) != 1 || !isBareKey(words[0]) {
		return "", e.errorf(e.pos, "expected NAME=value, with a name of letters, digits and underscores")
	}
	e.pos += len(before) + len("=")
	return words[0], nil
}

func (e envReader) readValue() (string, error) {
	start := e.pos
	line := e.restOfLine()
	if e.skip(blanks) && strings.IndexByte("\"'`", e.text[e.pos]) >= 0 {
		return e.readQuotedParts()
	}
	e.pos = start + len(line)
	for _, commentStart := range []string{" #", "\t#"} {
		line, _, _ = strings.Cut(line, commentStart)
	}
	e.reportUnexpanded(start, line)
	return strings.Trim(line, blanks), nil
}

// readQuotedParts reads a value in quotes. Like a shell it joins the parts by
// which one kind of quote gets into a value: see [envReader.readQuote]. Two
// parts in the same quotes are refused, since YAML and SQL read them otherwise.
func (e envReader) readQuotedParts() (string, error) {
	var joined strings.Builder
	for {
		opener := e.pos
		part, err := e.readQuote()
		if err != nil {
			return "", err
		}
		joined.WriteString(part)
		closed := e.pos
		for hasAnyPrefix(e.text[e.pos:], `\'`, `\"`) {
			joined.WriteByte(e.text[e.pos+1])
			e.pos += 2
		}
		if hasAnyPrefix(e.text[e.pos:], `'`, `"`) && (e.pos > closed || e.text[e.pos] != e.text[opener]) {
			continue
		}
		if !e.skip(blanks) || e.text[e.pos] == '\n' || e.text[e.pos] == '#' {
			return joined.String(), nil
		}
		if strings.Contains(e.text[opener:closed], "\n") {
			return "", e.errorf(opener, unclosedQuote)
		}
		return "", e.errorf(e.pos, "text follows the closing quote; put the whole value in one pair of quotes")
	}
}

// readQuote reads one pair of quotes, which may span lines. Only double quotes
// have escapes, so a shell script closes single quotes to write one with a backslash.
func (e envReader) readQuote() (string, error) {
	const escapeLetters, escapedBytes = `nrt"\$`, "\n\r\t\"\\$"
	opener := e.pos
	quote := e.text[opener]
	var text []byte
	for e.pos++; e.pos < len(e.text) && e.text[e.pos] != quote; e.pos++ {
		c := e.text[e.pos]
		if c == '\\' && quote == '"' && e.pos+1 < len(e.text) {
			if i := strings.IndexByte(escapeLetters, e.text[e.pos+1]); i >= 0 {
				c = escapedBytes[i]
				e.pos++
			}
		}
		if !strings.HasPrefix(e.text[e.pos:], "\r\n") {
			text = append(text, c)
		}
	}
	if e.pos == len(e.text) {
		return "", e.errorf(opener, unclosedQuote)
	}
	if quote == '"' {
		e.reportUnexpanded(opener, e.text[opener:e.pos])
	}
	e.pos++
	return string(text), nil
}

// shellReference matches $NAME and $(command), unless a backslash comes before.
var shellReference = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[^\\])(\$(?:\w+|\([^()]+\)))`)
})

// reportUnexpanded tells of what a shell would have replaced in the text at an offset.
func (e envReader) reportUnexpanded(offset int, text string) {
	const advice = " is not expanded and stays as it is; put the value in single quotes to say so"
	if !strings.Contains(text, "$") {
		return
	}
	if i := strings.Index(text, "${"); i >= 0 && !strings.HasSuffix(text[:i], `\`) {
		e.warnf(offset+i, "${…}"+advice)
		return
	}
	// Passwords hold dollar signs too, so a bare name counts only if it is known.
	for _, match := range shellReference().FindAllStringSubmatchIndex(text, -1) {
		reference := text[match[2]:match[3]]
		name := reference[1:]
		_, isSet := e.settings.Get(name)
		if isSet || name[0] == '(' || slices.Contains([]string{"HOME", "PATH", "PWD", "USER"}, name) {
			e.hintf(offset+match[2], "%s"+advice, grammar.Quote(reference))
		}
	}
}
