package lsp

import (
	"io"
	"os"
	"path/filepath"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/grammar"
)

// A stamp changes whenever what is at a path does. The zero stamp stands for a missing file.
type stamp struct {
	edit     int // of the open document, which hides the file
	mode     os.FileMode
	size     int64
	modified int64
}

// stamps records what was at some paths when they were read.
type stamps map[string]stamp

func (s *server) stampOf(path string) stamp {
	if doc := s.documentAt(path); doc != nil {
		return stamp{edit: doc.edit}
	}
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{mode: info.Mode(), size: info.Size(), modified: info.ModTime().UnixNano()}
}

func (s *server) anyChanged(files stamps) bool {
	for path, earlier := range files {
		if s.stampOf(path) != earlier {
			return true
		}
	}
	return false
}

// newConsole returns a console that reads the open documents in place of their files, and shows nothing.
func (s *server) newConsole() *console.Console {
	con := console.New(console.Process{Stdout: io.Discard, Stderr: io.Discard})
	con.Unsaved = s.unsavedText
	return con
}

// recordReads returns the stamps of all that a console looks at until stop is called.
func (s *server) recordReads(con *console.Console) (files stamps, stop func()) {
	files = stamps{}
	con.OnRead = func(path string) {
		if _, known := files[path]; !known {
			files[path] = s.stampOf(path)
		}
	}
	return files, func() { con.OnRead = func(string) {} }
}

// textOf returns the text of an open document, or of a file as the engine decodes it.
// That of a file that cannot be read is empty.
func (s *server) textOf(name string) *indexedText {
	if doc := s.documentAt(name); doc != nil {
		return doc.indexedText
	}
	text := ""
	if console.IsRegularFile(name) {
		if raw, err := s.newConsole().ReadData(name, s.Request.Limits); err == nil {
			text, _, _ = grammar.Decode(name, raw, s.Request.Encoding)
		}
	}
	return newIndexedText(text, s.client.encoding)
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
