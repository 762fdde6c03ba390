package project

import (
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// The keys of the three kinds of mapping. A test holds schema.json equal to them.
var (
	fileKeys = keySet{
		owner: "a project file",
		allowed: []string{
			"version", "dialect", "files", "include", "data",
			"trim", "engine", "flat_scope", "wiki_page", "escape", "strict",
			"tags", "filters",
		},
	}
	tagKeys = keySet{
		owner:    "a tag",
		allowed:  []string{"syntax", "summary", "body", "clauses", "gives", "template"},
		required: []string{"syntax", "template"},
	}
	filterKeys = keySet{
		owner:    "a filter",
		allowed:  []string{"name", "summary", "params", "template"},
		required: []string{"name", "template"},
	}
)

// widensReach reports whether a key is named after a flag that lets a template reach or use more.
// No project file has such keys, and the error says so rather than suggest another spelling.
func widensReach(key string) bool {
	key = strings.ReplaceAll(key, "-", "_")
	flags := []string{"allow_host", "web_dir", "env", "model", "provider", "endpoint", "timeout", "limits"}
	return slices.Contains(flags, key) || strings.HasPrefix(key, "max_")
}

// readVersion reports whether the rest of the file can be read. A later version may have any keys.
func (d *decoder) readVersion(root *yaml.Node) bool {
	for i := 0; root.Kind == yaml.MappingNode && i < len(root.Content); i += 2 {
		if root.Content[i].Value != "version" {
			continue
		}
		node := followAlias(root.Content[i+1])
		version, err := strconv.Atoi(node.Value)
		switch {
		case err != nil || node.ShortTag() != "!!int" || version < 1:
			d.errorf(node, "the version must be the number %d", latestVersion)
		case version > latestVersion:
			d.errorf(node, "this file has version %d of the format, and this patois reads only version %d; update patois",
				version, latestVersion)
			return false
		}
	}
	return true
}

func (d *decoder) readFile(root *yaml.Node) {
	if !d.readVersion(root) {
		return
	}
	keys := d.mapping(root, fileKeys)
	dialect := d.readDialect(keys["dialect"])
	d.readPatterns(keys["files"], keys["dialect"].isSet())
	d.file.Include = d.readPaths(keys["include"], true)
	d.file.Data = d.readPaths(keys["data"], false)
	d.readSettings(keys, dialect)
	for _, item := range d.list(keys["tags"]) {
		d.file.Tags = append(d.file.Tags, d.readTag(item))
	}
	declared := map[string]bool{}
	for _, item := range d.list(keys["filters"]) {
		d.file.Filters = append(d.file.Filters, d.readFilter(item, declared))
	}
}

// readDialect returns the file's dialect. It has no name if the file gives none, or an unknown one.
func (d *decoder) readDialect(e entry) interp.Dialect {
	name, ok := d.text(e)
	if !ok {
		return interp.Dialect{}
	}
	dialect, err := d.lookupDialect(name)
	if err != nil {
		d.errorf(e.value, "%w", err)
	}
	d.file.Dialect = dialect.Name
	return dialect
}

func (d *decoder) readPatterns(e entry, hasDialect bool) {
	items := d.textList(e)
	if len(items) > 0 && !hasDialect {
		d.errorf(e.key, `"files" needs the key "dialect", which says what those files are`)
	}
	for _, item := range items {
		if _, err := path.Match(item.Value, ""); err != nil {
			d.errorf(item, "%s is not a pattern of file names, such as *.html", grammar.Quote(item.Value))
		}
		d.file.patterns = append(d.file.patterns, item.Value)
	}
}

func (d *decoder) readPaths(e entry, wantDir bool) []string {
	var paths []string
	for _, item := range d.textList(e) {
		d.file.paths = append(d.file.paths, namedPath{written: item.Value, offset: d.offsetOf(item), wantDir: wantDir})
		paths = append(paths, d.file.resolve(item.Value))
	}
	return paths
}

func (d *decoder) readSettings(keys entries, dialect interp.Dialect) {
	// only returns the entry of a setting that one dialect has, and refuses it in a file for another.
	only := func(owner, key string) entry {
		e := keys[key]
		if e.isSet() && dialect.Name != "" && dialect.Name != owner {
			d.errorf(e.key, "%q is for %s, but this file's dialect is %s", key, owner, dialect.Name)
		}
		return e
	}
	settings := &d.file.Settings
	settings.Trim = parseText(d, only("stencil", "trim"), stencil.ParseTrim)
	settings.Engine = parseText(d, only("twig", "engine"), twig.ParseEngine)
	settings.FlatScope = d.boolean(only("mindtouch", "flat_scope"))
	settings.WikiPage = d.boolean(only("mindtouch", "wiki_page"))
	d.file.Strict = d.boolean(keys["strict"])

	escape := keys["escape"]
	switch mode, ok := d.text(escape); {
	case !ok:
	case mode != "html" && mode != "none":
		d.errorf(escape.value, `"escape" must be html or none`)
	case dialect.Rules.Escaper != nil:
		d.errorf(escape.key, `%s escapes HTML by itself, so "escape" is not for it`, dialect.Name)
	default:
		d.file.EscapeHTML = mode == "html"
	}
}

// parseText reads an entry whose text is the name of a choice.
func parseText[T any](d *decoder, e entry, parse func(string) (T, error)) T {
	var choice T
	text, ok := d.text(e)
	if !ok {
		return choice
	}
	choice, err := parse(text)
	if err != nil {
		d.errorf(e.value, "%w", err)
	}
	return choice
}

func (d *decoder) readTag(node *yaml.Node) interp.DeclaredTag {
	keys := d.mapping(node, tagKeys)
	tag := interp.DeclaredTag{
		Syntax:   d.embedded(keys["syntax"]),
		Template: d.embedded(keys["template"]),
		Body:     d.readBody(keys["body"]),
		Clauses:  d.readNames(keys["clauses"], "body"),
		Gives:    d.readNames(keys["gives"], "body"),
	}
	tag.Summary, _ = d.text(keys["summary"])
	if tag.Body != interp.ParsedBody && len(tag.Clauses) > 0 {
		d.errorf(keys["clauses"].key, `"clauses" needs "body: true"`)
	}
	if tag.Body != interp.ParsedBody && len(tag.Gives) > 0 {
		d.errorf(keys["gives"].key, `"gives" needs "body: true"`)
	}
	return tag
}

func (d *decoder) readBody(e entry) interp.BodyKind {
	switch {
	case !e.isSet():
	case e.value.Kind == yaml.ScalarNode && e.value.Value == "raw":
		return interp.RawBody
	case e.value.ShortTag() != "!!bool":
		d.errorf(e.value, `"body" must be true, false or raw`)
		return interp.ParsedBody // so that its clauses add no second error
	case d.boolean(e):
		return interp.ParsedBody
	}
	return interp.NoBody
}

// readFilter reads one filter, and adds its name to those that are declared.
func (d *decoder) readFilter(node *yaml.Node, declared map[string]bool) interp.DeclaredFilter {
	keys := d.mapping(node, filterKeys)
	filter := interp.DeclaredFilter{
		Params:   d.readNames(keys["params"], "input"),
		Template: d.embedded(keys["template"]),
	}
	filter.Summary, _ = d.text(keys["summary"])
	name, ok := d.text(keys["name"])
	if !ok {
		return filter
	}
	isBadPart := func(part string) bool { return !isName(part) }
	if slices.ContainsFunc(strings.Split(name, "."), isBadPart) { // a function may be wiki.localize
		d.errorf(keys["name"].value, notANameFormat, grammar.Quote(name))
	} else if declared[name] {
		d.errorf(keys["name"].value, "the filter %q is declared twice", name)
	}
	declared[name] = true
	filter.Name = name
	return filter
}

const notANameFormat = "%s is not a name: use letters, digits and _, and do not start with a digit"

// readNames reads a list of variables' names. Reserved is the variable that the template gets in any case.
func (d *decoder) readNames(e entry, reserved string) []string {
	var names []string
	seen := map[string]bool{}
	for _, item := range d.textList(e) {
		switch name := item.Value; {
		case !isName(name):
			d.errorf(item, notANameFormat, grammar.Quote(name))
		case name == reserved:
			d.errorf(item, "the template gets %q already; choose another name", name)
		case seen[name]:
			d.errorf(item, "%q is in this list twice", name)
		}
		seen[item.Value] = true
		names = append(names, item.Value)
	}
	return names
}

func isName(text string) bool {
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return text != ""
}
