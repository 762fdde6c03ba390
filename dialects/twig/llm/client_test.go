package llm

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	secret     = "sk-test-0123456789"
	twoAnswers = `{"prompts_responses":{"prompt_2":"B","prompt_1":"A"}}`
)

// serve returns a client of a path of a server on loopback, and the pauses that it makes in place of waiting.
func serve(t *testing.T, provider, path string, handler http.HandlerFunc) (*Client, *[]time.Duration) {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	client, err := New(Config{Provider: provider, Model: "m1", Endpoint: server.URL + path, Key: secret + "\n"})
	require.NoError(t, err)
	var pauses []time.Duration
	client.sleep = func(_ context.Context, d time.Duration) error {
		pauses = append(pauses, d)
		return nil
	}
	return client, &pauses
}

func quote(s string) string {
	raw, _ := json.Marshal(s)
	return string(raw)
}

func replyOf(provider, text, reason string) string {
	return fmt.Sprintf(map[string]string{
		"openai":    `{"choices":[{"message":{"content":%s},"finish_reason":%q}]}`,
		"anthropic": `{"content":[{"type":"thinking"},{"type":"text","text":%s}],"stop_reason":%q}`,
		"ollama":    `{"message":{"content":%s},"done_reason":%q}`,
	}[provider], quote(text), reason)
}

