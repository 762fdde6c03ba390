package library

import (
	"cmp"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func linkFilters() []interp.Func {
	return []interp.Func{{
		Name: "wikilink", Params: "[:alias]", Doc: "Makes a wikilink of text, or an array of them of an array or of an object's keys.",
		Example: `{{ "Tides" | wikilink:"the table" }}`, Result: "[[Tides|the table]]",
		Call: onInput(func(in input, args arguments) (any, error) { return wikilinks(in, args, "") }),
	}, {
		Name: "embed", Params: "[:alias]", Doc: "Is wikilink with a ! before each link.",
		Example: `{{ "chart.png" | embed:"320" }}`, Result: "![[chart.png|320]]",
		Call: embedFilter, Check: func(args []any) error { return arguments(args).countBetween(0, 1) },
	}, {
		Name: "link", Params: "[:text]", Doc: "Makes a link to an address, or a line with one for each item of an array or key of an object.",
		Example: `{{ "my notes.md" | link:"notes" }}`, Result: "[notes](my%20notes.md)",
		Call: onInput(linkFilter),
	}, {
		Name: "image", Params: "[:alt]", Doc: "Makes an image of an address, or an array of them of an array or of an object's keys.",
		Example: `{{ "pier.jpg" | image:"The pier" }}`, Result: "![The pier](pier.jpg)",
		Call: onInput(imageFilter),
	}, {
		Name: "fragment_link", Params: "[:text]", Doc: "Adds to each highlight in an array a link to its words on the page; plain text stays.",
		Example: `{{ "low sun" | fragment_link }}`, Result: "low sun",
		Call: onInput(fragmentLinkFilter),
	}}
}

// A linker makes one kind of link of an input.
type linker struct {
	// label is for a target that is plain text or an item.
	label string
	link  func(label, target string) string
	// memberLink is for a member of an object, whose key is the target.
	memberLink func(label, target string) string

	made  tally
	links []any
}

// apply gives the link for plain text. The links for an array or object go through finish.
func (l linker) apply(in input, finish func(links []any) (any, error)) (any, error) {
	if in.whole == nil {
		if js.TrimSpace(in.plain()) == "" {
			return in.text()
		}
		return l.link(l.label, in.plain()), nil
	}
	l.made.r = in.r
	var err error
	if items, ok := value.Items(in.whole); ok {
		for i := 0; i < len(items) && err == nil; i++ {
			err = l.addItem(items[i])
		}
	} else {
		err = l.addMembers(in.whole, 1)
	}
	if err != nil {
		return nil, err
	}
	return finish(l.links)
}

func (l *linker) addItem(item any) error {
	switch {
	case isCollection(item):
		return l.addMembers(item, 2)
	case !js.Truth(item):
		return l.add("")
	}
	return l.add(l.link(l.label, ArgumentText(item)))
}

// addMembers flattens nested objects, and arrays by their indexes.
func (l *linker) addMembers(whole any, depth int) error {
	r := l.made.r
	if err := cmp.Or(r.Limits().CheckDataDepth(depth), r.Step(value.Len(whole))); err != nil {
		return err
	}
	for key, member := range entriesOf(whole).All() {
		var err error
		if isCollection(member) {
			err = l.addMembers(member, depth+1)
		} else {
			err = l.add(l.memberLink(arguments{member}.text(0, "null"), key))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *linker) add(link string) error {
	_, err := l.made.add(link, l.made.r.Limits().CheckItems(len(l.links)+1))
	l.links = append(l.links, link)
	return err
}

// escapingLabel is for labels that come from the data.
func escapingLabel(link func(label, target string) string) func(label, target string) string {
	return func(label, target string) string { return link(markdown.EscapeBrackets(label), target) }
}

func wikilinks(in input, args arguments, prefix string) (any, error) {
	return linker{
		label:      args.text(0, ""),
		link:       func(alias, target string) string { return prefix + markdown.Wikilink(alias, target) },
		memberLink: func(alias, target string) string { return prefix + markdown.Wikilink("", target+"|"+alias) },
	}.apply(in, func(links []any) (any, error) { return js.CompactJSON.String(in.r, links) })
}

func embedFilter(r *interp.Render, args []any) (any, error) {
	in, err := readInput(r, args[0])
	if err = cmp.Or(arguments(args[1:]).countBetween(0, 1), err); err != nil {
		return nil, err
	}
	if isArray(args[0]) { // being newer, it sees an array of one item too
		in.whole = args[0]
	}
	if in.whole == nil {
		if _, isJSON := in.scalar(); isJSON {
			return in.text()
		}
	}
	alias, err := arguments(args[1:]).flattened(r)
	if err != nil {
		return nil, err
	}
	return wikilinks(in, alias, "!")
}

func linkFilter(in input, args arguments) (any, error) {
	return linker{label: args.text(0, "link"), link: markdown.Link, memberLink: escapingLabel(markdown.Link)}.
		apply(in, func(links []any) (any, error) { return joinItems(in.r, links, "\n") })
}

func imageFilter(in input, args arguments) (any, error) {
	return linker{label: args.text(0, ""), link: markdown.Image, memberLink: escapingLabel(markdown.Image)}.
		apply(in, func(links []any) (any, error) { return links, nil })
}

func fragmentLinkFilter(in input, args arguments) (any, error) {
	if in.whole == nil {
		return in.text()
	}
	address := pageURL(in.r)
	if address == "" {
		s, err := in.text()
		return s, cmp.Or(err, in.r.Warnf("fragment_link adds no links, because there is no page with an address (--page and --url)"))
	}
	opener, made := " ["+cmp.Or(args.text(0, ""), "link")+"]("+address+"#:~:text=", tally{r: in.r}
	linked := func(highlight any) (string, error) {
		s, err := js.String(in.r, highlight)
		if err != nil {
			return "", err
		}
		fragment, err := textFragment(in.r, s)
		return made.add(s+opener+fragment+")", err)
	}
	items, ok := value.Items(in.whole)
	if !ok {
		return list.Map(value.Members(in.whole), func(member any) (any, error) { return linked(member) })
	}
	return list.Map(items, func(item any) (any, error) {
		highlight, hasText := value.Get(item, "text")
		if !hasText {
			return linked(item)
		}
		s, err := linked(highlight)
		object := entriesOf(item).Clone()
		object.Set("text", s)
		return object, err
	})
}

// textFragment names a passage by its words, or a long one by its first and last.
func textFragment(r *interp.Render, passage string) (string, error) {
	const eachEnd = 5
	plain, err := markdown.Strip(r, passage)
	if err != nil {
		return "", err
	}
	encode := func(words []string) (string, error) {
		return encodeURI(r, strings.Join(words, " "))
	}
	words := strings.FieldsFunc(plain, js.IsSpace)
	if len(words) <= 2*eachEnd {
		return encode(words)
	}
	return joinEach(r, [][]string{words[:eachEnd], words[len(words)-eachEnd:]}, ",", encode)
}
