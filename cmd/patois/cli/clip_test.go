package cli_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Every call here with this address has --html, so it is never fetched.
const clipURL = "https://site.example/p/1"

var update = flag.Bool("update", false, "rewrite the notes and names in conformance/clips from what clip gives")

// matchesRecording compares text with a file, or with -update makes it the file's content.
func matchesRecording(t *testing.T, file, text string) {
	t.Helper()
	if *update {
		require.NoError(t, os.WriteFile(file, []byte(text), 0o644))
	}
	assert.Equal(t, fileText(t, file), text)
}

func TestClipReproducesTheRecordedNotes(t *testing.T) {
	templates, err := filepath.Glob("../../../conformance/clips/*/template.json")
	require.NoError(t, err)
	require.NotEmpty(t, templates)
	for _, template := range templates {
		dir := filepath.Dir(template)
		t.Run(filepath.Base(dir), func(t *testing.T) {
			url := strings.TrimSpace(fileText(t, filepath.Join(dir, "url.txt")))
			call := []string{"clip", url, "-t", template, "--html", filepath.Join(dir, "page.html")}
			printed := invoke(t, call...)
			require.Equal(t, ending{stdout: printed.stdout}, printed)
			matchesRecording(t, filepath.Join(dir, "note.md"), printed.stdout)

			saved := invoke(t, append(call, "--vault-dir", t.TempDir(), "--now", "2025-03-14T09:00:00Z")...)
			file := strings.TrimSuffix(saved.stdout, "\n")
			assert.Equal(t, printed.stdout, fileText(t, file))
			name := strings.TrimSuffix(filepath.Base(file), ".md")
			if strings.Contains(fileText(t, template), "-daily") {
				assert.Equal(t, "2025-03-14", name)
			} else {
				matchesRecording(t, filepath.Join(dir, "name.txt"), name+"\n")
			}
		})
	}
}

func TestClipExample(t *testing.T) {
	t.Chdir("../../../docs/examples/clip")
	note := fileText(t, "note.md")
	invoke(t, "clip", "https://cook.example/flatbread", "-t", "recipe.json", "--html", "page.html",
		"--now", "2025-03-14T09:30:00Z").prints(t, note)
}

func TestClipChoosesByTriggers(t *testing.T) {
	export := func(body string, triggers ...string) string {
		raw, err := json.Marshal(map[string]any{"noteContentFormat": body, "triggers": triggers})
		require.NoError(t, err)
		return string(raw)
	}
	fileTree{
		"t/a.json":     export("soup", "schema:@Recipe.category=Soup"),
		"t/b.JSON":     export("rated", "schema:@Recipe.rating.value"),
		"t/c.json":     export("prefix", "", "https://a.example/x"),
		"t/d.json":     export("regex", `/\/\d+(?!\w)$/`, "schema:@Film"),
		"t/types.json": `{"rating":"number"}`,
		"bad/a.json":   export("", "/(/"),
		"none/a.txt":   "",
	}.enter(t)
	clip := func(folder, url, linked string) ending {
		withPage := invocation{stdin: `<script type="application/ld+json">` + linked + `</script>`}
		return withPage.run(t, "clip", url, "-t", folder, "--html", "-")
	}
	const soup = `{"@type":"Recipe","category":["Lunch","Soup"]}`
	clip("t", "https://a.example/x/1", soup).prints(t, "prefix")
	clip("t", "https://b.example/12", soup).prints(t, "regex")
	clip("t", "https://b.example/", soup).prints(t, "soup")
	clip("t", "https://b.example/", `{"@type":["Thing","Recipe"],"rating":{"value":0}}`).prints(t, "rated")
	clip("t", "https://b.example/", `{"@type":"Film"}`).prints(t, "regex")
	clip("t", "https://b.example/", `{"@type":"Recipe"}`).fails(t, 1, "no template in t has a trigger")
	clip("bad", "https://b.example/", "").fails(t, 1, "bad/a.json: trigger", "not valid")
	clip("none", "https://b.example/", "").fails(t, 1, "no exported template")
}

func TestClipFetches(t *testing.T) {
	fileTree{"t.json": `{"noteContentFormat":"{{title}} {{url}}"}`}.enter(t)
	mux := http.NewServeMux()
	mux.Handle("/old", http.RedirectHandler("/new", http.StatusFound))
	mux.HandleFunc("/new", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=windows-1251")
		_, _ = io.WriteString(w, "<title>\xe4\xe0</title>")
	})
	mux.HandleFunc("/pdf", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "%PDF-1.7") })
	mux.HandleFunc("/big", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, strings.Repeat("x", 101))
	})
	mux.HandleFunc("/slow", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	server := httptest.NewServer(mux)
	defer server.Close()

	invoke(t, "clip", server.URL+"/old", "-t", "t.json").prints(t, "да "+server.URL+"/new")
	invoke(t, "clip", server.URL+"/gone", "-t", "t.json").fails(t, 1, "/gone", "404 Not Found")
	invoke(t, "clip", server.URL+"/pdf", "-t", "t.json").fails(t, 1, "not a web page", "application/pdf")
	invoke(t, "clip", server.URL+"/big", "-t", "t.json", "--max-data-size", "100").fails(t, 1, "--max-data-size")
	invoke(t, "clip", server.URL+"/slow", "-t", "t.json", "--timeout", "20ms").fails(t, 1, "--timeout")
	invoke(t, "clip", "page.html", "-t", "t.json").fails(t, 1, "http:// or https://")
}

