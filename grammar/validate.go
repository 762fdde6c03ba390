package grammar

import (
	"errors"
	"fmt"
	"path"
	"reflect"
	"strings"
)

// Prepare builds the parsers of a tag now, and not on first use. Its error says
// why the tag's struct can never work, and what to change.
func (p *Parser) Prepare(tag Node) error {
	l := layoutOf(tag)
	if l.pattern == nil {
		if err := p.checkStruct(l); err != nil {
			return fmt.Errorf("tag %s: %w", l.typ, err)
		}
	}
	for _, t := range l.productions() {
		if _, err := parserFor(t); err != nil {
			return err
		}
	}
	return nil
}

func (p *Parser) checkStruct(l *layout) error {
	if word, _ := p.word(l.name); word != l.name || strings.ContainsAny(l.name, " \t") {
		return fmt.Errorf("the language cannot read %q as the name of a tag; quote one word", l.name)
	}
	if l.kind != NoBody && p.lang.Statement != nil {
		return errors.New("statements nest in this language, so a body is part of the grammar; " +
			"use the dialect's own Body type, with `parser:\"@@\"`")
	}
	if err := checkNameComesFirst(l); err != nil {
		return err
	}
	return p.checkFields(l.typ.Elem(), map[reflect.Type]bool{})
}

// checkNameComesFirst refuses a grammar that needs something before the tag's name.
func checkNameComesFirst(l *layout) error {
	var syntax strings.Builder
	for _, field := range reflect.VisibleFields(l.typ.Elem()) {
		syntax.WriteString(parserTag(field) + " ")
	}
	before, _ := firstWord(syntax.String())
	before = strings.TrimRight(before, "( ")
	if !strings.HasSuffix(before, "@@") { // a single @ captures the name itself
		before = strings.TrimRight(before, "@( ")
	}
	if before != "" && !strings.ContainsAny(before, "?*|") {
		return fmt.Errorf("a tag starts with its name, but %s comes before '%s'; move the name to the front", before, l.name)
	}
	return nil
}

// checkFields looks at the fields of a host's struct, and of the host's structs inside it.
func (p *Parser) checkFields(t reflect.Type, seen map[reflect.Type]bool) error {
	if seen[t] {
		return nil
	}
	seen[t] = true
	for field := range t.Fields() {
		if err := p.checkField(field, seen); err != nil {
			return fmt.Errorf("field %s: %w", field.Name, err)
		}
	}
	return nil
}

func (p *Parser) checkField(field reflect.StructField, seen map[reflect.Type]bool) error {
	syntax := parserTag(field)
	inner := field.Type
	for inner.Kind() == reflect.Pointer || inner.Kind() == reflect.Slice {
		inner = inner.Elem()
	}
	isBlock := inner == reflect.TypeFor[Body]() || inner == reflect.TypeFor[Text]()
	switch {
	case field.Type == reflect.TypeFor[*At]():
		return errors.New("embed grammar.At, not a pointer to it")
	case !field.IsExported() && !field.Anonymous && (isBlock || field.Tag.Get("parser") != ""):
		return errors.New("the parser can fill only exported fields; start its name with a capital")
	case isBlock && syntax != "":
		return fmt.Errorf("a *grammar.%s takes no parser tag; move the grammar to another field, "+
			"as in Word bool `parser:\"@'name'\"`", inner.Name())
	case isBlock && field.Type != reflect.PointerTo(inner):
		return fmt.Errorf("a block must be a *grammar.%s", inner.Name())
	case inner == reflect.TypeFor[Node]() && syntax != "" && p.lang.Statement == nil:
		return errors.New("statements do not nest in this language; for a block, use a *grammar.Body without a parser tag")
	case inner.Kind() != reflect.Struct || inner.PkgPath() == ownPackage:
		return nil
	case isLanguagePackage(inner.PkgPath()):
		return p.checkLanguageField(inner, field)
	case syntax != "" || field.Anonymous:
		return p.checkFields(inner, seen)
	case field.IsExported() && reflect.PointerTo(inner).Implements(reflect.TypeFor[Node]()):
		if readLayout(reflect.PointerTo(inner), false).kind != ParsedBody {
			return errors.New("nothing fills it; give it `parser:\"@@\"`, or for a clause give its struct a *grammar.Body")
		}
		return p.checkFields(inner, seen)
	}
	return nil
}

// checkLanguageField looks at a field whose type comes from the grammar of a built-in language.
func (p *Parser) checkLanguageField(t reflect.Type, field reflect.StructField) error {
	own := p.lang.packagePath()
	if isLanguagePackage(own) && t.PkgPath() != own {
		return fmt.Errorf("%s belongs to another dialect; use the types of grammar/%s", t, path.Base(own))
	}
	isClause := readLayoutKind(t) == ParsedBody
	if parserTag(field) == "" && !field.Anonymous && field.IsExported() && !isClause {
		return errors.New("nothing fills it; give it `parser:\"@@\"`")
	}
	return nil
}

func readLayoutKind(t reflect.Type) BodyKind {
	pointer := reflect.PointerTo(t)
	if !pointer.Implements(reflect.TypeFor[Node]()) {
		return NoBody
	}
	return readLayout(pointer, false).kind
}

var ownPackage = reflect.TypeFor[At]().PkgPath()

func isLanguagePackage(pkg string) bool { return strings.HasPrefix(pkg, ownPackage+"/") }

// packagePath returns the package of the language's own structs.
func (lang *Language) packagePath() string {
	for _, d := range lang.Delimiters {
		if d.Output != nil {
			return reflect.TypeOf(d.Output).Elem().PkgPath()
		}
	}
	return ""
}
