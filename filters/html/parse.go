package html

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// parserDepth is the nesting at which x/net/html gives up, whatever our limit is.
const parserDepth = 512

// Parse reads a whole page, in UTF-8, as a browser without scripts does, and
// returns its document node. Any text is a page, so the error is a limit.
func Parse(limits *interp.Limits, page string) (*html.Node, error) {
	if err := checkSize(limits, page); err != nil {
		return nil, err
	}
	document, err := html.ParseWithOptions(strings.NewReader(page), html.ParseOptionEnableScripting(false))
	if err != nil {
		return nil, parserError(limits, err)
	}
	return document, checkDepth(limits, document, 0)
}

// ParseFragment reads markup as the content of a body, and returns that body
// element. The error is a limit.
func ParseFragment(limits *interp.Limits, markup string) (*html.Node, error) {
	if err := checkSize(limits, markup); err != nil {
		return nil, err
	}
	body := &html.Node{Type: html.ElementNode, DataAtom: atom.Body, Data: "body"}
	nodes, err := html.ParseFragmentWithOptions(strings.NewReader(markup), body, html.ParseOptionEnableScripting(false))
	if err != nil {
		return nil, parserError(limits, err)
	}
	for _, n := range nodes {
		body.AppendChild(n)
	}
	return body, checkDepth(limits, body, 0)
}

// parserError words the parser's refusal of deep nesting as a limit.
func parserError(limits *interp.Limits, err error) error {
	if !strings.Contains(err.Error(), "open stack of elements") {
		return err
	}
	if tooDeep := limits.CheckDataDepth(parserDepth); tooDeep != nil {
		return tooDeep
	}
	return &grammar.LimitError{What: "HTML is nested deeper than %d, the most that its parser takes, whatever --max-data-depth allows", Max: parserDepth}
}

func checkDepth(limits *interp.Limits, n *html.Node, depth int) error {
	err := limits.CheckDataDepth(depth)
	for child := n.FirstChild; child != nil && err == nil; child = child.NextSibling {
		if child.Type == html.ElementNode {
			err = checkDepth(limits, child, depth+1)
		}
	}
	return err
}
