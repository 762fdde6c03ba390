package project

import (
	"errors"
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/grammar"
)

// findNoBreakSpace returns the offset of a no-break space before or after one of the format's keys, or -1.
// Text that is copied from a web page has them, and the errors that they cause do not show why.
func findNoBreakSpace(text string) int {
	const noBreakSpace = "\u00A0"
	keys := slices.Concat(fileKeys.allowed, tagKeys.allowed, filterKeys.allowed)
	offset := 0
	for line := range strings.Lines(text) {
		key, rest, _ := strings.Cut(line, ":")
		name := strings.TrimLeft(key, "- "+noBreakSpace)
		if slices.Contains(keys, name) && (strings.Contains(key, noBreakSpace) || strings.HasPrefix(rest, noBreakSpace)) {
			return offset + strings.Index(line, noBreakSpace)
		}
		offset += len(line)
	}
	return -1
}

// loadDocument returns the root of the file's one document, or nil if the file is empty.
func (d *decoder) loadDocument() (*yaml.Node, error) {
	loader, err := yaml.NewLoader(strings.NewReader(blankVersionDirective(d.source.Text)))
	if err != nil {
		return nil, err
	}
	var root *yaml.Node
	for {
		node := &yaml.Node{}
		if err := loader.Load(node); errors.Is(err, io.EOF) {
			return root, nil
		} else if err != nil {
			return nil, d.syntaxError(err)
		}
		if node.Kind == yaml.DocumentNode {
			node = node.Content[0]
		}
		if isNull(node) {
			continue
		}
		if root != nil {
			return nil, d.source.Errorf(grammar.KindData, d.offsetOf(node), "a project file has one YAML document, "+
				"and a second starts here")
		}
		root = node
	}
}

// blankVersionDirective makes a comment of "%YAML 1.2", which the parser refuses although it reads that version.
func blankVersionDirective(text string) string {
	if rest, ok := strings.CutPrefix(text, "%YAML 1.2"); ok {
		return "#YAML 1.2" + rest
	}
	return text
}

// syntaxError locates an error of the YAML parser. Most come from a template or pattern that lacks quotes.
func (d *decoder) syntaxError(err error) error {
	bad, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return d.source.Errorf(grammar.KindData, 0, "this is not valid YAML: %w", err)
	}
	at := d.lines.offset(bad.Mark.Line, bad.Mark.Column)
	if strings.Contains(bad.Message, "control characters") {
		at = bad.Mark.Index
	} else if strings.Contains(bad.ContextMsg, "quoted scalar") && strings.Contains(bad.Message, "end of stream") {
		opener := d.lines.offset(bad.ContextMark.Line, bad.ContextMark.Column)
		return d.source.Errorf(grammar.KindData, opener, "this quote is never closed")
	}
	line := d.source.Text[d.lines.offset(bad.Mark.Line, 1):d.lines.offset(bad.Mark.Line+1, 1)]
	_, value, _ := strings.Cut(line, ": ")
	advice := ""
	switch {
	case strings.HasPrefix(strings.TrimLeft(line, " "), "\t"):
		advice = "; indent with spaces, not tabs"
	case strings.ContainsAny(value, `{*"'`) || strings.Contains(value, ": "):
		advice = "; " + quoteAdvice
	}
	return d.source.Errorf(grammar.KindData, at, "this is not valid YAML: %s%s", bad.Message, advice)
}

const quoteAdvice = `put text that starts with "{" or "*", or that holds ": ", in single quotes or below "|-"`
