package lsp

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/conformance"
	"github.com/patois/patois/dialects/project"
)

var askEvery = flag.Int("ask-every", 7, "ask one question after every so many characters that are typed")

// questions are the requests that take turns while a template is typed.
var questions = []string{
	protocol.MethodTextDocumentCompletion,
	protocol.MethodTextDocumentHover,
	protocol.MethodTextDocumentDefinition,
	protocol.MethodTextDocumentDocumentSymbol,
	protocol.MethodTextDocumentFoldingRange,
	protocol.MethodTextDocumentSemanticTokensFull,
}

// A typist gives a server its messages directly, which spares the time that pipes take.
type typist struct {
	*testing.T
	server     *server
	out        bytes.Buffer
	keystrokes int
}

func (ty *typist) send(format string, args ...any) {
	ty.out.Reset()
	ty.server.handle(fmt.Appendf(nil, `{"jsonrpc":"2.0",`+format+"}", args...))
	ty.server.refresh()
	for _, sign := range []string{`"error":{`, `"window/logMessage"`, `"code":"panic"`} {
		if bytes.Contains(ty.out.Bytes(), []byte(sign)) {
			ty.Fatalf("after %s: %s", fmt.Sprintf(format, args...), &ty.out)
		}
	}
}

func TestTypingEveryConformanceTemplate(t *testing.T) {
	cases, err := conformance.Suite()
	require.NoError(t, err)
	defer debug.SetGCPercent(debug.SetGCPercent(gcPercent))
	ty := &typist{T: t}
	ty.server = newServer(&ty.out, Options{Dialects: &workspace.Registry{}})
	ty.send(`"id":1,"method":"initialize","params":{}`)
	for i, c := range cases {
		const shortSample = 40
		if !testing.Short() || i%shortSample == 0 {
			ty.typeCase(c)
		}
	}
	t.Logf("%d characters were typed", ty.keystrokes)
}

// writeProject writes a case's data, partials and settings to a directory.
func (ty *typist) writeProject(c *conformance.Case, dir string) {
	settings := fmt.Sprintf("version: 1\ndialect: %s\nfiles: [typed]\n", c.Dialect)
	files := map[string]string{}
	if c.WikiPage {
		settings += "wiki_page: true\n"
	}
	if c.Engine != "" {
		settings += fmt.Sprintf("engine: %s\n", c.Engine)
	}
	if data, err := json.Marshal(c.Data); err == nil && c.Data != nil {
		settings += "data: [sample.json]\n"
		files["sample.json"] = string(data)
	}
	files[project.FileName] = settings
	for name, text := range c.Partials {
		if filepath.IsLocal(name) {
			files[name] = text
		}
	}
	for name, text := range files {
		path := filepath.Join(dir, name)
		require.NoError(ty, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(ty, os.WriteFile(path, []byte(text), 0o644))
	}
}

func (ty *typist) typeCase(c *conformance.Case) {
	dir := ty.TempDir()
	ty.writeProject(c, dir)
	path := filepath.Join(dir, "typed")
	document := fmt.Sprintf(`"textDocument":{"uri":%q}`, uri.File(path))
	ty.send(`"method":"textDocument/didOpen","params":{%s}`, document)
	doc := ty.server.documentAt(path)
	require.NotNil(ty, doc.setting.workspace, c.Name)

	positionAt := func(offset int) string {
		at := doc.position(offset)
		return fmt.Sprintf(`{"line":%d,"character":%d}`, at.Line, at.Character)
	}
	for _, char := range c.Template {
		quoted, err := json.Marshal(string(char))
		require.NoError(ty, err)
		end := positionAt(len(doc.text))
		const change = `"method":"textDocument/didChange",` +
			`"params":{%s,"contentChanges":[{"range":{"start":%s,"end":%[2]s},"text":%s}]}`
		ty.send(change, document, end, quoted)

		ty.keystrokes++
		if ty.keystrokes%*askEvery == 0 {
			turn := ty.keystrokes / *askEvery
			offset := len(doc.text)
			if round := turn / len(questions); round%2 == 1 { // every other round asks about a place further up
				offset = round % len(doc.text)
			}
			const question = `"id":2,"method":%q,"params":{%s,"position":%s}`
			ty.send(question, questions[turn%len(questions)], document, positionAt(offset))
		}
	}
	if utf8.ValidString(c.Template) {
		require.Equal(ty, c.Template, doc.text)
	}
	ty.send(`"method":"textDocument/didClose","params":{%s}`, document)
}