func TestClipOutputs(t *testing.T) {
	fileTree{
		"t.json": `{"behavior":"append-specific","vault":"Mine","noteContentFormat":"a b",
			"noteNameFormat":"{{title}}","path":"P","properties":[{"name":"n","value":"7"}]}`,
		"p.html": "<title>../T&</title>", "types.json": `{"types":{"n":"number","tags":"tags"}}`, "v/.keep": "",
	}.enter(t)
	clip := func(flags ...string) ending {
		return invoke(t, append([]string{"clip", clipURL, "--template", "t.json", "--html", "p.html"}, flags...)...)
	}
	const note = "---\nn: \"7\"\n---\na b"
	clip("--property-types", "types.json").prints(t, "---\nn: 7\n---\na b")
	clip("-o", "out/note.md").prints(t, "")
	assert.Equal(t, note, fileText(t, "out/note.md"))
	clip("--vault-dir", "v").prints(t, filepath.Join("v", "P", "_.T&.md")+"\n")
	clip("--vault-dir", "v", "-o", "-").prints(t, note)
	assert.Equal(t, note+"\na b", fileText(t, "v/P/_.T&.md"))
	clip("--vault-dir", "missing").fails(t, 1, "cannot open the directory missing")

	const link = "obsidian://new?append=true&content=---%0An%3A%20%227%22%0A---%0Aa%20b&file=P%2F_.T%26"
	clip("--uri").prints(t, link+"&vault=Mine\n")
	clip("--uri", "--vault", "Other", "--silent").prints(t, link+"&silent=true&vault=Other\n")
	assert.Contains(t, clip("--uri", "--vault-dir", "v").stdout, "obsidian://open?path=")
	assert.Contains(t, clip("--vault", "Other").stderr, "--vault only names")

	t.Setenv("PATH", t.TempDir()) // so there is no program to launch
	clip("--open").fails(t, 1, "cannot hand the note to Obsidian")
}

func TestClipRefusesBadTemplates(t *testing.T) {
	for export, want := range map[string]string{
		"{\n\"noteContentFormat\": \"\",}":                                       "t.json:2:",
		`{"templates":[]}`:                                                       "not an exported Web Clipper template",
		`{"noteContentFormat":3}`:                                                `"noteContentFormat" must be a string`,
		`{"noteContentFormat":"","behavior":"merge"}`:                            `unknown behavior "merge"`,
		`{"noteContentFormat":"","properties":[{"name":"a","type":"int"}]}`:      `unknown type "int"`,
		`{"noteContentFormat":"","properties":[{"name":"a"},{"name":"a"}]}`:      "more than once",
		`{"noteContentFormat":"","properties":[{"name":"a","value":"{{b|c}}"}]}`: "t.json#properties.a:1:5: error: unknown",
		`{"noteContentFormat":"{{\"a\"}}"}`:                                      "no model is set",
	} {
		fileTree{"t.json": export}.enter(t)
		invocation{stdin: "<p>"}.run(t, "clip", clipURL, "-t", "t.json", "--html", "-", "--strict", "-o", "note.md").
			fails(t, 1, want)
		assert.NoFileExists(t, "note.md")
	}
	invoke(t, "clip", clipURL, "--html", "-").fails(t, 2, "--template")
	invoke(t, "clip", clipURL, "--html", "-", "-t", "-").fails(t, 2, "standard input")
}

func TestClipReadsFilesAsPeopleSaveThem(t *testing.T) {
	fileTree{
		"t.json":     "{\"noteContentFormat\":\"\xe4\xe0 {{title}}\"}",
		"p.html":     "<meta charset=utf-8><title>é</title>",
		"empty.html": "",
	}.enter(t)
	invoke(t, "clip", clipURL, "-t", "t.json", "--html", "p.html", "--encoding", "windows-1251").prints(t, "да é")
	guessed := invoke(t, "clip", clipURL, "-t", "t.json", "--html", "empty.html")
	assert.Equal(t, "äà ", guessed.stdout)
	assert.Contains(t, guessed.stderr, "read as Windows-1252")
	assert.Contains(t, guessed.stderr, "the page is empty")
}

// modelServer is an OpenAI-compatible endpoint on loopback.
// It sends the context and prompts of each request to the channel.
func modelServer(t *testing.T, answers string) (url string, asked chan [2]string) {
	t.Helper()
	asked = make(chan [2]string, 10)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if key := r.Header.Get("Authorization"); key != "Bearer good" {
			http.Error(w, "refused "+key, http.StatusUnauthorized)
			return
		}
		var request struct{ Messages [2]struct{ Content string } }
		assert.NoError(t, json.NewDecoder(r.Body).Decode(&request))
		document, prompts, _ := strings.Cut(request.Messages[1].Content, "\n</document>\n\n")
		asked <- [2]string{strings.TrimPrefix(document, "<document>\n"), prompts}
		_, _ = fmt.Fprintf(w, `{"choices":[{"message":{"content":%q}}]}`, `{"prompts_responses":`+answers+`}`)
	}))
	t.Cleanup(server.Close)
	return server.URL, asked
}

