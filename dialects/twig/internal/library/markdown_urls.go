package library

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// This file writes the URLs of links: as Knap escapes them, and with a text fragment.

// escapedLink returns [label](target) with both parts escaped, as Knap 0.6 writes it.
func escapedLink(label, target string) string {
	return "[" + escapeLabel(label) + "](" + escapeURL(target) + ")"
}

var labelReplacer = strings.NewReplacer("&", "&amp;", "\r\n", " ", "\r", " ", "\n", " ")

func escapeLabel(label string) string {
	return text.Backslashed(labelReplacer.Replace(label), "\\*_[]<>`")
}

func reviewLabel(c call) []Remark {
	if label, _ := c.args.quoted(0); escapeLabel(label) != label {
		return remark(EngineDepends, "this label is Markdown in clipper-1.7, and is escaped in knap-0.6")
	}
	return nil
}

// characterReference matches the start of a text that HTML would decode.
var characterReference = regexp.MustCompile(`^&(#[0-9]+|#[xX][0-9a-fA-F]+|[a-zA-Z][a-zA-Z0-9]+);`)

func isControlOrSpace(c byte) bool { return c <= ' ' || c == 0x7F }

func escapeURL(url string) string {
	if isUnsafeURL(url) {
		return ""
	}
	out := make([]byte, 0, len(url))
	for i := range len(url) {
		c := url[i]
		if isControlOrSpace(c) || strings.IndexByte("()[]<>\\\"`", c) >= 0 ||
			c == '&' && characterReference.MatchString(url[i:]) {
			out = fmt.Appendf(out, "%%%02X", c)
		} else {
			out = append(out, c)
		}
	}
	return string(out)
}

// isUnsafeURL reports whether a URL has a scheme that can run code. A browser skips controls and spaces in it.
func isUnsafeURL(url string) bool {
	var scheme []byte
	for i := 0; i < len(url) && len(scheme) <= len("javascript"); i++ {
		if url[i] == ':' {
			return slices.Contains([]string{"javascript", "vbscript", "data"}, text.LowerASCII.Of(string(scheme)))
		}
		if !isControlOrSpace(url[i]) {
			scheme = append(scheme, url[i])
		}
	}
	return false
}

// An Origin is what filters know of the page that a render was given. It is an [interp.Local].
type Origin struct {
	URL string
	// Hidden keeps the page from the filters of a prompt's answer, as the home engine does.
	Hidden bool
}

func fragmentLinkFilter() filter {
	return filter{
		name:    "fragment_link",
		params:  "[:text]",
		doc:     "Adds to each highlight in an array a link to its words on the page; plain text stays.",
		example: `{{ "low sun" | fragment_link }}`,
		result:  "low sun",
		maxArgs: 1,
		run:     onInput(fragmentLinks),
	}
}

// labelAndURL splits the argument that Knap's fragment_link has without a page: "label:URL", or a URL.
var labelAndURL = regexp.MustCompile(`(?s)^(.*?):?((?:https?|file)://.*)$`)

// fragmentTarget returns the label of the links and the URL that they lead to, or false if there is none.
func (c call) fragmentTarget() (label, url string, ok bool) {
	argument := c.args.text(0, "")
	origin := interp.Local[Origin](c.r)
	if origin.URL != "" && !origin.Hidden {
		return argument, origin.URL, true
	}
	if !c.knap || len(c.args) == 0 {
		return "", "", false
	}
	if match := labelAndURL.FindStringSubmatch(argument); match != nil {
		return match[1], match[2], true
	}
	return "", argument, true
}

func fragmentLinks(c call, in input) (any, error) {
	label, url, ok := c.fragmentTarget()
	if !ok || in.collection == nil {
		return withoutFragmentLinks(c, in)
	}
	opener := " [" + cmp.Or(label, "link") + "](" + url + "#:~:text="
	made := budget{r: c.r}
	addLink := func(highlight any) (any, error) {
		s, err := c.stringOf(highlight)
		if err != nil {
			return nil, err
		}
		fragment, err := c.textFragment(s)
		if err != nil {
			return nil, err
		}
		s += opener + fragment + ")"
		return s, made.spend(s)
	}
	items, isArray := value.Items(in.collection)
	if !isArray {
		return list.Map(value.Members(in.collection), addLink)
	}
	return list.Map(items, func(item any) (any, error) {
		highlight, hasText := value.Get(item, "text")
		if !hasText {
			return addLink(item)
		}
		linked, err := addLink(highlight)
		object, _ := value.Entries(item)
		object = object.Clone()
		object.Set("text", linked)
		return object, err
	})
}

// withoutFragmentLinks gives the input's text, which Knap puts in an array of one item.
func withoutFragmentLinks(c call, in input) (any, error) {
	if in.collection != nil {
		err := c.r.Warnf("fragment_link adds no links, because there is no page with a URL (WithPage)")
		if err != nil {
			return nil, err
		}
	}
	s, err := c.text()
	if c.knap {
		return []any{s}, err
	}
	return s, err
}

// textFragment names a passage by its words, or a long one by its first and last.
func (c call) textFragment(passage string) (string, error) {
	const wordsAtEachEnd = 5
	plain, err := markdown.Strip(c.r, passage)
	if err != nil {
		return "", err
	}
	words, err := js.Interruptibly(c.r, len(plain), func() []string { return strings.FieldsFunc(plain, js.IsSpace) })
	if err != nil {
		return "", err
	}
	parts := [][]string{words}
	if len(words) > 2*wordsAtEachEnd {
		parts = [][]string{words[:wordsAtEachEnd], words[len(words)-wordsAtEachEnd:]}
	}
	return joinEach(c, parts, ",", func(words []string) (string, error) {
		return encodeURI(c.r, strings.Join(words, " "))
	})
}
