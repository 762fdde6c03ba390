package datafile

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/patois/patois/interp/value"
)

// A Format is a notation for data.
type Format string

// The formats, as --format names them.
const (
	JSON      Format = "json"
	JSONLines Format = "jsonl"
	YAML      Format = "yaml"
	TOML      Format = "toml"
	CSV       Format = "csv"
	TSV       Format = "tsv"
	Env       Format = "env"
)

// FormatNames lists the formats for a message.
const FormatNames = "json, jsonl, yaml, toml, csv, tsv or env"

// ParseFormat returns the format of a name or extension, in any case.
func ParseFormat(name string) (Format, error) {
	switch f := Format(strings.ToLower(strings.TrimPrefix(name, "."))); f {
	case JSON, JSONLines, YAML, TOML, CSV, TSV, Env:
		return f, nil
	case "ndjson", "jsonlines":
		return JSONLines, nil
	case "yml":
		return YAML, nil
	case "tab":
		return TSV, nil
	case "dotenv":
		return Env, nil
	}
	return "", fmt.Errorf("unknown data format %q; use %s", name, FormatNames)
}

// FormatOf returns the format that a file's name stands for, if it has one.
func FormatOf(path string) (Format, bool) {
	if f, err := ParseFormat(filepath.Ext(path)); err == nil {
		return f, true
	}
	if strings.HasPrefix(strings.ToLower(filepath.Base(path)), ".env.") {
		return Env, true
	}
	return "", false
}

// format settles the format, and looks for what is amiss in any.
func (in *input) format() (Format, error) {
	text := strings.TrimLeft(in.text, jsonSpace)
	if strings.HasPrefix(text, "```") {
		return "", in.errorf(len(in.text)-len(text), "the data is wrapped in a Markdown code fence; remove the lines of ```")
	}
	f, err := in.chooseFormat()
	if text == "" && in.complete() && f != JSON { // to JSON it is an error
		in.warnf(0, "the file is empty")
	}
	return f, in.settle(err)
}

// chooseFormat goes by the option, else the name, else the text.
func (in *input) chooseFormat() (Format, error) {
	if in.opts.Format != "" {
		return ParseFormat(string(in.opts.Format))
	}
	if f, ok := FormatOf(in.src.Name); ok {
		return f, nil
	}
	if strings.HasPrefix(in.text, "{") {
		in.extent(lineSize) // only a whole line tells JSON Lines from JSON
	}
	f := sniff(in.text, in.stream != nil)
	switch f {
	case "":
		return "", in.errorf(0, "cannot tell the format of this data; name it with --format: %s", FormatNames)
	case TOML, CSV, Env:
		in.warnf(0, "the format is not named, so the data is read as %s; name it with --format", f)
	}
	return f, nil
}

// sniff tells a format from the first line that is not blank or a comment.
// Where a list is wanted, a single line of JSON is a list of one.
func sniff(text string, wantList bool) Format {
	for text != "" {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case line[0] == '{' || line[0] == '[':
			return sniffBracket(line, strings.TrimSpace(text), wantList)
		default:
			return sniffPlain(line, strings.TrimSpace(text))
		}
	}
	return JSON // which refuses it: no data is most often a command that failed
}

func sniffBracket(line, rest string, wantList bool) Format {
	if rest == "" && (!wantList || line[0] == '[') {
		return JSON
	}
	if isJSON(line) {
		return JSONLines
	}
	if name := strings.Trim(line, "[]"); line[0] == '[' && strings.HasSuffix(line, "]") && isKey(name) {
		return TOML
	}
	return JSON
}

func sniffPlain(line, rest string) Format {
	key, after, assigns := strings.Cut(strings.TrimPrefix(line, "export "), "=")
	before, _, maps := strings.Cut(line+" ", ": ")
	switch {
	case rest == "" && isJSON(line):
		return JSON
	case strings.HasPrefix(line+" ", "- "), strings.HasPrefix(line, "---"), strings.HasPrefix(line, "%YAML"):
		return YAML
	case assigns && strings.EqualFold(key, "sep") && len(after) == 1:
		return CSV
	case assigns && isKey(key):
		return Env
	case assigns && isKey(strings.TrimSpace(key)):
		return TOML
	case maps && !strings.ContainsAny(before, delimiters):
		return YAML
	case strings.ContainsAny(line, delimiters):
		return CSV
	}
	return ""
}

// delimiters are those that a table may have, the likeliest first.
const delimiters = ",;\t|"

func isJSON(text string) bool {
	_, err := value.ParseJSON(text, value.JSONOptions{})
	return err == nil
}
