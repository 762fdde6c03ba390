package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A client is what an editor has said of itself.
type client struct {
	encoding protocol.PositionEncodingKind
	roots    []string // the directories that it has open

	takesSnippets      bool
	takesMarkdown      bool
	takesNestedOutline bool
}

// initializeParams is the part of [protocol.InitializeParams] that the server reads.
// With that type, a field that an editor writes in an older way would refuse the whole connection.
type initializeParams struct {
	RootURI          string `json:"rootUri"`
	WorkspaceFolders []struct {
		URI string `json:"uri"`
	} `json:"workspaceFolders"`
	Capabilities struct {
		General struct {
			PositionEncodings []protocol.PositionEncodingKind `json:"positionEncodings"`
		} `json:"general"`
		TextDocument struct {
			Completion     protocol.CompletionClientCapabilities     `json:"completion"`
			Hover          protocol.HoverClientCapabilities          `json:"hover"`
			DocumentSymbol protocol.DocumentSymbolClientCapabilities `json:"documentSymbol"`
		} `json:"textDocument"`
	} `json:"capabilities"`
}

func isTrue(flag *bool) bool { return flag != nil && *flag }

// pathOf returns the path of a file's URI, or "" for any other.
func pathOf(address string) string {
	parsed, err := uri.Parse(address)
	if err != nil || address == "" || !parsed.IsFile() {
		return ""
	}
	return parsed.FsPath()
}

func newClient(params *initializeParams) *client {
	offers := &params.Capabilities.TextDocument
	item := offers.Completion.CompletionItem
	c := &client{
		encoding:           protocol.PositionEncodingKindUTF16,
		roots:              []string{pathOf(params.RootURI)},
		takesSnippets:      item != nil && isTrue(item.SnippetSupport),
		takesMarkdown:      slices.Contains(offers.Hover.ContentFormat, protocol.MarkupKindMarkdown),
		takesNestedOutline: isTrue(offers.DocumentSymbol.HierarchicalDocumentSymbolSupport),
	}
	for _, folder := range params.WorkspaceFolders {
		c.roots = append(c.roots, pathOf(folder.URI))
	}
	offered := params.Capabilities.General.PositionEncodings
	if i := slices.IndexFunc(offered, isKnownEncoding); i >= 0 {
		c.encoding = offered[i]
	}
	return c
}

func (s *server) initialize(params *initializeParams) any {
	s.client = newClient(params)
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "patois", Version: protocol.NewOptional(s.Version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: s.client.encoding,
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true),
				Change:    new(protocol.TextDocumentSyncKindIncremental),
				Save:      yes,
			},
			CompletionProvider:     &protocol.CompletionOptions{TriggerCharacters: []string{".", "|", "%", `"`, "'", "/"}},
			HoverProvider:          yes,
			DefinitionProvider:     yes,
			CodeActionProvider:     yes,
			DocumentSymbolProvider: yes,
			FoldingRangeProvider:   yes,
			SemanticTokensProvider: &protocol.SemanticTokensOptions{
				Legend: protocol.SemanticTokensLegend{TokenTypes: tokenLegend, TokenModifiers: []string{}},
				Full:   yes,
			},
		},
	}
}
