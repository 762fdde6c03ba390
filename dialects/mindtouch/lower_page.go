package mindtouch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/page"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// A wiki page is lowered once, for both of its uses: seen directly, and called
// as a template. The parts that belong to only one of them, such as an element of
// class noinclude, become conditions on a variable.

// calledVar is true while the page runs as a called template.
const calledVar = names.Hidden + "called"

// pageState is what the lowering knows about the wiki page that it is in.
type pageState struct {
	// languages lists the values of its lang attributes.
	languages []string
	// deferred, unless nil, collects the errors of a part that may never run.
	deferred *[]tree.Stmt
	// reported holds the problems so far, since the content of an onlyinclude is lowered twice.
	reported map[reportedProblem]bool
}

type reportedProblem struct {
	at      int
	message string
}

func (p *pageState) isNew(at int, message string) bool {
	problem := reportedProblem{at: at, message: message}
	wasReported := p.reported[problem]
	p.reported[problem] = true
	return !wasReported
}

// errorf reports an error. In a part of a wiki page that may never run, the
// error waits for that part: an example in a noinclude must not fail every call.
func (l *lowering) errorf(kind grammar.Kind, at int, format string, args ...any) {
	err := fmt.Errorf(format, args...)
	switch {
	case l.page != nil && l.page.deferred != nil:
		*l.page.deferred = append(*l.page.deferred, failure(kind, at, err))
	case l.page == nil || l.page.isNew(at, err.Error()):
		l.Errorf(kind, at, format, args...)
	}
}

func failure(kind grammar.Kind, at int, err error) tree.Stmt {
	fail := func(r *interp.Render, _ []any) (any, error) { return nil, r.Errorf(kind, "%w", err) }
	return &tree.Print{At: at, Value: apply(at, fail)}
}

func (l *lowering) warnf(at int, format string, args ...any) {
	if l.page == nil || l.page.isNew(at, fmt.Sprintf(format, args...)) {
		l.Warnf(at, format, args...)
	}
}

// optional lowers a part of the page that may never run.
func (l *lowering) optional(lower func() tree.Stmt) tree.Stmt {
	if l.Inspecting() {
		return lower()
	}
	var failures []tree.Stmt
	outer := l.page.deferred
	l.page.deferred = &failures
	part := lower()
	l.page.deferred = outer
	if len(failures) > 0 {
		return failures[0]
	}
	return part
}

func (l *lowering) wikiPage(source string) tree.Stmt {
	nodes, problem := page.Read(source, l.Engine().Limits())
	if problem != nil {
		l.Errorf(grammar.KindLimit, problem.At, "%w", problem.Err)
		return nil
	}
	l.flatScope = true
	l.page = &pageState{reported: map[reportedProblem]bool{}}
	nodes = page.BraceFinder{FindCloser: syntax.Language().End, Unclosed: func(at int) {
		l.Hintf(at, `"{{" is never closed by "}}" in the same element, so it is plain text`)
	}}.Replace(nodes)

	var only *page.Node
	for n := range page.Walk(nodes) {
		if only == nil && n.Class() == "onlyinclude" {
			only = n
		}
	}
	var body tree.Stmt
	if only == nil {
		body = l.pageContent(nodes)
	} else {
		whenCalled := l.optional(func() tree.Stmt { return l.pageContent(only.Children) })
		whenSeen := l.optional(func() tree.Stmt { return l.pageContent(nodes) })
		body = ifThen(&tree.Var{Name: calledVar}, whenCalled, whenSeen)
	}
	return tree.Block{
		&tree.Set{Name: calledVar, Value: &tree.Defined{Name: "$"}},
		&interp.Edit{Body: body, Func: finishPage},
	}
}

// finishPage takes a called page out of its paragraph, if that is all of it.
func finishPage(r *interp.Render, markup []byte, _ bool) []byte {
	if called, _, _ := r.Lookup(calledVar); called != true {
		return markup
	}
	markup = page.UnwrapParagraph(markup)
	values.NotePageResult(r, markup)
	return markup
}

// pageContent lowers all that the page can give.
func (l *lowering) pageContent(nodes []*page.Node) tree.Stmt {
	l.page.languages = calledLanguages(nil, nodes)
	return l.pageNodes(nodes)
}

