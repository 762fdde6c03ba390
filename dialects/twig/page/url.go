package page

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

func withoutTextFragment(url string) string {
	base, fragment, _ := strings.Cut(url, "#")
	anchor, _, found := strings.Cut(fragment, ":~:text=")
	switch {
	case !found:
		return url
	case anchor == "":
		return base
	}
	return base + "#" + anchor
}

func (p *Page) host() string {
	parsed, err := url.Parse(p.url)
	if err != nil {
		return ""
	}
	return strings.ToLower(parsed.Hostname())
}

// base returns what the page's links are relative to, or nil if that is not known.
func (p *Page) base(d *document) *url.URL {
	base, err := url.Parse(p.url)
	if err != nil {
		base = &url.URL{}
	}
	declared, err := base.Parse(htmltree.Attr(d.first("base"), "href"))
	if err == nil {
		base = declared
	}
	if !base.IsAbs() {
		return nil
	}
	return base
}

// domainOf keeps the last two labels of a host, or three of one such as a.example.co.uk.
func domainOf(host string) string {
	labels := strings.Split(host, ".")
	keep := 2
	_, err := netip.ParseAddr(host)
	if err == nil || len(labels) <= keep {
		return host
	}
	isCountry := len(labels[len(labels)-1]) == 2
	if isCountry && slices.Contains([]string{"co", "com", "org", "net", "edu", "gov", "mil"}, labels[len(labels)-2]) {
		keep++
	}
	return strings.Join(labels[len(labels)-keep:], ".")
}