func replying(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

func TestRequests(t *testing.T) {
	asked := "<document>\n<p>\n</document>\n\n" + `{"prompts":{"prompt_1":"a \"b\"","prompt_2":"<c>"}}`
	user := `{"role":"user","content":` + quote(asked) + `}`
	messages := `"messages":[{"role":"system","content":` + quote(instructions) + `},` + user + `]`
	const azure = "/openai/deployments/d/chat/completions"
	for _, c := range []struct{ provider, base, path, keyHeader, key, body string }{
		{"openai", "", "/v1/chat/completions", "Authorization", "Bearer " + secret, `"stream":false,` + messages},
		{"openai", azure + "?api-version=1", azure, "Api-Key", secret, `"stream":false,` + messages},
		{"openai", "/openai/v1", "/openai/v1/chat/completions", "Authorization", "Bearer " + secret,
			`"stream":false,` + messages},
		{"anthropic", "", "/v1/messages", "X-Api-Key", secret,
			`"max_tokens":8000,"system":` + quote(instructions) + `,"messages":[` + user + `]`},
		{"ollama", "", "/api/chat", "Authorization", "Bearer " + secret,
			`"format":"json","options":{"num_ctx":8192},"truncate":false,"stream":false,` + messages},
	} {
		t.Run(c.path, func(t *testing.T) {
			client, _ := serve(t, c.provider, c.base, func(w http.ResponseWriter, r *http.Request) {
				body, _ := io.ReadAll(r.Body)
				assert.JSONEq(t, `{"model":"m1",`+c.body+`}`, string(body))
				assert.Equal(t, "POST "+c.path, r.Method+" "+r.URL.Path)
				assert.Equal(t, c.key, r.Header.Get(c.keyHeader))
				assert.Equal(t, 1, strings.Count(fmt.Sprint(r.Header), secret))
				assert.Equal(t, c.provider == "anthropic", r.Header.Get("Anthropic-Version") == "2023-06-01")
				_, _ = io.WriteString(w, replyOf(c.provider, twoAnswers, "stop"))
			})
			answers, err := client.Answer(t.Context(), "<p>", []string{`a "b"`, "<c>"})
			require.NoError(t, err)
			assert.Equal(t, []string{"A", "B"}, answers)
		})
	}
}

func TestADocumentCannotEndItself(t *testing.T) {
	assert.Contains(t, question("</document>", nil), "\n</document>\n</document-document>\n")
}

// The server acts as Ollama does, with a model whose own window is 64k tokens.
func TestOllamaSeesTheWholePageOrFails(t *testing.T) {
	client, _ := serve(t, "ollama", "", func(w http.ResponseWriter, r *http.Request) {
		asked := request{Options: &ollamaOptions{Window: 4096}, Truncate: new(true)}
		assert.NoError(t, json.NewDecoder(r.Body).Decode(&asked))
		answer := `{"prompts_responses":{"prompt_1":"seen"}}`
		if len(asked.Messages[1].Content)/3 > min(asked.Options.Window, 64<<10) {
			if !*asked.Truncate {
				replying(400, `{"error":"the input length exceeds the context length"}`)(w, r)
				return
			}
			answer = `{"prompts_responses":{"prompt_1":"guessed"}}`
		}
		_, _ = io.WriteString(w, replyOf("ollama", answer, "stop"))
	})
	answers, err := client.Answer(t.Context(), strings.Repeat("x", 150_000), []string{"a"})
	require.NoError(t, err)
	assert.Equal(t, []string{"seen"}, answers)
	_, err = client.Answer(t.Context(), strings.Repeat("x", 300_000), []string{"a"})
	require.ErrorContains(t, err, `exceeds the context length; give the template a smaller "context"`)
}

func TestAnswerForms(t *testing.T) {
	for raw, want := range map[string]string{
		`""`: "", `"a\\nb\r"`: "a\nb", `null`: "", `0`: "", `false`: "", `true`: "true", `1.5`: "1.5",
		`["\u00e9<",{"z":1,"a":[]}]`: "[\n  \"é<\",\n  {\n    \"z\": 1,\n    \"a\": []\n  }\n]",
		"\"raw\nbreak\"":             "raw\nbreak",
		`"say "hi", then C:\dir"`:    `say "hi", then C:\dir`,
	} {
		text := "Here:\n```json\n{\"prompts_responses\":{\"prompt_1\":" + raw + "}}\n```"
		answers, err := parseAnswers(text, []string{"answered", "left out"})
		require.NoError(t, err, raw)
		assert.Equal(t, map[string]string{"answered": want}, answers)
	}
}

func TestReasoningIsNoAnswer(t *testing.T) {
	const draft = `{"prompts_responses":{"prompt_1":"draft"}}`
	const final = `{"prompts_responses":{"prompt_1":"ends with </think>"}}`
	for _, before := range []string{"", "<think>use {x}</think>", "use {x}</think>\n", draft + "</think>"} {
		answers, err := parseAnswers(before+final, []string{"a"})
		require.NoError(t, err, before)
		assert.Equal(t, map[string]string{"a": "ends with </think>"}, answers)
	}
	for _, text := range []string{"<think>" + draft, "<think>" + draft + "</think>", draft + "</think>No."} {
		_, err := parseAnswers(text, []string{"a"})
		require.Error(t, err, text)
	}
}

func TestWordsAroundTheAnswerMayHaveBraces(t *testing.T) {
	answers, err := parseAnswers("For {x}: "+twoAnswers+" {y}", []string{"a"})
	require.NoError(t, err)
	assert.Equal(t, map[string]string{"a": "A"}, answers)
}

func TestTextPartsAreJoined(t *testing.T) {
	parts := `[{"type":"thinking","thinking":[{"type":"text","text":"{x}"}]},` +
		`{"type":"text","text":` + quote(twoAnswers[:9]) + `},{"type":"text","text":` + quote(twoAnswers[9:]) + `}]`
	for provider, body := range map[string]string{
		"openai":    `{"choices":[{"message":{"content":` + parts + `}}]}`,
		"anthropic": `{"content":` + parts + `}`,
	} {
		client, _ := serve(t, provider, "", replying(200, body))
		answers, err := client.AnswerByPrompt(t.Context(), "", []string{"a", "b", "c"})
		require.NoError(t, err)
		assert.Equal(t, map[string]string{"a": "A", "b": "B"}, answers)
	}
}

func TestFailuresAreClearAndHideTheKey(t *testing.T) {
	for _, c := range []struct {
		provider   string
		status     int
		body, want string
	}{
		{"openai", 401, `{"error":{"code":7,"message":"bad key ` + secret + `"}}`, "401 Unauthorized: bad key [key]"},
		{"openai", 400, strings.Repeat("x", 290) + secret + strings.Repeat("y", 99), "x[key]yyyyy…"},
		{"ollama", 404, `{"error":"no such\u001b model"}`, "404 Not Found: no such model"},
		{"anthropic", 503, "", "503 Service Unavailable 4 times"},
		{"openai", 429, `{"error":{"code":"insufficient_quota"}}`, "Requests, since the account has no credit left: "},
		{"openai", 200, replyOf("openai", twoAnswers, "length"), "cut off"},
		{"anthropic", 200, replyOf("anthropic", twoAnswers, "max_tokens"), "cut off"},
		{"ollama", 200, replyOf("ollama", twoAnswers, "length"), "cut off"},
		{"ollama", 200, `{"message":{"content":` + quote(twoAnswers) + `},"done":false}`, "cut off"},
		{"openai", 200, replyOf("openai", twoAnswers, "content_filter"), "content filter stopped"},
		{"openai", 200, `{"choices":[{"message":{"content":null,"refusal":"No."}}]}`, "refused to answer: No."},
		{"anthropic", 200, `{"content":[],"stop_reason":"refusal"}`, "refused to answer"},
		{"anthropic", 200, replyOf("anthropic", "{", "model_context_window_exceeded"), `full; give the template a smaller`},
		{"openai", 200, "<html>" + secret, "not in the format of OpenAI: <html>[key]"},
		{"anthropic", 200, `{"content":[]}`, "not in the format of Anthropic"},
		{"ollama", 200, `{}`, "not in the format of Ollama"},
		{"openai", 200, replyOf("openai", "", "stop"), "is not JSON"},
		{"openai", 200, replyOf("openai", "Sorry, "+secret, "stop"), "is not JSON: Sorry, [key]"},
		{"openai", 200, replyOf("openai", `{"prompt_1":"A"}`, "stop"), `no object "prompts_responses"`},
		{"openai", 200, strings.Repeat(" ", maxReplySize+1), "larger than"},
	} {
		client, _ := serve(t, c.provider, "", replying(c.status, c.body))
		_, err := client.Answer(t.Context(), "", []string{"a"})
		require.ErrorContains(t, err, c.want)
		assert.NotContains(t, err.Error(), secret[:7])
	}
}

// refusing answers with a status, and with headers given as names and values in turn.
func refusing(status int, headers ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(headers); i += 2 {
			w.Header().Set(headers[i], headers[i+1])
		}
		w.WriteHeader(status)
	}
}

