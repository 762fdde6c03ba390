package page

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// These signs stand between a page's title and the name of its site.
const (
	bars       = "|/·"
	dashes     = "-–—"
	separators = bars + dashes
)

// titleAndSite finds the two together, since each may be known from the other.
func (s sources) titleAndSite(author, host string) (title, site string) {
	site = s.declaredSite()
	title, cut := cutSite(s.fullTitle(site, author), site)
	site = cmp.Or(site, cut)
	if site == "" && !strings.Contains(author, ",") {
		site = author
	}
	return title, cmp.Or(site, strings.TrimPrefix(host, "www."))
}

func (s sources) declaredSite() string {
	const mostWords = 6 // more is a slogan
	site := firstFilledIn(
		s.linked.text("publisher", "name"),
		s.property("og:site_name"),
		s.named("og:site_name"),
		s.linked.text("sourceOrganization", "name"),
		s.named("copyright"),
		s.linked.text("copyrightHolder", "name"),
		s.linked.text("isPartOf", "name"),
		s.named("application-name"),
		s.websiteName(),
	)
	if countWords(site) > mostWords {
		return ""
	}
	return site
}

func (s sources) websiteName() string { return firstOf(s.linked.ofType("WebSite").texts("name")) }

// fullTitle returns the first title that says more than who made the page.
func (s sources) fullTitle(site, author string) string {
	titles := []string{
		s.property("og:title"),
		s.named("twitter:title"),
		s.linked.text("headline"),
		s.named("title"),
		s.named("sailthru.title"),
		documentTitle(s.first("title")),
		visibleText(s.first("h1")),
	}
	for _, title := range titles {
		if !isUnfilled(title) && !strings.EqualFold(title, site) && !strings.EqualFold(title, author) {
			return title
		}
	}
	return cmp.Or(titles...)
}

// documentTitle collapses only ASCII white space, as a browser's document.title does.
func documentTitle(title *html.Node) string {
	words := strings.FieldsFunc(htmltree.Text(title), func(r rune) bool { return strings.ContainsRune(htmlSpace, r) })
	return htmltree.Trim(strings.Join(words, " "))
}

func countWords(s string) int { return len(strings.Fields(s)) }

// cutSite cuts the site's name off either end of a title: the name itself, a
// part of it, or else a short part that looks like one, which it also returns.
func cutSite(title, site string) (rest, guessed string) {
	if rest, ok := cutExactSite(title, site); ok {
		return rest, ""
	}
	if rest, ok := cutPartOfSite(title, site); ok {
		return rest, ""
	}
	if rest, guessed, ok := cutLikelySite(title, bars); ok {
		return rest, guessed
	}
	rest, guessed, _ = cutLikelySite(title, dashes)
	return rest, guessed
}

func cutExactSite(title, site string) (rest string, ok bool) {
	restLength := len(title) - len(site)
	if site == "" || restLength <= 0 {
		return title, false
	}
	for _, separator := range separators {
		before, ok := strings.CutSuffix(htmltree.Trim(title[:restLength]), string(separator))
		if ok && strings.EqualFold(title[restLength:], site) {
			return cmp.Or(htmltree.Trim(before), title), true
		}
		after, ok := strings.CutPrefix(htmltree.Trim(title[len(site):]), string(separator))
		if ok && strings.EqualFold(title[:len(site)], site) {
			return cmp.Or(htmltree.Trim(after), title), true
		}
	}
	return title, false
}

// A span is the place of one part of a title, between separators.
type span struct{ start, end int }

// splitTitle finds the parts between those of the signs that have a space on each side.
func splitTitle(title, signs string) []span {
	parts := []span{{}}
	for i, r := range title {
		after := i + len(string(r))
		if strings.ContainsRune(signs, r) && strings.HasSuffix(title[:i], " ") && strings.HasPrefix(title[after:], " ") {
			parts[len(parts)-1].end = i
			parts = append(parts, span{start: after})
		}
	}
	parts[len(parts)-1].end = len(title)
	return parts
}

// cutPartOfSite cuts an end that the site's name contains, with the names of sections beside it.
func cutPartOfSite(title, site string) (rest string, ok bool) {
	parts := splitTitle(title, separators)
	if site == "" || len(parts) < 2 {
		return title, false
	}
	text := func(part span) string { return htmltree.Trim(title[part.start:part.end]) }
	const longestSection = 3
	for range 2 { // first the end, then the start
		end := strings.ToLower(text(parts[len(parts)-1]))
		if end != "" && strings.Contains(strings.ToLower(site), end) {
			last := len(parts) - 2
			for last > 0 && countWords(text(parts[last])) <= longestSection {
				last--
			}
			kept := span{start: min(parts[0].start, parts[last].start), end: max(parts[0].end, parts[last].end)}
			return text(kept), true
		}
		slices.Reverse(parts)
	}
	return title, false
}

// cutLikelySite cuts an end that is short, both in itself and beside the rest.
func cutLikelySite(title, signs string) (rest, site string, ok bool) {
	parts := splitTitle(title, signs)
	if len(parts) < 2 {
		return title, "", false
	}
	rest = htmltree.Trim(title[:parts[len(parts)-2].end])
	site = htmltree.Trim(title[parts[len(parts)-1].start:])
	words := countWords(site)
	// A dash is often part of the title itself, so it takes a shorter name, and only at the end.
	if signs == dashes && words <= 2 && words < countWords(rest) {
		return rest, site, true
	}
	if signs == bars && words <= 3 && countWords(rest) >= 2*words {
		return rest, site, true
	}
	rest = htmltree.Trim(title[parts[1].start:])
	site = htmltree.Trim(title[:parts[0].end])
	words = countWords(site)
	if signs == bars && words <= 3 && countWords(rest) >= max(3, 2*words) {
		return rest, site, true
	}
	return title, "", false
}
