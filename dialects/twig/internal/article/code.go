package article

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// standardizeCode rewrites each listing as <pre><code class="language-x">, with plain text in it.
func (e *extraction) standardizeCode(body *html.Node) {
	e.walk(body, func(n *html.Node) bool {
		if !isListing(n) {
			return true
		}
		code := htmltree.NewElement("code")
		if language := languageOf(n); language != "" {
			if label := htmltree.PreviousElement(n); isLanguageLabel(label, language) {
				htmltree.Remove(label)
			}
			htmltree.SetAttr(code, "data-lang", language)
			htmltree.SetAttr(code, "class", "language-"+language)
		}
		code.AppendChild(htmltree.NewText(strings.ReplaceAll(htmltree.CodeText(n), "\u00a0", " ")))
		pre := htmltree.NewElement("pre")
		pre.AppendChild(code)
		e.standard[pre] = true
		if isHidden(n) {
			htmltree.Remove(n)
		} else {
			htmltree.Replace(n, pre)
		}
		return false
	})
}

// isLanguageLabel accepts the badge that some themes put before a listing. The element may be nil.
func isLanguageLabel(n *html.Node, language string) bool {
	return htmltree.Is(n, "span", "div") && strings.EqualFold(htmltree.ShortText(n), language)
}

func isListing(n *html.Node) bool {
	switch n.Data {
	case "pre":
		return true
	case "code":
		return htmltree.FindNear(n, htmltree.Named("pre")) != nil || styleOf(n, "white-space") == "pre"
	case "table": // line numbers in one column, and code in the other
		cell := htmltree.FindNear(n, htmltree.Named("td"))
		return cell != nil && (htmltree.IsLineNumber(cell) || holdsOnlyLineNumbers(cell))
	}
	return false
}

func holdsOnlyLineNumbers(cell *html.Node) bool {
	pre := htmltree.FindNear(cell, htmltree.Named("pre"))
	return pre != nil && htmltree.FindNear(pre, htmltree.IsLineNumber) != nil &&
		strings.Trim(htmltree.Text(pre), "0123456789 \n") == ""
}

// languageOf looks for the language on the code in a listing, on the listing, and on its nearest wrappers.
func languageOf(listing *html.Node) string {
	const mostWrappers = 3
	places := []*html.Node{htmltree.Find(listing, namesLanguage), listing}
	for wrapper := listing.Parent; wrapper != nil && len(places) < 2+mostWrappers; wrapper = wrapper.Parent {
		places = append(places, wrapper)
	}
	for i, place := range places {
		language := declaredLanguage(place)
		if language == "" && i < 3 {
			language = languageInClasses(place)
		}
		if language != "" {
			return strings.ToLower(language)
		}
	}
	return ""
}

func namesLanguage(n *html.Node) bool {
	return htmltree.Is(n, "code", "pre") && (declaredLanguage(n) != "" || languageInClasses(n) != "")
}

// declaredLanguage reads an attribute or class that can only name a language, such as language-go or brush: go.
func declaredLanguage(n *html.Node) string {
	for _, key := range []string{"data-lang", "data-language"} {
		if language := htmltree.Attr(n, key); language != "" {
			return language
		}
	}
	if _, rest, found := strings.Cut(htmltree.Attr(n, "class"), "brush:"); found {
		language, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
		return strings.TrimSuffix(language, ";")
	}
	for class := range htmltree.Classes(n) {
		kind, language, _ := strings.Cut(class, "-")
		switch kind {
		case "language":
			return language
		case "lang", "highlight", "syntax", "code": // also used for other things, as in lang-en
			if isLanguage(language) || kind == "lang" && htmltree.Is(n, "pre", "code") {
				return language
			}
		}
	}
	return ""
}

// languageInClasses finds a class that is the bare name of a language.
func languageInClasses(n *html.Node) string {
	for class := range htmltree.Classes(n) {
		if isLanguage(class) {
			return class
		}
	}
	return ""
}

func isLanguage(name string) bool {
	return slices.Contains([]string{
		"bash", "c", "clojure", "cmake", "console", "cpp", "cs", "csharp", "css", "dart", "diff", "dockerfile", "elixir",
		"elm", "erlang", "fortran", "fsharp", "go", "golang", "graphql", "groovy", "haskell", "html", "http", "ini",
		"java", "javascript", "js", "json", "jsx", "julia", "kotlin", "latex", "lisp", "lua", "makefile", "markdown",
		"matlab", "nginx", "nix", "objectivec", "ocaml", "perl", "php", "powershell", "py", "python", "r", "rb", "ruby",
		"rust", "scala", "scheme", "scss", "sh", "shell", "sql", "swift", "tex", "toml", "ts", "tsx", "typescript",
		"vim", "xml", "yaml", "yml", "zig", "zsh",
	}, strings.ToLower(name))
}
