package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/patois/patois/cmd/patois/internal/assist"
)

// This file answers the requests about a whole document.

var symbolKinds = map[assist.Kind]protocol.SymbolKind{
	assist.KindTag:      protocol.SymbolKindStruct,
	assist.KindVariable: protocol.SymbolKindVariable,
	assist.KindMacro:    protocol.SymbolKindFunction,
	assist.KindTemplate: protocol.SymbolKindFile,
	assist.KindBlock:    protocol.SymbolKindNamespace,
}

func (s *server) outline(params *protocol.DocumentSymbolParams) any {
	doc, template := s.templateOf(params.TextDocument)
	if doc == nil {
		return nil
	}
	if s.client.takesNestedOutline {
		return doc.nestedSymbols(template.Outline())
	}
	return doc.appendFlatSymbols([]protocol.SymbolInformation{}, template.Outline(), nil)
}

func (doc *document) nestedSymbols(symbols []assist.Symbol) []protocol.DocumentSymbol {
	nested := make([]protocol.DocumentSymbol, len(symbols))
	for i, symbol := range symbols {
		nested[i] = protocol.DocumentSymbol{
			Name:           symbol.Name,
			Kind:           symbolKinds[symbol.Kind],
			Range:          doc.rangeOf(symbol.Range),
			SelectionRange: doc.rangeOf(symbol.NameRange),
			Children:       doc.nestedSymbols(symbol.Children),
		}
	}
	return nested
}

func (doc *document) appendFlatSymbols(
	flat []protocol.SymbolInformation, symbols []assist.Symbol, container *string,
) []protocol.SymbolInformation {
	for _, symbol := range symbols {
		base := protocol.BaseSymbolInformation{Name: symbol.Name, Kind: symbolKinds[symbol.Kind], ContainerName: container}
		location := protocol.Location{URI: doc.uri, Range: doc.rangeOf(symbol.Range)}
		flat = append(flat, protocol.SymbolInformation{BaseSymbolInformation: base, Location: location})
		flat = doc.appendFlatSymbols(flat, symbol.Children, &symbol.Name)
	}
	return flat
}

func (s *server) folds(params *protocol.FoldingRangeParams) any {
	doc, template := s.templateOf(params.TextDocument)
	if doc == nil {
		return nil
	}
	ranges := []protocol.FoldingRange{}
	for _, fold := range template.Folds() {
		lines := protocol.FoldingRange{
			StartLine: uint32(doc.lineOf(fold.Range.Start)),
			EndLine:   uint32(doc.lineOf(fold.Range.End)),
		}
		if fold.IsComment {
			lines.Kind = protocol.FoldingRangeKindComment
		} else {
			lines.EndLine-- // the end tag stays in view
		}
		if lines.StartLine < lines.EndLine {
			ranges = append(ranges, lines)
		}
	}
	return ranges
}

// tokenLegend lists the protocol's standard token types that the server uses, so that every theme has colours for them.
var tokenLegend = []string{
	"keyword", "variable", "property", "function", "string", "number", "operator", "comment", "macro", "namespace",
}

var tokenTypes = map[assist.Kind]string{
	assist.KindTag:       "keyword",
	assist.KindKeyword:   "keyword",
	assist.KindVariable:  "variable",
	assist.KindMember:    "property",
	assist.KindFilter:    "function",
	assist.KindFunction:  "function",
	assist.KindMacro:     "function",
	assist.KindString:    "string",
	assist.KindNumber:    "number",
	assist.KindOperator:  "operator",
	assist.KindComment:   "comment",
	assist.KindDelimiter: "macro",
	assist.KindBlock:     "namespace",
}

// tokens encodes each token relative to the one before. A token of several lines
// is split, since not every editor takes it whole.
func (s *server) tokens(params *protocol.SemanticTokensParams) any {
	doc, template := s.templateOf(params.TextDocument)
	if doc == nil {
		return nil
	}
	data := []uint32{}
	var previous protocol.Position
	for _, token := range template.Tokens() {
		tokenType := uint32(slices.Index(tokenLegend, tokenTypes[token.Kind]))
		for line := doc.lineOf(token.Range.Start); line <= doc.lineOf(token.Range.End); line++ {
			start := max(token.Range.Start, doc.lineStarts[line])
			end := min(token.Range.End, doc.lineEnd(line))
			if start >= end || strings.TrimSpace(doc.text[start:end]) == "" {
				continue
			}
			at := doc.position(start)
			column := at.Character
			if at.Line == previous.Line {
				column -= previous.Character
			}
			data = append(data, at.Line-previous.Line, column, doc.units(doc.text[start:end]), tokenType, 0)
			previous = at
		}
	}
	return &protocol.SemanticTokens{Data: data}
}
