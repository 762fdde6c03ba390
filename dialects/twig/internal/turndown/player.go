package turndown

import (
	"cmp"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// convertPlayer writes a video or audio element as an image, which is how Obsidian embeds one.
func convertPlayer(player *html.Node) string {
	source := htmltree.FindNear(player, htmltree.Named("source"))
	src := cmp.Or(htmltree.Attr(player, "src"), htmltree.Attr(source, "src"))
	if src == "" {
		return ""
	}
	return "![]" + destination(src, "")
}

// convertFrame keeps a frame that Obsidian can show: one whose URL is absolute.
func convertFrame(frame *html.Node) string {
	src, err := url.Parse(htmltree.Attr(frame, "src"))
	if err != nil || src.Host == "" || src.Scheme != "" && src.Scheme != "http" && src.Scheme != "https" {
		return ""
	}
	if page := embeddedPage(src); page != "" {
		return "![]" + destination(page, "")
	}
	bare := htmltree.NewElement("iframe")
	for _, a := range frame.Attr {
		switch a.Key {
		case "src", "width", "height", "title", "frameborder", "allowfullscreen":
			bare.Attr = append(bare.Attr, a)
		}
	}
	return htmltree.OuterHTML(bare)
}

// embeddedPage returns the page of the video or post in a frame, if Obsidian embeds it from that URL.
func embeddedPage(src *url.URL) string {
	host := "." + src.Hostname()
	video, isVideo := strings.CutPrefix(src.Path, "/embed/")
	switch {
	case isVideo && (strings.HasSuffix(host, ".youtube.com") || strings.HasSuffix(host, ".youtube-nocookie.com")):
		return "https://www.youtube.com/watch?v=" + video
	case host == ".platform.twitter.com" && src.Query().Has("id"):
		return "https://x.com/i/status/" + src.Query().Get("id")
	}
	return ""
}
