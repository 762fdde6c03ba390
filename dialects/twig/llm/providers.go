package llm

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"strings"
)

// A provider is one dialect of the chat request.
type provider struct {
	name string
	// The default address is host + base + method.
	host, base, method   string
	keyHeader, keyPrefix string
	headers              map[string]string
	// request gets the system's message and then the user's.
	request func(model string, messages []message) request
	// read takes the model's text from a reply.
	read func(reply []byte) (text string, cutOff, ok bool)
}

type message struct {
	Role    string `json:"role"`
	Content string `json:"content"`
}

type request struct {
	Model     string    `json:"model"`
	MaxTokens int       `json:"max_tokens,omitempty"`
	Messages  []message `json:"messages"`
	System    string    `json:"system,omitempty"`
	Format    string    `json:"format,omitempty"`
	Window    int       `json:"num_ctx,omitempty"`
	Stream    *bool     `json:"stream,omitempty"`
}

func providers() []*provider {
	return []*provider{{
		name: "OpenAI", host: "https://api.openai.com", base: "/v1", method: "/chat/completions",
		keyHeader: "Authorization", keyPrefix: "Bearer ", headers: map[string]string{"X-Title": "patois"},
		request: func(model string, messages []message) request {
			return request{Model: model, Messages: messages, Stream: new(false)}
		},
		read: readOpenAI,
	}, {
		name: "Anthropic", host: "https://api.anthropic.com", base: "/v1", method: "/messages",
		keyHeader: "X-Api-Key", headers: map[string]string{"Anthropic-Version": "2023-06-01"},
		request: func(model string, messages []message) request {
			return request{Model: model, MaxTokens: 8000, System: messages[0].Content, Messages: messages[1:]}
		},
		read: readAnthropic,
	}, {
		name: "Ollama", host: "http://127.0.0.1:11434", base: "/api", method: "/chat",
		request: func(model string, messages []message) request {
			return request{Model: model, Messages: messages, Format: "json", Window: 120_000, Stream: new(false)}
		},
		read: readOllama,
	}}
}

func findProvider(name, endpoint string) (*provider, error) {
	const choices = "openai (for any compatible endpoint), anthropic or ollama"
	all := providers()
	for _, p := range all {
		if strings.EqualFold(name, p.name) || name == "" && strings.HasSuffix(endpoint, p.base+p.method) {
			return p, nil
		}
	}
	switch {
	case name != "":
		return nil, fmt.Errorf("unknown provider %q; choose %s", name, choices)
	case endpoint == "":
		return nil, errors.New("name an endpoint or a provider: " + choices)
	}
	return all[0], nil
}

// address completes an endpoint that is a host or the base of an API.
func (p *provider) address(endpoint string) (*url.URL, error) {
	u, err := url.Parse(cmp.Or(endpoint, p.host))
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return nil, errors.New("the endpoint must start with http:// or https:// and a host")
	}
	switch last := path.Base(u.Path); {
	case strings.Trim(u.Path, "/") == "":
		u.Path = p.base + p.method
	case last == "api" || last == "openai" || len(last) > 1 && last[0] == 'v' && last[1] >= '0' && last[1] <= '9':
		u = u.JoinPath(p.method)
	}
	return u, nil
}

func (p *provider) setHeaders(header http.Header, key string) {
	header.Set("Content-Type", "application/json")
	for name, text := range p.headers {
		header.Set(name, text)
	}
	if key != "" && p.keyHeader != "" {
		header.Set(p.keyHeader, p.keyPrefix+key)
	}
}

func readOpenAI(raw []byte) (text string, cutOff, ok bool) {
	var reply struct {
		Choices []struct {
			Message struct{ Content, Refusal string }
			Reason  string `json:"finish_reason"`
		}
	}
	if json.Unmarshal(raw, &reply) != nil || len(reply.Choices) == 0 {
		return "", false, false
	}
	choice := reply.Choices[0]
	return cmp.Or(choice.Message.Content, choice.Message.Refusal), choice.Reason == "length", true
}

func readAnthropic(raw []byte) (text string, cutOff, ok bool) {
	var reply struct {
		Content []struct{ Type, Text string }
		Reason  string `json:"stop_reason"`
	}
	if json.Unmarshal(raw, &reply) != nil {
		return "", false, false
	}
	cutOff = reply.Reason == "max_tokens"
	for _, block := range reply.Content {
		if block.Type == "text" {
			return block.Text, cutOff, true
		}
	}
	return "", cutOff, false
}

func readOllama(raw []byte) (text string, cutOff, ok bool) {
	var reply struct {
		Message *message
		Reason  string `json:"done_reason"`
	}
	if json.Unmarshal(raw, &reply) != nil || reply.Message == nil {
		return "", false, false
	}
	return reply.Message.Content, reply.Reason == "length", true
}

// explanation is the message in an error's body, or else the whole body.
func explanation(raw []byte) string {
	var nested struct{ Error struct{ Message string } }
	var flat struct{ Error string }
	_, _ = json.Unmarshal(raw, &nested), json.Unmarshal(raw, &flat) // one shape at most fits
	return cmp.Or(nested.Error.Message, flat.Error, string(raw))
}
