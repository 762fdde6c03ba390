package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/JohannesKaufmann/dom"
	"golang.org/x/net/html"

	"github.com/patois/patois/interp"
)

// sources are where the page's metadata is looked for.
type sources struct {
	*document
	linked linkedData
}

// findFacts works out the variables that come from metadata, which depend on each other.
func (p *Page) findFacts(limits *interp.Limits) (map[string]string, error) {
	d, err := p.document(limits)
	if err != nil {
		return nil, err
	}
	linked, err := p.linkedData(limits)
	if err != nil {
		return nil, err
	}
	s := sources{d, linked}
	authors := s.authors()
	author := strings.Join(authors, ", ")
	site := cmp.Or(s.ld("publisher.name"), s.meta("og:site_name"), linked.ofType("WebSite").first("name"),
		s.ld("sourceOrganization.name"), s.meta("application-name"), s.ld("isPartOf.name"))
	title, cut := withoutSite(s.title(site, author), site)
	if site = cmp.Or(site, cut); site == "" && len(authors) == 1 && !strings.Contains(author, ",") {
		site = author
	}
	return map[string]string{
		"title": title, "noteName": NoteName(title), "author": author,
		"site":        cmp.Or(site, strings.TrimPrefix(p.host(), "www.")),
		"description": cmp.Or(s.meta("description"), s.meta("og:description"), s.ld("description"), s.meta("twitter:description")),
		"published":   s.published(),
		"image":       cmp.Or(s.meta("og:image"), s.meta("twitter:image"), s.ld("image.url")),
		"favicon":     p.favicon(d),
		"language":    cmp.Or(trim(attribute(d.first("html"), "lang")), strings.ReplaceAll(s.meta("og:locale"), "_", "-")),
	}, nil
}

// contents lists what the meta tags with this name or property hold. Pages mix the two up, and the case too.
func (s sources) contents(name string) []string {
	var found []string
	for _, n := range s.metas {
		content := trim(attribute(n, "content"))
		if content != "" && (strings.EqualFold(attribute(n, "name"), name) || strings.EqualFold(attribute(n, "property"), name)) {
			found = append(found, content)
		}
	}
	return found
}

func (s sources) meta(name string) string { return cmp.Or(s.contents(name)...) }

func (s sources) ld(path string) string { return s.linked.first(path) }

func (s sources) title(site, author string) string {
	titles := []string{
		s.meta("og:title"), s.meta("twitter:title"), s.ld("headline"), s.meta("title"),
		visibleText(s.first("title")), visibleText(s.first("h1")),
	}
	for _, title := range titles {
		if title != "" && !strings.EqualFold(title, site) && !strings.EqualFold(title, author) {
			return title
		}
	}
	return cmp.Or(titles...)
}

const separators = "|/·-–—"

// withoutSite cuts the site's name off either end of a title. Where that name
// is not known, it cuts and returns a short part that looks like one.
func withoutSite(title, site string) (rest, cut string) {
	n := len(title) - len(site)
	if site == "" {
		return guessSite(title)
	} else if n <= 0 {
		return title, ""
	}
	for _, separator := range separators {
		if before, ok := strings.CutSuffix(trim(title[:n]), string(separator)); ok && strings.EqualFold(title[n:], site) {
			return cmp.Or(trim(before), title), ""
		}
		if after, ok := strings.CutPrefix(trim(title[len(site):]), string(separator)); ok && strings.EqualFold(title[:len(site)], site) {
			return cmp.Or(trim(after), title), ""
		}
	}
	return title, ""
}

func guessSite(title string) (rest, site string) {
	words := func(s string) int { return len(strings.Fields(s)) }
	for _, separator := range separators {
		spaced, isDash := " "+string(separator)+" ", strings.ContainsRune("-–—", separator)
		before, after, found := strings.Cut(title, spaced)
		if !found {
			continue
		}
		// A dash is often part of the title itself, so it takes a shorter name, and only at the end.
		i := strings.LastIndex(title, spaced)
		rest, site = title[:i], title[i+len(spaced):]
		if n := words(site); n <= 2 && n < words(rest) || !isDash && n == 3 && words(rest) >= 2*n {
			return trim(rest), trim(site)
		}
		if n := words(before); !isDash && n <= 3 && words(after) >= max(3, 2*n) {
			return trim(after), trim(before)
		}
	}
	return title, ""
}

func (s sources) authors() []string {
	for _, name := range slices.Concat(s.contents("article:author"), s.contents("author")) {
		if !strings.Contains(name, "://") { // article:author is often the address of a profile
			return []string{byline(name)}
		}
	}
	names := s.contents("citation_author")
	for i, name := range names {
		if last, first, turned := strings.Cut(name, ","); turned {
			names[i] = trim(trim(first) + " " + last)
		}
	}
	for _, more := range [][]string{s.linked.texts("author.name"), s.linked.texts("author")} {
		if len(names) == 0 {
			names = more
		}
	}
	if len(names) == 0 {
		names = s.authorInBody()
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(names, func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}

func byline(text string) string {
	if len(text) > 3 && strings.EqualFold(text[:3], "by ") {
		text = trim(text[3:])
	}
	return strings.NewReplacer(", and ", ", ", " and ", ", ").Replace(text)
}

// authorInBody takes the first element that is marked as the author, if it is as short as a name.
func (s sources) authorInBody() []string {
	const longest = 100
	for _, marked := range []func(*html.Node) bool{
		func(n *html.Node) bool { return attribute(n, "itemprop") == "author" },
		func(n *html.Node) bool { return n.Data == "a" && hasRelation(n, "author") },
		func(n *html.Node) bool { return dom.HasClass(n, "author") || dom.HasClass(n, "byline") },
	} {
		if i := slices.IndexFunc(s.Elements, marked); i >= 0 {
			if name := cmp.Or(visibleText(s.Elements[i]), trim(attribute(s.Elements[i], "content"))); name != "" && len(name) <= longest {
				return []string{byline(strings.Trim(name, separators+", "))}
			}
		}
	}
	return nil
}

func hasRelation(n *html.Node, relation string) bool {
	return slices.Contains(strings.Fields(strings.ToLower(attribute(n, "rel"))), relation)
}

func (s sources) published() string {
	clock := s.first("time")
	date := cmp.Or(s.ld("datePublished"), s.meta("publishDate"), s.meta("article:published_time"),
		trim(attribute(clock, "datetime")), visibleText(clock))
	date, _, _ = strings.Cut(date, ",")
	return trim(date)
}

func (p *Page) favicon(d *document) string {
	href := ""
	for _, link := range d.all("link") {
		if hasRelation(link, "icon") {
			href = cmp.Or(href, trim(attribute(link, "href")))
		}
	}
	if base := p.base(d); base != nil {
		if icon, err := base.Parse(cmp.Or(href, "/favicon.ico")); err == nil {
			return icon.String()
		}
	}
	return href
}
