package datafile

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// A Format is a notation for data.
type Format string

// The formats, as --format names them.
const (
	JSON      Format = "json"
	JSONC     Format = "jsonc"
	JSONLines Format = "jsonl"
	YAML      Format = "yaml"
	TOML      Format = "toml"
	CSV       Format = "csv"
	TSV       Format = "tsv"
	Env       Format = "env"
	Markdown  Format = "markdown"
)

// FormatNames lists the formats for a message.
const FormatNames = "json, jsonc, jsonl, yaml, toml, csv, tsv, env or markdown"

// ParseFormat returns the format of a name or extension, in any case.
func ParseFormat(name string) (Format, error) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(name, "."))); format {
	case JSON, JSONC, JSONLines, YAML, TOML, CSV, TSV, Env, Markdown:
		return format, nil
	case "ndjson", "jsonlines":
		return JSONLines, nil
	case "yml":
		return YAML, nil
	case "tab":
		return TSV, nil
	case "dotenv":
		return Env, nil
	case "md", "mdx", "mdown":
		return Markdown, nil
	}
	return "", fmt.Errorf("unknown data format %q; use %s", name, FormatNames)
}

// FormatOf returns the format that a file's name stands for, if it has one.
func FormatOf(path string) (Format, bool) {
	if format, err := ParseFormat(filepath.Ext(path)); err == nil {
		return format, true
	}
	if strings.HasPrefix(strings.ToLower(filepath.Base(path)), ".env.") {
		return Env, true
	}
	return "", false
}

// settleFormat chooses the format, and reports the faults that a file of any format can have.
func (in *input) settleFormat() (Format, error) {
	format, err := in.chooseFormat()
	if format == Markdown { // in which any text is valid
		return format, in.takeError(err)
	}
	text := strings.TrimLeft(in.text, whiteSpace)
	start := len(in.text) - len(text)
	switch {
	case strings.HasPrefix(text, "```"):
		err = in.errorf(start, "the data is wrapped in a Markdown code fence; remove the lines of ```")
	case err == nil && isMarkup(text):
		err = in.errorf(start, "%s", foreignFormat{name: "XML or HTML"}.refusal())
	case text == "" && in.atEnd() && format != JSON && format != JSONC: // to JSON it is an error
		in.warnf(0, "the file is empty")
	}
	return format, in.takeError(err)
}

// chooseFormat goes by the options, else by the name, else by the text.
func (in *input) chooseFormat() (Format, error) {
	if in.opts.Format != "" {
		return ParseFormat(string(in.opts.Format))
	}
	if format, known := FormatOf(in.src.Name); known {
		return format, nil
	}
	if strings.HasPrefix(in.text, "{") {
		in.loadRecord(lineSize) // only a whole line tells JSON Lines from JSON
	}
	format := sniff(in.text, in.stream != nil)
	if in.opts.Table.describesLayout() && format != JSON && format != JSONLines && format != YAML {
		return CSV, nil
	}
	foreign, isForeign := foreignFormatOf(in.src.Name)
	switch {
	case isForeign && format != JSON && format != Markdown && !slices.Contains(foreign.resembles, format):
		return "", in.errorf(0, "%s", foreign.refusal())
	case strings.HasPrefix(in.text, "<") && !strings.HasPrefix(in.text, "<<") && format != CSV, isMarkup(in.text):
		return "", in.errorf(0, "%s", foreignFormat{name: "XML or HTML"}.refusal())
	case format == "":
		return "", in.errorf(0, "cannot tell the format of this data; name it with --format: %s", FormatNames)
	case format == TOML, format == CSV, format == Env, format == Markdown:
		in.warnf(0, "the format is not named, so the data is read as %s; name it with --format", format)
	}
	return format, nil
}

func isMarkup(text string) bool {
	start := strings.ToLower(text[:min(len(text), len("<!doctype"))])
	return strings.HasPrefix(start, "<?xml") || strings.HasPrefix(start, "<html") || start == "<!doctype"
}

// A foreignFormat is one that people have data in, and that this package does not read.
type foreignFormat struct {
	name string
	// resembles lists the formats that a simple file of this one is valid in.
	resembles []Format
	// converter is a command that turns the file into JSON, if a usual one exists.
	converter string
}

func foreignFormatOf(path string) (foreignFormat, bool) {
	const plutil = "plutil -convert json"
	switch strings.ToLower(filepath.Ext(path)) {
	case ".plist", ".stringsdict", ".entitlements":
		return foreignFormat{name: "a property list", converter: plutil}, true
	case ".strings":
		return foreignFormat{name: "a .strings file", converter: plutil}, true
	case ".xml", ".rss", ".atom", ".opml", ".xliff", ".storyboard", ".xib":
		return foreignFormat{name: "XML"}, true
	case ".html", ".htm":
		return foreignFormat{name: "HTML"}, true
	case ".ini":
		return foreignFormat{name: "INI", resembles: []Format{TOML, Env}}, true
	case ".properties":
		return foreignFormat{name: "a Java properties file", resembles: []Format{TOML, Env, YAML}}, true
	case ".json5":
		return foreignFormat{name: "JSON5"}, true
	case ".hcl", ".tf", ".tfvars":
		return foreignFormat{name: "HCL", resembles: []Format{TOML, Env}}, true
	}
	return foreignFormat{}, false
}

func (f foreignFormat) refusal() string {
	advice := "convert it to JSON, YAML, TOML or CSV"
	if f.converter != "" {
		advice = "convert it with " + f.converter
	}
	return fmt.Sprintf("this is %s, a format that is not read; %s", f.name, advice)
}

// explainForeignFormat names the real format in the error of a file that was read as one that it resembles.
func (in *input) explainForeignFormat(err error) error {
	foreign, isForeign := foreignFormatOf(in.src.Name)
	located, isLocated := errors.AsType[*grammar.Error](err)
	if !isForeign || !isLocated || in.opts.Format != "" || located.Kind != grammar.KindData {
		return err
	}
	if _, isValid := errors.AsType[*NotListError](err); !isValid {
		located.Msg = foreign.refusal()
	}
	return err
}

// refuseBinary names the files that are most often taken for text.
func (in *input) refuseBinary(head []byte) error {
	start := string(head[:min(len(head), 16)])
	var problem string
	switch {
	case strings.HasPrefix(start, "PK\x03\x04"), strings.HasPrefix(start, "\xD0\xCF\x11\xE0"):
		problem = "this is a workbook or an archive, not text; save the sheet as CSV"
	case strings.HasPrefix(start, "\x1F\x8B"):
		problem = "this file is compressed with gzip; unpack it first"
	case strings.HasPrefix(start, "bplist0"):
		propertyList, _ := foreignFormatOf(".plist")
		problem = propertyList.refusal()
	case strings.HasPrefix(start, "SQLite format 3\x00"):
		problem = foreignFormat{name: "an SQLite database"}.refusal()
	case strings.HasPrefix(start, "PAR1\x15"):
		problem = foreignFormat{name: "Parquet"}.refusal()
	case strings.HasPrefix(start, "%PDF-"):
		problem = foreignFormat{name: "PDF"}.refusal()
	default:
		return nil
	}
	return in.errorf(0, "%s", problem)
}
