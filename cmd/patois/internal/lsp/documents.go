package lsp

import (
	"cmp"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/patois/patois/cmd/patois/internal/assist"
)

// A document is a text that the editor has open.
type document struct {
	*indexedText
	uri      uri.URI // as the editor spells it
	name     string  // its path, or the URI if it is not a file
	path     string  // "" if it is not a file
	language string
	version  int32
	edit     int // the server's count of edits at the latest change

	setting *setting // nil until the document is first checked
	// checkedEdit is the edit that findings are for, and checkedFiles what the check looked at.
	checkedEdit  int
	checkedFiles stamps
	findings     map[string][]finding // by the name of the file that they are in
}

// nameOf returns the name under which the server knows the document of a URI.
func nameOf(address uri.URI) string {
	if path := pathOf(string(address)); path != "" {
		return path
	}
	if canonical, err := uri.Parse(string(address)); err == nil {
		return string(canonical)
	}
	return string(address)
}

// openParams is [protocol.DidOpenTextDocumentParams], except that the URI keeps its spelling.
type openParams struct {
	TextDocument struct {
		URI        string `json:"uri"`
		LanguageID string `json:"languageId"`
		Version    int32  `json:"version"`
		Text       string `json:"text"`
	} `json:"textDocument"`
}

func (s *server) open(params *openParams) any {
	item := params.TextDocument
	if item.URI == "" {
		return nil
	}
	doc := &document{
		uri:      uri.URI(item.URI),
		name:     nameOf(uri.URI(item.URI)),
		path:     pathOf(item.URI),
		language: item.LanguageID,
		version:  item.Version,
	}
	s.forget(doc.name)
	s.documents[doc.name] = doc
	s.setText(doc, item.Text)
	return nil
}

func (s *server) setText(doc *document, text string) {
	s.edits++
	doc.edit = s.edits
	doc.indexedText = newIndexedText(text, s.client.encoding)
}

func (s *server) change(params *protocol.DidChangeTextDocumentParams) any {
	doc := s.documents[nameOf(params.TextDocument.URI)]
	if doc == nil {
		return nil
	}
	doc.version = params.TextDocument.Version
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			s.setText(doc, change.Text)
		case *protocol.TextDocumentContentChangePartial:
			start := doc.offset(change.Range.Start)
			end := max(start, doc.offset(change.Range.End))
			s.setText(doc, doc.text[:start]+change.Text+doc.text[end:])
		}
	}
	return nil
}

func (s *server) close(params *protocol.DidCloseTextDocumentParams) any {
	doc := s.documents[nameOf(params.TextDocument.URI)]
	if doc == nil {
		return nil
	}
	s.refresh()
	s.forget(doc.name)
	s.publish(doc.name, doc.uri)
	s.publishChanges()
	return nil
}

func (s *server) forget(name string) {
	if doc := s.documents[name]; doc != nil {
		doc.setting.close()
		delete(s.documents, name)
	}
}

func (s *server) closeAll() {
	for name := range s.documents {
		s.forget(name)
	}
}

// unsavedText returns the text of the document that is open at a path.
func (s *server) unsavedText(path string) (string, bool) {
	doc := s.documentAt(path)
	if doc == nil {
		return "", false
	}
	return doc.text, true
}

// documentAt returns the document that a message of the engine names, or nil if that is not open.
func (s *server) documentAt(name string) *document {
	return cmp.Or(s.documents[name], s.documents[absolute(name)])
}

// uriOf returns the URI of a file or open document.
func (s *server) uriOf(name string) uri.URI {
	if doc := s.documentAt(name); doc != nil {
		return doc.uri
	}
	return uri.File(absolute(name))
}

// templateOf returns an open document as a template. Both are nil if it is not open, or has no dialect.
func (s *server) templateOf(id protocol.TextDocumentIdentifier) (*document, *assist.Template) {
	doc := s.documents[nameOf(id.URI)]
	if doc == nil || doc.setting == nil || doc.setting.workspace == nil {
		return nil, nil
	}
	return doc, doc.template()
}
