package library

import (
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

func linkFilters() []filter {
	return []filter{{
		name:    "wikilink",
		params:  "[:alias]",
		doc:     "Makes a wikilink of text, or an array of them of an array or of an object's keys.",
		example: `{{ "Tides" | wikilink:"the table" }}`,
		result:  "[[Tides|the table]]",
		maxArgs: 1,
		run:     wikilink,
	}, {
		name:    "embed",
		params:  "[:alias]",
		doc:     "Is wikilink with a ! before each link.",
		example: `{{ "chart.png" | embed:"320" }}`,
		result:  "![[chart.png|320]]",
		maxArgs: 1,
		run:     embed,
	}, {
		name:    "link",
		params:  "[:text]",
		doc:     "Makes a link to a URL, or a line with one for each item of an array or key of an object.",
		example: `{{ "my notes.md" | link:"notes" }}`,
		result:  "[notes](my%20notes.md)",
		maxArgs: 1,
		run:     onInput(link),
		review:  reviewLabel,
	}, {
		name:    "image",
		params:  "[:alt]",
		doc:     "Makes an image of a URL, or an array of them of an array or of an object's keys.",
		example: `{{ "pier.jpg" | image:"The pier" }}`,
		result:  "![The pier](pier.jpg)",
		maxArgs: 1,
		run:     onInput(image),
		review:  reviewLabel,
	}, fragmentLinkFilter()}
}

// A linker makes one kind of link of each part of an input.
type linker struct {
	call
	// label goes with a target that is plain text or an item of an array.
	label string
	link  func(label, target string) string
	// memberLink is for a member of an object, whose key is the target and whose value the label.
	memberLink func(label, target string) string
	// skipsScalars leaves text alone that is a JSON number, string, boolean or null.
	skipsScalars bool
	// checksScheme warns of a target that link leaves out.
	checksScheme bool
	// groupsItems joins the links that come from one item of an array by commas.
	groupsItems bool

	made  budget
	links []any
}

// linkText gives the link for plain text.
func (l *linker) linkText(plain string) (string, error) {
	if js.IsBlank(plain) {
		return plain, nil
	}
	_, isJSON, err := l.jsonScalar(plain)
	if err != nil {
		return "", err
	}
	if isJSON && l.skipsScalars {
		return plain, l.r.Warnf("%s gets no link, because it is read as a JSON value", grammar.Quote(plain))
	}
	made, err := l.makeLink(l.link, l.label, plain)
	if isJSON && strings.HasPrefix(made, "[[") {
		js.MarkLink(l.r, made)
	}
	return made, err
}

func (l *linker) makeLink(link func(label, target string) string, label, target string) (string, error) {
	if l.checksScheme && isUnsafeURL(target) {
		if err := l.r.Warnf("the URL %s is left out, because of its scheme", grammar.Quote(target)); err != nil {
			return "", err
		}
	}
	return js.Interruptibly(l.r, len(label)+len(target), func() string { return link(label, target) })
}

// linkAll gives the links for an array or an object.
func (l *linker) linkAll(collection any) ([]any, error) {
	l.made.r = l.r
	l.links = []any{}
	items, isArray := value.Items(collection)
	if !isArray {
		err := l.addMembers(collection, 1)
		return l.links, err
	}
	for _, item := range items {
		if err := l.addItem(js.Plain(item)); err != nil {
			return nil, err
		}
	}
	return l.links, nil
}

func (l *linker) addItem(item any) error {
	if !js.IsCollection(item) {
		if !js.Truth(item) {
			return l.add("")
		}
		return l.addLink(l.link, l.label, item)
	}
	start := len(l.links)
	if err := l.addMembers(item, 2); err != nil || !l.groupsItems {
		return err
	}
	group, err := l.join(l.links[start:], ",")
	l.links = append(l.links[:start], group)
	return err
}

// addMembers flattens nested objects, and arrays by their positions.
func (l *linker) addMembers(collection any, depth int) error {
	if err := descend(l.r, depth, value.Len(collection)); err != nil {
		return err
	}
	entries, err := js.Entries(l.r, collection)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if js.IsCollection(entry.Value) {
			err = l.addMembers(entry.Value, depth+1)
		} else {
			err = l.addLink(l.memberLink, entry.Value, entry.Key)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *linker) addLink(link func(label, target string) string, label, target any) error {
	labelText, err := l.stringOf(label)
	if err != nil {
		return err
	}
	targetText, err := l.stringOf(target)
	if err != nil {
		return err
	}
	made, err := l.makeLink(link, labelText, targetText)
	if err != nil {
		return err
	}
	return l.add(made)
}

func (l *linker) add(link string) error {
	l.links = append(l.links, link)
	if err := l.r.Limits().CheckItems(len(l.links)); err != nil {
		return err
	}
	return l.made.spend(link)
}

func wikilink(c call) (any, error) {
	in, err := c.engineInput()
	if err != nil {
		return nil, err
	}
	return c.wikilinks(in, "", c.knap)
}

func embed(c call) (any, error) {
	in, err := c.typedInput()
	if err != nil {
		return nil, err
	}
	return c.wikilinks(in, "!", true)
}

func (c call) wikilinks(in input, prefix string, skipsScalars bool) (string, error) {
	l := linker{
		call:         c,
		label:        c.args.text(0, ""),
		link:         func(alias, target string) string { return prefix + markdown.Wikilink(alias, target) },
		memberLink:   func(alias, target string) string { return prefix + markdown.Wikilink("", target+"|"+alias) },
		skipsScalars: skipsScalars,
	}
	if in.collection == nil {
		return l.linkText(in.plain)
	}
	links, err := l.linkAll(in.collection)
	if err != nil {
		return "", err
	}
	return c.json(links)
}

// urlLinker is for link and image. Web Clipper escapes only labels that come from the data.
func (c call) urlLinker(label string, clipperLink, knapLink func(label, target string) string) linker {
	l := linker{call: c, label: c.args.text(0, label), checksScheme: c.knap, skipsScalars: c.knap}
	if c.knap {
		l.link, l.memberLink = knapLink, knapLink
		return l
	}
	l.link = clipperLink
	l.memberLink = func(label, target string) string { return clipperLink(markdown.EscapeBrackets(label), target) }
	return l
}

func link(c call, in input) (any, error) {
	l := c.urlLinker("link", markdown.Link, escapedLink)
	l.groupsItems = true
	if in.collection == nil {
		return l.linkText(in.plain)
	}
	links, err := l.linkAll(in.collection)
	if err != nil {
		return nil, err
	}
	return c.join(links, "\n")
}

func image(c call, in input) (any, error) {
	l := c.urlLinker("", markdown.Image, func(alt, target string) string { return "!" + escapedLink(alt, target) })
	if in.collection == nil {
		return l.linkText(in.plain)
	}
	return l.linkAll(in.collection)
}
