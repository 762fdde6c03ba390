package page

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/interp"
)

// sources are where the page's facts are looked for.
type sources struct {
	*document
	linked linkedData
}

// readFacts works out the variables that come from metadata, which depend on each other.
func (p *Page) readFacts(r *interp.Render) (map[string]string, error) {
	return p.facts.get(func() (map[string]string, error) {
		d, err := p.document(readerFor(r))
		if err != nil {
			return nil, err
		}
		linked, err := p.linkedData(readerFor(r))
		if err != nil {
			return nil, err
		}
		s := sources{document: d, linked: linked}
		author := s.author()
		err = r.Check()
		if err != nil {
			return nil, err
		}
		title, site := s.titleAndSite(author, p.host())
		return map[string]string{
			"title":       title,
			"noteName":    NoteName(title),
			"author":      author,
			"site":        site,
			"description": s.description(),
			"published":   s.published(),
			"image":       s.image(),
			"favicon":     p.favicon(d),
			"language":    s.language(),
		}, r.Check()
	})
}

// metaContents lists the content of each meta tag whose key, "name" or "property", has this value in any case.
func (s sources) metaContents(key, wanted string) []string {
	var found []string
	for _, n := range s.metas {
		if strings.EqualFold(htmltree.Attr(n, key), wanted) {
			found = append(found, htmltree.Trim(unescape(htmltree.Attr(n, "content"))))
		}
	}
	return found
}

// named returns the content of the first meta tag with this name.
func (s sources) named(name string) string { return firstOf(s.metaContents("name", name)) }

// property returns the content of the first meta tag with this property.
func (s sources) property(name string) string { return firstOf(s.metaContents("property", name)) }

func firstOf(texts []string) string {
	if len(texts) == 0 {
		return ""
	}
	return texts[0]
}

// firstFilledIn returns the first of the candidates that says something.
func firstFilledIn(candidates ...string) string {
	return firstOf(slices.DeleteFunc(candidates, isUnfilled))
}

// isUnfilled accepts text without a letter or digit, and a placeholder such as {{page.title}}.
func isUnfilled(text string) bool {
	saysSomething := strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	isOneField := strings.HasPrefix(strings.TrimLeft(text, "#%"), "{") && strings.HasSuffix(text, "}")
	return !saysSomething || isOneField || strings.Contains(text, "{{") || strings.Contains(text, "${")
}

func visibleText(n *html.Node) string { return htmltree.OneLine(htmltree.Text(n)) }

func hasRelation(n *html.Node, relation string) bool {
	return slices.Contains(strings.Fields(strings.ToLower(htmltree.Attr(n, "rel"))), relation)
}

func (s sources) description() string {
	return firstFilledIn(
		s.named("description"),
		s.property("description"),
		s.property("og:description"),
		s.linked.text("description"),
		s.named("twitter:description"),
		s.named("sailthru.description"),
	)
}

func (s sources) image() string {
	return cmp.Or(
		s.property("og:image"),
		s.named("twitter:image"),
		s.linked.text("image", "url"),
		s.named("sailthru.image.full"),
	)
}

func (s sources) language() string {
	locale := cmp.Or(s.property("og:locale"), s.named("og:locale"))
	return cmp.Or(htmltree.Attr(s.first("html"), "lang"), strings.ReplaceAll(locale, "_", "-"))
}

func (p *Page) favicon(d *document) string {
	href := ""
	for _, link := range d.all("link") {
		if hasRelation(link, "icon") {
			href = cmp.Or(href, htmltree.Attr(link, "href"))
		}
	}
	base := p.base(d)
	if base == nil {
		return href
	}
	icon, err := base.Parse(cmp.Or(href, "/favicon.ico"))
	if err != nil {
		return href
	}
	return icon.String()
}

// published gives the date as it is written, up to the first comma (case "published is cut at a comma").
func (s sources) published() string {
	abbreviation := htmltree.Find(s.root, func(n *html.Node) bool {
		return n.Data == "abbr" && htmltree.Attr(n, "itemprop") == "datePublished"
	})
	clock := s.first("time")
	date := firstFilledIn(
		s.linked.text("datePublished"),
		s.named("publishDate"),
		s.property("article:published_time"),
		htmltree.Attr(abbreviation, "title"),
		htmltree.Attr(clock, "datetime"),
		visibleText(clock),
		s.named("sailthru.date"),
	)
	for _, line := range s.linesBelowHeading() {
		date = cmp.Or(date, dateIn(htmltree.ShortText(line)))
	}
	date, _, _ = strings.Cut(date, ",")
	return htmltree.Trim(date)
}

// linesBelowHeading lists the few elements after the first h1, where a byline and a date usually stand.
func (s sources) linesBelowHeading() []*html.Node {
	const most = 3
	heading := s.first("h1")
	if heading == nil {
		return nil
	}
	var lines []*html.Node
	for n := htmltree.NextElement(heading); n != nil && len(lines) < most; n = htmltree.NextElement(n) {
		lines = append(lines, n)
	}
	return lines
}

var spelledDate = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b(?:\d{1,2} \pL{3,9}|\pL{3,9} \d{1,2}),? \d{4}\b`)
})

// dateIn finds a date such as March 5, 2024 in text, and gives it in ISO 8601. It is "" if there is none.
func dateIn(text string) string {
	written := strings.ReplaceAll(spelledDate().FindString(text), ",", "")
	for _, layout := range []string{"January 2 2006", "2 January 2006", "Jan 2 2006", "2 Jan 2006"} {
		date, err := time.Parse(layout, written)
		if err == nil {
			return date.Format("2006-01-02T15:04:05-07:00")
		}
	}
	return ""
}
