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

const secret = "sk-test-0123456789"

// serve returns a client of a server on loopback, and the pauses that it makes in place of waiting.
func serve(t *testing.T, provider string, handler http.HandlerFunc) (*Client, *[]time.Duration) {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	client, err := New(Config{Provider: provider, Model: "m1", Endpoint: server.URL, Key: secret + "\n"})
	require.NoError(t, err)
	var pauses []time.Duration
	client.pause = func(_ context.Context, d time.Duration) error {
		pauses = append(pauses, d)
		return nil
	}
	return client, &pauses
}

func quote(s string) string {
	raw, _ := json.Marshal(s)
	return string(raw)
}

func reply(provider, text, reason string) string {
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

const twoAnswers = `{"prompts_responses":{"prompt_2":"B","prompt_1":"A"}}`

func TestRequests(t *testing.T) {
	system := `{"role":"system","content":` + quote(instructions) + `},`
	users := `{"role":"user","content":"<p>"},{"role":"user","content":` + quote(`{"prompts":{"prompt_1":"a \"b\"","prompt_2":"<c>"}}`) + `}`
	for provider, want := range map[string]struct{ path, authorization, key, version, body string }{
		"openai":    {"/v1/chat/completions", "Bearer " + secret, "", "", `{"model":"m1","stream":false,"messages":[` + system + users + `]}`},
		"anthropic": {"/v1/messages", "", secret, "2023-06-01", `{"model":"m1","max_tokens":8000,"system":` + quote(instructions) + `,"messages":[` + users + `]}`},
		"ollama":    {"/api/chat", "", "", "", `{"model":"m1","format":"json","num_ctx":120000,"stream":false,"messages":[` + system + users + `]}`},
	} {
		t.Run(provider, func(t *testing.T) {
			client, _ := serve(t, provider, func(w http.ResponseWriter, r *http.Request) {
				body, _ := io.ReadAll(r.Body)
				assert.JSONEq(t, want.body, string(body))
				assert.Equal(t, []string{"POST", want.path, want.authorization, want.key, want.version},
					[]string{r.Method, r.URL.Path, r.Header.Get("Authorization"), r.Header.Get("X-Api-Key"), r.Header.Get("Anthropic-Version")})
				_, _ = io.WriteString(w, reply(provider, twoAnswers, "stop"))
			})
			answers, err := client.Answer(t.Context(), "<p>", []string{`a "b"`, "<c>"})
			require.NoError(t, err)
			assert.Equal(t, []string{"A", "B"}, answers)
		})
	}
}

func TestAnswerForms(t *testing.T) {
	for raw, want := range map[string]string{
		`"a\\nb\r"`: "a\nb", `null`: "", `0`: "", `false`: "", `true`: "true", `1.5`: "1.5",
		`["\u00e9<",{"z":1,"a":[]}]`: "[\n  \"é<\",\n  {\n    \"z\": 1,\n    \"a\": []\n  }\n]",
		"\"raw\nbreak\"":             "raw\nbreak",
		`"say "hi", then C:\dir"`:    `say "hi", then C:\dir`,
	} {
		answers, err := parseAnswers("Here:\n```json\n{\"prompts_responses\":{\"prompt_1\":"+raw+"}}\n```", 2)
		require.NoError(t, err, raw)
		assert.Equal(t, []string{want, ""}, answers)
	}
}

func TestFailuresAreClearAndHideTheKey(t *testing.T) {
	for _, c := range []struct {
		provider   string
		status     int
		body, want string
	}{
		{"openai", 401, `{"error":{"message":"bad key ` + secret + `"}}`, "answered 401 Unauthorized: bad key [key]"},
		{"openai", 400, strings.Repeat("x", 290) + secret + strings.Repeat("y", 99), "x[key]yyyyy…"},
		{"ollama", 404, `{"error":"no such\u001b model"}`, "404 Not Found: no such model"},
		{"anthropic", 503, "", "503 Service Unavailable 4 times"},
		{"openai", 200, reply("openai", twoAnswers, "length"), "cut off"},
		{"anthropic", 200, reply("anthropic", twoAnswers, "max_tokens"), "cut off"},
		{"ollama", 200, reply("ollama", twoAnswers, "length"), "cut off"},
		{"openai", 200, "<html>" + secret, "not in the format of OpenAI: <html>[key]"},
		{"anthropic", 200, `{"content":[]}`, "not in the format of Anthropic"},
		{"ollama", 200, `{}`, "not in the format of Ollama"},
		{"openai", 200, reply("openai", "", "stop"), "is not JSON"},
		{"openai", 200, reply("openai", "Sorry, "+secret, "stop"), "is not JSON: Sorry, [key]"},
		{"openai", 200, reply("openai", `{"prompt_1":"A"}`, "stop"), `no object "prompts_responses"`},
		{"openai", 200, strings.Repeat(" ", largestReply+1), "larger than"},
	} {
		client, _ := serve(t, c.provider, replying(c.status, c.body))
		_, err := client.Answer(t.Context(), "", []string{"a"})
		require.ErrorContains(t, err, c.want)
		assert.NotContains(t, err.Error(), secret[:7])
	}
}

func TestRetries(t *testing.T) {
	type refusal struct {
		status int
		after  string
	}
	for name, c := range map[string]struct {
		refusals []refusal
		pauses   []time.Duration
		failure  string
	}{
		"backs off":      {refusals: []refusal{{500, ""}, {529, "soon"}, {429, ""}}, pauses: []time.Duration{firstPause, 2 * firstPause, 4 * firstPause}},
		"seconds, date":  {refusals: []refusal{{429, "7"}, {503, "Mon, 01 Jan 2001 00:00:00 GMT"}}, pauses: []time.Duration{7 * time.Second, 0}},
		"a long wait":    {refusals: []refusal{{429, "3600"}}, failure: "asks to wait 1h0m0s"},
		"not for a 4xx":  {refusals: []refusal{{403, "1"}}, failure: "403"},
		"not a redirect": {refusals: []refusal{{307, ""}}, failure: "307"},
	} {
		t.Run(name, func(t *testing.T) {
			var requests atomic.Int32
			client, pauses := serve(t, "openai", func(w http.ResponseWriter, _ *http.Request) {
				if i := int(requests.Add(1)) - 1; i < len(c.refusals) {
					w.Header().Set("Retry-After", c.refusals[i].after)
					w.Header().Set("Location", "/elsewhere")
					w.WriteHeader(c.refusals[i].status)
					return
				}
				_, _ = io.WriteString(w, reply("openai", twoAnswers, "stop"))
			})
			if _, err := client.Answer(t.Context(), "", []string{"a"}); c.failure != "" {
				require.ErrorContains(t, err, c.failure)
			} else {
				require.NoError(t, err)
			}
			assert.Equal(t, c.pauses, *pauses)
			assert.EqualValues(t, len(c.pauses)+1, requests.Load())
		})
	}
}

func TestTimeoutAndCancellation(t *testing.T) {
	client, _ := serve(t, "openai", func(_ http.ResponseWriter, r *http.Request) {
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
	require.ErrorIs(t, pause(ctx, time.Hour), context.Canceled)
}

// New sends nothing, so none of these addresses is reached.
func TestConfiguration(t *testing.T) {
	for _, c := range []struct{ provider, endpoint, name, address string }{
		{"", "http://m.test", "OpenAI", "http://m.test/v1/chat/completions"},
		{"", "http://m.test/api/v1/?v=2", "OpenAI", "http://m.test/api/v1/chat/completions?v=2"},
		{"", "http://m.test/v1/messages", "Anthropic", "http://m.test/v1/messages"},
		{"OLLAMA", "http://m.test/api", "Ollama", "http://m.test/api/chat"},
		{"anthropic", "http://m.test/relay", "Anthropic", "http://m.test/relay"},
	} {
		client, err := New(Config{Provider: c.provider, Endpoint: c.endpoint, Model: "m"})
		require.NoError(t, err)
		_, _, name := client.Names()
		assert.Equal(t, []string{c.name, c.address}, []string{name, client.endpoint.String()})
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
}
