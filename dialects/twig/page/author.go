package page

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

const (
	// longestName is the most bytes that text in the body may have to be taken for a name.
	longestName = 100
	// mostWordsInName tells "By Ann Roe Jr." from "By then the mill had gone."
	mostWordsInName = 3
	// mostMarkedAuthors is the most elements that may be marked as authors in one way. More are comments or teasers.
	mostMarkedAuthors = 3
)

// author joins the names from the first source that has any.
func (s sources) author() string {
	for _, find := range []func() []string{
		s.authorsInMeta,
		s.citedAuthors,
		func() []string { return s.linked.texts("author", "name") },
		s.linkedAuthors,
		s.markedAuthors,
		s.authorsNearHeading,
	} {
		if names := withoutRepeats(slices.DeleteFunc(find(), isUnfilled)); len(names) > 0 {
			return strings.Join(names, ", ")
		}
	}
	return ""
}

func (s sources) authorsInMeta() []string {
	for _, written := range []string{
		s.named("sailthru.author"),
		s.property("article:author"),
		s.property("author"),
		s.named("author"),
		s.named("byl"),
		s.named("authorList"),
	} {
		if name := cleanByline(written); !isUnfilled(name) {
			return []string{name}
		}
	}
	return nil
}

// citedAuthors reads the tags of a scholarly paper, in which a name may be "Last, First".
func (s sources) citedAuthors() []string {
	names := s.metaContents("name", "citation_author")
	for i, name := range names {
		if last, first, isTurned := strings.Cut(name, ","); isTurned {
			names[i] = htmltree.Trim(htmltree.Trim(first) + " " + last)
		}
	}
	return names
}

// cleanByline drops a leading "By" and the URL of a profile, and makes each "and" a comma.
func cleanByline(byline string) string {
	byline, _ = cutBy(byline)
	words := slices.DeleteFunc(strings.Fields(byline), func(word string) bool { return strings.Contains(word, "://") })
	byline = strings.Join(words, " ")
	byline = strings.ReplaceAll(byline, ", and ", ", ")
	byline = strings.ReplaceAll(byline, " and ", ", ")
	return strings.Trim(byline, separators+", ")
}

func cutBy(text string) (rest string, found bool) {
	const by = "by "
	if len(text) > len(by) && strings.EqualFold(text[:len(by)], by) {
		return text[len(by):], true
	}
	return text, false
}

func (s sources) linkedAuthors() []string {
	return namesIn(s.filter(func(n *html.Node) bool { return n.Data == "a" && hasRelation(n, "author") }))
}

// markedAuthors gathers the elements that are marked as authors in any of the usual ways.
func (s sources) markedAuthors() []string {
	var names []string
	for _, isMarked := range []func(*html.Node) bool{
		func(n *html.Node) bool { return htmltree.Attr(n, "itemprop") == "author" },
		func(n *html.Node) bool { return htmltree.HasClass(n, "author") },
		func(n *html.Node) bool {
			return n.Data == "a" && strings.Contains(htmltree.Attr(n, "href"), "/author/")
		},
	} {
		names = append(names, namesIn(s.filter(isMarked))...)
	}
	if list := htmltree.Find(s.root, func(n *html.Node) bool { return htmltree.HasClass(n, "authors") }); list != nil {
		names = append(names, namesIn(linksIn(list))...)
	}
	// A block with a name and a biography gives way to the name alone.
	all := slices.Clone(names)
	return slices.DeleteFunc(names, func(name string) bool {
		return slices.ContainsFunc(all, func(other string) bool { return other != name && strings.Contains(name, other) })
	})
}

func linksIn(n *html.Node) []*html.Node {
	return slices.DeleteFunc(slices.Collect(n.Descendants()), func(d *html.Node) bool { return !htmltree.Is(d, "a") })
}

func namesIn(elements []*html.Node) []string {
	if len(elements) > mostMarkedAuthors {
		return nil
	}
	var names []string
	for _, n := range elements {
		inner := htmltree.FindNear(n, func(d *html.Node) bool { return htmltree.Attr(d, "itemprop") == "name" })
		if inner != nil {
			n = inner
		}
		name, _ := cutBy(strings.Trim(visibleText(n), separators+", "))
		isCaption := strings.EqualFold(name, "author") || strings.EqualFold(name, "authors")
		if name != "" && len(name) <= longestName && !isCaption {
			names = append(names, name)
		}
	}
	return names
}

// authorsNearHeading reads "By Ann Roe" next to the heading or in a byline, or the only link beside the date.
func (s sources) authorsNearHeading() []string {
	lines := s.linesBelowHeading()
	for _, line := range lines {
		if dateIn(htmltree.ShortText(line)) == "" {
			continue
		}
		links := linksIn(line)
		if len(links) == 1 && dateIn(visibleText(links[0])) == "" {
			return namesIn(links)
		}
	}
	if heading := s.first("h1"); heading != nil {
		lines = append(lines, htmltree.PreviousElement(heading), htmltree.NextElement(heading.Parent))
	}
	bylines := s.filter(func(n *html.Node) bool { return strings.HasSuffix(htmltree.Attr(n, "class"), "byline") })
	if len(bylines) == 1 {
		lines = append(lines, bylines[0])
	}
	for _, line := range lines {
		name, isByline := cutBy(htmltree.ShortText(line))
		isSentence := strings.HasSuffix(name, ".") && countWords(name) > mostWordsInName
		if isByline && !isSentence && len(name) <= longestName {
			return []string{name}
		}
	}
	return nil
}
