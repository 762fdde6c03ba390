package lsp

import (
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/patois/patois/cmd/patois/internal/assist"
)

// This file answers the requests about the name at a position.

var itemKinds = map[assist.Kind]protocol.CompletionItemKind{
	assist.KindTag:      protocol.CompletionItemKindKeyword,
	assist.KindFilter:   protocol.CompletionItemKindFunction,
	assist.KindFunction: protocol.CompletionItemKindFunction,
	assist.KindVariable: protocol.CompletionItemKindVariable,
	assist.KindMember:   protocol.CompletionItemKindField,
	assist.KindMacro:    protocol.CompletionItemKindMethod,
	assist.KindTemplate: protocol.CompletionItemKindFile,
	assist.KindBlock:    protocol.CompletionItemKindModule,
}

func (s *server) complete(params *protocol.CompletionParams) any {
	list := &protocol.CompletionList{Items: []protocol.CompletionItem{}}
	doc, template := s.templateOf(params.TextDocument)
	if doc == nil {
		return list
	}
	items := template.Complete(doc.offset(params.Position))
	// A closing quote or the start of a closer is no call for a list of variables.
	wasTriggered := params.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter
	isVariable := func(item assist.Item) bool { return item.Kind == assist.KindVariable }
	if wasTriggered && slices.ContainsFunc(items, isVariable) {
		return list
	}
	ranges := map[assist.Range]protocol.Range{} // most items share one
	for i, item := range items {
		if _, known := ranges[item.Replace]; !known {
			ranges[item.Replace] = doc.rangeOf(item.Replace)
		}
		edit := &protocol.TextEdit{Range: ranges[item.Replace], NewText: validText(item.Text)}
		entry := protocol.CompletionItem{
			Label:    validText(item.Label),
			Kind:     itemKinds[item.Kind],
			SortText: protocol.NewOptional(fmt.Sprintf("%05d", i)),
			TextEdit: edit,
		}
		if item.Detail != "" {
			entry.Detail.Set(validText(item.Detail))
		}
		if item.Doc != "" {
			entry.Documentation = protocol.String(item.Doc)
		}
		if len(item.Stops) > 0 && s.client.takesSnippets {
			entry.InsertTextFormat = protocol.InsertTextFormatSnippet
			edit.NewText = snippetOf(item)
		} else if len(item.Stops) > 0 {
			// Without a snippet the caret would land after the end tag or the parenthesis.
			edit.NewText = item.Label
			edit.Range.End = doc.position(item.WordEnd)
		}
		list.Items = append(list.Items, entry)
	}
	return list
}

var snippetEscaper = strings.NewReplacer(`\`, `\\`, "$", `\$`)

// snippetOf marks an item's stops in its text. The caret ends at the last of several.
func snippetOf(item assist.Item) string {
	var snippet strings.Builder
	from := 0
	for i, stop := range item.Stops {
		number := i + 1
		if i > 0 && number == len(item.Stops) {
			number = 0
		}
		fmt.Fprintf(&snippet, "%s$%d", snippetEscaper.Replace(item.Text[from:stop]), number)
		from = stop
	}
	return snippet.String() + snippetEscaper.Replace(item.Text[from:])
}

func (s *server) hover(params *protocol.HoverParams) any {
	doc, template := s.templateOf(params.TextDocument)
	if doc == nil {
		return nil
	}
	info, ok := template.Hover(doc.offset(params.Position))
	if !ok {
		return nil
	}
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: info.String()}
	if s.client.takesMarkdown {
		content = &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: info.Markdown()}
	}
	content.Value = validText(content.Value)
	return &protocol.Hover{Contents: content, Range: new(doc.rangeOf(info.Range))}
}

func (s *server) definition(params *protocol.DefinitionParams) any {
	doc, template := s.templateOf(params.TextDocument)
	if doc == nil {
		return nil
	}
	place, ok := template.Definition(doc.offset(params.Position))
	if !ok {
		return nil
	}
	return []protocol.Location{{URI: s.uriOf(place.File), Range: s.textOf(place.File).rangeOf(place.Range)}}
}
