package datafile

import (
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

const blanks = " \t\r"

// env reads lines of NAME=value. Every value stays text.
func (in *input) env() (any, error) {
	m := &value.Map{}
	for in.skip(jsonSpace) {
		if in.text[in.pos] == '#' {
			in.pos += len(in.line())
			continue
		}
		start := in.pos
		name, err := in.envName()
		if err != nil {
			return nil, err
		}
		text, err := in.envValue()
		if err != nil {
			return nil, err
		}
		if _, repeated := m.Get(name); repeated {
			in.warnf(start, "%s is set again; its last value is used", grammar.Quote(name))
		}
		m.Set(name, text)
	}
	return m, nil
}

func (in *input) envName() (string, error) {
	before, _, assigns := strings.Cut(in.line(), "=")
	words := strings.Fields(before)
	if len(words) == 2 && words[0] == "export" {
		words = words[1:]
	}
	if !assigns || len(words) != 1 || !isKey(words[0]) {
		return "", in.errorf(in.pos, "expected NAME=value, with a name of letters, digits and underscores")
	}
	in.pos += len(before) + 1
	return words[0], nil
}

func (in *input) envValue() (string, error) {
	start, line := in.pos, in.line()
	if in.skip(blanks) && strings.IndexByte("\"'`", in.text[in.pos]) >= 0 {
		return in.envQuoted()
	}
	in.pos = start + len(line)
	for _, comment := range []string{" #", "\t#"} {
		line, _, _ = strings.Cut(line, comment)
	}
	in.warnUnexpanded(start, line)
	return strings.Trim(line, blanks), nil
}

// envQuoted reads a value in quotes, which may span lines. Only double quotes have escapes.
func (in *input) envQuoted() (string, error) {
	opener, quote := in.pos, in.text[in.pos]
	var text []byte
	for in.pos++; in.pos < len(in.text) && in.text[in.pos] != quote; in.pos++ {
		c := in.text[in.pos]
		if c == '\\' && quote == '"' && in.pos+1 < len(in.text) {
			if i := strings.IndexByte(`nrt"\$`, in.text[in.pos+1]); i >= 0 {
				c = "\n\r\t\"\\$"[i]
				in.pos++
			}
		}
		if !strings.HasPrefix(in.text[in.pos:], "\r\n") {
			text = append(text, c)
		}
	}
	if in.pos == len(in.text) {
		return "", in.errorf(opener, "this quote is never closed")
	}
	if quote == '"' {
		in.warnUnexpanded(opener, in.text[opener:in.pos])
	}
	closer := in.pos
	if in.pos++; in.skip(blanks) && in.text[in.pos] != '\n' && in.text[in.pos] != '#' {
		if strings.Contains(in.text[opener:closer], "\n") {
			return "", in.errorf(opener, "this quote is never closed")
		}
		return "", in.errorf(in.pos, "text follows the closing quote; put the whole value in one pair of quotes")
	}
	return string(text), nil
}

// warnUnexpanded tells of a reference that a shell would have replaced.
func (in *input) warnUnexpanded(offset int, text string) {
	if i := strings.Index(text, "${"); i >= 0 && !strings.HasSuffix(text[:i], `\`) {
		in.warnf(offset+i, "${…} is not expanded and stays as it is; put the value in single quotes to say so")
	}
}
