package article

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// A verdict is what the classes and id of an element say of it.
type verdict int

const (
	neutralName verdict = iota
	// labelName is for words that name a small label, such as a date, but that content may have too.
	labelName
	// widgetName is for words that name something without prose, such as a menu or an advertisement.
	widgetName
	// regionName is for words that name something that may have prose of its own, such as comments.
	regionName
)

// judgeNames reads the classes and the id of an element, and gives the worst verdict among them.
func judgeNames(n *html.Node) verdict {
	if len(n.Attr) == 0 || htmltree.IsHeading(n) || htmltree.Is(n, "td", "th", "tr", "tbody", "code", "figcaption") {
		return neutralName
	}
	worst := neutralName
	for class := range htmltree.Classes(n) {
		worst = max(worst, judgeName(class))
	}
	worst = max(worst, judgeName(htmltree.Attr(n, "data-testid")))
	if byID := judgeName(htmltree.Attr(n, "id")); byID > worst && !hasAnchorID(n) {
		return byID
	}
	return worst
}

// hasAnchorID reports whether an element's id was made from a heading, as in
// <section id="related-work">. Such an id tells the subject, not the role.
func hasAnchorID(n *html.Node) bool {
	if htmltree.IsHeading(n.Parent) {
		return true
	}
	heading := htmltree.FindNear(n, htmltree.IsHeading)
	if heading == nil || htmltree.HasAttr(n, "class") && !htmltree.HasClass(n, "section") {
		return false
	}
	opensProse := htmltree.Is(htmltree.NextElement(heading), "p") && !isComments(n)
	isSection := n.Data == "section" || htmltree.HasClass(n, "section") || opensProse
	return isSection && strings.HasSuffix(lettersOf(htmltree.ShortText(heading)), lettersOf(htmltree.Attr(n, "id")))
}

// judgeName judges one class or id by its words, so that "extra" is not found in "extracting".
func judgeName(name string) verdict {
	if name == "" || strings.ContainsAny(name, ":[") { // a utility class, such as print:hidden
		return neutralName
	}
	worst := neutralName
	previous := ""
	for word := range wordsOfName(name) {
		if introducesState(word) || previous == "" && introducesSubject(word) && len(word) < len(name) {
			return worst
		}
		judged := max(judgeWord(word), judgePair(previous, word))
		isRecipeFact := judged == labelName && strings.Contains(name, "recipe")
		if !isRecipeFact { // its times and servings look like labels
			worst = max(worst, judged)
		}
		previous = word
	}
	return worst
}

// introducesState accepts the words after which a name describes the layout, as in has-sidebar.
func introducesState(word string) bool {
	return slices.Contains([]string{"has", "with", "without", "no", "not", "is"}, word)
}

// introducesSubject accepts the words with which a blog lists a post's subjects, as in category-social-media.
func introducesSubject(word string) bool { return word == "category" || word == "tag" }

func judgeWord(word string) verdict {
	switch word {
	case "comment", "comments", "commentlist", "respond", "reply", "disqus", "footer", "rail", "bio",
		"recommended", "recommendations", "popular", "trending", "recirc", "recirculation",
		"modal", "popup", "consent", "gdpr":
		return regionName
	case "ad", "ads", "adsense", "adslot", "dfp", "sponsor", "sponsored", "promo", "promos", "promoted", "promotion",
		"upsell", "cta", "donate", "paywall", "disclosure", "disclaimer":
		return widgetName
	case "nav", "navbar", "navigation", "navbox", "menu", "submenu", "pagination", "pager", "toc", "toolbar", "skip",
		"jump", "search", "masthead", "logo", "popover", "dropdown", "tooltip", "noprint", "editsection", "catlinks":
		return widgetName
	case "sharing", "social", "socials", "follow", "subscribe", "subscription", "signup", "optin", "login", "signin",
		"register", "rss", "feedback", "reactions", "avatar", "byline":
		return widgetName
	case "author", "authors", "contributor", "vcard", "date", "dateline", "pubdate", "timestamp", "published",
		"updated", "meta", "metadata", "tags", "categories", "kicker", "eyebrow", "copyright":
		return labelName
	case "actions", "tools", "controls", "toggle", "prev", "previous", "next", "badge", "likes", "teaser", "cookie",
		"cookies":
		return labelName
	case "shared", "shareholder", "shareholders":
		return neutralName
	}
	// These are often run together with another word, as in relatedposts.
	startsWord := func(stem string) bool { return strings.HasPrefix(word, stem) }
	switch {
	case startsWord("related"), startsWord("sidebar"):
		return regionName
	case startsWord("advert"), startsWord("newsletter"), startsWord("breadcrumb"), startsWord("share"):
		return widgetName
	}
	return neutralName
}

// judgePair judges two words that are harmless apart.
func judgePair(first, second string) verdict {
	if first == "" {
		return neutralName
	}
	switch first + " " + second {
	case "side bar", "read next", "more stories", "most read", "author box", "about author", "author info",
		"cookie notice", "cookie banner":
		return regionName
	case "sign up", "read more", "also read", "site header", "global header", "back top", "to top", "edit link",
		"of contents", "bottom of":
		return widgetName
	case "post info", "reading time", "read time", "posted on", "entry header", "post header", "article header",
		"page header":
		return labelName
	}
	return neutralName
}

// isComments accepts the section with readers' comments, which may be longer than the article.
func isComments(n *html.Node) bool {
	return htmltree.Attr(n, "id") == "comments" ||
		htmltree.HasClass(n, "comments", "comment", "comment-list", "commentlist", "comments-area")
}

// wordsOfName yields the words of a name such as post-meta or shareButton2, in lower case.
func wordsOfName(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for part := range strings.FieldsFuncSeq(name, isNameSeparator) {
			if looksGenerated(part) {
				continue
			}
			start := 0
			for i := 1; i <= len(part); i++ {
				if i < len(part) && (!isUpper(part[i]) || isUpper(part[i-1])) {
					continue
				}
				if !yield(strings.ToLower(strings.TrimRight(part[start:i], "0123456789"))) {
					return
				}
				start = i
			}
		}
	}
}

// looksGenerated accepts a hash such as 3ad9f, whose letters are no word.
func looksGenerated(part string) bool {
	return strings.ContainsAny(strings.TrimRight(part, "0123456789"), "0123456789")
}

func isNameSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

func isUpper(c byte) bool { return c >= 'A' && c <= 'Z' }

// lettersOf keeps the letters and digits of s, in lower case, for comparing texts.
func lettersOf(s string) string {
	return strings.Map(func(r rune) rune {
		if isNameSeparator(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}