func TestClipAsksAllPromptsInOneRequest(t *testing.T) {
	fileTree{"v/.keep": "", "loop.json": `{"noteContentFormat":"{{'a'}}","context":"{{'b'}}"}`, "t.json": `{
		"noteContentFormat":"{{'gist'}} by {{model}}{% if author %}{{'never'}}{% endif %}",
		"properties":[{"name":"tags","value":"{{\\\"tags\\\"|split:' '}}","type":"multitext"}],
		"noteNameFormat":"{{'gist'|upper}}","path":"{{'folder'}}","context":"About {{title}}"}`}.enter(t)
	url, asked := modelServer(t, `{"prompt_1":"mud {{title}}","prompt_2":"a b","prompt_3":"Bog"}`)
	clip := func(key, template string) ending {
		return invocation{stdin: "<title>T</title>", env: []string{"PATOIS_API_KEY=" + key}}.run(t,
			"clip", clipURL, "-t", template, "--html", "-", "--vault-dir", "v", "--model", "m1", "--endpoint", url)
	}
	refused := clip("s3cret", "t.json")
	refused.fails(t, 1, "t.json#noteContentFormat:1:3", "401 Unauthorized")
	assert.NotContains(t, refused.stderr, "s3cret")
	entries, err := os.ReadDir("v")
	require.NoError(t, err)
	assert.Len(t, entries, 1)
	clip("good", "loop.json").fails(t, 1, "loop.json#context holds a prompt")

	file := filepath.Join("v", "Bog", "MUD {{TITLE}}.md")
	clip("good", "t.json").prints(t, file+"\n")
	assert.Equal(t, "---\ntags:\n  - \"a\"\n  - \"b\"\n---\nmud {{title}} by m1", fileText(t, file))
	require.Len(t, asked, 1)
	assert.Equal(t, [2]string{"About T", `{"prompts":{"prompt_1":"gist","prompt_2":"tags","prompt_3":"folder"}}`}, <-asked)
}

func TestRenderWithAPageAndAModel(t *testing.T) {
	fileTree{"p.html": "<h1>caf\xe9</h1>"}.enter(t)
	url, asked := modelServer(t, `{"prompt_1":"tea"}`)
	render := func(text string, flags ...string) ending {
		withKey := invocation{env: []string{"PATOIS_API_KEY=good"}}
		return withKey.run(t, append([]string{"render", "-d", "twig", "-e", text}, flags...)...)
	}
	render("{{domain}}", "--url", clipURL).prints(t, "site.example")
	assert.Contains(t, render("{{title}}", "--page", "p.html").stderr, "p.html:1:1: warning: the page is not UTF-8")
	render("{{title}}", "--page", "p.html", "--strict").fails(t, 1, "--encoding")
	render("", "--model", "m1").fails(t, 2, "name an endpoint or a provider")
	assert.Contains(t, render("{{'a'|prompt}}", "--endpoint", url).stderr, "without --model")
	assert.Empty(t, asked)

	render("{{title}}: {{'drink'|upper}}", "--page", "p.html", "--encoding", "latin1", "--model", "m1", "--endpoint", url).
		prints(t, "café: TEA")
	assert.Equal(t, [2]string{"<h1>café</h1>", `{"prompts":{"prompt_1":"drink"}}`}, <-asked)
}

func TestClipKeepsWhatItReads(t *testing.T) {
	fileTree{"t.json": `{"behavior":"overwrite","noteContentFormat":"x","noteNameFormat":"p"}`, "p.md": "<p>"}.enter(t)
	call := []string{"clip", clipURL, "-t", "t.json", "--html", "p.md"}
	invoke(t, append(call, "--vault-dir", ".")...).fails(t, 1, "this run reads that file")
	invoke(t, append(call, "-o", "t.json")...).fails(t, 1, "this run reads that file")
	assert.Equal(t, "<p>", fileText(t, "p.md"))
}

func TestClipTellsOfAMissingAnswer(t *testing.T) {
	fileTree{"t.json": `{"noteContentFormat":"{{'gist'}}","noteNameFormat":"{{'name'}}"}`}.enter(t)
	url, _ := modelServer(t, `{"prompt_1":"mud"}`)
	call := []string{"clip", clipURL, "-t", "t.json", "--html", "-", "--model", "m1", "--endpoint", url}
	withKey := invocation{stdin: "<p>", env: []string{"PATOIS_API_KEY=good"}}
	got := withKey.run(t, call...)
	assert.Equal(t, "mud", got.stdout)
	assert.Regexp(t, `t.json#noteNameFormat:1:3: warning: .*"name"`, got.stderr)
	withKey.run(t, append(call, "--strict", "-o", "note.md")...).fails(t, 1, `"name"`)
	assert.NoFileExists(t, "note.md")
}