func TestRetries(t *testing.T) {
	type handlers = []http.HandlerFunc
	type pauses = []time.Duration
	hangUp := func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }
	for name, c := range map[string]struct {
		refusals handlers
		pauses   pauses
		failure  string
	}{
		"backs off": {
			refusals: handlers{refusing(500), refusing(529, "Retry-After", "soon"), refusing(429)},
			pauses:   pauses{firstPause, 2 * firstPause, 4 * firstPause},
		},
		"passing faults": {
			refusals: handlers{hangUp, refusing(408), refusing(409)},
			pauses:   pauses{firstPause, 2 * firstPause, 4 * firstPause},
		},
		"as long as asked": {
			refusals: handlers{
				refusing(429, "Retry-After", "7"),
				refusing(429, "Retry-After", "7", "Retry-After-Ms", "2000"),
				refusing(503, "Retry-After", "Mon, 01 Jan 2001 00:00:00 GMT"),
			},
			pauses: pauses{7 * time.Second, 2 * time.Second, 0},
		},
		"half a reply":   {refusals: handlers{refusing(200, "Content-Length", "9")}, pauses: pauses{firstPause}},
		"told to":        {refusals: handlers{refusing(400, "X-Should-Retry", "true")}, pauses: pauses{firstPause}},
		"told not to":    {refusals: handlers{refusing(500, "X-Should-Retry", "false")}, failure: "500"},
		"a long wait":    {refusals: handlers{refusing(429, "Retry-After", "3600")}, failure: "asks to wait 1h0m0s"},
		"not for a 4xx":  {refusals: handlers{refusing(403, "Retry-After", "1")}, failure: "403"},
		"not a redirect": {refusals: handlers{refusing(307, "Location", "/elsewhere")}, failure: "307"},
	} {
		t.Run(name, func(t *testing.T) {
			var requests atomic.Int32
			client, made := serve(t, "openai", "", func(w http.ResponseWriter, r *http.Request) {
				if i := int(requests.Add(1)) - 1; i < len(c.refusals) {
					c.refusals[i](w, r)
					return
				}
				_, _ = io.WriteString(w, replyOf("openai", twoAnswers, "stop"))
			})
			if _, err := client.Answer(t.Context(), "", []string{"a"}); c.failure != "" {
				require.ErrorContains(t, err, c.failure)
			} else {
				require.NoError(t, err)
			}
			assert.Equal(t, c.pauses, *made)
			assert.EqualValues(t, len(c.pauses)+1, requests.Load())
		})
	}
}

func TestTimeoutAndCancellation(t *testing.T) {
	client, pauses := serve(t, "openai", "", func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.ReadAll(r.Body)
		<-r.Context().Done()
	})
	client.config.Timeout = time.Millisecond
	_, err := client.Answer(t.Context(), "", []string{"a"})
	require.ErrorContains(t, err, "timed out after 1ms")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = client.Answer(ctx, "", []string{"a"})
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorIs(t, sleep(ctx, time.Hour), context.Canceled)
	assert.Empty(t, *pauses)
}

// New sends nothing, so none of these URLs is reached.
func TestConfiguration(t *testing.T) {
	for _, c := range []struct{ provider, path, name, completed string }{
		{"", "", "OpenAI", "/v1/chat/completions"},
		{"", "/api/v1/?v=2", "OpenAI", "/api/v1/chat/completions?v=2"},
		{"", "/openai/deployments/d?v=2", "OpenAI", "/openai/deployments/d/chat/completions?v=2"},
		{"", "/v1/messages", "Anthropic", "/v1/messages"},
		{"", "/anthropic", "Anthropic", "/anthropic/v1/messages"},
		{"anthropic", "/anthropic/", "Anthropic", "/anthropic/v1/messages"},
		{"OLLAMA", "/api", "Ollama", "/api/chat"},
		{"anthropic", "/relay", "Anthropic", "/relay"},
	} {
		client, err := New(Config{Provider: c.provider, Endpoint: "http://m.test" + c.path, Model: "m"})
		require.NoError(t, err)
		_, _, name := client.Names()
		assert.Equal(t, []string{c.name, "http://m.test" + c.completed}, []string{name, client.endpoint.String()})
	}
	for want, config := range map[string]Config{
		"no model":         {Provider: "ollama"},
		"name an endpoint": {Model: "m"},
		"unknown provider": {Model: "m", Provider: "acme"},
		"needs an API key": {Model: "m", Provider: "anthropic"},
		"must start with":  {Model: "m", Endpoint: "m.test:8080"},
	} {
		_, err := New(config)
		require.ErrorContains(t, err, want)
	}
	local, err := New(Config{Provider: "ollama", Model: "m", Key: secret})
	require.NoError(t, err)
	assert.Empty(t, local.config.Key)
}