// calledLanguages appends the lang attributes that a called page has, each once.
func calledLanguages(languages []string, nodes []*page.Node) []string {
	const most = 1000 // more than there are languages
	for _, n := range nodes {
		if n.IsComment() || n.Class() == "noinclude" {
			continue
		}
		if lang := n.Attr("lang"); lang != nil && len(languages) < most && !slices.Contains(languages, lang.Value.String()) {
			languages = append(languages, lang.Value.String())
		}
		languages = calledLanguages(languages, n.Children)
	}
	return languages
}

func (l *lowering) pageNodes(nodes []*page.Node) tree.Stmt {
	nodes = slices.DeleteFunc(slices.Clone(nodes), (*page.Node).IsComment)
	var block tree.Block
	for len(nodes) > 0 {
		if nodes[0].Name == "eval:if" {
			var choice tree.Stmt
			choice, nodes = l.evalIf(nodes)
			block = append(block, choice)
			continue
		}
		block = append(block, l.pageNode(nodes[0]))
		nodes = nodes[1:]
	}
	return block
}

// pageNode applies the structure of the page, which comes before any code.
func (l *lowering) pageNode(n *page.Node) tree.Stmt {
	called := &tree.Var{Name: calledVar}
	children := func() tree.Stmt { return l.pageNodes(n.Children) }
	switch class := n.Class(); {
	case n.Name == "":
		return tree.Text(values.AppendEscaped(nil, n.Text.String()))
	case class == "noinclude":
		return ifThen(called, nil, l.optional(children))
	case class == "includeonly":
		return ifThen(called, l.optional(children), nil)
	case class == "onlyinclude", n.Name == "span" && (class == "plain" || class == "nowiki"):
		return children()
	case n.Attr("lang") != nil:
		isShown := &tree.Or{Left: &tree.Not{Of: called}, Right: l.suitsLanguage(n.Attr("lang"))}
		return ifThen(isShown, l.optional(func() tree.Stmt { return l.pageElement(n) }), nil)
	}
	return l.pageElement(n)
}

// suitsLanguage tells whether a called page keeps an element with this lang attribute.
func (l *lowering) suitsLanguage(attr *page.Attr) tree.Expr {
	lang, all := attr.Value.String(), l.page.languages
	return apply(attr.At, func(r *interp.Render, _ []any) (any, error) {
		language := pageLanguage(r)
		firstPart, _, _ := strings.Cut(language, "-")
		suits := func(lang string) bool { return strings.EqualFold(lang, language) || strings.EqualFold(lang, firstPart) }
		if lang == "*" {
			return !slices.ContainsFunc(all, suits), nil
		}
		return suits(lang), nil
	})
}

// pageLanguage returns page.language or site.language of the data, or else en-us.
func pageLanguage(r *interp.Render) string {
	for _, name := range []string{"page", "site"} {
		owner, _ := values.Get(r, r.Data(), name)
		member, _ := values.Get(r, owner, "language")
		if language, _ := member.(string); language != "" {
			return language
		}
	}
	return "en-us"
}

// controlAttributes say how an element runs, and never reach the output.
var controlAttributes = []string{"init", "if", "foreach", "where", "block", "function", "xmlns:eval"}

// pageMarkup writes an element that is not code.
func (l *lowering) pageMarkup(n *page.Node) tree.Stmt {
	block := tree.Block{tree.Text("<" + n.Name)}
	for _, attr := range n.Attrs {
		if !slices.Contains(controlAttributes, attr.Name) && n.Attr("eval:"+attr.Name) == nil {
			block = append(block, l.pageAttribute(attr))
		}
	}
	if values.IsVoid(n.Name) {
		return append(block, tree.Text(" />"))
	}
	var content tree.Stmt
	if values.IsScript(n.Name) {
		content = scriptText(n.Code())
	} else {
		content = l.pageNodes(n.Children)
	}
	return append(block, tree.Text(">"), content, tree.Text("</"+n.Name+">"))
}

// scriptText writes the content of a script or style element.
func scriptText(code page.Text) tree.Text {
	if code.String() == "" {
		return ""
	}
	return tree.Text(page.ScriptOpen + code.String() + page.ScriptClose)
}

func (l *lowering) pageAttribute(attr page.Attr) tree.Stmt {
	name, isCode := strings.CutPrefix(attr.Name, "eval:")
	code, inBraces := attr.Value.InBraces()
	var text tree.Expr = &tree.Const{Value: attr.Value.String()}
	if isCode || inBraces {
		text = attributeStr(attr.At, l.pageValue(code))
	}
	printed := printAttribute(attr.At, name, text)
	if attr.Name == "lang" {
		return ifThen(&tree.Var{Name: calledVar}, nil, printed)
	}
	return printed
}
